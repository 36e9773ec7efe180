//! Moves the one scene that the first release keeps in localStorage on to the shelf.
//!
//! The text stays where it is, for that release. A copy of it beside the original says that it has been moved.

use fern_viewer::{Message, Notice, Viewer, shelf::StoreMessage};

use super::notes;

const WORK_KEY: &str = "fern.work";
const MOVED_KEY: &str = "fern.work.moved";

#[derive(Default)]
pub(super) struct OldWork {
    /// The text that is on its way to the shelf.
    moving: Option<String>,
}

impl OldWork {
    /// Moves in what has been stored since last time. `tell` is whether the user is to hear of it.
    pub(super) fn start_moving(&mut self, viewer: &mut Viewer, tell: bool) {
        let Some(text) = notes::read(WORK_KEY) else {
            return;
        };
        let is_moved = notes::read(MOVED_KEY).as_ref() == Some(&text);
        let is_moving = self.moving.as_ref() == Some(&text);
        if is_moved || is_moving {
            return;
        }
        let link = text.clone();
        fern_viewer::update(viewer, Message::Store(StoreMessage::OldWork { link, tell }));
        self.moving = Some(text);
        self.finish_moving(viewer);
    }

    /// Marks it as moved, once the shelf is safely stored and no notice says that it could not be read.
    pub(super) fn finish_moving(&mut self, viewer: &Viewer) {
        let is_lost = matches!(viewer.stage.notices.current(), Some(Notice::Lost(_)));
        if is_lost || !viewer.shelf.journal.is_settled() {
            return;
        }
        if let Some(text) = self.moving.take() {
            notes::write(MOVED_KEY, &text);
        }
    }
}
