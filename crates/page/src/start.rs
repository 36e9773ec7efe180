//! Starts the page: first the fern, in the same breath the listeners, and all else once the fern is on the screen.

use std::{cell::RefCell, rc::Rc};

use fern_browser::{
    App,
    dom::{Fallible, Root},
    events, failure,
    input::listen_to_room,
    screen,
    surface::Surface,
};
use fern_viewer::Viewer;
use wasm_bindgen::prelude::*;
use web_sys::Element;

use crate::{
    address,
    front::{Page, PageApp},
    input, store,
};

/// Milliseconds for the browser to catch up with the start, before the first click is prepared for.
const PREPARE_DELAY: f64 = 100.0;

/// One running Fern. Dropping it frees its state, listeners, observers, workers, timers and animation frame.
#[wasm_bindgen]
pub struct Instance {
    app: Rc<RefCell<PageApp>>,
    worker_script: String,
    /// Whether the page was opened without a link.
    is_bare: bool,
}

/// Draws the fern, and listens. Both happen in one task, so nothing that the user does to the fern can be lost.
///
/// `root` holds the markup of `fern.html`, and `worker_script` is the source of a worker. If Fern cannot start, it says
/// why in `root` and returns `None`.
#[wasm_bindgen]
pub fn start(root: Element, worker_script: String) -> Option<Instance> {
    let root = Root::new(root);
    failure::guard(&root, || {
        // Each visit has a seed of its own, and so its own points.
        let viewer = Viewer::new(screen::measure(&root)?, random_seed()?.into())
            .ok_or("Fern 1 cannot be drawn.")?;
        let surface = Surface::new(root.find("canvas")?, viewer.stage.pixels())?;
        let app = App::new(&root, surface, Page::new(viewer, &worker_script))?;

        let fragment = address::fragment()?;
        let is_bare = fragment.is_empty();
        {
            let app = &mut *app.borrow_mut();
            if !is_bare {
                app.front.open_first_link(fragment);
            }
            app.measure()?;
            app.paint(0.0)?;
            app.front
                .viewer
                .shelf
                .journal
                .set_prefix(store::key_prefix(random_seed()?));
            input::listen_to_user(app)?;
        }
        Ok(Instance {
            app,
            worker_script,
            is_bare,
        })
    })
}

#[wasm_bindgen]
impl Instance {
    /// All that would have held up the fern: the words over it, the shelf and the workers.
    pub fn finish_starting(&self) {
        events::run(&self.app, |app| {
            listen_to_room(app)?;
            store::open(app, self.is_bare)?;
            app.start_workers_soon(self.worker_script.clone())?;
            app.events.after("prepare", PREPARE_DELAY, |app| {
                app.front.viewer.prepare_swap();
                Ok(())
            })
        });
    }
}

fn random_seed() -> Fallible<u32> {
    getrandom::u32().map_err(|_| "The browser gave no random numbers.".into())
}
