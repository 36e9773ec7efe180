//! The parts of a Gauss–Newton step on one map, which collages and attractors share.
//!
//! The unknowns are the changes to the map's six coefficients, in kurbo's order: a, c, b, d, e, f.

use kurbo::{Affine, Point, Vec2};

use crate::system::stretches;

/// A map's matrix must differ from the identity by this much. The identity's copy covers any shape perfectly, and says
/// nothing about it.
const LEAST_FROM_IDENTITY: f64 = 0.12;
/// Keeps every coefficient damped, even for a shape that is a level or upright line.
const LEAST_VARIANCE: f64 = 1e-4;

/// How far the image of `point` moves along `direction`, for a change in each coefficient.
///
/// The image is (ax + by + e, cx + dy + f). Along the direction (u, v) that is u (ax + by + e) + v (cx + dy + f), and
/// these are its derivatives.
#[inline]
pub(super) fn gradient(point: Point, direction: Vec2) -> [f64; 6] {
    let Point { x, y } = point;
    let Vec2 { x: u, y: v } = direction;
    [u * x, v * x, u * y, v * y, u, v]
}

/// Weights that resist a change to each coefficient as much as `weight` resists moving the whole copy.
///
/// A change to a or c moves each point in proportion to its x, so it is weighted by the shape's variance in x. Likewise
/// b and d go with the variance in y. `ellipse` is the shape's ellipse of inertia.
pub(super) fn damping(ellipse: Affine, weight: f64) -> [f64; 6] {
    let [a, c, b, d, ..] = ellipse.as_coeffs();
    let in_x = (a * a + b * b + LEAST_VARIANCE) * weight;
    let in_y = (c * c + d * d + LEAST_VARIANCE) * weight;
    [in_x, in_x, in_y, in_y, weight, weight]
}

/// The map after a change to its coefficients, and then [`constrained`].
pub(super) fn stepped(map: Affine, changes: &[f64], stretch_limit: f64) -> Affine {
    let mut coefficients = map.as_coeffs();
    for (coefficient, change) in coefficients.iter_mut().zip(changes) {
        *coefficient += change;
    }
    constrained(Affine::new(coefficients), stretch_limit)
}

/// The map, shrunk if it stretches more than the limit or is too near the identity.
pub(super) fn constrained(map: Affine, stretch_limit: f64) -> Affine {
    let map = shrunk_to(map, stretch_limit);
    let [a, c, b, d, ..] = map.as_coeffs();
    let (from_identity, _) = stretches(Affine::new([a - 1.0, c, b, d - 1.0, 0.0, 0.0]));
    if from_identity < LEAST_FROM_IDENTITY {
        shrunk_to(map, 1.0 - LEAST_FROM_IDENTITY)
    } else {
        map
    }
}

fn shrunk_to(map: Affine, stretch_limit: f64) -> Affine {
    let (stretch, _) = stretches(map);
    map * Affine::scale((stretch_limit / stretch).min(1.0))
}
