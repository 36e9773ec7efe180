//! The parts of a card, which is a small picture with its title: a preset, a reading, or a cell of a grid.

/// The positions of a card's children.
pub(crate) const IMAGE: usize = 0;
pub(crate) const TITLE: usize = 1;
/// Why there is no picture. Only a grid's cells have this.
pub(crate) const PROBLEM: usize = 2;
