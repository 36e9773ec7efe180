//! The shape on one grid, with a table that finds its nearest point to any other at once.

use std::hint::select_unpredictable;

use kurbo::Point;

use super::{grid::CellGrid, silhouette::Silhouette};

/// A place that is further from every cell than any part of the shape is.
const FAR_AWAY: [f32; 2] = [9.0, 9.0];
/// Half a cell, and a little more, because the centres are rounded to single precision.
const HALF_A_CELL: f64 = 0.50001;

/// One level of the pyramid of grids that a fit works on.
#[derive(Debug)]
pub(super) struct ShapeLevel {
    pub grid: CellGrid,
    /// Whether each cell belongs to the shape.
    pub lit: Vec<bool>,
    /// The numbers of the cells that do.
    pub lit_cells: Vec<u32>,
    /// For every cell, the centre of the nearest lit one.
    nearest_centres: Vec<[f32; 2]>,
    half_cell: f64,
}

impl ShapeLevel {
    /// The shape with `scale` cells along its longer side.
    pub fn new(silhouette: &Silhouette, scale: f64) -> Self {
        let grid = silhouette.grid(scale);
        let lit = silhouette.resampled(scale);
        let all_cells = 0..grid.len() as u32;
        Self {
            grid,
            lit_cells: all_cells.filter(|&cell| lit[cell as usize]).collect(),
            nearest_centres: nearest_centres(&grid, &lit),
            lit,
            half_cell: HALF_A_CELL / scale,
        }
    }

    /// The shape's nearest point, which inside the shape is the point itself.
    #[inline(always)]
    pub fn nearest(&self, point: Point) -> Point {
        let [x, y] = self.nearest_centres[self.grid.cell(point)];
        Point::new(
            clamp_about(point.x, f64::from(x), self.half_cell),
            clamp_about(point.y, f64::from(y), self.half_cell),
        )
    }
}

/// Clamps a value to within `reach` of `centre`. It has no branches, since the processor could not predict them.
#[inline(always)]
fn clamp_about(value: f64, centre: f64, reach: f64) -> f64 {
    let low = centre - reach;
    let high = centre + reach;
    let value = select_unpredictable(value < low, low, value);
    select_unpredictable(value > high, high, value)
}

/// A distance transform by vector propagation. The grid is swept forwards and then backwards, and each cell takes a
/// neighbour's answer wherever that is nearer than its own. The result is nearly, but not always, the very nearest.
fn nearest_centres(grid: &CellGrid, lit: &[bool]) -> Vec<[f32; 2]> {
    let centre_of = |cell: usize| {
        let centre = grid.centre(cell);
        [centre.x as f32, centre.y as f32]
    };
    let mut nearest = vec![FAR_AWAY; grid.len()];
    for cell in 0..grid.len() {
        if lit[cell] {
            nearest[cell] = centre_of(cell);
        }
    }

    let forwards = 0..grid.len();
    let backwards = forwards.clone().rev();
    for cell in forwards.chain(backwards) {
        if lit[cell] {
            continue;
        }
        let centre = centre_of(cell);
        for neighbour in grid.neighbours(cell) {
            if let Some(&offered) = nearest.get(neighbour)
                && distance_squared(offered, centre) < distance_squared(nearest[cell], centre)
            {
                nearest[cell] = offered;
            }
        }
    }
    nearest
}

fn distance_squared([x0, y0]: [f32; 2], [x1, y1]: [f32; 2]) -> f32 {
    (x0 - x1) * (x0 - x1) + (y0 - y1) * (y0 - y1)
}
