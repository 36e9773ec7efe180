//! Where the cells of a grid lie. Lengths are in CSS pixels, and a *place* is a position in the list, counted from 0.

use std::ops::Range;

/// The least width of a cell, and the room under its square picture. Names often differ only at their ends, so they
/// get two lines.
const MIN_CELL_WIDTH: f64 = 100.0;
const LABEL_HEIGHT: f64 = 33.0;

pub(super) struct GridGeometry {
    pub places: usize,
    pub columns: usize,
    cell_width: f64,
    cell_height: f64,
}

/// The part of a grid that is worth having cells for.
pub(super) struct Viewport {
    pub in_sight: Range<usize>,
    /// Those in sight, and one more row on either side. Its length does not change with scrolling.
    pub with_cells: Range<usize>,
}

impl GridGeometry {
    /// As many columns as fit, stretched to fill the width.
    pub(super) fn new(places: usize, width: f64) -> Self {
        let width = width.max(MIN_CELL_WIDTH);
        let columns = (width / MIN_CELL_WIDTH) as usize;
        let cell_width = width / columns as f64;
        Self {
            places,
            columns,
            cell_width,
            cell_height: cell_width + LABEL_HEIGHT,
        }
    }

    pub(super) fn total_height(&self) -> f64 {
        self.places.div_ceil(self.columns) as f64 * self.cell_height
    }

    /// The CSS that puts a cell at this place.
    pub(super) fn style_of(&self, place: usize) -> String {
        let left = (place % self.columns) as f64 * self.cell_width;
        let top = self.top_of(place);
        let width = self.cell_width;
        let height = self.cell_height;
        format!("left:{left}px;top:{top}px;width:{width}px;height:{height}px")
    }

    /// The scroll position nearest to `scroll_top` at which a window of this height shows `place`.
    pub(super) fn scroll_to_reveal(&self, place: usize, scroll_top: f64, height: f64) -> f64 {
        let top = self.top_of(place);
        let bottom = top + self.cell_height;
        scroll_top.max(bottom - height).min(top)
    }

    pub(super) fn viewport(&self, scroll_top: f64, height: f64) -> Viewport {
        let first_row = (scroll_top / self.cell_height) as usize;
        // Besides the whole rows, a part of one may show at each edge.
        let rows = (height / self.cell_height) as usize + 2;

        let cell_count = self.places.min((rows + 2) * self.columns);
        let row_above = self.start_of_row(first_row.saturating_sub(1));
        let first_cell = row_above.min(self.places - cell_count);
        Viewport {
            in_sight: self.start_of_row(first_row)..self.start_of_row(first_row + rows),
            with_cells: first_cell..first_cell + cell_count,
        }
    }

    fn top_of(&self, place: usize) -> f64 {
        (place / self.columns) as f64 * self.cell_height
    }

    fn start_of_row(&self, row: usize) -> usize {
        (row * self.columns).min(self.places)
    }
}
