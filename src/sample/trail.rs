//! The family tree of a search's particles, from which their addresses can be read.
//!
//! A particle holds only its last step. That names its parent's step, and so on up, as in a linked list.

/// How a particle came from its parent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct TrailStep {
    /// The index in the trail of the parent's own step.
    pub parent: u32,
    pub map: u16,
    /// Whether a copy with another address lay in the same place, and was merged into this one.
    pub merged: bool,
}

/// The last step of every particle that has been cut. The whole attractor's is the first.
#[derive(Clone, Debug, Default)]
pub(super) struct Trail {
    steps: Vec<TrailStep>,
}

impl Trail {
    /// Adds a step, and returns its index.
    pub(super) fn push(&mut self, step: TrailStep) -> u32 {
        self.steps.push(step);
        self.steps.len() as u32 - 1
    }

    /// The `depth` steps that lead from the whole attractor down to `last`, which is the last of them.
    pub(super) fn path_to(&self, last: TrailStep, depth: u32) -> Vec<TrailStep> {
        let mut path = Vec::new();
        let mut step = last;
        for _ in 0..depth {
            path.push(step);
            step = self.steps[step.parent as usize];
        }
        path.reverse();
        path
    }
}
