//! Listeners: each turns an event into a call on the app.

mod clicks;
mod controls;
mod files;
mod keys;
mod photo;
mod pointer;
mod saving;
mod window;

pub(super) use keys::action_of;

use super::{
    app::{App, Front},
    dom::{self, Fallible},
    page::PageApp,
};

/// What any instance needs: to be panned and zoomed, and to follow its room.
pub(super) fn listen_to_picture<F: Front>(app: &mut App<F>) -> Fallible {
    pointer::listen(app)?;
    window::listen_to_room(app)
}

pub(super) fn listen_to_page(app: &mut PageApp) -> Fallible {
    let document = dom::document()?;
    listen_to_picture(app)?;
    keys::listen(app, &document);
    files::listen(app, &document)?;
    clicks::listen(app)?;
    controls::listen(app)?;
    window::listen_to_page(app)
}
