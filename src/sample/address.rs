//! Which copy of the whole a point lies in, as the chain of maps that makes that copy.

use kurbo::{Affine, Point};

use super::{filter::ParticleFilter, particle::Particle, trail::TrailStep};
use crate::system::{Outline, System, WHOLE};

/// Names one copy of the attractor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Address {
    /// Indices of maps, outermost first: the first says which part of the whole, the second which part of that.
    pub maps: Vec<usize>,
    /// Whether other copies pass through the point too.
    pub overlapped: bool,
}

impl Address {
    /// The smallest copy that comes within `reach` of `point` and is at least `size` across. Where there are several,
    /// it is the one that brings most points there.
    pub fn of(system: &System, point: Point, reach: f64, size: f64) -> Option<Self> {
        let mut filter = ParticleFilter::around(system, point, reach)?;
        let trail = filter.finish_with_trail();
        let path_to =
            |particle: &Particle| trail.path_to(particle.last_step, particle.piece.depth());

        let most_important = filter
            .particles()
            .max_by(|p, q| p.importance().total_cmp(&q.importance()))?;
        let mut path = path_to(most_important);
        let depth = depth_of_smallest_copy(system, &filter.query().outlines[WHOLE], &path, size);
        path.truncate(depth);

        // Another copy is here too if it was merged into this one, or if some particle lies outside this one.
        let was_merged = path.iter().any(|step| step.merged);
        let is_outside = |particle: &Particle| !path_to(particle).starts_with(&path);
        Some(Self {
            maps: path.iter().map(|step| step.map.into()).collect(),
            overlapped: was_merged || filter.particles().any(is_outside),
        })
    }
}

/// How many steps of `path` lead to the last copy on it that is at least `size` across.
fn depth_of_smallest_copy(
    system: &System,
    outline: &Outline,
    path: &[TrailStep],
    size: f64,
) -> usize {
    // A map may stretch, so a copy that is too small can have a part that is not. The whole path is tried.
    let mut depth = 0;
    let mut affine = Affine::IDENTITY;
    for (index, step) in path.iter().enumerate() {
        affine *= system.maps()[usize::from(step.map)].affine();
        if outline.size(affine) >= size {
            depth = index + 1;
        }
    }
    depth
}
