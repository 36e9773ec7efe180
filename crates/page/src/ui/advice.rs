//! Findings and other readings: under the table while editing, and otherwise over the picture.

use fern::{
    Ink, Rgb,
    internal::{InkExt, Job, Queue, SceneJson},
};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Tab, Viewer};

use super::thumbnail::{self, Thumbnails};

/// More findings than this are not listed.
const MAX_FINDINGS: usize = 4;
const GHOST_INK: Rgb = Rgb([0xe6, 0x9f, 0x00]);

pub(super) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let (advice, editing) = (&viewer.advice, viewer.panel.shows(Tab::Edit));
    let findings = &advice.findings()[..advice.findings().len().min(MAX_FINDINGS)];
    for (id, is_in_sight) in [("findings", !editing), ("edit-findings", editing)] {
        let part = root.find(id)?;
        part.show(is_in_sight && !findings.is_empty())?
            .child(1)?
            .show(advice.fixed().is_some())?;
        let list = part.child(0)?;
        list.fill(&root.find("new-finding")?, findings.len())?;
        for (place, finding) in findings.iter().enumerate() {
            list.child(place)?.text(&finding.message);
        }
    }

    root.find("readings")?.show(!advice.readings().is_empty())?;
    let buttons = root.find("choices")?;
    buttons.fill(&root.find("new-choice")?, advice.readings().len())?;
    for (place, choice) in advice.readings().iter().enumerate() {
        let button = buttons.child(place)?;
        button
            .set("value", &place.to_string())?
            .set_aria("aria-pressed", advice.chosen(viewer.scene()) == Some(place))?;
        button.child(1)?.text(&choice.title);
    }
    Ok(())
}

/// What the advice's pictures were last ordered for.
#[derive(Default)]
pub(super) struct Previews {
    choices: u32,
    ghost: Option<Job>,
}

impl Previews {
    pub(super) fn is_behind(&self, viewer: &Viewer) -> bool {
        self.choices != viewer.advice.serial() || self.ghost != viewer.ghost()
    }

    pub(super) fn order(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        thumbnails: &mut Thumbnails,
        queue: &mut Queue,
    ) -> Fallible {
        if std::mem::replace(&mut self.choices, viewer.advice.serial()) != viewer.advice.serial() {
            for (place, choice) in viewer.advice.readings().iter().enumerate() {
                let image = root.find("choices")?.child(place)?.child(0)?;
                let render = queue.submit_thumbnail(
                    &SceneJson::of_scene(&choice.scene),
                    thumbnail::side(&image, viewer.stage.screen),
                );
                image.toggle("src", false)?;
                thumbnails.order(image, render, Ink::Green(0).on(viewer.scene().ground));
            }
        }
        let ghost = viewer.ghost();
        if self.ghost != ghost {
            // The last one no longer lines up.
            let image = root.find("ghost")?;
            image.toggle("src", false)?.show(ghost.is_some())?;
            ghost.iter().for_each(|job| {
                thumbnails.order(image.clone(), queue.submit(job.clone()), Some(GHOST_INK))
            });
            self.ghost = ghost;
        }
        Ok(())
    }
}
