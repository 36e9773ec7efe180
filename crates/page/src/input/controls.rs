//! Buttons and fields. Their events bubble up to the root, so one listener of each kind serves them all.

use fern_browser::dom::{self, Fallible, Widget};
use fern_viewer::{Message, WindowMessage, editor::EditorMessage, open::OpenMessage};
use web_sys::{Event, HtmlInputElement, MouseEvent};

use super::{clipboard, save_buttons};
use crate::{front::PageApp, ui};

pub(super) fn listen(app: &mut PageApp) {
    let root = app.root.element();
    app.events.listen(root, "click", press_button);
    app.events.listen(root, "click", let_go_of_film_choice);
    app.events.listen(root, "input", take_input);
    app.events.listen(root, "change", end_group);
    app.events.listen(root, "focusout", end_group);
}

/// Most buttons are the viewer's business. The rest need the browser.
fn press_button(app: &mut PageApp, event: &Event) -> Fallible {
    let Some(button) = dom::target_within(event, "[data-do]:not([aria-disabled=true])") else {
        return Ok(());
    };
    let action = button.get("data-do");
    let value = button.get("value");
    match action.as_str() {
        "choose" => open_picker(&app.root.find(&value)?)?,
        "open-text" => {
            let text = app.root.find("pasted")?.value();
            app.send(Message::Open(OpenMessage::Text(text)));
        }
        "save" => save_buttons::press(app, &value)?,
        "print" => {
            // The `beforeprint` that this sets off finds the instance busy, so the sheet is filled here.
            ui::print::fill(&app.root, &app.front.viewer)?;
            dom::window()?.print()?;
        }
        "cancel" => app.front.saving = None,
        "copy" => clipboard::copy_text(app, app.root.find(&value)?)?,
        "decline" => {
            app.send(Message::Window(WindowMessage::DismissNotice));
            app.front.store.decline(&app.front.viewer);
        }
        "to-corners" => app.root.find("discs")?.child(0)?.focus()?,
        "to-handles" => {
            let place = app.front.viewer.editor.place_on_page();
            app.root.find("discs")?.child(place)?.focus()?;
        }
        _ => {
            if let Some(message) = Message::of_control(&action, &value) {
                // A button that does a slider's work is a whole step to undo, as the end of a slide is.
                let is_slide = matches!(message, Message::Editor(EditorMessage::Game(_)));
                app.send(message);
                if is_slide {
                    app.send(Message::EndGroup);
                }
            }
        }
    }
    Ok(())
}

/// Once a film is chosen with the mouse, the arrows should step through it, and not go on to the next kind of film.
/// A click that was made with the keyboard has a count of 0.
fn let_go_of_film_choice(_: &mut PageApp, event: &MouseEvent) -> Fallible {
    match dom::target_within(event, "#films input, #shapes input") {
        Some(choice) if event.detail() > 0 => choice.cast::<HtmlInputElement>().blur(),
        _ => Ok(()),
    }
}

/// This click does not bubble, or it would come back to the listener that is sending it.
fn open_picker(picker: &Widget) -> Fallible {
    let click = MouseEvent::new("click")?;
    picker.dispatch_event(&click)?;
    Ok(())
}

fn take_input(app: &mut PageApp, event: &Event) -> Fallible {
    let Some(field) = dom::target(event) else {
        return Ok(());
    };
    if let Some(message) = message_of_field(&field) {
        app.send(message);
    }
    field.forget_last_update()
}

/// A field in the table of maps is known by its map and column, and any other by its name.
fn message_of_field(field: &Widget) -> Option<Message> {
    let text = if field.get("type") == "checkbox" {
        field.cast::<HtmlInputElement>().checked().to_string()
    } else {
        field.value()
    };
    if let Ok(map) = field.get("data-map").parse()
        && let Ok(column) = field.get("data-column").parse()
    {
        Some(Message::Editor(EditorMessage::Type { map, column, text }))
    } else {
        Message::of_control(&field.get("name"), &text)
    }
}

/// Ends a slide or a spell of typing, which is then one step to undo.
fn end_group(app: &mut PageApp, _: &Event) -> Fallible {
    if !app.front.viewer.stage.gesture.is_pressed() {
        app.send(Message::EndGroup);
    }
    Ok(())
}
