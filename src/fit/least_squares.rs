//! Weighted linear least squares, for unknowns that come in blocks of six, as a map's coefficients do.
//!
//! Each equation asks that j · x = r, with a weight w. The x that minimises Σ w (j · x − r)² solves the normal
//! equations A x = b, where A = Σ w j jᵀ and b = Σ w r j. So only A and b are kept, however many equations there are.

/// The unknowns in a block.
const SIX: usize = 6;
/// Rounding can take a pivot to zero or below, where it would have no square root to divide by.
const LEAST_PIVOT: f64 = 1e-30;

/// An equation's factors for one block of unknowns.
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub index: usize,
    pub factors: [f64; SIX],
}

impl Block {
    /// The factors of the first block, which in a small problem is the only one.
    #[inline]
    pub fn first(factors: [f64; SIX]) -> Self {
        Self { index: 0, factors }
    }
}

/// The normal equations.
pub(super) struct LeastSquares {
    unknowns: usize,
    /// A, row by row. It is symmetric, so the blocks above its diagonal are left out.
    matrix: Vec<f64>,
    /// b.
    right_side: Vec<f64>,
}

impl LeastSquares {
    /// A problem with this many blocks of unknowns, and no equations yet.
    pub fn new(blocks: usize) -> Self {
        let unknowns = SIX * blocks;
        Self {
            unknowns,
            matrix: vec![0.0; unknowns * unknowns],
            right_side: vec![0.0; unknowns],
        }
    }

    /// Asks that the unknowns, each times its factor, add up to `wanted`. Blocks that are not listed have factors of 0.
    #[inline]
    pub fn add_equation(&mut self, blocks: &[Block], wanted: f64, weight: f64) {
        for block in blocks {
            for (offset, factor) in block.factors.into_iter().enumerate() {
                let row = SIX * block.index + offset;
                self.right_side[row] += weight * factor * wanted;
                for other in blocks {
                    if other.index > block.index {
                        continue;
                    }
                    let start = row * self.unknowns + SIX * other.index;
                    let entries = &mut self.matrix[start..][..SIX];
                    for (entry, other_factor) in entries.iter_mut().zip(&other.factors) {
                        *entry += weight * factor * other_factor;
                    }
                }
            }
        }
    }

    /// Asks that each unknown of a block be zero, with its own weight. This is Tikhonov's regularisation.
    pub fn damp(&mut self, block: usize, weights: [f64; SIX]) {
        for (offset, weight) in weights.into_iter().enumerate() {
            let row = SIX * block + offset;
            self.matrix[row * self.unknowns + row] += weight;
        }
    }

    /// A's diagonal for a block, which says how firmly the equations so far hold each of its unknowns.
    pub fn diagonal(&self, block: usize) -> [f64; SIX] {
        std::array::from_fn(|offset| {
            let row = SIX * block + offset;
            self.entry(row, row)
        })
    }

    /// The unknowns, block after block.
    pub fn solve(mut self) -> Vec<f64> {
        self.factorise();
        let mut solution = vec![0.0; self.unknowns];

        // Now A = L Lᵀ. Forward substitution solves L y = b, from the first row down.
        for row in 0..self.unknowns {
            let known = dot(self.start_of_row(row, row), &solution);
            solution[row] = (self.right_side[row] - known) / self.entry(row, row);
        }
        // Back substitution solves Lᵀ x = y, from the last row up.
        for row in (0..self.unknowns).rev() {
            let known: f64 = (row + 1..self.unknowns)
                .map(|later| self.entry(later, row) * solution[later])
                .sum();
            solution[row] = (solution[row] - known) / self.entry(row, row);
        }
        solution
    }

    /// Cholesky's factorisation: replaces A by the lower triangular L for which A = L Lᵀ. An entry of A is the dot
    /// product of two rows of L, and all but the last term of that product is already known.
    fn factorise(&mut self) {
        for row in 0..self.unknowns {
            for column in 0..=row {
                let known = dot(
                    self.start_of_row(row, column),
                    self.start_of_row(column, column),
                );
                let last_term = self.entry(row, column) - known;
                self.matrix[row * self.unknowns + column] = if column == row {
                    last_term.max(LEAST_PIVOT).sqrt()
                } else {
                    last_term / self.entry(column, column)
                };
            }
        }
    }

    fn entry(&self, row: usize, column: usize) -> f64 {
        self.matrix[row * self.unknowns + column]
    }

    fn start_of_row(&self, row: usize, length: usize) -> &[f64] {
        &self.matrix[row * self.unknowns..][..length]
    }
}

/// The dot product, as far as the shorter of the two goes.
fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(p, q)| p * q).sum()
}
