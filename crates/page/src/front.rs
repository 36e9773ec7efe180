//! The whole page round the picture: its viewer, its panel, its address and its store, and the work that those bring.

use fern_browser::{
    App, Front,
    dom::{self, Fallible},
};
use fern_viewer::{
    Message, Stage, Viewer,
    editor::{Handle, MapHandle},
    open::OpenMessage,
};
use kurbo::Point;
use web_sys::Event;

use crate::{
    address::AddressBar,
    fitter::Fitter,
    saving::{Saving, offer_videos},
    store::{self, Store, StoreOwner},
    ui::{self, Ui},
};

/// During a drag or a spell of typing, the design is saved this often, in milliseconds.
const SAVE_DELAY: f64 = 300.0;

pub(crate) type PageApp = App<Page>;

pub(crate) struct Page {
    pub viewer: Viewer,
    pub store: Store,
    pub saving: Option<Saving>,
    address: AddressBar,
    fitter: Fitter,
    ui: Ui,
}

impl Page {
    pub(crate) fn new(viewer: Viewer, worker_script: &str) -> Self {
        Self {
            address: AddressBar::new(viewer.scene()),
            viewer,
            store: Store::default(),
            saving: None,
            fitter: Fitter::new(worker_script),
            ui: Ui::new(),
        }
    }

    /// The address stays as it was given, even if it cannot be opened, until the scene changes.
    pub(crate) fn open_first_link(&mut self, fragment: String) {
        self.update(Message::Open(OpenMessage::FirstLink(fragment)));
        self.address = AddressBar::new(self.viewer.scene());
    }

    /// The user has gone back or forward, or has typed over the address.
    pub(crate) fn follow_address(&mut self) -> Fallible {
        self.address.follow_browser(&mut self.viewer)
    }
}

/// Puts a changed scene in the store and in the address: now if it is due or the page is `leaving`, or else later.
pub(crate) fn persist(app: &mut PageApp, leaving: bool) -> Fallible {
    let viewer = &app.front.viewer;
    if leaving || !viewer.history().is_in_group() {
        store::save(app)?;
    } else if app.front.store.is_due(viewer) && !app.events.is_pending("save") {
        app.events.after("save", SAVE_DELAY, store::save)?;
    }

    let Page {
        viewer, address, ..
    } = &mut app.front;
    if leaving {
        return address.write_before_leaving(viewer);
    }
    if address.wait(viewer).is_some_and(|wait| wait <= 0.0) {
        address.write(viewer)?;
    }
    match address.wait(viewer) {
        // The refresh after this timer comes here again.
        Some(wait) => app.events.after("persist", wait, |_| Ok(())),
        None => Ok(()),
    }
}

impl Front for Page {
    fn stage(&self) -> &Stage {
        &self.viewer.stage
    }

    fn update(&mut self, message: Message) {
        fern_viewer::update(&mut self.viewer, message);
    }

    fn arrange(app: &mut PageApp) -> Fallible {
        app.front.ui.arrange(&app.root, &app.front.viewer)
    }

    fn refresh(app: &mut PageApp) -> Fallible {
        app.front
            .fitter
            .follow(&mut app.front.viewer, &app.events)?;
        persist(app, false)?;
        let focused = app.root.focused();
        app.lay_out()?;
        let Page {
            viewer, ui, saving, ..
        } = &mut app.front;
        if viewer.closed {
            return Ok(());
        }
        ui.update(&app.root, viewer, &app.canvas, saving.as_ref())?;
        if viewer.stage.mode.player().is_some() {
            offer_videos(&app.root, &app.events)?;
        }
        ui::rescue_focus(&app.root, focused, viewer)
    }

    fn work(app: &mut PageApp, time_left: &mut dyn FnMut() -> bool) -> Fallible {
        let page = &mut app.front;
        let queue = &mut app.painters.queue();
        if let Some(saving) = page.saving.take() {
            page.saving = saving.work(&mut page.viewer, queue, time_left)?;
        }
        // What is slow waits for the picture. Grow's is never finished.
        let stage = &page.viewer.stage;
        let at_rest = stage.mode.growth().is_some() || !app.canvas.is_busy(stage);
        if at_rest {
            page.fitter.work_here();
        }
        page.ui.work(&app.root, &page.viewer, at_rest, queue)
    }

    fn is_busy(&self) -> bool {
        self.saving.is_some() || self.fitter.needs_frames() || self.ui.is_busy(&self.viewer)
    }

    fn is_closed(&self) -> bool {
        self.viewer.closed
    }

    fn handle_of(&self, event: &Event) -> Option<MapHandle> {
        let button = dom::target_within(event, "[data-handle]")?;
        let name = button.get("data-handle");
        match Handle::SHAPING.iter().find(|(_, other)| *other == name) {
            // Only the selected map shows these. Every map has a disc to move it by.
            Some(&(handle, _)) => Some(MapHandle {
                map: self.viewer.editor.selected(),
                handle,
            }),
            None => Some(MapHandle {
                map: button.get("value").parse().ok()?,
                handle: Handle::Move,
            }),
        }
    }

    fn cursor(&self, at: Point) -> Option<&'static str> {
        let viewer = &self.viewer;
        if viewer.editor.is_dragging() {
            Some("move")
        } else if viewer.stage.gesture.is_dragging() {
            None
        } else if viewer.map_under(at, false).is_some() {
            Some("move")
        } else if viewer.click_swaps() && viewer.stage.magnification().is_none() {
            Some("pointer")
        } else {
            None
        }
    }
}

impl StoreOwner for Page {
    fn store_and_viewer(&mut self) -> (&mut Store, &mut Viewer) {
        (&mut self.store, &mut self.viewer)
    }
}
