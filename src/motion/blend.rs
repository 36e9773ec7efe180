//! Blends two linear maps, by turning and stretching.
//!
//! Blending the four coefficients would take a half turn through zero. Instead, every matrix is split into a scaled
//! rotation and a scaled reflection, which are its conformal and anticonformal parts:
//!
//! ```text
//! [a b]   [p -q]   [r  s]       p = (a + d) / 2    r = (a - d) / 2
//! [c d] = [q  p] + [s -r]       q = (c - b) / 2    s = (c + b) / 2
//! ```
//!
//! Each part is a vector, (p, q) or (r, s), with a length and an angle. The sum of the lengths is the map's greater
//! stretch, and their difference its lesser. So blending the lengths blends both stretches: what contracts at both ends
//! contracts throughout, and no area passes through zero unless one map is mirrored and the other is not.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Vec2};

/// Where the product of two maps' lesser stretches is below this, one is so flat that its mirroring does not show.
const NEARLY_FLAT: f64 = 1e-3;

/// A linear map as the sum of a scaled rotation and a scaled reflection.
#[derive(Clone, Copy, Debug)]
pub(super) struct ConformalParts {
    rotation: Vec2,
    reflection: Vec2,
}

impl ConformalParts {
    pub fn of(affine: Affine) -> Self {
        let [a, c, b, d, ..] = affine.as_coeffs();
        Self {
            rotation: Vec2::new(a + d, c - b) / 2.0,
            reflection: Vec2::new(a - d, c + b) / 2.0,
        }
    }

    /// The square of how far the blend carries a typical point.
    pub fn distance_squared(self, other: Self) -> f64 {
        spiral_length_squared(self.rotation, other.rotation)
            + spiral_length_squared(self.reflection, other.reflection)
    }

    /// The linear map a `share` of the way to another.
    pub fn towards(self, other: Self, share: f64) -> Affine {
        let Vec2 { x: p, y: q } = spiral(self.rotation, other.rotation, share);
        let Vec2 { x: r, y: s } = spiral(self.reflection, other.reflection, share);
        Affine::new([p + r, q + s, -(q - s), p - r, 0.0, 0.0])
    }

    /// The lesser stretch, which is negative if the map is mirrored.
    fn signed_lesser_stretch(self) -> f64 {
        self.rotation.length() - self.reflection.length()
    }
}

/// Whether one map is clearly mirrored and the other clearly not.
pub(super) fn turns_over(from: Affine, to: Affine) -> bool {
    let from = ConformalParts::of(from).signed_lesser_stretch();
    let to = ConformalParts::of(to).signed_lesser_stretch();
    from * to < -NEARLY_FLAT
}

/// Blends two vectors by their lengths and angles. The angle of a short vector means little, so each angle counts in
/// proportion to its vector's part in the blended length.
fn spiral(from: Vec2, to: Vec2, share: f64) -> Vec2 {
    /// Keeps two vectors of no length from dividing by zero.
    const LEAST_LENGTH: f64 = 1e-300;

    let length = (1.0 - share) * from.length() + share * to.length();
    let start = libm::atan2(from.y, from.x);
    let end = libm::atan2(to.y, to.x);
    let turn = shorter_turn(end - start);
    let angle = start + turn * share * to.length() / length.max(LEAST_LENGTH);
    let (sin, cos) = libm::sincos(angle);
    Vec2::new(cos, sin) * length
}

/// The same turn, as an angle from −π to π.
fn shorter_turn(angle: f64) -> f64 {
    /// Makes every half turn go the same way, however it was rounded.
    const NUDGE: f64 = 1e-9;
    (angle + PI - NUDGE).rem_euclid(TAU) - PI + NUDGE
}

/// About the square of the spiral's length: Pythagoras on its growth, and on its arc at the radii's geometric mean.
fn spiral_length_squared(from: Vec2, to: Vec2) -> f64 {
    let growth = to.length() - from.length();
    let angle = libm::atan2(from.cross(to), from.dot(to));
    growth * growth + angle * angle * from.length() * to.length()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::stretches;

    #[track_caller]
    fn assert_same(found: Affine, expected: Affine) {
        for (p, q) in found.as_coeffs().into_iter().zip(expected.as_coeffs()) {
            assert!((p - q).abs() < 1e-12, "{found:?} is not {expected:?}");
        }
    }

    #[test]
    fn both_stretches_are_blended_and_the_ends_are_kept() {
        let from = Affine::rotate(0.4) * Affine::scale_non_uniform(0.9, 0.3) * Affine::rotate(1.0);
        let to = Affine::rotate(3.3) * Affine::scale_non_uniform(0.2, 0.5);
        for flip in [Affine::IDENTITY, Affine::FLIP_X] {
            let start = ConformalParts::of(from * flip);
            let end = ConformalParts::of(to * flip);
            let (most, least) = stretches(start.towards(end, 0.5));
            assert!((most - 0.7).abs() < 1e-12, "{most}");
            assert!((least - 0.25).abs() < 1e-12, "{least}");
            assert_same(start.towards(end, 0.0), from * flip);
            assert_same(start.towards(end, 1.0), to * flip);
        }
    }
}
