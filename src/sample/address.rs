//! Which copy of the whole a point lies in, as the chain of maps that makes that copy.

use kurbo::{Affine, Point};

use super::{filter::Filter, resample::Particle};
use crate::system::System;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Address {
    /// Indices of maps, outermost first: the first says which part of the whole, the second which part of that.
    pub maps: Vec<usize>,
    /// Whether other copies pass through the point too.
    pub overlapped: bool,
}

impl Address {
    /// The smallest copy that comes within `reach` of `point` and is at least `size` across.
    pub fn of(system: &System, point: Point, reach: f64, size: f64) -> Option<Self> {
        let filter = Filter::around(system, point, reach)?.with_trail().finish();
        let heaviest = filter
            .particles()
            .max_by(|p, q| p.importance().total_cmp(&q.importance()))?;
        let mut steps = filter.trail()?.steps_to(heaviest);

        let mut affine = Affine::IDENTITY;
        let sizes = steps.iter().map(|step| {
            affine *= system.maps()[usize::from(step.map)].affine();
            filter.outline().size(affine)
        });
        let depth = sizes
            .enumerate()
            .filter(|&(_, side)| side >= size)
            .last()
            .map_or(0, |(index, _)| index + 1);
        steps.truncate(depth);

        let trail = filter.trail()?;
        let strays = |particle: &Particle| !trail.steps_to(particle).starts_with(&steps);
        let overlapped = steps.iter().any(|step| step.merged) || filter.particles().any(strays);
        Some(Self {
            maps: steps.iter().map(|step| step.map.into()).collect(),
            overlapped,
        })
    }
}
