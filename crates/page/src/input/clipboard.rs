//! Copies text and pictures to the clipboard, and says whether that worked.

use fern_browser::dom::{self, Fallible, Widget};
use fern_viewer::Message;
use js_sys::{Array, Function, Object, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{HtmlDocument, HtmlInputElement};

use crate::front::PageApp;

/// Copies a field's text. A page served over plain HTTP has no clipboard, and copies by selecting.
pub(super) fn copy_text(app: &PageApp, field: Widget) -> Fallible {
    let clipboard = dom::window()?.navigator().clipboard();
    let written: Promise = if clipboard.is_undefined() {
        Promise::reject(&JsValue::NULL)
    } else {
        clipboard.write_text(&field.value()).unchecked_into()
    };
    app.events.when_settled(&written, move |app, outcome| {
        let report = if outcome.is_ok() || copy_by_selecting(&field)? {
            "Copied."
        } else {
            "The text is selected: press Ctrl+C to copy it."
        };
        app.send(Message::info(report));
        Ok(())
    })
}

/// Returns whether the browser obeyed.
fn copy_by_selecting(field: &Widget) -> Fallible<bool> {
    field.focus()?;
    field.cast::<HtmlInputElement>().select();
    let document: HtmlDocument = dom::document()?.unchecked_into();
    Ok(document.exec_command("copy").unwrap_or(false))
}

/// The clipboard is given a promise of the picture, since Safari allows the write only during the click.
pub(super) fn copy_picture(app: &PageApp, png: &Promise) -> Fallible {
    let written = write_png(png).unwrap_or_else(|error| Promise::reject(&error));
    // Cancelling breaks the picture's promise. Waiting for it keeps the browser from reporting that as an error.
    app.events.when_settled(png, |_, _| Ok(()))?;
    app.events.when_settled(&written, |app, outcome| {
        let report = match outcome {
            Ok(_) => "Copied.",
            Err(_) => "The picture was not copied. If this browser does not allow it, save a PNG.",
        };
        app.send(Message::info(report));
        Ok(())
    })
}

/// In JavaScript: `navigator.clipboard.write([new ClipboardItem({ "image/png": png })])`.
fn write_png(png: &Promise) -> Fallible<Promise> {
    let window = dom::window()?;
    let contents = Object::new();
    Reflect::set(&contents, &"image/png".into(), png)?;
    let class: Function = Reflect::get(&window, &"ClipboardItem".into())?.unchecked_into();
    let item = Reflect::construct(&class, &Array::of1(&contents))?;
    let clipboard = window.navigator().clipboard();
    Ok(clipboard.write(&Array::of1(&item)).unchecked_into())
}
