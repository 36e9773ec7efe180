//! The gallery, whose thumbnails are drawn one by one when it is first seen.

use fern::{
    Ink, Preset,
    internal::{InkExt, Job, Queue, SceneJson},
};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Tab, Viewer};

use super::thumbnail::{self, Thumbnails};

pub(super) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let (gallery, current) = (root.find("gallery")?, viewer.preset());
    root.find("looks")?.choose(if viewer.gallery.best_looks {
        "best"
    } else {
        "same"
    })?;
    gallery.fill(&root.find("new-preset")?, Preset::all().len())?;
    for (index, preset) in Preset::all().iter().enumerate() {
        let button = gallery.child(index)?;
        button
            .set("value", &index.to_string())?
            .set_aria("aria-pressed", current == Some(index))?;
        button.child(1)?.text(preset.title());
    }
    Ok(())
}

/// Whether the ground is light, and whether each preset has its own colours.
type Look = (bool, bool);

fn look(viewer: &Viewer) -> Look {
    (viewer.scene().ground.is_light(), viewer.gallery.best_looks)
}

#[derive(Default)]
pub(super) struct GalleryPictures {
    /// Thumbnails are drawn again when this changes.
    look: Look,
    ordered: usize,
}

impl GalleryPictures {
    pub(super) fn is_behind(&self, viewer: &Viewer) -> bool {
        viewer.panel.shows(Tab::Gallery)
            && (self.ordered < Preset::all().len() || self.look != look(viewer))
    }

    /// Orders one more thumbnail, if a worker is free.
    pub(super) fn order(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        thumbnails: &mut Thumbnails,
        queue: &mut Queue,
    ) -> Fallible {
        let ground = viewer.scene().ground;
        if self.look != look(viewer) {
            *self = Self {
                look: look(viewer),
                ordered: 0,
            };
        }
        if self.is_behind(viewer) && thumbnails.on_order() < queue.width() {
            let image = root.find("gallery")?.child(self.ordered)?.child(0)?;
            let (preset, side) = (
                &Preset::all()[self.ordered],
                thumbnail::side(&image, viewer.stage.screen),
            );
            let render = match viewer
                .gallery
                .best_looks
                .then(|| preset.best_scene().ok())
                .flatten()
            {
                Some(mut scene) => {
                    (scene.width, scene.height) = (side, side);
                    queue.submit(Job::new(scene))
                }
                None => queue.submit_thumbnail(&SceneJson::of_maps(&preset.maps()), side),
            };
            thumbnails.order(image, render, Ink::Green(0).on(ground));
            self.ordered += 1;
        }
        Ok(())
    }
}
