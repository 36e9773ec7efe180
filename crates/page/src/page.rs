//! The whole page round an instance: its panel, its address, its store, and the work that those bring.

use super::{
    address::Address,
    app::{App, Front, new_viewer},
    canvas::Canvas,
    dom::{self, Fallible, Root},
    download::Saving,
    events::Events,
    fitter::Fitter,
    store::{self, Owner, Store},
    ui::{self, Ui},
};
use crate::viewer::Viewer;

/// During a drag or a spell of typing, the design is saved this often, in milliseconds.
const SAVE_DELAY: f64 = 300.0;

pub(super) type PageApp = App<Page>;

pub(super) struct Page {
    address: Address,
    pub store: Store,
    pub saving: Option<Saving>,
    fitter: Fitter,
    ui: Ui,
}

impl PageApp {
    /// `drawn` is the seed of the first screen, if that is on the canvas already.
    pub(super) fn of_page(root: &Root, worker_script: &str, drawn: Option<u32>) -> Fallible<Self> {
        let mut viewer = new_viewer(root, drawn.map_or_else(dom::random_seed, Ok)?)?;
        let (address, fitter) = (Address::open(&mut viewer)?, Fitter::new(worker_script));
        let canvas = Canvas::new(root, &viewer, drawn.is_some())?;
        Self::new(
            root,
            viewer,
            canvas,
            Page {
                address,
                store: Store::default(),
                saving: None,
                fitter,
                ui: Ui::new(),
            },
        )
    }

    /// Puts a changed scene in the store and in the address: now if it is due or the page is `leaving`, or else later.
    pub(super) fn persist(&mut self, leaving: bool) -> Fallible {
        if leaving || !self.viewer.history().is_in_group() {
            store::save(self)?;
        } else if self.front.store.is_due(&self.viewer) && !self.events.is_pending("save") {
            self.events.after("save", SAVE_DELAY, store::save)?;
        }
        let address = &mut self.front.address;
        if address
            .wait(&self.viewer)
            .is_some_and(|wait| wait <= 0.0 || leaving)
        {
            address.write(&self.viewer)?;
        }
        address.wait(&self.viewer).map_or(Ok(()), |wait| {
            self.events.after("persist", wait, |_| Ok(()))
        })
    }
}

impl Front for Page {
    const SWAPS_ON_CLICK: bool = true;

    fn arrange(app: &mut PageApp) -> Fallible {
        app.front.ui.arrange(&app.root, &app.viewer)
    }

    fn refresh(app: &mut PageApp) -> Fallible {
        app.front.fitter.exchange(&mut app.viewer, &app.events);
        app.persist(false)?;
        let focused = app.root.focused();
        app.lay_out()?;
        if app.viewer.closed {
            return Ok(());
        }
        app.front.ui.update(
            &app.root,
            &app.viewer,
            &app.canvas,
            app.front.saving.as_ref(),
        )?;
        ui::rescue_focus(&app.root, focused, &app.viewer)
    }

    fn work(app: &mut PageApp, time_left: &mut dyn FnMut() -> bool) -> Fallible {
        let (page, queue) = (&mut app.front, &mut app.executor.queue());
        if let Some(saving) = page.saving.take() {
            page.saving = saving.work(&mut app.viewer, queue, time_left)?;
        }
        let at_rest = app.viewer.growth.is_some() || !app.canvas.is_busy(&app.viewer);
        if at_rest {
            page.fitter.work_here(&mut app.viewer);
        }
        page.ui.work(&app.root, &app.viewer, at_rest, queue)
    }

    fn is_busy(app: &PageApp) -> bool {
        app.front.saving.is_some()
            || app.front.fitter.needs_frames()
            || app.front.ui.is_busy(&app.viewer)
    }
}

impl Owner for PageApp {
    fn parts(&mut self) -> (&mut Store, &mut Viewer, &mut Events<Self>) {
        (&mut self.front.store, &mut self.viewer, &mut self.events)
    }
}
