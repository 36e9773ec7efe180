//! What a page has only one of: its window, its document and its clock.

use web_sys::{Document, Window};

use super::error::Fallible;

/// The page's window. A worker has none.
pub fn window() -> Fallible<Window> {
    web_sys::window().ok_or_else(|| "Fern needs a browser window.".into())
}

/// The window's document.
pub fn document() -> Fallible<Document> {
    let document = window()?.document();
    document.ok_or_else(|| "Fern needs a document.".into())
}

/// Milliseconds since the page was opened.
pub fn now() -> f64 {
    match web_sys::window().and_then(|window| window.performance()) {
        Some(clock) => clock.now(),
        None => 0.0,
    }
}
