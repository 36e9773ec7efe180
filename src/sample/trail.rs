//! The family tree of a search's particles, from which their addresses can be read.

use super::resample::Particle;

/// How a particle came from its parent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Step {
    /// The parent's place in the trail.
    pub parent: u32,
    pub map: u16,
    /// Whether a copy with another address lay in the same place, and was merged into this one.
    pub merged: bool,
}

/// The last step of every particle that was cut. The whole is the first.
#[derive(Clone, Debug, Default)]
pub(super) struct Trail(Vec<Step>);

impl Trail {
    /// Returns its place.
    pub(super) fn push(&mut self, step: Step) -> u32 {
        self.0.push(step);
        self.0.len() as u32 - 1
    }

    /// From the whole down to `particle`.
    pub(super) fn steps_to(&self, particle: &Particle) -> Vec<Step> {
        let upwards = std::iter::successors(Some(particle.step), |step| {
            self.0.get(step.parent as usize).copied()
        });
        let mut steps: Vec<Step> = upwards.take(particle.piece.depth as usize).collect();
        steps.reverse();
        steps
    }
}
