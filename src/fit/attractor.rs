//! The true attractor of some maps on a grid, and how each of its points depends on the maps.
//!
//! The grid is flooded from the maps' fixed points. Every map is applied to every point, breadth first, and an image is
//! kept only if its cell has no point yet. Each point remembers the point and the map that it came from. Following that
//! chain back tells how the point would move with every map's coefficients.

use kurbo::{Affine, Point, Vec2};

use super::{least_squares::Block, level::ShapeLevel, step::gradient};

/// Stands for the index of a point in a cell that has none.
const EMPTY: u32 = u32::MAX;
/// A chain is followed back until the square of a change's effect has shrunk to this. Less is more exact, and slower.
const NEGLIGIBLE_EFFECT: f64 = 0.002;

/// A point of the attractor, which is the image of the point at `parent` under `map`.
struct TracedPoint {
    position: Point,
    cell: u32,
    parent: u32,
    map: u32,
}

/// How a point of the attractor should move, to match the shape better.
#[derive(Clone, Copy)]
pub(super) struct Residual {
    /// The index of the point.
    pub point: u32,
    pub offset: Vec2,
}

/// An attractor, drawn on the grid of one level of the shape.
pub(super) struct GridAttractor<'a> {
    level: &'a ShapeLevel,
    maps: &'a [Affine],
    points: Vec<TracedPoint>,
    /// For each cell, the index of the first point that fell in it.
    occupants: Vec<u32>,
}

impl<'a> GridAttractor<'a> {
    /// One point a cell misses cells that the attractor barely touches. So a point is kept for each of `subdivisions`
    /// by `subdivisions` parts of a cell.
    pub fn new(level: &'a ShapeLevel, maps: &'a [Affine], subdivisions: usize) -> Self {
        let mut attractor = Self {
            level,
            maps,
            points: Vec::with_capacity(2 * level.lit_cells.len()),
            occupants: vec![EMPTY; level.grid.len()],
        };
        // A fixed point is its own parent.
        for (index, &map) in maps.iter().enumerate() {
            attractor.add(fixed_point(map), index, index);
        }

        let parts = level.grid.subdivided(subdivisions);
        let mut is_taken = vec![false; parts.len()];
        let mut parent = 0;
        while parent < attractor.points.len() {
            let source = attractor.points[parent].position;
            for (index, &map) in maps.iter().enumerate() {
                let image = map * source;
                let part = parts.cell(image);
                if !is_taken[part] {
                    is_taken[part] = true;
                    attractor.add(image, parent, index);
                }
            }
            parent += 1;
        }
        attractor
    }

    #[inline]
    fn add(&mut self, position: Point, parent: usize, map: usize) {
        let cell = self.level.grid.cell(position);
        // `EMPTY` is above every index, so the least is the first to come.
        self.occupants[cell] = self.occupants[cell].min(self.points.len() as u32);
        self.points.push(TracedPoint {
            position,
            cell: cell as u32,
            parent: parent as u32,
            map: map as u32,
        });
    }

    /// The intersection over union of the attractor's cells and the shape's.
    pub fn overlap(&self) -> f64 {
        let shape = &self.level.lit_cells;
        let is_hit = |cell: u32| self.occupants[cell as usize] != EMPTY;
        let intersection = shape.iter().filter(|&&cell| is_hit(cell)).count();
        let union = shape.len() + self.strays().count();
        intersection as f64 / union as f64
    }

    /// All that is wrong. Each stray point should move to the shape, and the nearest point to each cell that is missed
    /// should move into that cell.
    pub fn residuals(&self) -> Vec<Residual> {
        let mut residuals = Vec::new();
        for point in self.strays() {
            let position = self.position(point);
            let offset = self.level.nearest(position) - position;
            residuals.push(Residual { point, offset });
        }

        let half_cell = 0.5 / self.level.grid.scale;
        let beyond_cell = |to_centre: f64| to_centre - to_centre.clamp(-half_cell, half_cell);
        for (cell, point) in self.missed_cells() {
            let to_centre = self.level.grid.centre(cell) - self.position(point);
            let offset = Vec2::new(beyond_cell(to_centre.x), beyond_cell(to_centre.y));
            residuals.push(Residual { point, offset });
        }
        residuals
    }

    /// Fills `blocks` with how far a point moves along `direction`, for a change in each coefficient of each map.
    ///
    /// This is the chain rule, taken backwards. The point is M p + t, where p is its parent. It depends on that map
    /// directly, and on earlier maps through p. A move δ of p moves it by u · M δ = (Mᵀu) · δ along the direction u. So
    /// the same question is asked of the parent, with the direction Mᵀu, which shrinks at every step.
    pub fn trace_gradient(&self, mut point: u32, mut direction: Vec2, blocks: &mut Vec<Block>) {
        blocks.clear();
        while direction.hypot2() > NEGLIGIBLE_EFFECT {
            let TracedPoint { parent, map, .. } = self.points[point as usize];
            let index = map as usize;
            let factors = gradient(self.position(parent), direction);
            if let Some(block) = blocks.iter_mut().find(|block| block.index == index) {
                for (sum, factor) in block.factors.iter_mut().zip(factors) {
                    *sum += factor;
                }
            } else {
                blocks.push(Block { index, factors });
            }

            let [a, c, b, d, ..] = self.maps[index].as_coeffs();
            let Vec2 { x, y } = direction;
            direction = Vec2::new(a * x + c * y, b * x + d * y);
            point = parent;
        }
    }

    fn position(&self, point: u32) -> Point {
        self.points[point as usize].position
    }

    /// The index of one point in each cell that the attractor hits outside the shape.
    fn strays(&self) -> impl Iterator<Item = u32> {
        let indexed = (0..).zip(&self.points);
        indexed.filter_map(|(index, point)| {
            let cell = point.cell as usize;
            let is_stray = !self.level.lit[cell] && self.occupants[cell] == index;
            is_stray.then_some(index)
        })
    }

    /// The shape's cells that the attractor misses, each with the index of a point that is about the nearest.
    ///
    /// A front spreads from the attractor through the missed cells, and each cell takes the nearest of its neighbours'
    /// points. Parts of the shape that the attractor does not touch are never reached, and are left to some new map.
    fn missed_cells(&self) -> Vec<(usize, u32)> {
        let mut nearest = self.occupants.clone();
        let mut missed = Vec::new();

        // The first front is the cells right beside the attractor.
        for &cell in &self.level.lit_cells {
            let cell = cell as usize;
            if nearest[cell] == EMPTY
                && let Some(point) = self.nearest_of_neighbours(cell, &self.occupants)
            {
                nearest[cell] = point;
                missed.push((cell, point));
            }
        }

        // From there on it is a breadth-first search, with `missed` as its queue.
        let mut next = 0;
        while let Some(&(reached, _)) = missed.get(next) {
            for cell in self.level.grid.neighbours(reached) {
                if self.level.lit[cell]
                    && nearest[cell] == EMPTY
                    && let Some(point) = self.nearest_of_neighbours(cell, &nearest)
                {
                    nearest[cell] = point;
                    missed.push((cell, point));
                }
            }
            next += 1;
        }
        missed
    }

    /// Of the points that `table` gives for a cell's neighbours, the nearest to the cell's centre.
    fn nearest_of_neighbours(&self, cell: usize, table: &[u32]) -> Option<u32> {
        let centre = self.level.grid.centre(cell);
        let distance = |point: u32| self.position(point).distance_squared(centre);
        let neighbours = self.level.grid.neighbours(cell);
        neighbours
            .iter()
            .map(|&neighbour| table[neighbour])
            .filter(|&point| point != EMPTY)
            .min_by(|&p, &q| distance(p).total_cmp(&distance(q)))
    }
}

/// Solves p = M p + t, as p = (I − M)⁻¹ t. Every map of a fit contracts, so there is such a point.
fn fixed_point(map: Affine) -> Point {
    let [a, c, b, d, e, f] = map.as_coeffs();
    Affine::new([1.0 - a, -c, -b, 1.0 - d, 0.0, 0.0]).inverse() * Point::new(e, f)
}
