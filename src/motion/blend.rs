//! Between two linear maps, by turning and stretching.
//!
//! Blending the four numbers would take a half turn through zero. Instead, a matrix is the sum of a turn and a
//! reflection, each with a size and an angle. The sum of the sizes is its greater stretch, and their difference its lesser.
//! So blending the sizes blends both stretches: what contracts at both ends contracts throughout, and no area passes
//! through zero unless one map is mirrored and the other is not.

use std::f64::consts::TAU;

use kurbo::{Affine, Vec2};

/// A linear map's turn and its reflection, each as a vector.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parts([Vec2; 2]);

impl Parts {
    pub fn of(affine: Affine) -> Self {
        let [a, c, b, d, ..] = affine.as_coeffs();
        Self([Vec2::new(a + d, c - b) / 2.0, Vec2::new(a - d, c + b) / 2.0])
    }

    /// Whether one is clearly mirrored and the other clearly not.
    pub fn turns_over(self, other: Self) -> bool {
        let lesser_stretch = |Self([turn, reflection]): Self| turn.length() - reflection.length();
        lesser_stretch(self) * lesser_stretch(other) < -1e-3
    }

    /// The square of how far the blend carries a typical point.
    pub fn distance(self, other: Self) -> f64 {
        let path = |from: Vec2, to: Vec2| {
            let (growth, angle) = (
                to.length() - from.length(),
                libm::atan2(from.cross(to), from.dot(to)),
            );
            growth * growth + angle * angle * from.length() * to.length()
        };
        path(self.0[0], other.0[0]) + path(self.0[1], other.0[1])
    }

    /// The map a `share` of the way to another.
    pub fn towards(self, other: Self, share: f64) -> Affine {
        let [turn, reflection] = [0, 1].map(|part| spiral(self.0[part], other.0[part], share));
        let (sum, difference) = (turn + reflection, turn - reflection);
        Affine::new([sum.x, sum.y, -difference.y, difference.x, 0.0, 0.0])
    }
}

/// Blends length and angle. The angle of a short vector means little, so each counts by its length.
fn spiral(from: Vec2, to: Vec2, share: f64) -> Vec2 {
    let length = (1.0 - share) * from.length() + share * to.length();
    let (start, end) = (libm::atan2(from.y, from.x), libm::atan2(to.y, to.x));
    // The nudge makes every half turn go the same way.
    let turn = (end - start + TAU / 2.0 - 1e-9).rem_euclid(TAU) - TAU / 2.0 + 1e-9;
    let (sin, cos) = libm::sincos(start + turn * share * to.length() / length.max(1e-300));
    Vec2::new(cos, sin) * length
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::stretches;

    #[test]
    fn both_stretches_are_blended_and_the_ends_are_kept() {
        let from = Affine::rotate(0.4) * Affine::scale_non_uniform(0.9, 0.3) * Affine::rotate(1.0);
        let to = Affine::rotate(3.3) * Affine::scale_non_uniform(0.2, 0.5);
        for flip in [Affine::IDENTITY, Affine::FLIP_X] {
            let at = |share| Parts::of(from * flip).towards(Parts::of(to * flip), share);
            let (most, least) = stretches(at(0.5));
            assert!((most - 0.7).abs() < 1e-12 && (least - 0.25).abs() < 1e-12);
            for (found, expected) in [(at(0.0), from * flip), (at(1.0), to * flip)] {
                assert!(
                    found
                        .as_coeffs()
                        .iter()
                        .zip(expected.as_coeffs())
                        .all(|(p, q)| (p - q).abs() < 1e-12)
                );
            }
        }
    }
}
