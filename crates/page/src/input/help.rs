//! The ways in which the help closes, other than by its button.

use fern_browser::dom::Fallible;
use fern_viewer::{Message, WindowMessage};
use web_sys::{Event, MouseEvent};

use crate::front::PageApp;

pub(super) fn listen(app: &mut PageApp) -> Fallible {
    let help = app.root.find("help")?;
    app.events.listen(&help, "close", notice_closing);
    app.events.listen(&help, "click", close_if_beside);
    Ok(())
}

/// The browser can close a dialog by itself. The event comes a little later, when it may be open again.
fn notice_closing(app: &mut PageApp, _: &Event) -> Fallible {
    if !app.root.find("help")?.has_attribute("open") {
        app.send(Message::Window(WindowMessage::HelpClosed));
    }
    Ok(())
}

/// A click on a dialog's backdrop comes to the dialog, so only its place tells that it was beside it.
fn close_if_beside(app: &mut PageApp, event: &MouseEvent) -> Fallible {
    let area = app.root.find("help")?.get_bounding_client_rect();
    let x = f64::from(event.client_x());
    let y = f64::from(event.client_y());
    let is_inside =
        (area.left()..area.right()).contains(&x) && (area.top()..area.bottom()).contains(&y);
    // A click that a key made has no place.
    let is_from_key = event.detail() == 0;
    if !is_inside && !is_from_key {
        app.send(Message::Window(WindowMessage::HelpClosed));
    }
    Ok(())
}
