//! Listeners: each turns an event into a message.

mod clicks;
mod clipboard;
mod controls;
mod files;
mod full_screen;
mod help;
mod keys;
mod photo;
mod save_buttons;
mod window;

use fern_browser::{
    dom::{self, Fallible},
    input::listen_to_pointer,
};

use crate::front::PageApp;

/// Listens to all that the user can do.
pub(crate) fn listen_to_user(app: &mut PageApp) -> Fallible {
    let document = dom::document()?;
    listen_to_pointer(app)?;
    keys::listen(app, &document);
    files::listen(app, &document)?;
    clicks::listen(app)?;
    controls::listen(app);
    full_screen::listen(app)?;
    help::listen(app)?;
    window::listen(app)
}
