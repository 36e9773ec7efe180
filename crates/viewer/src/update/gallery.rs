//! Showing a built-in system.

use fern::internal::SceneExt;

use super::steps;
use crate::{
    first_screen,
    gallery::{Gallery, GalleryMessage},
    viewer::Viewer,
};

pub(super) fn update(viewer: &mut Viewer, message: GalleryMessage) {
    match message {
        GalleryMessage::Swap => {
            // A plain fern stays plain, whatever the gallery is set to.
            let at_its_best = viewer.gallery.best_looks && viewer.scene().is_coloured();
            show_preset(
                viewer,
                first_screen::other_fern(viewer.scene()),
                at_its_best,
            );
        }
        GalleryMessage::Show(index) => show_preset(viewer, index, viewer.gallery.best_looks),
        GalleryMessage::BestLooks(best_looks) => {
            viewer.gallery.best_looks = best_looks;
            if let Some(index) = viewer.preset()
                && best_looks
                && !viewer.is_design()
            {
                show_preset(viewer, index, true);
            }
        }
    }
}

fn show_preset(viewer: &mut Viewer, index: usize, at_its_best: bool) {
    let scene = if at_its_best {
        Gallery::best_scene(index)
    } else {
        viewer.gallery.scene(index)
    };
    if let Some(scene) = scene {
        steps::show_system(viewer, scene);
        viewer.stage.notices.clear_error();
    }
}
