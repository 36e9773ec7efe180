//! Which scene is worth keeping for the next visit.

use super::{Notice, Viewer, editor::is_edited};
use crate::scene::{Row, link};

/// There is room for one scene. Edited maps exist nowhere else, so browsing never displaces them.
#[derive(Debug)]
pub(crate) struct Keeper {
    /// The maps that the page opened on. They are safe in their link.
    arrived: Vec<Row>,
    holds_edit: bool,
    holds_last_visit: bool,
}

impl Keeper {
    /// Offers the `stored` text of the last visit, unless a link was followed.
    pub(crate) fn new(viewer: &mut Viewer, stored: Option<&str>, bare: bool) -> Self {
        let scene = stored.map(link::decode);
        let holds_edit = match &scene {
            Some(Ok(scene)) => is_edited(scene),
            // What cannot be read here may be a newer version's.
            unreadable => unreadable.is_some(),
        };
        match scene.filter(|_| bare) {
            Some(Ok(scene)) => viewer.notice = Some(Notice::Offer(Box::new(scene))),
            Some(Err(error)) => viewer.complain(format!("Your work from the last visit cannot be restored: {error}")),
            None => {}
        }
        Self { arrived: viewer.scene.rows().to_vec(), holds_edit, holds_last_visit: true }
    }

    /// Whether the viewer's scene should take the place of what is stored.
    pub(crate) fn accepts(&mut self, viewer: &Viewer) -> bool {
        let edited = is_edited(&viewer.scene);
        let worthy = !viewer.shows_fern() && viewer.scene.rows() != self.arrived && (edited || !self.holds_edit);
        self.holds_edit |= worthy && edited;
        self.holds_last_visit &= !worthy;
        worthy
    }

    /// Gives up the last visit's work. Returns whether that is what is stored, for newer work may have replaced it.
    pub(crate) fn forget(&mut self) -> bool {
        self.holds_edit &= !self.holds_last_visit;
        self.holds_last_visit
    }
}
