//! The shape as a fit sees it: on grids of several sizes, each cell knowing the nearest that is lit.
//!
//! Coordinates have the middle of the shape's bounding box at the origin, its longer side 1, and y up.

use std::hint::select_unpredictable;

use kurbo::{Affine, Point, Size, Vec2};
use serde::{Deserialize, Serialize};

use super::mask::Mask;

/// Cells along the shape's longer side: in the score's grid, and the most in the finest.
pub(super) const COARSE: usize = 128;
const FINEST: f64 = 800.0;

/// The shape's pixels, merged if they are very many, in a form that can be sent to a worker.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Silhouette {
    size: [f64; 2],
    /// Cells to the longer side.
    scale: f64,
    lit: Vec<bool>,
}

impl Silhouette {
    fn grid(&self, scale: f64) -> Grid {
        Grid::new(Size::new(self.size[0], self.size[1]), scale)
    }

    /// A cell is lit if a lit pixel's middle lies in it or, where pixels are the larger, its own middle in one.
    fn lit_at(&self, scale: f64) -> Vec<bool> {
        let [fine, grid] = [self.scale, scale].map(|scale| self.grid(scale));
        let mut lit = Vec::from_iter(
            (0..grid.len())
                .map(|cell| scale > fine.scale && self.lit[fine.cell(grid.middle(cell))]),
        );
        (0..fine.len())
            .filter(|&cell| self.lit[cell])
            .for_each(|cell| lit[grid.cell(fine.middle(cell))] = true);
        lit
    }

    /// How the number of lit cells grows as they shrink: 1 for a line, 2 for a patch.
    pub(super) fn dimension(&self) -> f64 {
        let count = |scale: usize| {
            self.lit_at(scale as f64)
                .into_iter()
                .filter(|&lit| lit)
                .count() as f64
        };
        libm::log2(count(2 * COARSE) / count(COARSE)).clamp(1.0, 2.0)
    }
}

/// Whether a shape of this dimension is as solid as a real leaf. Barnsley's fern measures about 1.8.
pub(super) fn is_solid(dimension: f64) -> bool {
    dimension > 1.86
}

impl Mask {
    /// From pixels, with y down, to a fit's coordinates.
    pub(super) fn normalising(&self) -> Affine {
        Affine::FLIP_Y
            * Affine::translate(-self.bounds.center().to_vec2())
                .then_scale(1.0 / self.bounds.size().max_side())
    }

    pub(crate) fn silhouette(&self) -> Silhouette {
        let (size, to_fit) = (
            self.bounds.size() / self.bounds.size().max_side(),
            self.normalising(),
        );
        let scale = self.bounds.size().max_side() / (self.bounds.size().max_side() / FINEST).ceil();
        let grid = Grid::new(size, scale);
        let mut lit = vec![false; grid.len()];
        for at in (0..self.lit.len()).filter(|&at| self.lit[at]) {
            lit[grid.cell(
                to_fit
                    * Point::new(
                        (at % self.width) as f64 + 0.5,
                        (at / self.width) as f64 + 0.5,
                    ),
            )] = true;
        }
        Silhouette {
            size: [size.width, size.height],
            scale,
            lit,
        }
    }
}

/// Square cells over the shape and a margin round it, counted from the top left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    pub width: usize,
    pub height: usize,
    /// Cells to the shape's longer side.
    pub scale: f64,
    corner: Point,
}

impl Grid {
    fn new(size: Size, scale: f64) -> Self {
        let margin = (0.1 * scale).ceil();
        let count = |side: f64| ((side * scale).ceil() + 2.0 * margin) as usize;
        let corner = Point::new(
            -size.width / 2.0 - margin / scale,
            size.height / 2.0 + margin / scale,
        );
        Self {
            width: count(size.width),
            height: count(size.height),
            scale,
            corner,
        }
    }

    /// The same grid, with each cell cut into `parts` by `parts`.
    pub fn finer(self, parts: usize) -> Self {
        Self {
            width: self.width * parts,
            height: self.height * parts,
            scale: self.scale * parts as f64,
            ..self
        }
    }

    pub fn len(&self) -> usize {
        self.width * self.height
    }

    /// A point beyond the grid gets the nearest cell on its edge.
    #[inline]
    pub fn cell(&self, point: Point) -> usize {
        let index =
            |at: f64, count: usize| ((at * self.scale) as i32).clamp(0, count as i32 - 1) as usize;
        index(self.corner.y - point.y, self.height) * self.width
            + index(point.x - self.corner.x, self.width)
    }

    pub fn middle(&self, cell: usize) -> Point {
        self.corner
            + Vec2::new(
                (cell % self.width) as f64 + 0.5,
                -((cell / self.width) as f64) - 0.5,
            ) / self.scale
    }
}

/// The shape on one grid.
#[derive(Debug)]
pub(super) struct Level {
    pub grid: Grid,
    pub lit: Vec<bool>,
    /// The lit cells, and for every cell the middle of the nearest.
    pub cells: Vec<u32>,
    nearest: Vec<[f32; 2]>,
    half_cell: f64,
}

impl Level {
    fn new(silhouette: &Silhouette, scale: f64) -> Self {
        let (grid, lit) = (silhouette.grid(scale), silhouette.lit_at(scale));

        // One sweep each way, in which a cell takes a neighbour's nearest if that is nearer than its own.
        let middle = |cell: usize| [grid.middle(cell).x as f32, grid.middle(cell).y as f32];
        let mut nearest: Vec<[f32; 2]> = (0..grid.len())
            .map(|cell| if lit[cell] { middle(cell) } else { [9.0; 2] })
            .collect();
        for cell in (0..grid.len())
            .chain((0..grid.len()).rev())
            .filter(|&cell| !lit[cell])
        {
            let [x, y] = middle(cell);
            let distance = |[p, q]: [f32; 2]| (p - x) * (p - x) + (q - y) * (q - y);
            for step in [1, grid.width - 1, grid.width, grid.width + 1] {
                for other in [cell.wrapping_sub(step), cell + step] {
                    if let Some(&other) = nearest
                        .get(other)
                        .filter(|&&other| distance(other) < distance(nearest[cell]))
                    {
                        nearest[cell] = other;
                    }
                }
            }
        }
        Self {
            grid,
            cells: (0..grid.len() as u32)
                .filter(|&cell| lit[cell as usize])
                .collect(),
            lit,
            nearest,
            half_cell: 0.50001 / scale,
        }
    }

    /// The shape's nearest point, which is the point itself inside the shape.
    #[inline(always)]
    pub fn nearest(&self, point: Point) -> Point {
        let ([x, y], half) = (
            self.nearest[self.grid.cell(point)].map(f64::from),
            self.half_cell,
        );
        let within = |at: f64, middle: f64| {
            let at = select_unpredictable(at < middle - half, middle - half, at);
            select_unpredictable(at > middle + half, middle + half, at)
        };
        Point::new(within(point.x, x), within(point.y, y))
    }
}

#[derive(Debug)]
pub struct Target {
    /// With 128 and 256 cells to the shape's longer side, and with its pixels.
    pub(super) levels: [Level; 3],
    /// Takes the unit circle to the shape's ellipse of inertia.
    pub(super) ellipse: Affine,
    pub(super) dimension: f64,
    /// Points of the shape, and of those the ones on its edge.
    pub(super) points: Vec<Point>,
    pub(super) edge: Vec<Point>,
}

impl Target {
    pub fn new(silhouette: &Silhouette) -> Self {
        let levels = [COARSE as f64, 2.0 * COARSE as f64, silhouette.scale]
            .map(|scale| Level::new(silhouette, scale));
        let [coarse, _, fine] = &levels;
        // One point for each coarse cell, which lies on the shape at the finest grid too.
        let point =
            |&cell: &u32| fine.nearest(coarse.grid.middle(cell as usize) + Vec2::new(1e-3, 1e-3));
        let is_edge = |&&cell: &&u32| {
            [1, coarse.grid.width]
                .iter()
                .any(|step| !coarse.lit[cell as usize - step] || !coarse.lit[cell as usize + step])
        };
        let (points, edge) = (
            Vec::from_iter(coarse.cells.iter().map(point)),
            coarse.cells.iter().filter(is_edge).map(point).collect(),
        );

        Self {
            ellipse: ellipse(&points),
            dimension: silhouette.dimension(),
            points,
            edge,
            levels,
        }
    }
}

/// The affine map that gives a standard round cloud the mean and covariance of these points.
pub(super) fn ellipse(points: &[Point]) -> Affine {
    let mean_of = |term: &dyn Fn(Point) -> f64| {
        points.iter().map(|&point| term(point)).sum::<f64>() / points.len() as f64
    };
    let mean = Point::new(mean_of(&|point| point.x), mean_of(&|point| point.y));
    let (xx, yy) = (
        mean_of(&|point| (point - mean).x.powi(2)) + 1e-7,
        mean_of(&|point| (point - mean).y.powi(2)) + 1e-7,
    );
    let xy = mean_of(&|point| (point - mean).x * (point - mean).y);
    // The covariance's symmetric square root.
    let root = (xx * yy - xy * xy).max(0.0).sqrt();
    let scale = (xx + yy + 2.0 * root).sqrt();
    Affine::new([
        (xx + root) / scale,
        xy / scale,
        xy / scale,
        (yy + root) / scale,
        mean.x,
        mean.y,
    ])
}
