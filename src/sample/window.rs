//! A rectangle of whole cells in a grid, such as a tile of a picture.

use kurbo::Rect;
use serde::{Deserialize, Serialize};

/// A rectangle of grid cells, numbered row by row from its bottom left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Window {
    /// Its first column in the grid.
    pub left: u32,
    /// Its first row in the grid.
    pub bottom: u32,
    /// Its number of columns.
    pub width: u32,
    /// Its number of rows.
    pub height: u32,
}

impl Window {
    /// A whole grid of this size.
    pub(crate) const fn at_origin(width: u32, height: u32) -> Self {
        Self {
            left: 0,
            bottom: 0,
            width,
            height,
        }
    }

    /// The cells that `bounds` touches, of those in `within`.
    pub fn under(bounds: Rect, within: Rect) -> Self {
        let touched = bounds.expand().intersect(within);
        Self {
            left: touched.x0 as u32,
            bottom: touched.y0 as u32,
            width: touched.width() as u32,
            height: touched.height() as u32,
        }
    }

    /// The same region in a grid that has `factor` by `factor` cells for each of these.
    pub(crate) fn subdivided(self, factor: u32) -> Self {
        Self {
            left: self.left * factor,
            bottom: self.bottom * factor,
            width: self.width * factor,
            height: self.height * factor,
        }
    }

    /// The first column beyond it.
    #[inline]
    pub(crate) fn right(self) -> u32 {
        self.left + self.width
    }

    /// The first row above it.
    #[inline]
    pub(crate) fn top(self) -> u32 {
        self.bottom + self.height
    }

    /// The region that it covers, where a cell is 1 by 1.
    pub fn rect(self) -> Rect {
        Rect::new(
            self.left.into(),
            self.bottom.into(),
            self.right().into(),
            self.top().into(),
        )
    }

    /// How many cells it has.
    pub fn cells(self) -> usize {
        self.width as usize * self.height as usize
    }
}
