//! From consecutive points to the maps that made them, with the map of each step.
//!
//! `search.rs` proposes the maps. Here each step is given to its likeliest map, and the maps are fitted again. The
//! result is believed only if it passes three tests, since enough maps will explain any points at all.

use std::cmp::Reverse;

use kurbo::{Affine, Point};

use super::{
    impostor::without_impostors,
    measurement::{Measurement, Step},
    search::{FEWEST_COARSE_STEPS, FEWEST_STEPS, find_maps, squared_tolerance},
};
use crate::system::Map;

/// A program that computes in single precision is this much less exact than the largest of its numbers, however many
/// digits it prints.
const SINGLE_PRECISION: f64 = 4e-7;
/// The same for double precision, with room for the errors of our own sums.
const DOUBLE_PRECISION: f64 = 1e-12;
/// One step in this many may follow no map: a restart, a line of talk that looks like a point, or a very rare map.
const STEPS_FOR_EACH_STRAY: usize = 50;
/// How often steps are given to maps, and the maps fitted to their steps.
const ROUNDS: usize = 3;
/// Each map of a chaos game is given points from all over the picture. If their variance is less than this share of the
/// whole's, the maps are only the flat patches of something curved.
const LEAST_SHARE_OF_VARIANCE: f64 = 0.4;

/// Which map made a step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Maker {
    /// The index of the only map that it obeys.
    Certain(u8),
    /// The index of the likeliest of several.
    Likeliest(u8),
    /// It obeys none.
    Unknown,
}

impl Maker {
    pub fn map(self) -> Option<usize> {
        match self {
            Self::Certain(map) | Self::Likeliest(map) => Some(usize::from(map)),
            Self::Unknown => None,
        }
    }

    /// Renumbers it for a list of maps from which another one has been removed.
    pub fn close_gap(&mut self, removed: usize) {
        if let Self::Certain(map) | Self::Likeliest(map) = self
            && usize::from(*map) > removed
        {
            *map -= 1;
        }
    }
}

/// What some consecutive points show.
pub(super) struct Recovery {
    /// From the commonest to the rarest. There is at least one.
    pub maps: Vec<Measurement>,
    /// The maker of each step, in order. Step i leads from point i to point i + 1.
    pub sequence: Vec<Maker>,
    /// How exact the points turned out to be.
    pub resolution: f64,
}

impl Recovery {
    /// `printed` is the worth of the last printed digit, and `magnitude` the size of the coordinates. The result is
    /// `None` if no few affine maps lead from each point to the next.
    pub fn of(points: &[Point], printed: f64, magnitude: f64) -> Option<Self> {
        let mut steps = Vec::with_capacity(points.len());
        for pair in points.windows(2) {
            steps.push(Step {
                from: pair[0],
                to: pair[1],
            });
        }
        let resolution = printed.max(SINGLE_PRECISION * magnitude);
        let proposed = find_maps(&steps, resolution);
        let needed = without_redundant(proposed, &steps, resolution);

        let mut maps = Vec::new();
        for affine in needed {
            let obeys = |step: &Step| step.squared_error(affine) <= squared_tolerance(resolution);
            let obeying: Vec<Step> = steps.iter().copied().filter(obeys).collect();
            maps.push(Measurement::of(&obeying, resolution));
        }
        for _ in 0..ROUNDS {
            let sequence = assign(&steps, &maps, resolution);
            maps = measure(&steps, &sequence, maps.len(), resolution);
            drop_accidents(&mut maps, steps.len(), resolution);
        }
        let sequence = assign(&steps, &maps, resolution);
        let maps = without_impostors(&maps, &steps, &sequence, resolution);
        let mut recovery = Self {
            sequence: assign(&steps, &maps, resolution),
            maps,
            resolution,
        };
        if !recovery.is_credible(&steps) {
            return None;
        }

        // Now the errors show whether the program had double precision after all.
        let shown = recovery.resolution_shown(&steps);
        let finest = printed.max(DOUBLE_PRECISION * magnitude);
        recovery.resolution = shown.max(finest).min(resolution);
        for map in &mut recovery.maps {
            map.set_resolution(recovery.resolution);
        }
        Some(recovery)
    }

    /// How many steps obey no map.
    pub fn strays(&self) -> usize {
        let makers = self.sequence.iter();
        makers.filter(|&&maker| maker == Maker::Unknown).count()
    }

    /// The resolution that would cause errors as large as the steps have, and a little more.
    fn resolution_shown(&self, steps: &[Step]) -> f64 {
        const RESOLUTION_FOR_EACH_ERROR: f64 = 4.0;
        let mut total = 0.0;
        for (step, maker) in steps.iter().zip(&self.sequence) {
            if let Some(map) = maker.map() {
                total += step.squared_error(self.maps[map].affine);
            }
        }
        RESOLUTION_FOR_EACH_ERROR * (total / steps.len() as f64).sqrt()
    }

    fn is_credible(&self, steps: &[Step]) -> bool {
        let most_strays = (steps.len() / STEPS_FOR_EACH_STRAY).max(2 * FEWEST_COARSE_STEPS);
        let explains_nearly_all = self.strays() <= most_strays.min(steps.len() / 5);
        explains_nearly_all && self.depends_on_order(steps) && self.maps_act_everywhere(steps)
    }

    /// Maps that explain the points in any order have only covered the picture. So each point is tried with the one
    /// that comes half the run later.
    fn depends_on_order(&self, steps: &[Step]) -> bool {
        let mut explained = 0;
        for (index, step) in steps.iter().enumerate() {
            let mismatched = Step {
                from: step.from,
                to: steps[(index + steps.len() / 2) % steps.len()].to,
            };
            let obeys = |map: &Measurement| {
                mismatched.squared_error(map.affine) <= squared_tolerance(self.resolution)
            };
            if self.maps.iter().any(obeys) {
                explained += 1;
            }
        }
        explained < steps.len() * 3 / 4
    }

    fn maps_act_everywhere(&self, steps: &[Step]) -> bool {
        let mut explained = Vec::new();
        for (step, maker) in steps.iter().zip(&self.sequence) {
            if *maker != Maker::Unknown {
                explained.push(*step);
            }
        }
        let whole = Measurement::of(&explained, self.resolution).variance();
        let mut within_maps = 0.0;
        for map in &self.maps {
            within_maps += map.variance() * map.count as f64 / explained.len() as f64;
        }
        within_maps >= LEAST_SHARE_OF_VARIANCE * whole
    }
}

/// Drops each map whose steps the others all but explain. The search finds such a map where an earlier one fitted a
/// little askew, or where it has joined the steps that two maps make from a line, such as a fern's stem.
fn without_redundant(mut maps: Vec<Affine>, steps: &[Step], resolution: f64) -> Vec<Affine> {
    /// The others may miss by this many times the usual tolerance.
    const LENIENCE: f64 = 1.5;
    /// A map must be needed for one in this many of its steps.
    const STEPS_FOR_EACH_OWN: usize = 20;
    /// A map that stretches magnifies the rounding of the point that it is given. This much of that is allowed for.
    const MOST_STRETCH: f64 = 3.0;
    let tolerance = squared_tolerance(resolution);
    let lenient = |map: &Affine| {
        let stretch = Map::from_affine(*map, None).contraction();
        squared_tolerance(LENIENCE * stretch.clamp(1.0, MOST_STRETCH) * resolution)
    };
    for index in (0..maps.len()).rev() {
        let map = maps.remove(index);
        let allowances: Vec<f64> = maps.iter().map(lenient).collect();
        let mut obeying = 0;
        let mut own = 0;
        for step in steps {
            if step.squared_error(map) <= tolerance {
                obeying += 1;
                let mut others = maps.iter().zip(&allowances);
                if others.all(|(&other, &allowance)| step.squared_error(other) > allowance) {
                    own += 1;
                }
            }
        }
        if own >= FEWEST_STEPS.max(obeying / STEPS_FOR_EACH_OWN) {
            maps.insert(index, map);
        }
    }
    maps
}

/// Among steps that follow no map, some wild map fits a few by accident. So coarsely rounded steps must be more in
/// number, and a map that stretches is believed only if it explains more steps than are left unexplained.
fn drop_accidents(maps: &mut Vec<Measurement>, step_count: usize, resolution: f64) {
    /// Rounding is coarse if the points spread over fewer times the resolution than this.
    const FINE: f64 = 1000.0;
    let is_fine = |map: &Measurement| map.variance().sqrt() > FINE * resolution;
    maps.retain(|map| map.count >= FEWEST_COARSE_STEPS || is_fine(map));

    let strays = step_count - maps.iter().map(|map| map.count).sum::<usize>();
    maps.retain(|map| map.count > strays || Map::from_affine(map.affine, None).contraction() < 1.0);
}

/// Gives each step to the likeliest map that it obeys. By Bayes' rule, with errors taken as normal, that is the one with
/// the greatest ln(count) − error² / 2σ².
fn assign(steps: &[Step], maps: &[Measurement], resolution: f64) -> Vec<Maker> {
    /// 2σ², as a share of the resolution's square.
    const TWICE_VARIANCE: f64 = 0.3;
    let priors: Vec<f64> = maps.iter().map(|map| libm::log(map.count as f64)).collect();
    let mut sequence = Vec::with_capacity(steps.len());
    for step in steps {
        let mut maker = Maker::Unknown;
        let mut best_score = f64::NEG_INFINITY;
        for (index, map) in maps.iter().enumerate() {
            let error = step.squared_error(map.affine);
            if error > squared_tolerance(resolution) || error.is_nan() {
                continue;
            }
            let score = priors[index] - error / (TWICE_VARIANCE * resolution * resolution);
            maker = match maker.map() {
                None => Maker::Certain(index as u8),
                Some(_) if score > best_score => Maker::Likeliest(index as u8),
                Some(earlier) => Maker::Likeliest(earlier as u8),
            };
            best_score = best_score.max(score);
        }
        sequence.push(maker);
    }
    sequence
}

/// Fits each of `count` maps to its own steps, and puts the commonest first. A map with too few steps is dropped.
fn measure(steps: &[Step], sequence: &[Maker], count: usize, resolution: f64) -> Vec<Measurement> {
    let mut groups = vec![Vec::new(); count];
    for (step, maker) in steps.iter().zip(sequence) {
        if let Some(map) = maker.map() {
            groups[map].push(*step);
        }
    }
    groups.retain(|group| group.len() >= FEWEST_STEPS);
    groups.sort_by_key(|group| Reverse(group.len()));
    let mut maps = Vec::new();
    for group in &groups {
        maps.push(Measurement::of(group, resolution));
    }
    maps
}
