//! Undo and redo, as whole scenes.

use std::{collections::VecDeque, mem};

use super::editor::is_edited;
use crate::scene::Scene;

/// The oldest steps are forgotten beyond this, which keeps memory flat.
const MAX_STEPS: usize = 200;

/// A kind of change that comes in many small parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Run {
    View,
    Handle,
    Typing,
    Setting,
}

#[derive(Debug, Default)]
pub(crate) struct History {
    past: VecDeque<Scene>,
    future: Vec<Scene>,
    /// The latest edit that is now too old to go back to.
    forgotten_edit: Option<Scene>,
    /// The run that the last step belongs to, while more may still join it.
    run: Option<Run>,
}

impl History {
    pub(crate) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Whether the last change may be only part of one.
    pub(crate) fn is_in_run(&self) -> bool {
        self.run.is_some()
    }

    pub(super) fn record(&mut self, before: Scene, run: Option<Run>) {
        if run.is_none() || run != self.run {
            if self.past.len() == MAX_STEPS {
                self.forgotten_edit = self.past.pop_front().filter(is_edited).or(self.forgotten_edit.take());
            }
            self.past.push_back(before);
        }
        self.run = run;
        self.future.clear();
    }

    /// A run that has come back to where it began leaves no step.
    pub(super) fn end_run(&mut self, scene: &Scene) {
        if self.run.take().is_some() && self.past.back() == Some(scene) {
            self.past.pop_back();
        }
    }

    /// The scenes that led to the present one, latest first.
    pub(super) fn earlier(&self) -> impl Iterator<Item = &Scene> {
        self.past.iter().rev().chain(&self.forgotten_edit)
    }

    pub(super) fn undo(&mut self, scene: &mut Scene) {
        self.end_run(scene);
        self.future.extend(self.past.pop_back().map(|earlier| mem::replace(scene, earlier)));
    }

    pub(super) fn redo(&mut self, scene: &mut Scene) {
        self.past.extend(self.future.pop().map(|later| mem::replace(scene, later)));
    }

    /// Takes back `run` if it is under way, as if it had never begun.
    pub(super) fn cancel(&mut self, run: Run, scene: &mut Scene) {
        if let Some(earlier) = self.run.take_if(|open| *open == run).and_then(|_| self.past.pop_back()) {
            *scene = earlier;
        }
    }
}
