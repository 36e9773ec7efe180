//! Barnsley's collage: covering the shape with copies of itself, one for each map.
//!
//! By the collage theorem, if the copies together are near the shape, so is the maps' attractor. A collage is quick to
//! judge, since no attractor is drawn, and so it serves to find maps.
//!
//! Its loss has two parts, both measured on a sample of the shape's points: each copy should lie within the shape, and
//! some copy should reach each point of the shape. A map is improved by the method of iterative closest points: each
//! point is matched with its nearest, and a Gauss–Newton step closes the gaps.

use kurbo::{Affine, Point, Vec2};
use rand::RngExt;

use super::{
    dice::{Random, any_index, any_of},
    grid::COARSE,
    guess::guess,
    least_squares::{Block, LeastSquares},
    step::{damping, gradient, stepped},
    target::Target,
};
use crate::system::stretches;

/// The side of a coarse cell, which is the measure of all distances here.
const CELL: f64 = 1.0 / COARSE as f64;
/// How many samples test whether a copy lies within the shape: while it is improved, and when it is judged.
const STEP_PROBES: usize = 128;
const LOSS_PROBES: usize = 256;

/// The guesses that are tried for each new map.
const GUESSES: usize = 18;
/// The heats in which the guesses compete. Each lists the reach of its steps, in cells.
const HEATS: [&[f64]; 3] = [
    &[6.0, 5.0, 4.0],
    &[3.0, 3.0, 2.0, 2.0],
    &[2.0, 1.5, 1.5, 1.0, 1.0, 1.0],
];
/// While a collage settles, each map takes a long step and then a short one. They may add this much to the loss, so
/// that a map can cross a small rise.
const LONG_STRIDE: f64 = 4.0;
const SHORT_STRIDE: f64 = 1.5;
const TOLERATED_LOSS: f64 = 0.001;

/// A sample with a larger gap is uncovered, and a place for a new map.
const UNCOVERED_GAP: f64 = 0.4 * CELL;
/// A sample with no larger gap is well covered by other copies, and does not pull at the one that is being improved.
const COVERED_GAP: f64 = 0.05 * CELL;
/// A smaller miss counts as a hit.
const NEGLIGIBLE_MISS: f64 = 0.02 * CELL;
/// The damping of a step, as a share of the weight of all its equations. More is steadier, and slower.
const DAMPING: f64 = 0.03;

/// Some maps, with the sample of the shape on which they are judged.
pub(super) struct Collage<'a> {
    target: &'a Target,
    samples: Vec<Point>,
    stretch_limit: f64,
    pub pieces: Vec<CollagePiece>,
}

/// A map, with the measurements of its copy.
#[derive(Clone)]
pub(super) struct CollagePiece {
    map: Affine,
    /// The loss for the parts of the copy that lie outside the shape.
    stray_loss: f64,
    /// The distance from each sample to the copy.
    distances: Vec<f64>,
}

impl<'a> Collage<'a> {
    /// `sample_count` must be at least [`LOSS_PROBES`]. Whenever a map is changed or added, it is kept from stretching
    /// more than the limit.
    pub fn new(
        target: &'a Target,
        maps: &[Affine],
        sample_count: usize,
        stretch_limit: f64,
        random: &mut Random,
    ) -> Self {
        // A third of the samples are on the shape's edge, which says most about where a copy belongs.
        let mut samples = Vec::with_capacity(sample_count);
        for index in 0..sample_count {
            if index.is_multiple_of(3) {
                samples.push(any_of(&target.edge, random));
            } else {
                samples.push(any_of(&target.points, random));
            }
        }
        let mut collage = Self {
            target,
            samples,
            stretch_limit,
            pieces: Vec::new(),
        };
        collage.pieces = maps.iter().map(|&map| collage.measure(map)).collect();
        collage
    }

    pub fn maps(&self) -> Vec<Affine> {
        self.pieces.iter().map(|piece| piece.map).collect()
    }

    /// How bad the collage is. A perfect one has 0.
    pub fn loss(&self) -> f64 {
        let stray_loss: f64 = self.pieces.iter().map(|piece| piece.stray_loss).sum();
        stray_loss + gap_loss(&self.gaps(None))
    }

    /// Removes the piece without which the loss is least.
    pub fn remove_weakest(&mut self) {
        let mut weakest = 0;
        let mut least_loss = f64::INFINITY;
        for (index, piece) in self.pieces.iter().enumerate() {
            let loss = gap_loss(&self.gaps(Some(index))) - piece.stray_loss;
            if loss < least_loss {
                weakest = index;
                least_loss = loss;
            }
        }
        self.pieces.remove(weakest);
    }

    /// Removes the weakest piece with the given probability, and otherwise any piece.
    pub fn remove_one(&mut self, chance_of_weakest: f64, random: &mut Random) {
        if random.random_bool(chance_of_weakest) {
            self.remove_weakest();
        } else {
            self.pieces.remove(any_index(self.pieces.len(), random));
        }
    }

    /// Adds the best of several guesses. They compete in heats: all are improved a little, and the best third go on.
    pub fn add_one(&mut self, random: &mut Random) {
        let gaps = self.gaps(None);
        let uncovered = self.uncovered_samples(&gaps);
        let mut maps: Vec<Affine> = (0..GUESSES)
            .map(|_| guess(self.target, &uncovered, self.stretch_limit, random))
            .collect();

        for reaches in HEATS {
            let mut ranking = Vec::with_capacity(maps.len());
            for mut map in maps {
                // No one length of step suits every shape, so each guess draws its own.
                let boldness = random.random_range(0.6..1.5);
                for &reach in reaches {
                    map = self.improved(map, &gaps, reach, boldness * usual_stride(reach));
                }
                ranking.push((self.measure(map).loss_among(&gaps), map));
            }
            ranking.sort_by(|(loss, _), (other_loss, _)| loss.total_cmp(other_loss));
            ranking.truncate(ranking.len().div_ceil(3));
            maps = ranking.into_iter().map(|(_, map)| map).collect();
        }
        self.pieces.push(self.measure(maps[0]));
    }

    /// Improves each map in turn, while the others stay. Misses of up to about `reach` cells count most.
    pub fn settle(&mut self, reach: f64) {
        for index in 0..self.pieces.len() {
            let gaps = self.gaps(Some(index));
            let old = &self.pieces[index];
            let map = self.improved(old.map, &gaps, reach, LONG_STRIDE);
            let map = self.improved(map, &gaps, reach, SHORT_STRIDE);
            let new = self.measure(map);
            if new.loss_among(&gaps) < old.loss_among(&gaps) + TOLERATED_LOSS {
                self.pieces[index] = new;
            }
        }
    }

    /// The distance from each sample to the nearest copy, perhaps leaving one piece out. It is at most the shape's
    /// size.
    fn gaps(&self, without: Option<usize>) -> Vec<f64> {
        let mut gaps = vec![1.0; self.samples.len()];
        for (index, piece) in self.pieces.iter().enumerate() {
            if Some(index) != without {
                piece.narrow(&mut gaps);
            }
        }
        gaps
    }

    /// The samples that no copy comes near, or all of them if there are none such.
    fn uncovered_samples(&self, gaps: &[f64]) -> Vec<Point> {
        let mut uncovered = Vec::new();
        for (&sample, &gap) in self.samples.iter().zip(gaps) {
            if gap > UNCOVERED_GAP {
                uncovered.push(sample);
            }
        }
        if uncovered.is_empty() {
            return self.samples.clone();
        }
        uncovered
    }

    /// How much a copy's straying counts. It is about the copy's share of the shape's cells, which for a shape of
    /// dimension d is its area to the power d / 2. It is more if the map barely shrinks, since the attractor then
    /// repeats the error many times.
    fn stray_weight(&self, map: Affine) -> f64 {
        /// Even a flat copy has some cells.
        const LEAST_BREADTH: f64 = 0.06;
        /// The balance between straying and gaps. More keeps copies inside the shape, and leaves more of it bare.
        const BALANCE: f64 = 0.55;

        let (most, least) = stretches(map);
        let share = libm::pow(most * least.max(LEAST_BREADTH), self.target.dimension / 2.0);
        share * BALANCE / (1.0 - most).sqrt()
    }

    fn measure(&self, map: Affine) -> CollagePiece {
        let shape = &self.target.medium;
        let mut penalties = 0.0;
        for &sample in &self.samples[..LOSS_PROBES] {
            let image = map * sample;
            penalties += penalty(length(shape.nearest(image) - image));
        }

        // The copy's nearest point to a sample is found by undoing the map, and looking in the shape itself.
        let inverse = pseudo_inverse(map);
        let distance = |&sample: &Point| length(map * shape.nearest(inverse * sample) - sample);
        CollagePiece {
            map,
            stray_loss: self.stray_weight(map) * penalties / LOSS_PROBES as f64,
            distances: self.samples.iter().map(distance).collect(),
        }
    }

    /// The map after one Gauss–Newton step, among other copies that leave `gaps`.
    ///
    /// Misses far beyond `reach` cells are left to other maps. In a fractal some point is always near, so misses look
    /// smaller than they are, and the step is made `stride` times as long.
    fn improved(&self, map: Affine, gaps: &[f64], reach: f64, stride: f64) -> Affine {
        let shape = &self.target.medium;
        let mut matches = PointMatches::new(reach * CELL);

        // Each point of the copy is drawn to the nearest point of the shape.
        let share = self.stray_weight(map) / STEP_PROBES as f64;
        for &sample in &self.samples[..STEP_PROBES] {
            let image = map * sample;
            matches.add(sample, shape.nearest(image) - image, share);
        }

        // Each point of the shape draws the copy's nearest point to it, unless another copy is nearer.
        let share = 1.0 / self.samples.len() as f64;
        let inverse = pseudo_inverse(map);
        for (&sample, &gap) in self.samples.iter().zip(gaps) {
            if gap > COVERED_GAP {
                let source = shape.nearest(inverse * sample);
                let miss = sample - map * source;
                if miss.hypot2() < gap * gap {
                    matches.add(source, miss, share);
                }
            }
        }

        let mut changes = matches.solve(self.target.ellipse);
        for change in &mut changes {
            *change *= stride;
        }
        stepped(map, &changes, self.stretch_limit)
    }
}

impl CollagePiece {
    /// The loss of a collage of this piece and others that leave `gaps`, apart from those others' straying.
    fn loss_among(&self, gaps: &[f64]) -> f64 {
        let mut gaps = gaps.to_vec();
        self.narrow(&mut gaps);
        self.stray_loss + gap_loss(&gaps)
    }

    /// Lowers each sample's gap to its distance from this copy, where that is less.
    fn narrow(&self, gaps: &mut [f64]) {
        for (gap, &distance) in gaps.iter_mut().zip(&self.distances) {
            // Unlike `f64::min`, this is a single vector instruction.
            *gap = if distance < *gap { distance } else { *gap };
        }
    }
}

/// The equations of one step on one map, each of which asks that a point's image move by its miss.
struct PointMatches {
    problem: LeastSquares,
    total_weight: f64,
    reach: f64,
}

impl PointMatches {
    fn new(reach: f64) -> Self {
        Self {
            problem: LeastSquares::new(1),
            // Above 0, so that there is some damping even without any equation.
            total_weight: 1e-9,
            reach,
        }
    }

    /// Only movement along the miss is asked for, so the image is free to slide along the shape's edge.
    #[inline]
    fn add(&mut self, source: Point, miss: Vec2, share: f64) {
        let distance = length(miss);
        if distance > NEGLIGIBLE_MISS {
            // A robust weight. Beyond the reach, it falls with the cube of the distance.
            let reach = self.reach;
            let weight =
                share / ((distance + 0.3 * reach) * (distance + reach) * (distance + reach));
            let block = Block::first(gradient(source, miss / distance));
            self.problem.add_equation(&[block], distance, weight);
            self.total_weight += weight;
        }
    }

    /// The changes to the map's coefficients. `ellipse` is the shape's ellipse of inertia.
    fn solve(mut self, ellipse: Affine) -> Vec<f64> {
        let weights = damping(ellipse, DAMPING * self.total_weight);
        self.problem.damp(0, weights);
        self.problem.solve()
    }
}

/// The stride of a guess at a reach in cells. A guess that is still far out takes longer steps.
fn usual_stride(reach: f64) -> f64 {
    SHORT_STRIDE + 0.6 * reach
}

/// The penalty for a miss: 0 for none, ½ for one cell, and never more than 1, so that far misses do not swamp near
/// ones.
#[inline]
fn penalty(distance: f64) -> f64 {
    distance / (distance + CELL)
}

/// The loss for what the copies leave uncovered: the mean penalty of the samples' gaps.
fn gap_loss(gaps: &[f64]) -> f64 {
    let penalties: f64 = gaps.iter().map(|&gap| penalty(gap)).sum();
    penalties / gaps.len() as f64
}

/// A map's inverse, regularised so that a flat map has one too. For the matrix M it is (MᵀM + εI)⁻¹ Mᵀ.
fn pseudo_inverse(map: Affine) -> Affine {
    const EPSILON: f64 = 1e-5;
    let [a, c, b, d, ..] = map.as_coeffs();
    let transpose = Affine::new([a, b, c, d, 0.0, 0.0]);
    let xx = a * a + c * c + EPSILON;
    let xy = a * b + c * d;
    let yy = b * b + d * d + EPSILON;
    let gram = Affine::new([xx, xy, xy, yy, 0.0, 0.0]);
    gram.inverse() * transpose * Affine::translate(-map.translation())
}

/// A vector's length by a plain square root, which is quick and rounds alike on every platform.
#[inline]
fn length(vector: Vec2) -> f64 {
    vector.hypot2().sqrt()
}
