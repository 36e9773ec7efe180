//! What comes in and goes out: the file picker, drops and pastes; downloads and the clipboard.

use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    Blob, BlobPropertyBag, ClipboardEvent, DataTransfer, DragEvent, Event, File, HtmlDocument, HtmlElement,
    HtmlInputElement, Url,
};

use super::{
    Fallible,
    app::App,
    controls::TEXT_FIELDS,
    dom::{self, Part},
    events,
    pointer::target,
};
use crate::{
    format::MAX_FILE_BYTES,
    viewer::{Export, MAX_PRINT_SIDE, Viewer},
};

/// How long a download's bytes stay within the browser's reach, in milliseconds.
const DOWNLOAD_LIFE: i32 = 60_000;

pub(super) fn listen() -> Fallible {
    events::listen(&dom::id("file")?.0, "change", |_, _: Event| {
        let picker = dom::id("file")?;
        let file = picker.cast::<HtmlInputElement>().files().and_then(|files| files.get(0));
        // Otherwise choosing the same file again would be no change.
        picker.set_value("");
        file.map_or(Ok(()), |file| read(&file))
    })?;

    let document = dom::document()?;
    for kind in ["dragover", "dragleave", "drop"] {
        events::listen(&document, kind, move |app, event: DragEvent| {
            let data = event.data_transfer().filter(|data| is_for_the_page(&event, data));
            dom::root()?.child(1)?.mark("data-dropping", kind == "dragover" && data.is_some())?;
            let Some(data) = data else { return Ok(()) };
            event.prevent_default();
            if kind == "drop" { receive(app, &data) } else { Ok(()) }
        })?;
    }
    events::listen(&document, "paste", |app, event: ClipboardEvent| {
        let data = event.clipboard_data().filter(|data| is_for_the_page(&event, data));
        data.map_or(Ok(()), |data| receive(app, &data))
    })
}

/// Text that lands in a field belongs to the field.
fn is_for_the_page(event: &Event, data: &DataTransfer) -> bool {
    let holds = |kind: &str| data.types().includes(&kind.into(), 0);
    let in_field = target(event).and_then(|part| part.within(TEXT_FIELDS)).is_some();
    !in_field || (holds("Files") && !holds("text/plain"))
}

/// A spreadsheet's cells come both as text and as a picture of themselves, so text that is a table goes first.
fn receive(app: &mut App, data: &DataTransfer) -> Fallible {
    let text = data.get_data("text/plain")?;
    match data.files().and_then(|files| files.get(0)).filter(|_| !text.contains('\t')) {
        Some(file) => read(&file)?,
        None => app.viewer.open_text(&text),
    }
    Ok(())
}

fn read(file: &File) -> Fallible {
    // One byte over the limit is enough to refuse text, and a PNG's scene comes well before it.
    let bytes = file.slice_with_i32_and_i32(0, MAX_FILE_BYTES as i32 + 1)?.array_buffer();
    let name = file.name();
    events::settled(&bytes, move |app, outcome| {
        match outcome {
            Ok(buffer) => app.viewer.open_file(&name, &Uint8Array::new(&buffer).to_vec()),
            Err(error) => app.viewer.complain(format!("{name} cannot be read: {}", dom::describe(&error))),
        }
        Ok(())
    })
}

/// A PNG on its way to a download. Finished bytes leave the wasm's memory at once.
pub(super) struct Saving {
    pub export: Export,
    name: String,
    parts: Array,
}

pub(super) fn save_png(app: &mut App) -> Fallible {
    for (field, side) in [("width", app.viewer.print_size().0), ("height", app.viewer.print_size().1)] {
        if dom::id(field)?.value().parse() != Ok(side) {
            app.viewer.announce(format!("The {field} must be a whole number from 1 to {MAX_PRINT_SIDE}."));
            return dom::id(field)?.focus();
        }
    }
    match Export::new(&app.viewer.print()) {
        Ok(export) => app.saving = Some(Saving { export, name: app.viewer.file_name("png"), parts: Array::new() }),
        Err(error) => app.viewer.complain(format!("The picture cannot be saved: {error}.")),
    }
    Ok(())
}

pub(super) fn continue_saving(app: &mut App, time_left: &mut dyn FnMut() -> bool) -> Fallible {
    let Some(mut saving) = app.saving.take() else { return Ok(()) };
    let mut bytes = Vec::new();
    let mut outcome = saving.export.advance(&mut bytes);
    while outcome == Ok(false) && time_left() {
        outcome = saving.export.advance(&mut bytes);
    }
    saving.parts.push(&Uint8Array::from(&bytes[..]));
    match outcome {
        Ok(false) => app.saving = Some(saving),
        Ok(true) => download(&saving.parts, "image/png", &saving.name)?,
        Err(error) => app.viewer.complain(format!("The picture cannot be saved: {error}.")),
    }
    Ok(())
}

pub(super) fn save_text(viewer: &Viewer) -> Fallible {
    let (text, name) = viewer.text();
    // Called text, it would get .txt added to its name by some browsers.
    download(&Array::of1(&text.into()), "application/octet-stream", &name)
}

fn download(parts: &Array, kind: &str, name: &str) -> Fallible {
    let options = BlobPropertyBag::new();
    options.set_type(kind);
    let address = Url::create_object_url_with_blob(&Blob::new_with_u8_array_sequence_and_options(parts, &options)?)?;
    let anchor = Part(dom::document()?.create_element("a")?);
    anchor.set("href", &address)?.set("download", name)?.cast::<HtmlElement>().click();
    events::after(DOWNLOAD_LIFE, move |_, _| Url::revoke_object_url(&address))
}

/// Copies a field's text. A page served over plain HTTP has no clipboard, and copies by selecting.
pub(super) fn copy(field: &Part) -> Fallible {
    let clipboard = dom::window()?.navigator().clipboard();
    let written = match clipboard.is_undefined() {
        true => js_sys::Promise::reject(&JsValue::NULL),
        false => clipboard.write_text(&field.value()).unchecked_into(),
    };
    let field = field.clone();
    events::settled(&written, move |app, outcome| {
        let copied = outcome.is_ok() || {
            field.focus()?;
            field.cast::<HtmlInputElement>().select();
            dom::document()?.unchecked_ref::<HtmlDocument>().exec_command("copy").unwrap_or(false)
        };
        app.viewer.announce(if copied { "Copied." } else { "The text is selected: press Ctrl+C to copy it." });
        Ok(())
    })
}
