//! Undo and redo, as whole scenes.

use std::{collections::VecDeque, mem};

use fern::Scene;

/// The oldest steps are forgotten beyond this, which keeps memory flat.
const MAX_STEPS: usize = 200;

/// A kind of change that comes in many small parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    View,
    Handle,
    Typing,
    Setting,
    /// A setting of a game of corners.
    Game,
}

/// A scene, and the design on the shelf that it is, if any.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Step {
    pub scene: Scene,
    pub design: Option<u64>,
}

/// The steps before the present one, and those that have been undone.
#[derive(Debug, Default)]
pub struct History {
    past: VecDeque<Step>,
    future: Vec<Step>,
    /// The group that the last step belongs to, while more may still join it.
    group: Option<Group>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Whether the last change may be only part of one.
    pub fn is_in_group(&self) -> bool {
        self.group.is_some()
    }

    /// Whether the last change is part of a number that is being typed.
    pub fn is_typing(&self) -> bool {
        self.group == Some(Group::Typing)
    }

    /// Takes note of a change from `before`. One that continues the last group adds no step.
    pub(crate) fn record(&mut self, before: Step, group: Option<Group>) {
        if group.is_none() || group != self.group {
            if self.past.len() == MAX_STEPS {
                self.past.pop_front();
            }
            self.past.push_back(before);
        }
        self.group = group;
        self.future.clear();
    }

    /// A group that has come back to where it began leaves no step.
    pub(crate) fn end_group(&mut self, present: &Step) {
        if self.is_in_group() && self.past.back() == Some(present) {
            self.past.pop_back();
        }
        self.group = None;
    }

    /// Whether the last step is the one that made this design.
    pub(crate) fn is_first_step_of(&self, design: u64) -> bool {
        self.past
            .back()
            .is_some_and(|before| before.design != Some(design))
    }

    /// Whether the step before the present one is this design.
    pub(crate) fn has_just_left(&self, design: u64) -> bool {
        self.past
            .back()
            .is_some_and(|before| before.design == Some(design))
    }

    pub(crate) fn steps(&mut self) -> impl Iterator<Item = &mut Step> {
        self.past.iter_mut().chain(&mut self.future)
    }

    pub(crate) fn undo(&mut self, present: &mut Step) {
        self.end_group(present);
        if let Some(earlier) = self.past.pop_back() {
            let undone = mem::replace(present, earlier);
            self.future.push(undone);
        }
    }

    pub(crate) fn redo(&mut self, present: &mut Step) {
        if let Some(later) = self.future.pop() {
            let left = mem::replace(present, later);
            self.past.push_back(left);
        }
    }

    /// Takes back `group` if it is under way, as if it had never begun.
    pub(crate) fn cancel(&mut self, group: Group, present: &mut Step) {
        if self.group != Some(group) {
            return;
        }
        self.group = None;
        if let Some(earlier) = self.past.pop_back() {
            *present = earlier;
        }
    }
}
