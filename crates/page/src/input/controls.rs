//! Buttons and fields.

use fern_browser::dom::{self, Fallible, Widget};
use fern_viewer::{Message, WindowMessage, editor::EditorMessage, open::OpenMessage};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, HtmlDocument, HtmlInputElement, MouseEvent};

use super::saving;
use crate::{front::PageApp, ui};

pub(super) fn listen(app: &mut PageApp) -> Fallible {
    let root = app.root.element().0.clone();
    app.events.listen(&root, "click", |app, event: &Event| {
        let button = dom::target(event)
            .and_then(|widget| widget.within("[data-do]:not([aria-disabled=true])"));
        button.map_or(Ok(()), |button| press(app, &button))
    });
    app.events.listen(&root, "input", |app, event: &Event| {
        dom::target(event).map_or(Ok(()), |field| take_input(app, &field))
    });

    // Each of these ends a slide or a spell of typing, which is then one step to undo.
    for ending in ["change", "focusout"] {
        app.events.listen(&root, ending, |app, _: &Event| {
            if !app.front.viewer.stage.gesture.is_pressed() {
                app.send(Message::EndGroup);
            }
            Ok(())
        });
    }

    // The browser can close the help by itself, and a click beside it should.
    let help = app.root.find("help")?;
    app.events.listen(&help.0, "close", |app, _: &Event| {
        if !app.root.find("help")?.0.has_attribute("open") {
            app.send(Message::Window(WindowMessage::HelpClosed));
        }
        Ok(())
    });
    app.events
        .listen(&help.0, "click", |app, event: &MouseEvent| {
            let (area, x, y) = (
                app.root.find("help")?.0.get_bounding_client_rect(),
                event.client_x(),
                event.client_y(),
            );
            let inside = (area.left()..area.right()).contains(&x.into())
                && (area.top()..area.bottom()).contains(&y.into());
            // A click that a key made has no place.
            if !inside && event.detail() != 0 {
                app.send(Message::Window(WindowMessage::HelpClosed));
            }
            Ok(())
        });
    Ok(())
}

/// Most buttons are the viewer's business. The rest need the browser.
fn press(app: &mut PageApp, button: &Widget) -> Fallible {
    let (name, value) = (button.get("data-do"), button.get("value"));
    match name.as_str() {
        // This click does not bubble, or it would come back to the listener that is sending it.
        "choose" => {
            _ = app
                .root
                .find(&value)?
                .0
                .dispatch_event(MouseEvent::new("click")?.as_ref())?
        }
        "open-text" => app.send(Message::Open(OpenMessage::Text(
            app.root.find("pasted")?.value(),
        ))),
        "save" => saving::save(app, &value)?,
        "print" => {
            // The event that this sets off finds the instance busy.
            ui::print::fill(&app.root, &app.front.viewer)?;
            dom::window()?.print()?;
        }
        "cancel" => app.front.saving = None,

        "copy" => copy(app, app.root.find(&value)?)?,
        "decline" => {
            app.send(Message::Window(WindowMessage::DismissNotice));
            app.front.store.decline(&app.front.viewer);
        }
        "to-handles" => {
            app.root
                .find("discs")?
                .child(app.front.viewer.editor.place_on_page())?
                .focus()?;
        }
        _ => {
            if let Some(message) = Message::of_control(&name, &value) {
                app.send(message);
            }
        }
    }
    Ok(())
}

fn take_input(app: &mut PageApp, field: &Widget) -> Fallible {
    let name = field.get("name");
    let number = |attribute: &str| field.get(attribute).parse().ok();
    let value = match field.get("type").as_str() {
        "checkbox" => field.cast::<HtmlInputElement>().checked().to_string(),
        _ => field.value(),
    };
    if let (Some(map), Some(column)) = (number("data-map"), number("data-column")) {
        app.send(Message::Editor(EditorMessage::Type {
            map,
            column,
            text: value,
        }));
    } else if let Some(message) = Message::of_control(&name, &value) {
        app.send(message);
    }
    field.has_reported()
}

/// Copies a field's text. A page served over plain HTTP has no clipboard, and copies by selecting.
fn copy(app: &PageApp, field: Widget) -> Fallible {
    let clipboard = dom::window()?.navigator().clipboard();
    let written = match clipboard.is_undefined() {
        true => js_sys::Promise::reject(&JsValue::NULL),
        false => clipboard.write_text(&field.value()).unchecked_into(),
    };
    app.events.when_settled(&written, move |app, outcome| {
        let copied = outcome.is_ok() || {
            field.focus()?;
            field.cast::<HtmlInputElement>().select();
            dom::document()?
                .unchecked_ref::<HtmlDocument>()
                .exec_command("copy")
                .unwrap_or(false)
        };
        app.send(Message::info(if copied {
            "Copied."
        } else {
            "The text is selected: press Ctrl+C to copy it."
        }));
        Ok(())
    })
}
