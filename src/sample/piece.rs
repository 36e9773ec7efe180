//! A small copy of the attractor.
//!
//! The attractor A is the union of its images f₁(A), f₂(A) and so on. Each of those is in turn the union of its *parts*
//! fᵢ(f₁(A)), fᵢ(f₂(A)), …. A *piece* is any copy in this tree, and its *address* is the list of maps that leads to it,
//! outermost first. The share of the chaos game's points that it gets is the product of their probabilities.
//!
//! Under a rule, not every map may come before those of an address. A piece is then a copy of only some of the attractor:
//! the set of its *state*, as `system/graph/` tells.

use kurbo::Affine;

use super::{
    random::{split_mix, unit_interval},
    shade::Shade,
};
use crate::system::{Choice, MAX_STATES};

/// No piece is lighter than this, so that its weight does not underflow in use.
pub(super) const MIN_WEIGHT: f64 = 1e-200;
/// A piece's first random words are for its own use. Those after them are the hashes of its parts.
const OWN_WORDS: u64 = 2;
/// A piece must stay small, so its state shares a word with its depth, and has this many of the bits.
const STATE_BITS: u32 = MAX_STATES.ilog2();

#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    /// From the system's coordinates to the piece's place.
    pub affine: Affine,
    /// In proportion to the share of all points that fall in the piece.
    pub weight: f64,
    /// A hash of the seed and the address. Random choices made from it do not depend on the order of work.
    pub hash: u64,
    depth_and_state: u32,
    pub shade: Shade,
}

impl Piece {
    /// The root of the tree: the whole attractor, as seen through `affine`.
    pub(super) fn whole(affine: Affine, seed: u64) -> Self {
        Self {
            affine,
            weight: 1.0,
            hash: seed,
            depth_and_state: 0,
            shade: Shade::WHOLE,
        }
    }

    /// The length of its address.
    #[inline]
    pub(crate) fn depth(&self) -> u32 {
        self.depth_and_state >> STATE_BITS
    }

    /// The backward state of the graph, whose set it is a copy of.
    #[inline]
    pub(crate) fn state(&self) -> usize {
        self.depth_and_state as usize % MAX_STATES
    }

    /// The part of this piece that one of its state's maps makes. The new map is the innermost, so it is applied first.
    #[inline]
    pub(crate) fn part(&self, choice: &Choice) -> Self {
        let mut shade = self.shade;
        if self.depth() == 0 {
            shade.outermost_map = choice.index as u16;
        }
        let depth = (self.depth() + 1).min(u32::MAX >> STATE_BITS);
        Self {
            affine: self.affine * choice.affine,
            weight: (self.weight * choice.probability).max(MIN_WEIGHT),
            hash: self.random_word(OWN_WORDS + choice.index as u64),
            depth_and_state: (depth << STATE_BITS) | choice.next_state as u32,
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
