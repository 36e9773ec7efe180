//! The margins that are cut from a picture before its shape is looked for.

use std::ops::Range;

/// The share of the picture to leave out at each side, from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Crop {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Crop {
    /// The columns that remain of a picture with this width.
    pub fn columns(self, width: usize) -> Range<usize> {
        remaining(width, self.left, self.right)
    }

    /// The rows that remain of a picture with this height.
    pub fn rows(self, height: usize) -> Range<usize> {
        remaining(height, self.top, self.bottom)
    }
}

impl From<[f64; 4]> for Crop {
    fn from([left, top, right, bottom]: [f64; 4]) -> Self {
        Self {
            left,
            top,
            right,
            bottom,
        }
    }
}

fn remaining(length: usize, share_before: f64, share_after: f64) -> Range<usize> {
    let before = (share_before * length as f64) as usize;
    let after = (share_after * length as f64) as usize;
    before..length.saturating_sub(after)
}
