//! A film or a lesson that fills the screen.

use fern_browser::dom::{self, Fallible};
use fern_viewer::{Message, WindowMessage};
use web_sys::Event;

use crate::front::PageApp;

pub(super) fn listen(app: &mut PageApp) -> Fallible {
    let button = app.root.find("full-screen")?;
    app.events.listen(&button, "click", toggle);
    // The refresh that follows every event brings the button up to date.
    let document = dom::document()?;
    app.events
        .listen(&document, "fullscreenchange", |_, _: &Event| Ok(()));
    Ok(())
}

fn toggle(app: &mut PageApp, _: &Event) -> Fallible {
    let document = dom::document()?;
    if document.fullscreen_element().is_some() {
        document.exit_fullscreen();
        return Ok(());
    }
    if app.front.viewer.panel.is_open() {
        app.send(Message::Window(WindowMessage::TogglePanel));
    }
    app.root.element().request_fullscreen()
}
