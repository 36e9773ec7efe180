//! The scene that is open, and every way to change it.

use super::{
    history::{Group, History, Step},
    labels, presets,
    setting::MAX_ITERS,
};
use crate::{
    scene::{Framing, GREENS, Ink, Row, Scene, Style},
    system::{Preset, SystemError},
};

/// How far a change reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Change {
    Look,
    Maps,
}

/// A scene that can always be drawn, with its undo history.
#[derive(Debug)]
pub(super) struct Document {
    present: Step,
    /// The document makes odd ids for new designs, and the shelf even ones.
    next_design: u64,
    history: History,
    /// The counts that each style last had, since they mean something different in each.
    counts: Vec<(Style, Option<u64>, Option<u32>)>,
    unreported: Option<Change>,
}

impl Document {
    pub(super) fn new(scene: Scene) -> Self {
        Self {
            present: Step {
                scene,
                design: None,
            },
            next_design: 1,
            history: History::default(),
            counts: Vec::new(),
            unreported: None,
        }
    }

    pub(super) fn scene(&self) -> &Scene {
        &self.present.scene
    }

    pub(super) fn history(&self) -> &History {
        &self.history
    }

    pub(super) fn present(&self) -> &Step {
        &self.present
    }

    /// The design on the shelf that the scene is.
    pub(super) fn design(&self) -> Option<u64> {
        self.present.design
    }

    pub(super) fn set_design(&mut self, design: Option<u64>) {
        self.present.design = design;
    }

    /// Makes the scene a design, if it is none yet.
    pub(super) fn keep(&mut self) {
        self.present.design.get_or_insert(self.next_design);
        self.next_design += 2;
    }

    /// Names a design, also in the history, so that undoing a change to its maps leaves the name.
    pub(super) fn rename(&mut self, design: u64, name: &str) {
        self.history
            .steps()
            .chain([&mut self.present])
            .filter(|step| step.design == Some(design))
            .for_each(|step| step.scene.name = name.into());
    }

    /// The design is deleted, and no later change may bring it back.
    pub(super) fn forget_design(&mut self, design: u64) {
        self.history
            .steps()
            .chain([&mut self.present])
            .for_each(|step| _ = step.design.take_if(|id| *id == design));
    }

    /// Makes a change that can be undone. Changes of one `group` are undone together.
    pub(super) fn change(&mut self, group: Option<Group>, edit: impl FnOnce(&mut Scene)) {
        let mut step = self.present.clone();
        edit(&mut step.scene);
        self.go_to(group, step);
    }

    pub(super) fn go_to(&mut self, group: Option<Group>, step: Step) {
        let before = std::mem::replace(&mut self.present, step);
        if self.present != before {
            self.note_change(&before.scene);
            self.history.record(before, group);
        }
    }

    /// Takes a step through the history. Returns whether it led to another system, not just another edit of this one.
    pub(super) fn rewind(&mut self, step: impl FnOnce(&mut History, &mut Step)) -> bool {
        let before = self.present.scene.clone();
        step(&mut self.history, &mut self.present);
        self.note_change(&before);
        labels::origin(self.scene()) != labels::origin(&before)
    }

    pub(super) fn end_group(&mut self) {
        self.history.end_group(&self.present);
    }

    pub(super) fn clear_history(&mut self) {
        self.history = History::default();
    }

    /// What has changed since this was last asked.
    pub(super) fn take_change(&mut self) -> Option<Change> {
        self.unreported.take()
    }

    fn note_change(&mut self, before: &Scene) {
        let change = if self.present.scene.rows() == before.rows() {
            Change::Look
        } else {
            Change::Maps
        };
        self.unreported = self.unreported.max(Some(change));
    }

    /// Shows another system whole and still, in the present style and colours unless it brings colours of its own.
    pub(super) fn set_system(&mut self, other: Scene) {
        let mut scene = self.scene().clone();
        if other.is_coloured() {
            (scene.ink, scene.palette, scene.exposure, scene.gamma) = (
                other.ink,
                other.palette.clone(),
                other.exposure,
                other.gamma,
            );
            (scene.style, scene.points, scene.iters) = (other.style, None, None);
        }
        scene.take_system(other);
        (scene.framing, scene.script) = (Framing::Fit, None);
        // Dots that stop short of the attractor would hide what was asked for.
        scene.iters.take_if(|_| scene.style == Style::Dots);
        self.go_to(
            None,
            Step {
                scene,
                design: None,
            },
        );
    }

    /// Replaces the maps, if the new ones have an attractor. The first such edit makes the scene a design.
    pub(super) fn set_maps(
        &mut self,
        group: Option<Group>,
        rows: Vec<Row>,
    ) -> Result<(), SystemError> {
        if rows == self.present.scene.rows() {
            return Ok(());
        }
        let mut edited = Scene::from_rows(rows)?;
        // A name that the user gave stays.
        edited.name = match presets::index_of(&edited) {
            _ if self.design().is_some()
                && !labels::is_edited(self.scene())
                && presets::index_of(self.scene()).is_none() =>
            {
                self.scene().name.clone()
            }
            Some(index) => Preset::all()[index].title().into(),
            None => labels::edited_name(self.scene()),
        };
        self.change(group, |scene| scene.take_system(edited));
        self.keep();
        Ok(())
    }

    pub(super) fn set_style(&mut self, style: Style) {
        self.counts
            .retain(|counts| counts.0 != self.present.scene.style);
        self.counts.push((
            self.present.scene.style,
            self.present.scene.points,
            self.present.scene.iters,
        ));
        let counts = self
            .counts
            .iter()
            .copied()
            .find(|counts| counts.0 == style)
            .unwrap_or((style, None, None));
        self.change(None, |scene| {
            (scene.style, scene.points, scene.iters) = counts
        });
    }

    pub(super) fn next_style(&mut self) {
        self.set_style(match self.present.scene.style {
            Style::Dots => Style::Smooth,
            Style::Smooth => Style::Steps,
            Style::Steps => Style::Dots,
        });
    }

    /// From any other ink, this comes back to the first green.
    pub(super) fn next_green(&mut self) {
        let next = if let Ink::Green(shade) = self.present.scene.ink {
            (usize::from(shade) + 1) % GREENS.len()
        } else {
            0
        };
        self.change(None, |scene| scene.ink = Ink::Green(next as u8));
    }

    pub(super) fn add_rounds(&mut self, more: i32) {
        if self.present.scene.style == Style::Steps {
            let rounds = self
                .present
                .scene
                .iters
                .unwrap_or(Scene::DEFAULT_ROUNDS)
                .saturating_add_signed(more)
                .min(MAX_ITERS);
            self.change(None, |scene| scene.iters = Some(rounds));
        }
    }
}
