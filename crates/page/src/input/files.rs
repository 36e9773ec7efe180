//! Files and text that come in: by the file picker, a drop or a paste.

use fern::MAX_POINTS_BYTES;
use fern_browser::dom::{self, Fallible, TEXT_FIELDS, Widget};
use fern_viewer::{Message, fit::recognise_photo, open::OpenMessage};
use js_sys::Uint8Array;
use web_sys::{
    ClipboardEvent, DataTransfer, DragEvent, Event, EventTarget, File, FileList, HtmlInputElement,
};

use super::photo;
use crate::front::PageApp;

pub(super) fn listen(app: &mut PageApp, scope: &EventTarget) -> Fallible {
    for id in ["file", "photo-file", "camera"] {
        let picker = app.root.find(id)?;
        let target = picker.clone();
        app.events
            .listen(&target, "change", move |app, _: &Event| pick(app, &picker));
    }
    for kind in ["dragover", "dragleave", "drop"] {
        app.events.listen(scope, kind, drag);
    }
    app.events.listen(scope, "paste", paste);
    Ok(())
}

fn pick(app: &PageApp, picker: &Widget) -> Fallible {
    let file = first_file(picker.cast::<HtmlInputElement>().files());
    // Otherwise choosing the same file again would be no change.
    picker.set_value("");
    if let Some(file) = file {
        read(app, file)?;
    }
    Ok(())
}

fn drag(app: &mut PageApp, event: &DragEvent) -> Fallible {
    let data = event.data_transfer().filter(|data| is_ours(event, data));
    let is_hovering = event.type_() == "dragover" && data.is_some();
    app.root.element().toggle("data-dropping", is_hovering)?;
    if let Some(data) = data {
        // Otherwise the browser would leave the page, to show the file.
        event.prevent_default();
        if event.type_() == "drop" {
            receive(app, &data)?;
        }
    }
    Ok(())
}

fn paste(app: &mut PageApp, event: &ClipboardEvent) -> Fallible {
    if let Some(data) = event.clipboard_data()
        && is_ours(event, &data)
    {
        receive(app, &data)?;
    }
    Ok(())
}

/// Text that lands in a field belongs to the field.
fn is_ours(event: &Event, data: &DataTransfer) -> bool {
    let holds = |kind: &str| data.types().includes(&kind.into(), 0);
    !dom::is_in(event, TEXT_FIELDS) || (holds("Files") && !holds("text/plain"))
}

/// A spreadsheet's cells come both as text and as a picture of themselves, so text that is a table goes first.
fn receive(app: &mut PageApp, data: &DataTransfer) -> Fallible {
    let text = data.get_data("text/plain")?;
    let is_table = text.contains('\t');
    match first_file(data.files()) {
        Some(file) if !is_table => read(app, file)?,
        _ => app.send(Message::Open(OpenMessage::Text(text))),
    }
    Ok(())
}

fn first_file(files: Option<FileList>) -> Option<File> {
    files?.get(0)
}

fn read(app: &PageApp, file: File) -> Fallible {
    // One byte over the largest limit shows that there is more, and a PNG's scene comes well before it.
    let start = file.slice_with_i32_and_i32(0, MAX_POINTS_BYTES as i32 + 1)?;
    let buffer = start.array_buffer();
    app.events.when_settled(&buffer, move |app, buffer| {
        match buffer {
            Ok(buffer) => open(app, &file, Uint8Array::new(&buffer).to_vec())?,
            Err(error) => {
                let name = file.name();
                let reason = dom::describe(&error);
                app.send(Message::error(format!("{name} cannot be read: {reason}")));
            }
        }
        Ok(())
    })
}

/// `bytes` are the start of the file. A photo goes to the browser to be decoded, and all else to the viewer.
fn open(app: &mut PageApp, file: &File, bytes: Vec<u8>) -> Fallible {
    let name = file.name();
    match recognise_photo(&bytes) {
        Some(Ok(())) => photo::open(app, file)?,
        Some(Err(error)) => app.send(Message::error(format!("{name}: {error}"))),
        None => app.send(Message::Open(OpenMessage::File { name, bytes })),
    }
    Ok(())
}
