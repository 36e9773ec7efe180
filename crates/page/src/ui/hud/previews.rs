//! The advice's pictures: a thumbnail of each reading, and the ghost of the system that the scene was taken for.

use fern::{
    Rgb,
    internal::{Job, Queue, SceneJson},
};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::Viewer;

use crate::ui::widgets::{Thumbnails, card, thumbnail};

/// Orange, which stands out from the greens.
const GHOST_INK: Rgb = Rgb([0xe6, 0x9f, 0x00]);

/// What the pictures were last ordered for.
#[derive(Default)]
pub(crate) struct Previews {
    advice_serial: u32,
    ghost: Option<Job>,
}

impl Previews {
    pub(crate) fn is_behind(&self, viewer: &Viewer) -> bool {
        self.advice_serial != viewer.advice.serial() || self.ghost != viewer.ghost()
    }

    /// Orders those that are out of date.
    pub(crate) fn order(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        thumbnails: &mut Thumbnails,
        queue: &mut Queue,
    ) -> Fallible {
        if self.advice_serial != viewer.advice.serial() {
            self.advice_serial = viewer.advice.serial();
            for (place, reading) in viewer.advice.readings().iter().enumerate() {
                let image = root.find("choices")?.child(place)?.child(card::IMAGE)?;
                let scene = SceneJson::of_scene(&reading.scene);
                let render = queue.submit_thumbnail(&scene, thumbnail::side(&image, viewer));
                image.toggle("src", false)?;
                thumbnails.order(image, render, thumbnail::default_ink(viewer));
            }
        }

        let ghost = viewer.ghost();
        if self.ghost != ghost {
            // The last one no longer lines up.
            let image = root.find("ghost")?;
            image.toggle("src", false)?;
            image.show(ghost.is_some())?;
            if let Some(job) = &ghost {
                thumbnails.order(image, queue.submit(job.clone()), Some(GHOST_INK));
            }
            self.ghost = ghost;
        }
        Ok(())
    }
}
