//! A small copy of the attractor: its image under a run of maps, which is called its address.

use kurbo::{Affine, Vec2};

use super::shade::Shade;
use crate::system::{Choice, Outline};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    /// From the system's coordinates to the piece's place.
    pub affine: Affine,
    /// In proportion to the share of all points that fall in the piece.
    pub weight: f64,
    /// A hash of the seed and the address. Random choices made from it do not depend on the order of work.
    pub hash: u64,
    /// How many maps were composed.
    pub depth: u32,
    pub shade: Shade,
}

impl Piece {
    pub(crate) fn whole(affine: Affine, seed: u64) -> Self {
        Self {
            affine,
            weight: 1.0,
            hash: seed,
            depth: 0,
            shade: Shade::WHOLE,
        }
    }

    /// The part of this piece that one map makes.
    #[inline]
    pub(crate) fn part(&self, choice: &Choice) -> Self {
        let mut shade = self.shade;
        if self.depth == 0 {
            shade.first_map = choice.index as u16;
        }
        Self {
            affine: self.affine * choice.affine,
            // No piece is so light that it would underflow in use.
            weight: (self.weight * choice.probability).max(1e-200),
            hash: self.draw(choice.index as u64 + 2),
            depth: self.depth + 1,
            shade,
        }
    }

    /// The piece's `nth` random word, by SplitMix64.
    #[inline]
    pub(crate) fn draw(&self, nth: u64) -> u64 {
        let word = self
            .hash
            .wrapping_add(nth.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let word = (word ^ (word >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let word = (word ^ (word >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        word ^ (word >> 31)
    }

    /// A number of the piece's own, uniform from 0 up to 1.
    pub(crate) fn chance(&self) -> f64 {
        (self.hash >> 11) as f64 / (1u64 << 53) as f64
    }

    /// If the piece is slender and thinner than `step`, a number for the line that it lies along: its direction and its
    /// distance from the origin, the latter in steps. Pieces with the same number lie over each other.
    pub(crate) fn line(&self, outline: &Outline, step: f64) -> Option<u64> {
        let size = outline.size(self.affine);
        if outline.area(self.affine) > step.min(size / 16.0) * size {
            return None;
        }
        let along = outline.length(self.affine);
        let along: Vec2 = along
            / if along.x.abs() > along.y.abs() {
                along.x
            } else {
                along.y
            };
        let distance = along.cross(outline.centre(self.affine).to_vec2()) / step;
        let bin = |value: f64| (value.round() as i64 & 0xffff) as u64;
        Some(1 << 48 | bin(8.0 * along.x) << 32 | bin(8.0 * along.y) << 16 | bin(distance))
    }
}
