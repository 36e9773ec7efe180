//! Tells a picture that is worth looking at from dust, a blob or a line.
//!
//! A short chaos game is played on a coarse grid, and the cells that it reaches are measured. The best fractals are
//! those whose copies just touch. If they lie apart the picture falls to dust, and if they overlap it is a smear.

use kurbo::{Point, Vec2};

use crate::system::System;

/// The cells along the longer side of the attractor's bounds.
const CELLS: usize = 96;
/// The grid has an empty border, so that every cell in use has eight neighbours.
const SIDE: usize = CELLS + 2;
/// Enough that even a solid square has hardly a cell left empty by chance, which would pass for a hole.
const POINTS: usize = 60_000;

/// The ways in which a picture can be dull. Each is 0 for a picture that is not, and grows to about 1.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Faults {
    /// It is in many pieces.
    pub dust: f64,
    /// It is long and thin.
    pub line: f64,
    /// It leaves nearly all of its frame empty.
    pub bare: f64,
    /// It is solid, with no holes and little outline.
    pub blob: f64,
    /// Its copies lie on one another.
    pub smear: f64,
}

impl Faults {
    pub fn of(system: &System) -> Self {
        const LEAST_JOINED: f64 = 0.9;
        const LEAST_BREADTH: f64 = 0.36;
        const LEAST_COVERED: f64 = 0.15;
        const MOST_INLAND: f64 = 0.68;
        const MOST_SHARED: f64 = 0.1;

        let grid = Grid::of(system);
        let shortfall = |value: f64, least: f64| (1.0 - value / least).max(0.0);
        let excess = |value: f64, most: f64| ((value - most) / (1.0 - most)).max(0.0);
        Self {
            dust: shortfall(grid.joined(), LEAST_JOINED),
            line: shortfall(grid.breadth(), LEAST_BREADTH),
            bare: shortfall(grid.covered(), LEAST_COVERED),
            blob: excess(grid.inland(), MOST_INLAND),
            smear: excess(grid.shared(), MOST_SHARED),
        }
    }

    pub fn total(self) -> f64 {
        self.beyond(Self::default())
    }

    /// The sum of the amounts by which each fault is worse than in `other`.
    pub fn beyond(self, other: Self) -> f64 {
        let differences = [
            self.dust - other.dust,
            self.line - other.line,
            self.bare - other.bare,
            self.blob - other.blob,
            self.smear - other.smear,
        ];
        differences.iter().map(|worse| worse.max(0.0)).sum()
    }
}

/// Whose copies reach a cell.
#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Empty,
    OneMap(usize),
    Shared,
}

struct Grid {
    /// Row by row.
    cells: Vec<Cell>,
    /// The indices of those that are not empty. There is at least one.
    filled: Vec<usize>,
}

impl Grid {
    fn of(system: &System) -> Self {
        let bounds = system.attractor().bounds;
        let scale = CELLS as f64 / bounds.size().max_side();
        // The cast takes NaN, which a lone point gives, to 0.
        let line = |offset: f64| 1 + ((offset * scale) as usize).min(CELLS - 1);

        let mut cells = vec![Cell::Empty; SIDE * SIDE];
        let mut filled = Vec::new();
        for (point, map) in system.orbit(0).take(POINTS) {
            let index = line(point.y - bounds.y0) * SIDE + line(point.x - bounds.x0);
            if cells[index] == Cell::Empty {
                cells[index] = Cell::OneMap(map);
                filled.push(index);
            } else if cells[index] != Cell::OneMap(map) {
                cells[index] = Cell::Shared;
            }
        }
        Self { cells, filled }
    }

    /// The share of the grid that is filled.
    fn covered(&self) -> f64 {
        self.filled.len() as f64 / (CELLS * CELLS) as f64
    }

    /// The share of the filled cells that more than one copy reaches.
    fn shared(&self) -> f64 {
        self.share_where(|index| self.cells[index] == Cell::Shared)
    }

    /// The share of the filled cells that have no empty neighbour.
    fn inland(&self) -> f64 {
        let is_filled = |index: usize| self.cells[index] != Cell::Empty;
        self.share_where(|index| neighbours(index).into_iter().all(is_filled))
    }

    fn share_where(&self, test: impl Fn(usize) -> bool) -> f64 {
        let passing = self.filled.iter().filter(|&&index| test(index));
        passing.count() as f64 / self.filled.len() as f64
    }

    /// The share of the filled cells that are in the largest connected piece. Each piece is found by a flood fill.
    fn joined(&self) -> f64 {
        let mut unvisited = self.cells.clone();
        let mut largest = 0;
        for &start in &self.filled {
            let mut size = 0;
            let mut to_visit = vec![start];
            while let Some(index) = to_visit.pop() {
                if unvisited[index] != Cell::Empty {
                    unvisited[index] = Cell::Empty;
                    size += 1;
                    to_visit.extend(neighbours(index));
                }
            }
            largest = largest.max(size);
        }
        f64::from(largest) / self.filled.len() as f64
    }

    /// How far the filled cells spread across their longest direction, over how far they spread along it.
    ///
    /// The squares of those spreads are the eigenvalues of the cells' covariance matrix.
    fn breadth(&self) -> f64 {
        let place = |index: usize| Point::new((index % SIDE) as f64, (index / SIDE) as f64);
        let mut sum = Vec2::ZERO;
        for &index in &self.filled {
            sum += place(index).to_vec2();
        }
        let mean = (sum / self.filled.len() as f64).to_point();

        let [mut xx, mut xy, mut yy] = [0.0; 3];
        for &index in &self.filled {
            let Vec2 { x, y } = place(index) - mean;
            xx += x * x;
            xy += x * y;
            yy += y * y;
        }
        let middle = (xx + yy) / 2.0;
        let half_gap = ((xx - yy) * (xx - yy) / 4.0 + xy * xy).sqrt();
        // `max` takes NaN, which a lone cell gives, to 0.
        ((middle - half_gap) / (middle + half_gap)).max(0.0).sqrt()
    }
}

fn neighbours(index: usize) -> [usize; 8] {
    let below = index - SIDE;
    let above = index + SIDE;
    [
        below - 1,
        below,
        below + 1,
        index - 1,
        index + 1,
        above - 1,
        above,
        above + 1,
    ]
}
