//! Vary, in the Gallery tab: its settings, and the relatives, whose thumbnails are drawn one by one.

use fern::internal::{InkExt, Job, Queue};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, gallery, surprise::Relatives};

use super::widgets::{Thumbnails, card, thumbnail};

pub(super) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let surprises = &viewer.surprises;
    root.find("vary")?
        .set_aria("aria-expanded", surprises.is_varying)?;
    root.find("varying")?.show(surprises.is_varying)?;
    root.find("distances")?.choose(surprises.distance.name())?;

    let buttons = root.find("relatives")?;
    buttons.fill(&root.find("new-relative")?, Relatives::COUNT)?;
    for place in 0..Relatives::COUNT {
        let button = buttons.child(place)?;
        button.set("value", &place.to_string())?;
        button.set("aria-label", &format!("Relative {}", place + 1))?;
    }
    Ok(())
}

#[derive(Default)]
pub(super) struct RelativePictures {
    /// The set of relatives that they are of, and how many of those have been ordered.
    serial: u32,
    ordered: usize,
}

impl RelativePictures {
    pub(super) fn is_behind(&self, viewer: &Viewer) -> bool {
        let surprises = &viewer.surprises;
        surprises.relatives().is_some()
            && (self.serial != surprises.serial() || self.ordered < Relatives::COUNT)
    }

    /// Orders one more thumbnail, if a worker is free.
    pub(super) fn order(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        thumbnails: &mut Thumbnails,
        queue: &mut Queue,
    ) -> Fallible {
        let Some(relatives) = viewer.surprises.relatives() else {
            return Ok(());
        };
        // The buttons may not have been made yet.
        show(root, viewer)?;
        let buttons = root.find("relatives")?;
        if self.serial != viewer.surprises.serial() {
            self.serial = viewer.surprises.serial();
            self.ordered = 0;
            // An old picture would promise what its button no longer gives.
            for place in 0..Relatives::COUNT {
                let image = buttons.child(place)?.child(card::IMAGE)?;
                thumbnails.cancel(&image);
                image.toggle("src", false)?;
            }
        }
        if self.ordered == Relatives::COUNT || thumbnails.on_order() >= queue.width() {
            return Ok(());
        }

        let button = buttons.child(self.ordered)?;
        let relative = relatives.scene(self.ordered);
        button.enable(relative.is_some())?;
        if let Some(relative) = relative {
            let image = button.child(card::IMAGE)?;
            let scene = gallery::miniature(relative.clone(), thumbnail::side(&image, viewer));
            let ink = scene.ink.on(scene.ground);
            thumbnails.order(image, queue.submit(Job::new(scene)), ink);
        }
        self.ordered += 1;
        Ok(())
    }
}
