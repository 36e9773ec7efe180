//! The browser side of the page: events become actions, and state becomes GL calls and DOM.

mod app;
#[cfg(feature = "bench")]
mod bench;
mod canvas;
mod controls;
mod dom;
mod events;
mod files;
mod gl;
mod memory;
mod painter;
mod pointer;
mod show;
#[cfg(test)]
mod tests;

use wasm_bindgen::prelude::*;

/// Whatever the browser threw, or a sentence of ours.
type Fallible<T = ()> = Result<T, JsValue>;

/// Runs the page. `start.js` calls it once.
#[wasm_bindgen]
pub fn start() {
    std::panic::set_hook(Box::new(|panic| fail(&format!("This is a fault in Fern itself: {panic}"))));
    if let Err(error) = app::launch() {
        fail(&dom::describe(&error));
    }
}

/// Stops for good, and says why on the page.
fn fail(reason: &str) {
    events::halt();
    let explain = || {
        dom::id("failure-reason")?.text(reason);
        dom::id("failure")?.show(true)?;
        dom::id("viewer")?.show(false).map(drop)
    };
    if explain().is_err() {
        // Without its markup the page has no better place to say it.
        dom::window().and_then(|window| window.alert_with_message(reason)).ok();
    }
}
