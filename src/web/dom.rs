//! Short ways to do the usual things to the page. Text only ever enters it as text, never as markup.

use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Document, Element, Window};

use super::Fallible;

pub(super) fn window() -> Fallible<Window> {
    web_sys::window().ok_or_else(|| "Fern needs a browser window.".into())
}

pub(super) fn document() -> Fallible<Document> {
    window()?.document().ok_or_else(|| "Fern needs a document.".into())
}

pub(super) fn by_id<T: JsCast>(id: &str) -> Fallible<T> {
    let missing = || JsValue::from(format!("fern.html has no #{id}. It and fern.js must come from the same build."));
    Ok(document()?.get_element_by_id(id).ok_or_else(missing)?.unchecked_into())
}

pub(super) fn element(id: &str) -> Fallible<Element> {
    by_id(id)
}

/// Leaves equal text alone, so that screen readers do not announce it again.
pub(super) fn set_text(id: &str, text: &str) -> Fallible {
    let element = element(id)?;
    if element.text_content().as_deref() != Some(text) {
        element.set_text_content(Some(text));
    }
    Ok(())
}

pub(super) fn show(id: &str, visible: bool) -> Fallible {
    element(id)?.toggle_attribute_with_force("hidden", !visible).map(drop)
}

pub(super) fn focus(id: &str) -> Fallible {
    by_id::<web_sys::HtmlElement>(id)?.focus()
}

/// What went wrong, in words, whatever was thrown.
pub(super) fn describe(error: &JsValue) -> String {
    let message = || error.dyn_ref::<js_sys::Error>().map(|error| error.message().into());
    error.as_string().or_else(message).unwrap_or_else(|| "The browser gave no reason.".into())
}
