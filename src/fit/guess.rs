//! Random first guesses at a new map of a collage.
//!
//! The ranges of the random numbers are tuned. Wider ones reach more kinds of system, and waste more guesses.

use std::f64::consts::TAU;

use kurbo::{Affine, Point};
use rand::RngExt;

use super::{
    dice::{Random, any_of},
    ellipse::ellipse_of_inertia,
    step::constrained,
    target::Target,
};
use crate::system::stretches;

/// A roll from 0 to 1 chooses the kind of guess: a frond below the first of these, a copy stretched to fit a patch
/// below the second, and otherwise a copy that is only scaled to fit one.
const FRONDS_BELOW: f64 = 0.2;
const STRETCHED_BELOW: f64 = 0.65;
/// The share of the copies on patches that are mirrored.
const MIRRORED_SHARE: f64 = 0.4;
/// The most that a frond's map turns, in radians.
const MOST_CURL: f64 = 0.6;
/// How many times a patch is gathered round its centre.
const MEAN_SHIFT_STEPS: usize = 2;

/// A map that may be worth improving. `uncovered` are the points of the shape that still need a copy.
pub(super) fn guess(
    target: &Target,
    uncovered: &[Point],
    stretch_limit: f64,
    random: &mut Random,
) -> Affine {
    let mirror = if random.random_bool(MIRRORED_SHARE) {
        Affine::FLIP_X
    } else {
        Affine::IDENTITY
    };
    let kind = random.random_range(0.0..1.0);
    let turn = rotation(random.random_range(0.0..TAU));
    let frond_size: f64 = random.random_range(0.55..1.0) * stretch_limit;

    if kind < FRONDS_BELOW {
        // The geometric mean with the limit favours large fronds.
        let scale = frond_size.sqrt() * stretch_limit.sqrt();
        let tip = furthest_along(&target.edge, turn * Point::new(1.0, 0.0));
        return frond(tip, scale, random);
    }

    let whole = target.ellipse;
    let patch = random_patch(uncovered, random);
    let growth = random.random_range(0.9..1.3);
    let map = if kind < STRETCHED_BELOW {
        // The shape's ellipse goes to the unit circle, which is turned, and then goes to the patch's ellipse.
        patch * turn * mirror * Affine::scale(growth) * whole.inverse()
    } else {
        // A similarity, which matches only the ellipses' centres and longer axes.
        let (patch_length, _) = stretches(patch);
        let (whole_length, _) = stretches(whole);
        let scale = Affine::scale(growth * patch_length / whole_length);
        let centred = Affine::translate(-whole.translation());
        (turn * mirror * scale * centred).then_translate(patch.translation())
    };
    constrained(map, stretch_limit)
}

/// A large copy that is fixed at one of the shape's tips and turned a little, like the main map of a fern.
fn frond(tip: Point, scale: f64, random: &mut Random) -> Affine {
    // A product of two random numbers is more often small.
    let curl = random.random_range(-MOST_CURL..MOST_CURL) * random.random_range(0.0..1.0);
    let linear = rotation(curl) * Affine::scale(scale);
    linear.with_translation(tip - linear * tip)
}

/// The point that lies furthest in the direction from the origin to `towards`.
fn furthest_along(points: &[Point], towards: Point) -> Point {
    let reach = |point: &Point| point.to_vec2().dot(towards.to_vec2());
    let furthest = points.iter().max_by(|p, q| reach(p).total_cmp(&reach(q)));
    furthest.copied().unwrap_or_default()
}

/// The ellipse of inertia of the points within a random disc. The disc moves to the mean of its points, as in the
/// mean-shift method, and so tends to settle on one part of the shape.
fn random_patch(points: &[Point], random: &mut Random) -> Affine {
    let radius: f64 = random.random_range(0.25..0.8) * random.random_range(0.2..1.0);
    let mut centre = any_of(points, random);
    let mut patch = Affine::IDENTITY;
    for _ in 0..MEAN_SHIFT_STEPS {
        let mut within = points.to_vec();
        within.retain(|point| point.distance_squared(centre) <= radius * radius);
        patch = ellipse_of_inertia(if within.is_empty() { points } else { &within });
        centre = patch.translation().to_point();
    }
    patch
}

/// Like `Affine::rotate`, but by libm, which rounds alike on every platform.
fn rotation(angle: f64) -> Affine {
    let (sin, cos) = libm::sincos(angle);
    Affine::new([cos, sin, -sin, cos, 0.0, 0.0])
}
