//! Files and text that come in: by the file picker, a drop or a paste.

use fern::MAX_FILE_BYTES;
use fern_browser::dom::{self, Fallible, TEXT_FIELDS};
use fern_viewer::{Message, fit::recognise_photo, open::OpenMessage};
use js_sys::Uint8Array;
use web_sys::{
    ClipboardEvent, DataTransfer, DragEvent, Event, EventTarget, File, HtmlInputElement,
};

use super::photo;
use crate::front::PageApp;

pub(super) fn listen(app: &mut PageApp, scope: &EventTarget) -> Fallible {
    for id in ["file", "photo-file", "camera"] {
        let picker = app.root.find(id)?;
        app.events
            .listen(&picker.0.clone(), "change", move |app, _: &Event| {
                let file = picker
                    .cast::<HtmlInputElement>()
                    .files()
                    .and_then(|files| files.get(0));
                // Otherwise choosing the same file again would be no change.
                picker.set_value("");
                file.map_or(Ok(()), |file| read(app, file))
            });
    }

    for kind in ["dragover", "dragleave", "drop"] {
        app.events
            .listen(scope, kind, move |app, event: &DragEvent| {
                let data = event.data_transfer().filter(|data| is_ours(event, data));
                app.root
                    .element()
                    .toggle("data-dropping", kind == "dragover" && data.is_some())?;
                let Some(data) = data else { return Ok(()) };
                event.prevent_default();
                if kind == "drop" {
                    receive(app, &data)
                } else {
                    Ok(())
                }
            });
    }
    app.events
        .listen(scope, "paste", |app, event: &ClipboardEvent| {
            let data = event.clipboard_data().filter(|data| is_ours(event, data));
            data.map_or(Ok(()), |data| receive(app, &data))
        });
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
    match data
        .files()
        .and_then(|files| files.get(0))
        .filter(|_| !text.contains('\t'))
    {
        Some(file) => read(app, file)?,
        None => app.send(Message::Open(OpenMessage::Text(text))),
    }
    Ok(())
}

fn read(app: &PageApp, file: File) -> Fallible {
    // One byte over the limit is enough to refuse text, and a PNG's scene comes well before it.
    let bytes = file
        .slice_with_i32_and_i32(0, MAX_FILE_BYTES as i32 + 1)?
        .array_buffer();
    let name = file.name();
    app.events.when_settled(&bytes, move |app, outcome| {
        match outcome.map(|buffer| Uint8Array::new(&buffer).to_vec()) {
            Ok(bytes) => match recognise_photo(&bytes) {
                Some(Ok(())) => return photo::open(app, &file),
                Some(Err(error)) => app.send(Message::error(format!("{name}: {error}"))),
                None => app.send(Message::Open(OpenMessage::File { name, bytes })),
            },
            Err(error) => app.send(Message::error(format!(
                "{name} cannot be read: {}",
                dom::describe(&error)
            ))),
        }
        Ok(())
    })
}
