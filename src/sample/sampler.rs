//! The kernel made easy to use: a system prepared for it, and seeded walks.

use fearless_simd::{Level, dispatch};
use kurbo::{Affine, Vec2};
use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{
    kernel::{self, Job, LANES, Orbits, Pace, Sink},
    source::Source,
    table::{Table, single_precision},
};
use crate::system::System;

/// The most composed maps in a table. More would leave the registers, and cost more than the steps they saved.
const MAX_COMPOSED: usize = 16;

/// A system prepared for the kernel.
#[derive(Clone, Debug)]
pub(crate) struct Sampler {
    pub(super) table: Table,
    /// From the orbits' coordinates to the system's. Orbits are single precision, so they live where the attractor
    /// is about 1 across and near the origin, wherever it really lies.
    pub(super) chart: Affine,
    start: (f32, f32),
    /// How a walk begins. The course's way also goes on so.
    pace: Pace,
    pub(super) level: Level,
}

impl Sampler {
    /// For orbits that reach the attractor, and then make a point with each step.
    pub(crate) fn new(system: &System) -> Self {
        Self::composing(system, 1)
    }

    /// For the course's way: every point starts afresh in the unit square and takes `steps` steps.
    pub(crate) fn from_square(system: &System, steps: u32) -> Self {
        let longest = MAX_COMPOSED.ilog(system.choices().len().max(2));
        let length = (2..=longest)
            .rfind(|length| steps.is_multiple_of(*length))
            .unwrap_or(1);
        let sampler = Self::composing(system, length);
        let pace = Pace {
            restart: Some(single_precision(sampler.chart.inverse())),
            steps: steps / length,
        };
        Self { pace, ..sampler }
    }

    /// Its table holds every run of `length` maps. One choice among those is as good as `length` single choices.
    fn composing(system: &System, length: u32) -> Self {
        let survey = system.attractor();
        // A single point has no size, and is given one as small as its own rounding.
        let speck = 1e-15 * survey.bounds.center().to_vec2().hypot2().sqrt().max(1.0);
        let size = Some(survey.bounds.size().max_side())
            .filter(|&size| size > 1e-100)
            .unwrap_or(speck);
        // Off-centre, so that no orbit decays towards exactly 0 through the slow subnormal numbers.
        let origin = survey.bounds.center().to_vec2() + Vec2::new(0.0123, 0.0179) * size;
        let chart = Affine::translate(origin) * Affine::scale(size);
        let in_chart = |affine: Affine| {
            let shift = (affine * origin.to_point() - origin).to_vec2() / size;
            affine.with_translation(shift)
        };
        let maps: Vec<_> = system
            .choices()
            .iter()
            .map(|map| (in_chart(map.affine), map.probability))
            .collect();
        let mut runs = maps.clone();
        for _ in 1..length {
            runs = runs
                .iter()
                .flat_map(|&(run, p)| maps.iter().map(move |&(map, q)| (map * run, p * q)))
                .collect();
        }
        let start = (survey.start.to_vec2() - origin) / size;
        let pace = Pace {
            restart: None,
            steps: survey.warm_up,
        };
        Self {
            table: Table::new(&runs),
            chart,
            start: (start.x as f32, start.y as f32),
            pace,
            level: Level::new(),
        }
    }

    /// Orbits that are ready to make points.
    /// Each `stream` of a seed is independent, so work can be cut up and done in any order.
    pub(crate) fn walk(&self, seed: u64, stream: u64) -> Walk<'_> {
        let mut source = random_stream(seed, stream);
        let random = std::array::from_fn(|_| std::array::from_fn(|_| source.next_u32()));
        let orbits = Orbits {
            x: [self.start.0; LANES],
            y: [self.start.1; LANES],
            random,
        };
        let mut walk = Walk {
            sampler: self,
            orbits,
            pace: self.pace,
        };
        if self.pace.restart.is_none() {
            walk.points(1, Affine::IDENTITY, &mut Vec::new());
            walk.pace.steps = 1;
        }
        walk
    }
}

/// A generator for one numbered use of a seed.
pub(crate) fn random_stream(seed: u64, stream: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(Xoshiro256PlusPlus::seed_from_u64(seed).next_u64() ^ stream)
}

/// Sixteen orbits under way.
pub(crate) struct Walk<'a> {
    sampler: &'a Sampler,
    pub(super) orbits: Orbits,
    pace: Pace,
}

impl Walk<'_> {
    /// Hands `sink` the next points as seen through `output`, which starts from the orbits' own coordinates.
    pub(super) fn run_in_chart(&mut self, output: Affine, sink: impl Sink) {
        let job = Job {
            pace: self.pace,
            output: single_precision(output),
        };
        let (table, orbits) = (&self.sampler.table, &mut self.orbits);
        dispatch!(self.sampler.level, simd => kernel::run(simd, table, orbits, job, sink));
    }
}

impl Source for Walk<'_> {
    fn run(&mut self, to: Affine, sink: impl Sink) {
        self.run_in_chart(to * self.sampler.chart, sink);
    }
}
