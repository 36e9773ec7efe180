//! The Gallery tab: the presets, whose thumbnails are drawn one by one when it is first seen.

use fern::{
    Preset,
    internal::{Job, Queue, Render, SceneJson},
};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Tab, Viewer};

use super::widgets::{Thumbnails, card, thumbnail};

pub(super) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let looks = if viewer.gallery.best_looks {
        "best"
    } else {
        "same"
    };
    root.find("looks")?.choose(looks)?;

    let gallery = root.find("gallery")?;
    let current = viewer.preset();
    gallery.fill(&root.find("new-preset")?, Preset::all().len())?;
    for (index, preset) in Preset::all().iter().enumerate() {
        let button = gallery.child(index)?;
        button.set("value", &index.to_string())?;
        button.set_aria("aria-pressed", current == Some(index))?;
        button.child(card::TITLE)?.set_text(preset.title());
    }
    Ok(())
}

/// The thumbnails are drawn again when this changes.
#[derive(Clone, Copy, Default, PartialEq)]
struct GalleryLook {
    is_light: bool,
    /// Whether each preset has its own colours.
    best_looks: bool,
}

impl GalleryLook {
    fn of(viewer: &Viewer) -> Self {
        Self {
            is_light: viewer.scene().ground.is_light(),
            best_looks: viewer.gallery.best_looks,
        }
    }
}

#[derive(Default)]
pub(super) struct GalleryPictures {
    look: GalleryLook,
    /// How many have been ordered in that look.
    ordered: usize,
}

impl GalleryPictures {
    pub(super) fn is_behind(&self, viewer: &Viewer) -> bool {
        let is_complete =
            self.ordered >= Preset::all().len() && self.look == GalleryLook::of(viewer);
        viewer.panel.shows(Tab::Gallery) && !is_complete
    }

    /// Orders one more thumbnail, if a worker is free.
    pub(super) fn order(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        thumbnails: &mut Thumbnails,
        queue: &mut Queue,
    ) -> Fallible {
        let look = GalleryLook::of(viewer);
        if self.look != look {
            self.look = look;
            self.ordered = 0;
        }
        if self.is_behind(viewer) && thumbnails.on_order() < queue.width() {
            let button = root.find("gallery")?.child(self.ordered)?;
            let image = button.child(card::IMAGE)?;
            let side = thumbnail::side(&image, viewer);
            let render = submit(&Preset::all()[self.ordered], look, side, queue);
            thumbnails.order(image, render, thumbnail::default_ink(viewer));
            self.ordered += 1;
        }
        Ok(())
    }
}

fn submit(preset: &Preset, look: GalleryLook, side: u32, queue: &mut Queue) -> Render {
    if look.best_looks
        && let Ok(mut scene) = preset.best_scene()
    {
        scene.width = side;
        scene.height = side;
        queue.submit(Job::new(scene))
    } else {
        queue.submit_thumbnail(&SceneJson::of_maps(&preset.maps()), side)
    }
}
