//! Starts the page.

use std::{cell::RefCell, rc::Rc};

use wasm_bindgen::prelude::*;
use web_sys::Element;

use super::{address, app::PREPARE_DELAY, dom::Root, events, failure, input, page::PageApp, store};

/// One running Fern. Dropping it frees its state, listeners, observers, workers, timers and animation frame.
#[wasm_bindgen]
pub struct Instance {
    _app: Rc<RefCell<PageApp>>,
}

/// `root` holds the markup of `fern.html`. If Fern cannot start, it says why there and returns `None`.
/// `worker_script` is the source of a worker, and `first_screen` what `draw_first_screen` returned, if it has run.
#[wasm_bindgen]
pub fn start(root: Element, worker_script: String, first_screen: Option<u32>) -> Option<Instance> {
    let root = Root::new(root);
    let app = events::connect(failure::guard(&root, || {
        PageApp::of_page(&root, &worker_script, first_screen)
    })?);

    // The picture comes before all else.
    let dispatcher = app.borrow().events.dispatcher();
    dispatcher.run(PageApp::work_now);
    dispatcher.run(|app| {
        store::open(app, address::fragment()?.is_empty())?;
        app.events.after("prepare", PREPARE_DELAY, move |app| {
            app.executor.start_workers(&worker_script);
            app.viewer.presets.prepare_swap();
            Ok(())
        })?;
        input::listen_to_page(app)
    });
    Some(Instance { _app: app })
}
