//! All that a search needs to know of the shape, worked out once. It is in fit coordinates.

use kurbo::{Affine, Point, Vec2};

use super::{ellipse::ellipse_of_inertia, grid::COARSE, level::ShapeLevel, silhouette::Silhouette};

/// The centre of a coarse cell is a corner of the medium grid's cells. This moves it clearly into one of them.
const NUDGE: Vec2 = Vec2::new(1e-3, 1e-3);

/// The shape that a fit aims at.
#[derive(Debug)]
pub struct Target {
    /// The shape with 128 cells along its longer side.
    pub(super) coarse: ShapeLevel,
    /// With 256.
    pub(super) medium: ShapeLevel,
    /// With the silhouette's own cells. These are the picture's pixels, so for a small picture they are the largest.
    pub(super) fine: ShapeLevel,
    /// The map that takes the unit circle to the shape's ellipse of inertia.
    pub(super) ellipse: Affine,
    /// The shape's box-counting dimension.
    pub(super) dimension: f64,
    /// A point of the shape for each of its coarse cells.
    pub(super) points: Vec<Point>,
    /// Those of the points that lie on the shape's edge.
    pub(super) edge: Vec<Point>,
}

impl Target {
    /// Builds the grids and their tables, which every attempt then shares.
    pub fn new(silhouette: &Silhouette) -> Self {
        let coarse = ShapeLevel::new(silhouette, COARSE as f64);
        let medium = ShapeLevel::new(silhouette, 2.0 * COARSE as f64);
        let fine = ShapeLevel::new(silhouette, silhouette.scale);

        let mut points = Vec::new();
        let mut edge = Vec::new();
        for &cell in &coarse.lit_cells {
            let cell = cell as usize;
            // The cell's centre itself may lie in a gap that only the fine grid shows.
            let point = fine.nearest(coarse.grid.centre(cell) + NUDGE);
            points.push(point);
            if is_on_edge(&coarse, cell) {
                edge.push(point);
            }
        }
        Self {
            coarse,
            medium,
            fine,
            ellipse: ellipse_of_inertia(&points),
            dimension: silhouette.dimension(),
            points,
            edge,
        }
    }
}

/// Whether a lit cell shares a side with one that is not lit.
fn is_on_edge(level: &ShapeLevel, cell: usize) -> bool {
    let width = level.grid.width;
    let beside = [cell - 1, cell + 1, cell - width, cell + width];
    beside.iter().any(|&other| !level.lit[other])
}
