//! Buttons, fields and keys.

use web_sys::{Event, HtmlElement, HtmlInputElement, KeyboardEvent};

use super::{
    Fallible,
    app::App,
    dom::{self, Part},
    events, files,
    pointer::{grip_of, target},
};
use crate::viewer::{Action, Setting};

/// Fields in which keys are text.
pub(super) const TEXT_FIELDS: &str = "textarea, select, input:not([type=radio], [type=checkbox], [type=range])";

pub(super) fn listen() -> Fallible {
    let document = dom::document()?;
    events::listen(&document, "click", |app, event: Event| {
        let button = target(&event).and_then(|part| part.within("[data-do]:not([aria-disabled=true])"));
        button.map_or(Ok(()), |button| press(app, &button))
    })?;
    events::listen(&document, "input", |app, event: Event| {
        target(&event).map_or(Ok(()), |field| take_input(app, &field))
    })?;
    events::listen(&document, "keydown", key)?;

    // Each of these ends a slide, a spell of typing or a held key, which is then one step to undo.
    for ending in ["change", "focusout", "keyup"] {
        events::listen(&document, ending, move |app, event: Event| {
            let typing = ending == "keyup" && target(&event).and_then(|part| part.within(TEXT_FIELDS)).is_some();
            if !typing && !app.viewer.is_pressed() {
                app.viewer.end_run();
            }
            Ok(())
        })?;
    }

    // The browser can close the help by itself, and a click beside it should.
    let help = dom::id("help")?;
    events::listen(&help.0, "close", |app, _: Event| {
        app.viewer.help &= dom::id("help")?.0.has_attribute("open");
        Ok(())
    })?;
    events::listen(&help.0, "click", |app, event: web_sys::MouseEvent| {
        let (area, x, y) = (dom::id("help")?.0.get_bounding_client_rect(), event.client_x(), event.client_y());
        let inside = (area.left()..area.right()).contains(&x.into()) && (area.top()..area.bottom()).contains(&y.into());
        app.viewer.help &= inside || event.detail() == 0;
        Ok(())
    })
}

/// Most buttons are the viewer's business. The rest need the browser.
fn press(app: &mut App, button: &Part) -> Fallible {
    let (name, value) = (button.get("data-do"), button.get("value"));
    match name.as_str() {
        "choose" => dom::id("file")?.cast::<HtmlElement>().click(),
        "open-text" => app.viewer.open_text(&dom::id("pasted")?.value()),
        "save-png" => files::save_png(app)?,
        "cancel" => app.saving = None,
        "save-text" => files::save_text(&app.viewer)?,
        "copy" => files::copy(&dom::id(&value)?)?,
        "discard" => {
            app.viewer.act(Action::Discard);
            app.memory.store(&mut app.viewer);
        }
        "to-handles" => {
            dom::id("discs")?.child(app.viewer.editor.place_on_page())?.focus()?;
        }
        _ => Action::named(&name, &value).into_iter().for_each(|action| app.viewer.act(action)),
    }
    Ok(())
}

fn take_input(app: &mut App, field: &Part) -> Fallible {
    let name = field.get("name");
    let number = |attribute: &str| field.get(attribute).parse().ok();
    let value = match field.get("type").as_str() {
        "checkbox" => field.cast::<HtmlInputElement>().checked().to_string(),
        _ => field.value(),
    };
    if let (Some(map), Some(column)) = (number("data-map"), number("data-column")) {
        app.viewer.type_in(map, column, &value);
    } else if let Some(library) = app.viewer.library.as_mut().filter(|_| name == "search") {
        library.search(&value);
    } else if let Some(setting) = Setting::named(&name, &value) {
        app.viewer.set(setting);
    }
    field.has_reported()
}

fn key(app: &mut App, event: KeyboardEvent) -> Fallible {
    // Autofill sends key events that have no key.
    if !wasm_bindgen::JsCast::has_type::<KeyboardEvent>(&event) || event.is_composing() {
        return Ok(());
    }
    // AltGr, which some keyboards need for + and ?, passes for Ctrl and Alt together.
    let plain = event.get_modifier_state("AltGraph");
    let command = !plain && (event.ctrl_key() || event.meta_key());
    let action = Action::of_key(&event.key(), command, event.shift_key()).filter(|_| plain || !event.alt_key());
    let part = target(&event);
    let is_in = |selector: &str| part.as_ref().and_then(|part| part.within(selector)).is_some();
    let action = if event.key() == "Enter" && is_in("#search") { Some(Action::Entry(0)) } else { action };
    let Some(action) = action else { return Ok(()) };

    match (action, part.as_ref().and_then(|part| grip_of(part, &app.viewer))) {
        (Action::Pan(direction), Some(grip)) => app.viewer.nudge(grip, direction, event.shift_key()),
        (Action::Pan(direction), _) if direction.y != 0.0 && is_in("#search, #entries") => {
            app.viewer.act(Action::Entry(direction.y as isize));
        }
        (Action::Pan(direction), _) if direction.x != 0.0 && is_in(".tabs") => {
            app.viewer.act(Action::Show(app.viewer.tab.beside(direction.x as isize)));
        }
        // The table's text is the scene, so there Undo is the scene's too.
        (Action::Undo | Action::Redo, _) if is_in("#maps, #entries") => app.viewer.act(action),
        (Action::Entry(_), _) => app.viewer.act(action),
        _ if action != Action::Escape && is_in(TEXT_FIELDS) => return Ok(()),
        (Action::Pan(_), _) if is_in("#panel input, #panel section, #help") => return Ok(()),
        _ if event.repeat() && !action.repeats() => {}
        _ => app.viewer.act(action),
    }
    event.prevent_default();
    Ok(())
}
