//! What is worth keeping for the next visit.

use super::{Notice, Viewer, editor::is_edited, is_fern};
use crate::scene::{Scene, link};

/// What the last visit left in the browser's storage.
#[derive(Debug)]
pub(crate) struct LastVisit {
    text: String,
    /// `None` if it cannot be read.
    pub scene: Option<Scene>,
    discarded: bool,
}

impl Viewer {
    /// Takes note of the stored text, and offers it if the address is `bare`.
    pub(crate) fn recall(&mut self, text: &str, bare: bool) {
        let scene = link::decode(text);
        if bare {
            self.notice = Some(scene.as_ref().map_or_else(|error| Notice::Lost(error.to_string()), |_| Notice::Offer));
        }
        self.last_visit = Some(LastVisit { text: text.into(), scene: scene.ok(), discarded: false });
    }

    pub(super) fn restore(&mut self) {
        if let Some(LastVisit { scene: Some(scene), discarded, .. }) = &mut self.last_visit {
            let scene = scene.clone();
            *discarded = false;
            self.show_scene(scene);
        }
    }

    /// It can still be restored until the page is closed.
    pub(super) fn discard(&mut self) {
        self.last_visit.iter_mut().for_each(|visit| visit.discarded = true);
        self.notice = None;
    }

    /// The text that storage should hold. There is room for one scene: the latest edit that has not been undone, or
    /// failing that the latest system opened. So browsing, or a slip that is taken back, never displaces an edit.
    pub(crate) fn worth_keeping(&self) -> Option<String> {
        let exists_elsewhere = |scene: &Scene| is_fern(scene) || self.received.iter().any(|rows| rows == scene.rows());
        let scenes =
            || [&self.scene].into_iter().chain(self.history.earlier()).filter(|scene| !exists_elsewhere(scene));
        let last_visit = self.last_visit.as_ref().filter(|visit| !visit.discarded);
        // What cannot be read here may be a newer version's edit.
        let last_was_edit = last_visit.is_some_and(|visit| visit.scene.as_ref().is_none_or(is_edited));

        let scene = scenes().find(|scene| is_edited(scene)).or_else(|| scenes().next().filter(|_| !last_was_edit));
        scene.map(link::encode).or_else(|| last_visit.map(|visit| visit.text.clone()))
    }
}
