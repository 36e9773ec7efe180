//! Brings some maps' true attractor nearer to the shape, by damped Gauss–Newton steps on all of them at once.
//!
//! A good collage can have a poor attractor, since every error is copied too. So collages only find maps, and this
//! finishes them.

use kurbo::Affine;

use super::{
    attractor::GridAttractor,
    least_squares::LeastSquares,
    level::ShapeLevel,
    step::{damping, stepped},
    target::Target,
};

/// A step looks at no more residuals than this. More would be steadier, and slower.
const MOST_RESIDUALS: usize = 700;
/// A point is aimed this share of a cell beyond the edge that it should cross, or it would only just reach it.
const OVERSHOOT: f64 = 0.3;
/// Every map is damped as if it had at least this share of an average map's weight, so that one with few residuals does
/// not leap.
const LEAST_SUPPORT: f64 = 0.05;
/// Keeps a divisor, or the damping, above zero.
const TINY: f64 = 1e-9;

/// Where a descent looks at the attractor, and for how long.
#[derive(Clone, Copy)]
pub(super) struct Descent<'a> {
    pub level: &'a ShapeLevel,
    /// The attractor has a point for each of this many parts of a cell, either way.
    pub subdivisions: usize,
    pub steps: usize,
}

/// Maps, with the intersection over union of their attractor and the shape.
pub(super) struct RatedMaps {
    pub maps: Vec<Affine>,
    pub overlap: f64,
}

impl<'a> Descent<'a> {
    /// A descent with one point a cell. With no steps, it only rates the maps.
    pub fn on(level: &'a ShapeLevel, steps: usize) -> Self {
        Self {
            level,
            subdivisions: 1,
            steps,
        }
    }

    /// The same with several points a cell.
    pub fn subdivided(self, subdivisions: usize) -> Self {
        Self {
            subdivisions,
            ..self
        }
    }

    /// The best maps on the way from `start`. A step may make things worse, so they need not be the last.
    pub fn run(&self, target: &Target, start: &[Affine], stretch_limit: f64) -> RatedMaps {
        let mut maps = start.to_vec();
        let mut best = RatedMaps {
            maps: maps.clone(),
            overlap: 0.0,
        };
        for step in 0..=self.steps {
            let attractor = GridAttractor::new(self.level, &maps, self.subdivisions);
            let overlap = attractor.overlap();
            if overlap > best.overlap {
                best.maps = maps.clone();
                best.overlap = overlap;
            }
            if step < self.steps {
                let changes = self.changes(target, &attractor, maps.len(), self.caution(step));
                for (map, changes) in maps.iter_mut().zip(changes.chunks(6)) {
                    *map = stepped(*map, changes, stretch_limit);
                }
            }
        }
        best
    }

    /// The strength of the damping. It starts at a thousandth, for long steps, and grows with the square of the
    /// progress to about eleven times that, so that the maps come to rest.
    fn caution(&self, step: usize) -> f64 {
        0.001 * (1.0 + 10.0 * (step * step) as f64 / (self.steps * self.steps) as f64)
    }

    /// One step: the changes to the six coefficients of each map.
    fn changes(
        &self,
        target: &Target,
        attractor: &GridAttractor,
        map_count: usize,
        caution: f64,
    ) -> Vec<f64> {
        let cell = 1.0 / self.level.grid.scale;
        let overshoot = OVERSHOOT / (self.subdivisions * self.subdivisions) as f64;
        let residuals = attractor.residuals();
        let stride = residuals.len() / MOST_RESIDUALS + 1;

        let mut problem = LeastSquares::new(map_count);
        let mut total_weight = TINY;
        let mut blocks = Vec::new();
        for residual in residuals.iter().step_by(stride) {
            let cells = residual.offset.hypot2().sqrt().max(TINY) / cell;
            let direction = residual.offset / (cells * cell);
            let weight = robust_weight(cells);
            attractor.trace_gradient(residual.point, direction, &mut blocks);
            problem.add_equation(&blocks, (cells + overshoot) * cell, weight);
            total_weight += weight;
        }

        // As in the Levenberg–Marquardt method, each map is damped in proportion to how firmly the equations hold it.
        let least_support = LEAST_SUPPORT * total_weight / map_count as f64;
        for map in 0..map_count {
            let [.., on_e, on_f] = problem.diagonal(map);
            let support = on_e + on_f + least_support;
            problem.damp(map, damping(target.ellipse, caution * support));
        }
        problem.solve()
    }
}

/// The weight of a residual of so many cells. It is 1 for none, and falls first with the distance and, beyond about six
/// cells, with its square. A far point has probably been matched with the wrong part of the shape.
fn robust_weight(cells: f64) -> f64 {
    1.0 / ((cells + 1.0) * (1.0 + cells / 6.0))
}
