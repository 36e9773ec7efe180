//! Least squares for four unknowns, where a few of the equations may be plain wrong.

pub(super) const UNKNOWNS: usize = 4;

/// Asks that the unknowns, each times its factor, add up to `wanted`, give or take `margin`.
#[derive(Clone, Copy)]
pub(super) struct Equation {
    pub factors: [f64; UNKNOWNS],
    pub wanted: f64,
    pub margin: f64,
}

impl Equation {
    /// By how many margins some values miss it.
    fn miss(&self, values: [f64; UNKNOWNS]) -> f64 {
        let sum: f64 = self.factors.iter().zip(values).map(|(p, q)| p * q).sum();
        (sum - self.wanted).abs() / self.margin
    }
}

/// Solves the normal equations by Gauss–Jordan elimination. Their matrix is positive, so it needs no pivoting. `None` if
/// the equations leave some unknown open.
pub(super) fn solve(equations: &[Equation]) -> Option<[f64; UNKNOWNS]> {
    /// A pivot that has shrunk by this much is only a rounding error.
    const SINGULAR: f64 = 1e-12;
    let mut rows = [[0.0; UNKNOWNS + 1]; UNKNOWNS];
    for equation in equations {
        let weight = 1.0 / (equation.margin * equation.margin);
        for (row, own) in rows.iter_mut().zip(equation.factors) {
            for (entry, other) in row.iter_mut().zip(equation.factors) {
                *entry += weight * own * other;
            }
            row[UNKNOWNS] += weight * own * equation.wanted;
        }
    }
    let original = rows;
    for pivot in 0..UNKNOWNS {
        let size = rows[pivot][pivot];
        if size.is_nan() || size <= SINGULAR * original[pivot][pivot] {
            return None;
        }
        let unit_row = rows[pivot].map(|entry| entry / size);
        for row in &mut rows {
            let multiple = row[pivot];
            for (entry, unit) in row.iter_mut().zip(unit_row) {
                *entry -= multiple * unit;
            }
        }
        rows[pivot] = unit_row;
    }
    Some(rows.map(|row| row[UNKNOWNS]))
}

/// Solves them, and while any is missed by more than its margin, leaves out the one without which the rest agree best.
pub(super) fn solve_despite_faults(mut equations: Vec<Equation>) -> Option<[f64; UNKNOWNS]> {
    const MOST_FAULTS: usize = 6;
    let mut values = solve(&equations)?;
    for _ in 0..MOST_FAULTS {
        if equations.iter().all(|one| one.miss(values) <= 1.0) {
            break;
        }
        let mut worst = None;
        let mut least_total = f64::INFINITY;
        for index in 0..equations.len() {
            let mut rest = equations.clone();
            rest.remove(index);
            let Some(trial) = solve(&rest) else {
                continue;
            };
            // The logarithm keeps a second fault from outweighing all the sound equations.
            let total = rest.iter().map(|one| libm::log1p(one.miss(trial))).sum();
            if total < least_total {
                least_total = total;
                worst = Some(index);
                values = trial;
            }
        }
        equations.remove(worst?);
    }
    Some(values)
}
