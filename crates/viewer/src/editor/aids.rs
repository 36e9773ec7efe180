//! The editor's settings, which help with an edit but are no part of the scene.

use super::grid::Grid;

/// What stays as it is from one system to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aids {
    /// Whether the table shows scale and angle in place of a to d.
    pub polar: bool,
    /// Whether the frame is the unit square, rather than the attractor's bounding box.
    pub unit_frame: bool,
    /// The grid that lies over the picture.
    pub grid: Grid,
    /// Whether handles snap to round places, angles and scales.
    pub snaps: bool,
    /// How many times Repeat goes round.
    pub repeats: u32,
    /// Whether Repeat turns its copies as they go round, or keeps them upright.
    pub turns_repeats: bool,
}

impl Aids {
    pub(crate) const USUAL: Self = Self {
        polar: false,
        unit_frame: false,
        grid: Grid::Off,
        snaps: true,
        repeats: 3,
        turns_repeats: true,
    };
}
