//! Showing a built-in system.

use super::steps;
use crate::{first_screen, gallery::GalleryMessage, viewer::Viewer};

pub(super) fn update(viewer: &mut Viewer, message: GalleryMessage) {
    match message {
        GalleryMessage::Swap => {
            if first_screen::swap_ferns(&mut viewer.stage.document, &viewer.gallery) {
                viewer.editor.begin(viewer.stage.scene());
                viewer.stage.notices.clear_error();
            }
        }
        GalleryMessage::Show(index) => show_preset(viewer, index),
        GalleryMessage::BestLooks(best_looks) => {
            viewer.gallery.best_looks = best_looks;
            if let Some(index) = viewer.preset()
                && best_looks
                && !viewer.is_design()
            {
                show_preset(viewer, index);
            }
        }
    }
}

fn show_preset(viewer: &mut Viewer, index: usize) {
    if let Some(scene) = viewer.gallery.offered_scene(index) {
        steps::show_system(viewer, scene);
        viewer.stage.notices.clear_error();
    }
}
