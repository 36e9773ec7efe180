//! The element's few controls, and its keys.

use fern_browser::{
    dom::{self, Fallible},
    input::{listen_to_pointer, listen_to_room, message_of_key, player_message_of_key},
};
use fern_viewer::{Message, WindowMessage, embed::Embed, keys};
use web_sys::{Event, HtmlElement, KeyboardEvent};

use crate::guest::GuestApp;

/// Without `controls`, the style lets no pointer reach the picture, and nothing can take the focus.
pub(crate) fn listen(app: &mut GuestApp) -> Fallible {
    let root = app.root.element().clone();
    app.events.listen(&root, "click", |app, event| {
        use_control(app, event, "button")
    });
    app.events.listen(&root, "input", |app, event| {
        use_control(app, event, "input")
    });
    app.events.listen(&root, "keydown", press_key);
    listen_to_pointer(app)?;
    listen_to_room(app)
}

fn use_control(app: &mut GuestApp, event: &Event, selector: &str) -> Fallible {
    if let Some(control) = dom::target_within(event, selector)
        && let Some(message) = Message::of_stage_control(&control.get("data-do"), &control.value())
    {
        app.send(message);
    }
    Ok(())
}

fn press_key(app: &mut GuestApp, event: &KeyboardEvent) -> Fallible {
    let message = player_message_of_key(event, &app.front.embed.stage);
    match (
        message.or_else(|| message_of_key(event)),
        app.root.focused(),
    ) {
        // This gives the wheel and the keys back to the host's page.
        (Some(Message::Window(WindowMessage::Escape)), Some(focused)) => {
            focused.cast::<HtmlElement>().blur()?
        }
        (Some(message), _) if Embed::obeys(&message) => {
            if !event.repeat() || keys::repeats(&message) {
                app.send(message);
            }
            // A slide show round it must not turn its page as well.
            event.prevent_default();
            event.stop_propagation();
        }
        _ => {}
    }
    Ok(())
}
