//! Buttons and fields.

use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, HtmlDocument, HtmlInputElement, MouseEvent};

use super::saving;
use crate::{
    viewer::{Action, FitEdit, Setting},
    web::{
        dom::{self, Fallible, Widget},
        page::PageApp,
        ui::print,
    },
};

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
            if !app.viewer.gesture.is_pressed() {
                app.viewer.end_group();
            }
            Ok(())
        });
    }

    // The browser can close the help by itself, and a click beside it should.
    let help = app.root.find("help")?;
    app.events.listen(&help.0, "close", |app, _: &Event| {
        app.viewer.help &= app.root.find("help")?.0.has_attribute("open");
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
            app.viewer.help &= inside || event.detail() == 0;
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
        "open-text" => app.viewer.open_text(&app.root.find("pasted")?.value()),
        "save" => saving::save(app, &value)?,
        "print" => {
            // The event that this sets off finds the instance busy.
            print::fill(&app.root, &app.viewer)?;
            dom::window()?.print()?;
        }
        "cancel" => app.front.saving = None,

        "copy" => copy(app, app.root.find(&value)?)?,
        "decline" => {
            app.viewer.act(Action::Dismiss);
            app.front.store.decline(&app.viewer);
        }
        "to-handles" => {
            app.root
                .find("discs")?
                .child(app.viewer.editor.place_on_page())?
                .focus()?;
        }
        _ => match FitEdit::named(&name, &value) {
            Some(edit) => app.viewer.edit_fit(edit),
            None => Action::named(&name, &value)
                .into_iter()
                .for_each(|action| app.viewer.act(action)),
        },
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
        app.viewer.type_in(map, column, &value);
    } else if let Some(library) = app.viewer.library.as_mut().filter(|_| name == "search") {
        library.search(&value);
    } else if name == "design-search" {
        app.viewer.shelf.search(&value);
    } else if name == "design-name" {
        app.viewer.rename_design(&value);
    } else if let Some(edit) = FitEdit::named(&name, &value) {
        app.viewer.edit_fit(edit);
    } else if let Some(setting) = Setting::named(&name, &value) {
        app.viewer.set(setting);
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
        app.viewer.notices.info(if copied {
            "Copied."
        } else {
            "The text is selected: press Ctrl+C to copy it."
        });
        Ok(())
    })
}
