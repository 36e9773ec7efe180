//! The scene that is open, and every way to change it.

use fern::{
    Rule, Scene, Style, SystemError,
    internal::{Counts, Row, SceneExt},
};

use super::{
    history::{Group, History, Step},
    naming,
};
use crate::carrying::carry_over;

/// How far a change reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Change {
    Look,
    Maps,
}

/// A scene that can always be drawn, with its undo history.
#[derive(Debug)]
pub(crate) struct Document {
    present: Step,
    /// The document makes odd ids for new designs, and the shelf even ones.
    next_design: u64,
    history: History,
    /// The counts that each style last had, since they mean something different in each.
    counts: Vec<Counts>,
    unreported: Option<Change>,
}

impl Document {
    pub(crate) fn new(scene: Scene) -> Self {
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

    pub(crate) fn scene(&self) -> &Scene {
        &self.present.scene
    }

    pub(crate) fn history(&self) -> &History {
        &self.history
    }

    pub(crate) fn present(&self) -> &Step {
        &self.present
    }

    /// The design on the shelf that the scene is.
    pub(crate) fn design(&self) -> Option<u64> {
        self.present.design
    }

    pub(crate) fn set_design(&mut self, design: Option<u64>) {
        self.present.design = design;
    }

    /// Makes the scene a design, if it is none yet.
    pub(crate) fn keep(&mut self) {
        if self.present.design.is_none() {
            self.present.design = Some(self.next_design);
            self.next_design += 2;
        }
    }

    /// Names a design, also in the history, so that undoing a change to its maps leaves the name.
    pub(crate) fn rename(&mut self, design: u64, name: &str) {
        for step in self.steps_of(design) {
            step.scene.name = name.into();
        }
    }

    /// The design is deleted, and no later change may bring it back.
    pub(crate) fn forget_design(&mut self, design: u64) {
        for step in self.steps_of(design) {
            step.design = None;
        }
    }

    /// The past, present and future steps that are this design.
    fn steps_of(&mut self, design: u64) -> impl Iterator<Item = &mut Step> {
        let steps = self.history.steps().chain([&mut self.present]);
        steps.filter(move |step| step.design == Some(design))
    }

    /// Makes a change that can be undone. Changes of one `group` are undone together.
    pub(crate) fn change(&mut self, group: Option<Group>, edit: impl FnOnce(&mut Scene)) {
        let mut step = self.present.clone();
        edit(&mut step.scene);
        self.go_to(group, step);
    }

    pub(crate) fn go_to(&mut self, group: Option<Group>, step: Step) {
        let before = std::mem::replace(&mut self.present, step);
        if self.present != before {
            self.note_change(&before.scene);
            self.history.record(before, group);
        }
    }

    /// Takes a step through the history. Returns whether it led to another system, not just another edit of this one.
    pub(crate) fn rewind(&mut self, step: impl FnOnce(&mut History, &mut Step)) -> bool {
        let before = self.present.scene.clone();
        step(&mut self.history, &mut self.present);
        self.note_change(&before);
        naming::origin(self.scene()) != naming::origin(&before)
    }

    pub(crate) fn end_group(&mut self) {
        self.history.end_group(&self.present);
    }

    pub(crate) fn clear_history(&mut self) {
        self.history = History::default();
    }

    /// What has changed since this was last asked.
    pub(crate) fn take_change(&mut self) -> Option<Change> {
        self.unreported.take()
    }

    fn note_change(&mut self, before: &Scene) {
        let change = if self.present.scene.has_system_of(before) {
            Change::Look
        } else {
            Change::Maps
        };
        self.unreported = self.unreported.max(Some(change));
    }

    /// Shows another system whole and still, in the present style and colours unless it brings colours of its own.
    pub(crate) fn set_system(&mut self, other: Scene) {
        let scene = carry_over(self.scene(), other);
        let design = None;
        self.go_to(None, Step { scene, design });
    }

    /// Replaces the maps, if the new ones have an attractor under the rule. The first such edit makes the scene a design.
    pub(crate) fn set_maps(
        &mut self,
        group: Option<Group>,
        rows: Vec<Row>,
    ) -> Result<(), SystemError> {
        let rule = self.scene().system().rule().clone();
        self.set_maps_and_rule(group, rows, rule)
    }

    /// The same, with another rule.
    pub(crate) fn set_maps_and_rule(
        &mut self,
        group: Option<Group>,
        rows: Vec<Row>,
        rule: Rule,
    ) -> Result<(), SystemError> {
        if rows == self.scene().rows() && rule == *self.scene().system().rule() {
            return Ok(());
        }
        let mut edited = Scene::from_rows_and_rule(rows, rule)?;
        edited.name = naming::name_after_edit(self.scene(), self.design().is_some(), &edited);
        self.change(group, |scene| scene.take_system(edited));
        self.keep();
        Ok(())
    }

    /// Changes the style. One that has been used before gets its own counts back.
    pub(crate) fn set_style(&mut self, style: Style) {
        let present = self.scene().counts();
        self.counts.retain(|counts| counts.style != present.style);
        self.counts.push(present);

        let remembered = self.counts.iter().find(|counts| counts.style == style);
        match remembered.copied() {
            Some(counts) => self.change(None, |scene| scene.set_counts(counts)),
            None => self.change(None, |scene| scene.set_style(style)),
        }
    }
}
