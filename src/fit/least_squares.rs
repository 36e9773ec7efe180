//! Weighted linear least squares, for unknowns that come in sixes, as a map's do.

/// The normal equations. Only the lower triangle is kept.
pub(super) struct LeastSquares {
    count: usize,
    matrix: Vec<f64>,
    sums: Vec<f64>,
}

impl LeastSquares {
    pub fn new(count: usize) -> Self {
        Self {
            count,
            matrix: vec![0.0; count * count],
            sums: vec![0.0; count],
        }
    }

    /// Asks that the unknowns, each times its factor, add up to `wanted`. Each six of `factors` has its number.
    #[inline]
    pub fn add(&mut self, factors: &[(usize, [f64; 6])], wanted: f64, weight: f64) {
        for &(six, row) in factors {
            for (place, factor) in (6 * six..).zip(row) {
                self.sums[place] += weight * factor * wanted;
                for (other, row) in factors.iter().filter(|other| other.0 <= six) {
                    let cells = &mut self.matrix[place * self.count + 6 * other..][..6];
                    cells
                        .iter_mut()
                        .zip(row)
                        .for_each(|(cell, other)| *cell += weight * factor * other);
                }
            }
        }
    }

    /// Asks that each of six unknowns be zero, with its own weight.
    pub fn damp(&mut self, six: usize, weights: [f64; 6]) {
        (6 * six..)
            .zip(weights)
            .for_each(|(place, weight)| self.matrix[place * (self.count + 1)] += weight);
    }

    /// How firmly one unknown is held so far.
    pub fn firmness(&self, place: usize) -> f64 {
        self.matrix[place * (self.count + 1)]
    }

    /// By Cholesky's factoring.
    pub fn solve(self) -> Vec<f64> {
        let Self {
            count,
            mut matrix,
            mut sums,
        } = self;
        let dot =
            |one: &[f64], other: &[f64]| one.iter().zip(other).map(|(p, q)| p * q).sum::<f64>();
        for row in 0..count {
            for column in 0..=row {
                let rest = matrix[row * count + column]
                    - dot(&matrix[row * count..][..column], &matrix[column * count..]);
                matrix[row * count + column] = if column == row {
                    rest.max(1e-30).sqrt()
                } else {
                    rest / matrix[column * (count + 1)]
                };
            }
            sums[row] =
                (sums[row] - dot(&matrix[row * count..][..row], &sums)) / matrix[row * (count + 1)];
        }
        for row in (0..count).rev() {
            let known: f64 = (row + 1..count)
                .map(|later| matrix[later * count + row] * sums[later])
                .sum();
            sums[row] = (sums[row] - known) / matrix[row * (count + 1)];
        }
        sums
    }
}
