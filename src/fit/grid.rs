//! Square cells laid over the shape, in fit coordinates.

use kurbo::{Point, Size, Vec2};

/// The cells along the shape's longer side in the coarse grid, on which fits are scored.
pub(super) const COARSE: usize = 128;
/// The margin round the shape, as a share of its longer side. Points that stray from the shape land there, and every
/// cell of the shape has all its neighbours.
const MARGIN: f64 = 0.1;

/// Cells over the shape and a margin round it, numbered row by row from the top left.
#[derive(Clone, Copy, Debug)]
pub(super) struct CellGrid {
    pub width: usize,
    pub height: usize,
    /// The cells along the shape's longer side.
    pub scale: f64,
    top_left: Point,
}

impl CellGrid {
    /// A grid for a shape of this size.
    pub fn new(size: Size, scale: f64) -> Self {
        let margin = (MARGIN * scale).ceil();
        let cells_along = |side: f64| ((side * scale).ceil() + 2.0 * margin) as usize;
        Self {
            width: cells_along(size.width),
            height: cells_along(size.height),
            scale,
            top_left: Point::new(
                -size.width / 2.0 - margin / scale,
                size.height / 2.0 + margin / scale,
            ),
        }
    }

    /// The same grid, with each cell cut into `parts` by `parts`.
    pub fn subdivided(self, parts: usize) -> Self {
        Self {
            width: self.width * parts,
            height: self.height * parts,
            scale: self.scale * parts as f64,
            top_left: self.top_left,
        }
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        self.width * self.height
    }

    /// The cell that holds a point. A point beyond the grid gets the nearest cell on its edge.
    #[inline]
    pub fn cell(&self, point: Point) -> usize {
        let row = ((self.top_left.y - point.y) * self.scale) as i32;
        let column = ((point.x - self.top_left.x) * self.scale) as i32;
        let row = row.clamp(0, self.height as i32 - 1) as usize;
        let column = column.clamp(0, self.width as i32 - 1) as usize;
        row * self.width + column
    }

    pub fn centre(&self, cell: usize) -> Point {
        let row = (cell / self.width) as f64;
        let column = (cell % self.width) as f64;
        self.top_left + Vec2::new(column + 0.5, -row - 0.5) / self.scale
    }

    /// The eight cells round one. On the grid's edge, some of these numbers are out of range or at the far end of a
    /// row.
    #[inline]
    pub fn neighbours(&self, cell: usize) -> [usize; 8] {
        let above = cell.wrapping_sub(self.width);
        let below = cell + self.width;
        [
            cell.wrapping_sub(1),
            cell + 1,
            above.wrapping_add(1),
            below - 1,
            above,
            below,
            above.wrapping_sub(1),
            below + 1,
        ]
    }
}
