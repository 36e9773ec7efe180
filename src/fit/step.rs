//! What both ways of improving maps share: how a point moves with a map's numbers, and taking a step within limits.

use kurbo::{Affine, Point, Vec2};

use crate::system::stretches;

/// How far the image of `point` moves along `direction`, for a change in each of a map's numbers.
#[inline]
pub(super) fn slopes(point: Point, direction: Vec2) -> [f64; 6] {
    let Vec2 { x, y } = direction;
    [x * point.x, y * point.x, x * point.y, y * point.y, x, y]
}

/// Weights that resist a change to a map as much as `weight` resists moving its whole copy.
pub(super) fn damping(ellipse: Affine, weight: f64) -> [f64; 6] {
    let [a, c, b, d, ..] = ellipse.as_coeffs();
    let (across, up) = (a * a + b * b + 1e-4, c * c + d * d + 1e-4);
    [across, across, up, up, 1.0, 1.0].map(|factor| factor * weight)
}

/// The map with a change to its numbers, shrunk if it would stretch more than `limit`. It is also kept away from the
/// identity, whose copy covers any shape and says nothing about it.
pub(super) fn stepped(map: Affine, change: &[f64], limit: f64) -> Affine {
    const LEAST_CHANGE: f64 = 0.12;
    let shrunk = |map: Affine, limit: f64| map * Affine::scale((limit / stretches(map).0).min(1.0));
    let map = shrunk(
        Affine::new(std::array::from_fn(|number| {
            map.as_coeffs()[number] + change[number]
        })),
        limit,
    );
    let [a, c, b, d, ..] = map.as_coeffs();
    let is_near_identity =
        stretches(Affine::new([a - 1.0, c, b, d - 1.0, 0.0, 0.0])).0 < LEAST_CHANGE;
    if is_near_identity {
        shrunk(map, 1.0 - LEAST_CHANGE)
    } else {
        map
    }
}
