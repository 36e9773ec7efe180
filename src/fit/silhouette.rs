//! The shape alone, cut out of its picture, in a form that can be sent to a worker.

use kurbo::{Point, Size};
use serde::{Deserialize, Serialize};

use super::{
    coordinates::pixels_to_fit,
    grid::{COARSE, CellGrid},
    mask::Mask,
};

/// The most cells along the shape's longer side.
const FINEST: f64 = 800.0;
/// A shape of a higher dimension is as solid as a real leaf. Barnsley's fern measures about 1.8.
const SOLID_DIMENSION: f64 = 1.86;

/// The shape's pixels, merged if they are very many.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Silhouette {
    /// The size of the shape's bounding box, in fit coordinates.
    width: f64,
    height: f64,
    /// The cells along its longer side.
    pub(super) scale: f64,
    /// Whether each cell of the grid at that scale belongs to the shape.
    lit: Vec<bool>,
}

impl Silhouette {
    pub(super) fn of(mask: &Mask) -> Self {
        let longer_side = mask.bounds.size().max_side();
        let size = mask.bounds.size() / longer_side;
        // A cell is a whole number of pixels wide.
        let pixels_a_cell = (longer_side / FINEST).ceil();
        let scale = longer_side / pixels_a_cell;

        let grid = CellGrid::new(size, scale);
        let to_fit = pixels_to_fit(mask);
        let mut lit = vec![false; grid.len()];
        for (y, row) in mask.lit.chunks(mask.width).enumerate() {
            for (x, &is_lit) in row.iter().enumerate() {
                if is_lit {
                    let centre = Point::new(x as f64 + 0.5, y as f64 + 0.5);
                    lit[grid.cell(to_fit * centre)] = true;
                }
            }
        }
        Self {
            width: size.width,
            height: size.height,
            scale,
            lit,
        }
    }

    /// A grid over the shape, with `scale` cells along its longer side.
    pub(super) fn grid(&self, scale: f64) -> CellGrid {
        CellGrid::new(Size::new(self.width, self.height), scale)
    }

    /// Which cells of that grid are lit: those that hold the centre of one of the silhouette's own lit cells.
    pub(super) fn resampled(&self, scale: f64) -> Vec<bool> {
        let own_grid = self.grid(self.scale);
        let grid = self.grid(scale);
        let mut lit = vec![false; grid.len()];
        for (own_cell, &is_lit) in self.lit.iter().enumerate() {
            if is_lit {
                lit[grid.cell(own_grid.centre(own_cell))] = true;
            }
        }
        // On a finer grid that would leave holes, so there a cell is also lit if its own centre is on the shape.
        if scale > self.scale {
            for (cell, is_lit) in lit.iter_mut().enumerate() {
                *is_lit |= self.lit[own_grid.cell(grid.centre(cell))];
            }
        }
        lit
    }

    /// The box-counting dimension. Halving the cells' side makes 2ᵈ times as many lit, where d is 1 for a line and 2
    /// for a patch.
    pub(super) fn dimension(&self) -> f64 {
        let growth = self.lit_count(2 * COARSE) / self.lit_count(COARSE);
        libm::log2(growth).clamp(1.0, 2.0)
    }

    fn lit_count(&self, scale: usize) -> f64 {
        let lit = self.resampled(scale as f64);
        lit.iter().filter(|&&lit| lit).count() as f64
    }
}

/// Whether a shape of this dimension is a solid patch, and not a fractal.
pub(super) fn is_solid(dimension: f64) -> bool {
    dimension > SOLID_DIMENSION
}
