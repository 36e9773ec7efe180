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
    pub(crate) fn new(viewer: &Viewer) -> Self {
        Self { arrived: viewer.scene.rows().to_vec(), holds_edit: false, holds_last_visit: true }
    }

    /// Offers the `stored` text of the last visit, if the address is `bare`.
    pub(crate) fn recall(&mut self, viewer: &mut Viewer, stored: &str, bare: bool) {
        let scene = link::decode(stored);
        // What cannot be read here may be a newer version's edit.
        self.holds_edit = scene.as_ref().map_or(true, is_edited);
        if bare {
            viewer.notice = Some(
                scene.map_or_else(|error| Notice::Lost(error.to_string()), |scene| Notice::Offer(Box::new(scene))),
            );
        }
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
