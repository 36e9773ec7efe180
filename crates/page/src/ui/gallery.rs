//! The Gallery tab: the presets in their groups, whose thumbnails are drawn one by one when it is first seen.

use fern::{
    Ground, Preset,
    internal::{Counts, InkExt, Job, Queue, SceneExt},
};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Tab, Viewer, carrying, gallery::groups};

use super::widgets::{Thumbnails, card, thumbnail};

/// The positions of a group's children.
const HEADING: usize = 0;
const CARDS: usize = 1;

pub(super) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let looks = if viewer.gallery.best_looks {
        "best"
    } else {
        "same"
    };
    root.find("looks")?.choose(looks)?;

    let gallery = root.find("gallery")?;
    let current = viewer.preset();
    let groups = groups();
    gallery.fill(&root.find("new-group")?, groups.len())?;
    for (position, group) in groups.into_iter().enumerate() {
        let section = gallery.child(position)?;
        section.child(HEADING)?.set_text(group.heading);
        let cards = section.child(CARDS)?;
        cards.fill(&root.find("new-preset")?, group.presets.len())?;
        for (place, index) in group.presets.enumerate() {
            let button = cards.child(place)?;
            button.set("id", &format!("preset-{index}"))?;
            button.set("value", &index.to_string())?;
            button.set_aria("aria-pressed", current == Some(index))?;
            button
                .child(card::TITLE)?
                .set_text(Preset::all()[index].title());
        }
    }
    Ok(())
}

/// The thumbnails are drawn again when this changes.
#[derive(Clone, Copy, PartialEq)]
enum GalleryLook {
    /// Each preset has its own colours, on the scene's ground.
    Best(Ground),
    /// They all have the scene's style, and the colours with this fingerprint.
    Kept(Counts, u64),
}

impl GalleryLook {
    fn of(viewer: &Viewer) -> Self {
        let scene = viewer.scene();
        if viewer.gallery.best_looks {
            Self::Best(scene.ground)
        } else {
            Self::Kept(scene.counts(), carrying::fingerprint(scene))
        }
    }
}

#[derive(Default)]
pub(super) struct GalleryPictures {
    look: Option<GalleryLook>,
    /// How many have been ordered in that look.
    ordered: usize,
}

impl GalleryPictures {
    pub(super) fn is_behind(&self, viewer: &Viewer) -> bool {
        if !viewer.panel.shows(Tab::Gallery) {
            return false;
        }
        self.ordered < Preset::all().len() || self.look != Some(GalleryLook::of(viewer))
    }

    /// Orders one more thumbnail, if a worker is free.
    pub(super) fn order(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        thumbnails: &mut Thumbnails,
        queue: &mut Queue,
    ) -> Fallible {
        if !self.is_behind(viewer) {
            return Ok(());
        }
        let look = Some(GalleryLook::of(viewer));
        if self.look != look {
            self.look = look;
            self.ordered = 0;
        }
        if thumbnails.on_order() < queue.width() {
            let button = root.find(&format!("preset-{}", self.ordered))?;
            let image = button.child(card::IMAGE)?;
            let side = thumbnail::side(&image, viewer);
            if let Some(scene) = viewer.gallery.thumbnail(self.ordered, viewer.scene(), side) {
                let ink = scene.ink.on(scene.ground);
                thumbnails.order(image, queue.submit(Job::new(scene)), ink);
            }
            self.ordered += 1;
        }
        Ok(())
    }
}
