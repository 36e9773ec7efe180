//! A small copy of the attractor.
//!
//! The attractor A is the union of its images f₁(A), f₂(A) and so on. Each of those is in turn the union of its *parts*
//! fᵢ(f₁(A)), fᵢ(f₂(A)), …. A *piece* is any copy in this tree, and its *address* is the list of maps that leads to it,
//! outermost first. The share of the chaos game's points that it gets is the product of their probabilities.

use kurbo::Affine;

use super::{
    random::{split_mix, unit_interval},
    shade::Shade,
};
use crate::system::Choice;

/// No piece is lighter than this, so that its weight does not underflow in use.
pub(super) const MIN_WEIGHT: f64 = 1e-200;
/// A piece's first random words are for its own use. Those after them are the hashes of its parts.
const OWN_WORDS: u64 = 2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    /// From the system's coordinates to the piece's place.
    pub affine: Affine,
    /// In proportion to the share of all points that fall in the piece.
    pub weight: f64,
    /// A hash of the seed and the address. Random choices made from it do not depend on the order of work.
    pub hash: u64,
    /// The length of its address.
    pub depth: u32,
    pub shade: Shade,
}

impl Piece {
    /// The root of the tree: the whole attractor, as seen through `affine`.
    pub(super) fn whole(affine: Affine, seed: u64) -> Self {
        Self {
            affine,
            weight: 1.0,
            hash: seed,
            depth: 0,
            shade: Shade::WHOLE,
        }
    }

    /// The part of this piece that one map makes. The new map is the innermost, so it is applied first.
    #[inline]
    pub(crate) fn part(&self, choice: &Choice) -> Self {
        let mut shade = self.shade;
        if self.depth == 0 {
            shade.outermost_map = choice.index as u16;
        }
        Self {
            affine: self.affine * choice.affine,
            weight: (self.weight * choice.probability).max(MIN_WEIGHT),
            hash: self.random_word(OWN_WORDS + choice.index as u64),
            depth: self.depth + 1,
            shade,
        }
    }

    /// One of the piece's random words. It is the same whenever it is asked for.
    #[inline]
    pub(crate) fn random_word(&self, index: u64) -> u64 {
        split_mix(self.hash, index)
    }

    /// The piece's own uniform number from 0 up to 1. It too is always the same.
    pub(crate) fn random_fraction(&self) -> f64 {
        unit_interval(self.hash)
    }
}
