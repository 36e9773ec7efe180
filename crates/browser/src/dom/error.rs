//! Errors, in the form in which the browser throws them.

use std::fmt::Display;

use wasm_bindgen::{JsCast, JsValue};

/// The error is whatever the browser threw, or a sentence of ours.
pub type Fallible<T = ()> = Result<T, JsValue>;

/// An error of ours, in the form in which the browser's come.
pub fn thrown(error: impl Display) -> JsValue {
    error.to_string().into()
}

/// What went wrong, in words, whatever was thrown.
pub fn describe(error: &JsValue) -> String {
    if let Some(sentence) = error.as_string() {
        sentence
    } else if let Some(error) = error.dyn_ref::<js_sys::Error>() {
        error.message().into()
    } else {
        "The browser gave no reason.".into()
    }
}

/// The error for markup that lacks something that the code expects.
pub(super) fn missing(what: &str) -> JsValue {
    format!("fern.html has no {what}. It and fern.js must come from the same build.").into()
}
