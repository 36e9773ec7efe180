//! Whether the browser will keep the database. Unless it has promised to, it may clear it when it is short of room.

use fern_browser::{
    App, Front,
    dom::{self, Fallible},
};
use fern_viewer::{
    Message,
    shelf::{Home, StoreMessage},
};
use js_sys::Promise;
use web_sys::StorageManager;

/// Tells the viewer what kind of store it has, and whether a promise stands from an earlier visit.
pub(super) fn find_out<F: Front>(app: &mut App<F>) -> Fallible {
    let window = dom::window()?;
    let user_agent = window.navigator().user_agent()?;
    let home = Home::of(&user_agent, &window.location().href()?);
    app.send(Message::Store(StoreMessage::Found(home)));
    ask(app, StorageManager::persisted)
}

/// Asks for the promise. Firefox puts the question to the user, so this waits until there is something to keep.
pub(super) fn request<F: Front>(app: &App<F>) -> Fallible {
    ask(app, StorageManager::persist)
}

fn ask<F: Front>(app: &App<F>, question: fn(&StorageManager) -> Fallible<Promise>) -> Fallible {
    let manager = dom::window()?.navigator().storage();
    // Plain HTTP has no way to ask, and so gets no promise.
    if manager.is_undefined() {
        return Ok(());
    }
    let Ok(answer) = question(&manager) else {
        return Ok(());
    };
    app.events.when_settled(&answer, |app, answer| {
        let is_promised = answer.is_ok_and(|answer| answer.is_truthy());
        app.send(Message::Store(StoreMessage::Promised(is_promised)));
        Ok(())
    })
}
