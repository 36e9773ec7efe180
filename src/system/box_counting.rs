//! Estimates a dimension by box counting.
//!
//! Lay a grid over the attractor and count the boxes that it touches. With boxes k times smaller, a line touches k
//! times as many, a filled square k² times, and a set of dimension d about kᵈ times. So from two grids,
//!
//! ```text
//! d = log(fine count / coarse count) / log k
//! ```
//!
//! The boxes are found by the chaos game, but not with one [`Orbit`], which draws a random number and searches for the
//! map at every step. That way `ifs info` takes twice as long over a large collection. Here several points move side by
//! side, so that the processor need not wait for one step before it starts the next. Their maps are looked up in a
//! table, and one random number does for them all. Under a rule there is no one table, so there it is an `Orbit` after all.

use kurbo::{Affine, Point};
use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{
    attractor::Attractor,
    chaos_game::Orbit,
    choice::Choice,
    graph::{Graph, WHOLE},
    map::stretches,
};

/// The boxes along a side of each grid.
const FINE_SIDE: usize = 256;
const COARSE_SIDE: usize = 16;
/// The k of the formula: this many fine boxes lie along the side of a coarse one.
const REFINEMENT: usize = FINE_SIDE / COARSE_SIDE;
/// The grid is this much larger than the attractor, so that its farthest points fall inside the last box.
const GRID_SLACK: f64 = 1.0 + 1e-8;

/// Nearly four points for each fine box. More would miss fewer boxes, and take longer.
const POINTS: usize = 250_000;
/// It is fixed, so that a system always gets the same estimate.
const SEED: u64 = 3;
/// The table of maps has about this many slots, so choosing one takes about 10 random bits.
const SLOTS: f64 = 1024.0;
/// The points that move side by side. One random number has 64 bits, which is enough for six choices.
const ORBITS: usize = 6;
/// They start this many steps apart along one orbit.
const STEPS_APART: usize = 16;

/// The box-counting dimension of the attractor.
pub(super) fn estimate(graph: &Graph, attractor: &Attractor) -> f64 {
    let side = attractor.bounds.size().max_side() * GRID_SLACK;
    if side == 0.0 {
        return 0.0;
    }
    let corner = attractor.bounds.origin().to_vec2();
    let to_grid = Affine::translate(-corner).then_scale(FINE_SIDE as f64 / side);

    // A bounded attractor is the same set whatever the probabilities, so take ones that reach all of it soonest.
    let weight = |choice: &Choice| match attractor.hulls {
        Some(_) => covering_weight(choice.affine),
        None => choice.probability,
    };
    let fine = if graph.has_one_state() {
        let mut choices = graph.parts(WHOLE).to_vec();
        for choice in &mut choices {
            choice.probability = weight(choice);
        }
        touched_boxes(&choices, attractor, to_grid)
    } else {
        let orbit = graph.orbit(attractor.start, SEED).reweighted(weight);
        let on_attractor = orbit.skip(attractor.warm_up as usize).take(POINTS);
        let mut touched = vec![false; FINE_SIDE * FINE_SIDE];
        for (point, _) in on_attractor {
            touch(&mut touched, to_grid * point);
        }
        touched
    };
    let coarse = coarsen(&fine);
    libm::log(count(&fine) / count(&coarse)) / libm::log(REFINEMENT as f64)
}

/// About what share of the boxes a map's copy touches. That is its area, but a thin copy touches more boxes than its
/// area suggests, so each counts as at least half as wide as it is long.
fn covering_weight(affine: Affine) -> f64 {
    /// A map to a single point must still be chosen.
    const LEAST_WEIGHT: f64 = 1e-6;

    let (length, width) = stretches(affine);
    (length * width.max(length / 2.0)).max(LEAST_WEIGHT)
}

/// For each box of the fine grid, row by row, whether the chaos game lands in it.
fn touched_boxes(choices: &[Choice], attractor: &Attractor, to_grid: Affine) -> Vec<bool> {
    let table = map_table(choices, to_grid);
    let mut points = starting_points(choices, attractor).map(|point| to_grid * point);
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(SEED);
    let mut touched = vec![false; FINE_SIDE * FINE_SIDE];
    for _ in 0..POINTS / ORBITS {
        let mut roll = dice.next_u64();
        for point in &mut points {
            // Read the roll as a fraction of 2⁶⁴, and multiply it by the table's length. The whole part of the product
            // is a random slot. The fraction that is left is random still, and serves as the next point's roll.
            let product = u128::from(roll) * table.len() as u128;
            let slot = (product >> 64) as usize;
            roll = product as u64;

            *point = table[slot] * *point;
            touch(&mut touched, *point);
        }
    }
    touched
}

/// Marks the box that a point is in, if any.
#[inline(always)]
fn touch(touched: &mut [bool], point: Point) {
    let column = box_index(point.x);
    let row = box_index(point.y);
    // The side is a power of two, so this asks whether both are below it.
    if (column | row) < FINE_SIDE as u64 {
        touched[row as usize * FINE_SIDE + column as usize] = true;
    }
}

/// The maps in the grid's coordinates. Each is repeated in proportion to its probability, and comes at least once.
fn map_table(choices: &[Choice], to_grid: Affine) -> Vec<Affine> {
    let total: f64 = choices.iter().map(|choice| choice.probability).sum();
    let mut table = Vec::new();
    for choice in choices {
        let in_grid = to_grid * choice.affine * to_grid.inverse();
        let slots = (choice.probability / total * SLOTS).ceil() as usize;
        table.extend(std::iter::repeat_n(in_grid, slots));
    }
    table
}

/// Some points of the attractor.
fn starting_points(choices: &[Choice], attractor: &Attractor) -> [Point; ORBITS] {
    let orbit = Orbit::new(choices, attractor.start, SEED);
    let spaced = orbit.skip(attractor.warm_up as usize).step_by(STEPS_APART);
    let mut points = [Point::ZERO; ORBITS];
    for (start, (point, _)) in points.iter_mut().zip(spaced) {
        *start = point;
    }
    points
}

/// Rounds a coordinate down to its box, more quickly than `floor` and a cast. A negative one gives a huge number.
///
/// Near 1.5 · 2⁵² the last bit of a double is worth exactly 1. Adding that number therefore rounds to the nearest whole
/// number, and leaves it in the low bits.
fn box_index(coordinate: f64) -> u64 {
    const ROUNDER: f64 = (3u64 << 51) as f64;
    /// Taking a half away turns "nearest" into "down". With a little less, a point on a grid line goes to the box
    /// that starts there, even after rounding errors.
    const NEARLY_HALF: f64 = 0.499_999_9;

    let rounded = (coordinate - NEARLY_HALF) + ROUNDER;
    rounded.to_bits().wrapping_sub(ROUNDER.to_bits())
}

/// A coarse box is touched if any of the fine boxes in it is.
fn coarsen(fine: &[bool]) -> Vec<bool> {
    let mut coarse = vec![false; COARSE_SIDE * COARSE_SIDE];
    for (fine_row, boxes) in fine.chunks(FINE_SIDE).enumerate() {
        let row = fine_row / REFINEMENT;
        for (column, run) in boxes.chunks(REFINEMENT).enumerate() {
            coarse[row * COARSE_SIDE + column] |= run.contains(&true);
        }
    }
    coarse
}

/// The number of boxes touched, but at least 1, so that it has a logarithm.
fn count(boxes: &[bool]) -> f64 {
    let touched = boxes.iter().filter(|&&is_touched| is_touched).count();
    touched.max(1) as f64
}
