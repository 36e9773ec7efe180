//! The keyboard.

use web_sys::{EventTarget, KeyboardEvent};

use super::pointer::handle_of;
use crate::{
    viewer::{Action, latin_key},
    web::{
        dom::{self, Fallible, TEXT_FIELDS},
        page::PageApp,
    },
};

pub(super) fn listen(app: &mut PageApp, scope: &EventTarget) {
    app.events.listen(scope, "keydown", key);
    // A held key is one step to undo.
    app.events
        .listen(scope, "keyup", |app, event: &KeyboardEvent| {
            if !dom::is_in(event, TEXT_FIELDS) && !app.viewer.gesture.is_pressed() {
                app.viewer.end_group();
            }
            Ok(())
        });
}

/// What a key asks for, wherever it is pressed.
pub(in crate::web) fn action_of(event: &KeyboardEvent) -> Option<Action> {
    // AltGr, which some keyboards need for + and ?, passes for Ctrl and Alt together.
    let plain = event.get_modifier_state("AltGraph");
    let command = !plain && (event.ctrl_key() || event.meta_key());
    Action::of_key(
        latin_key(&event.key(), &event.code()),
        command,
        event.shift_key(),
    )
    .filter(|_| plain || !event.alt_key())
}

fn key(app: &mut PageApp, event: &KeyboardEvent) -> Fallible {
    // Autofill sends key events that have no key.
    if !wasm_bindgen::JsCast::has_type::<KeyboardEvent>(event) || event.is_composing() {
        return Ok(());
    }
    let (key, action) = (event.key(), action_of(event));
    let is_in = |selector: &str| dom::is_in(event, selector);
    // In a grid and in its search field, the arrows step through the grid.
    let step = |places: isize| {
        if is_in("#entries, #search") {
            Action::EntryBeside(places)
        } else {
            Action::DesignBeside(places)
        }
    };
    let columns = dom::target(event).and_then(|list| list.get("data-columns").parse::<f64>().ok());
    let action = match action {
        _ if key == "Enter" && is_in("#search, #design-search") => Some(step(0)),
        Some(Action::Pan(way)) if is_in("#entries, #designs") => {
            Some(step((way.x + way.y * columns.unwrap_or(1.0)) as isize))
        }
        Some(Action::Pan(way)) if way.y != 0.0 && is_in("#search, #design-search") => {
            Some(step(way.y as isize))
        }
        _ => action,
    };
    let Some(action) = action else { return Ok(()) };

    match (action, handle_of(event, &app.viewer)) {
        (Action::Pan(direction), Some(handle)) => {
            app.viewer.nudge(handle, direction, event.shift_key())
        }

        (Action::Pan(direction), _) if direction.x != 0.0 && is_in(".tabs") => {
            app.viewer.act(Action::Show(
                app.viewer.panel.tab().beside(direction.x as isize),
            ));
        }
        // The table's text is the scene, so there Undo is the scene's too.
        (Action::Undo | Action::Redo, _) if is_in("#maps") => app.viewer.act(action),
        (Action::EntryBeside(_) | Action::DesignBeside(_), _) => app.viewer.act(action),
        _ if action != Action::Escape && is_in(TEXT_FIELDS) => return Ok(()),
        (Action::Pan(_), _) if is_in("#panel input, #panel section, #help") => return Ok(()),
        _ if event.repeat() && !action.repeats() => {}
        _ => app.viewer.act(action),
    }
    event.prevent_default();
    Ok(())
}
