//! The keyboard. What a key asks for depends on where the focus is.

use fern_browser::{
    Front,
    dom::{self, Fallible, TEXT_FIELDS, Widget},
    input::{message_of_key, player_message_of_key},
};
use fern_viewer::{
    Message, WindowMessage, editor::EditorMessage, navigation::ViewMessage, open::OpenMessage,
    shelf::ShelfMessage,
};
use wasm_bindgen::JsCast;
use web_sys::{EventTarget, KeyboardEvent};

use crate::front::{Page, PageApp};

pub(super) fn listen(app: &mut PageApp, scope: &EventTarget) {
    app.events.listen(scope, "keydown", press);
    // A held key is one step to undo.
    app.events
        .listen(scope, "keyup", |app, event: &KeyboardEvent| {
            if !dom::is_in(event, TEXT_FIELDS) && !app.front.stage().gesture.is_pressed() {
                app.send(Message::EndGroup);
            }
            Ok(())
        });
}

fn press(app: &mut PageApp, event: &KeyboardEvent) -> Fallible {
    // Autofill sends key events that have no key.
    if !event.has_type::<KeyboardEvent>() || event.is_composing() {
        return Ok(());
    }
    if let Some(cell) = rule_cell_beside(app, event) {
        cell.focus()?;
    } else if let Some(message) = message_of_focused_part(&app.front, event) {
        app.send(message);
    } else if let Some(message) = message_of_page(&app.front, event) {
        if !event.repeat() || fern_viewer::keys::repeats(&message) {
            app.send(message);
        }
    } else {
        return Ok(());
    }
    event.prevent_default();
    Ok(())
}

/// A film or a lesson has the first claim on a key.
fn message_of_page(page: &Page, event: &KeyboardEvent) -> Option<Message> {
    if let Some(message) = player_message_of_key(event, page.stage())
        && !is_for_control(event)
    {
        return Some(message);
    }
    message_of_key(event).filter(|message| !belongs_to_browser(event, message))
}

/// The controls of the panel and of messages need Space and the arrows, but only text needs a clicker's PageDown.
/// The buttons round the picture give up Space, and are pressed with Enter.
fn is_for_control(event: &KeyboardEvent) -> bool {
    if event.key().starts_with("Page") {
        dom::is_in(event, TEXT_FIELDS) || dom::is_in(event, "#help")
    } else {
        dom::is_in(event, "#panel, #messages, #help, #closed")
    }
}

/// The cell of the rule's grid that an arrow key leads to. At the edge it is the one that has the focus.
fn rule_cell_beside(app: &PageApp, event: &KeyboardEvent) -> Option<Widget> {
    let cell = dom::target_within(event, "#rule-cells button")?;
    let Some(Message::View(ViewMessage::Pan(direction))) = message_of_key(event) else {
        return None;
    };
    let maps = app.front.viewer.scene().system().maps().len();
    let step = |index: &str, by: f64| {
        let index: usize = index.parse().ok()?;
        Some(index.saturating_add_signed(by as isize).min(maps - 1))
    };
    let value = cell.get("value");
    let (row, column) = value.split_once(' ')?;
    let place = step(row, direction.y)? * maps + step(column, direction.x)?;
    app.root.find("rule-cells").ok()?.child(place).ok()
}

/// Handles, tabs and grids each have their own use for the arrows.
fn message_of_focused_part(page: &Page, event: &KeyboardEvent) -> Option<Message> {
    let is_in_search = dom::is_in(event, "#search, #design-search");
    if is_in_search && event.key() == "Enter" {
        return Some(step_through_grid(event, 0.0));
    }
    let Some(Message::View(ViewMessage::Pan(direction))) = message_of_key(event) else {
        return None;
    };
    if let Some(handle) = page.handle_of(event) {
        let far = event.shift_key();
        Some(Message::Editor(EditorMessage::Nudge {
            handle,
            direction,
            far,
        }))
    } else if dom::is_in(event, ".tabs") && direction.x != 0.0 {
        let tab = page.viewer.panel.tab().beside(direction.x as isize);
        Some(Message::Window(WindowMessage::ShowTab(tab)))
    } else if dom::is_in(event, "#entries, #designs") {
        let columns: f64 = dom::target(event)?
            .get("data-columns")
            .parse()
            .unwrap_or(1.0);
        Some(step_through_grid(
            event,
            direction.x + direction.y * columns,
        ))
    } else if is_in_search && direction.y != 0.0 {
        Some(step_through_grid(event, direction.y))
    } else {
        None
    }
}

fn step_through_grid(event: &KeyboardEvent, places: f64) -> Message {
    if dom::is_in(event, "#entries, #search") {
        Message::Open(OpenMessage::EntryBeside(places as isize))
    } else {
        Message::Shelf(ShelfMessage::OpenBeside(places as isize))
    }
}

/// In a field keys are text, and in the panel the arrows scroll and slide.
fn belongs_to_browser(event: &KeyboardEvent, message: &Message) -> bool {
    match message {
        Message::Window(WindowMessage::Escape) => false,
        // The text of the table and of the rule is the scene, so there Undo is the scene's too.
        Message::Undo | Message::Redo if dom::is_in(event, "#maps, #rule-list") => false,
        Message::View(ViewMessage::Pan(_))
            if dom::is_in(event, "#panel input, #panel section, #help") =>
        {
            true
        }
        _ => dom::is_in(event, TEXT_FIELDS),
    }
}
