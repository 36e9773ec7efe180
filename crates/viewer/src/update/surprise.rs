//! Showing a surprise or a relative. Like a preset, it is no design until it is edited or kept.

use fern::Ink;

use super::steps;
use crate::{surprise::SurpriseMessage, viewer::Viewer};

pub(super) fn update(viewer: &mut Viewer, message: SurpriseMessage) {
    let surprises = &mut viewer.surprises;
    match message {
        SurpriseMessage::Surprise => {
            let mut scene = surprises.invent();
            if !viewer.gallery.best_looks {
                // A system in one ink takes the present look.
                scene.ink = Ink::Green(0);
            }
            steps::show_system(viewer, scene);
            viewer.stage.notices.clear_error();
        }
        SurpriseMessage::ToggleVary => surprises.is_varying = !surprises.is_varying,
        SurpriseMessage::Distance(distance) => surprises.distance = distance,
        SurpriseMessage::Others => surprises.ask_for_others(),
        SurpriseMessage::Choose(place) => {
            if let Some(relatives) = surprises.relatives()
                && let Some(scene) = relatives.scene(place).cloned()
            {
                steps::show_system_as_it_is(viewer, scene);
            }
        }
    }
}
