//! Finding the coordinates that a program prints in, such as a screen's pixels, though some of its numbers are wrong.
//!
//! The program shows a point p of the reference at T p = (u x + s, v y + t), perhaps with x and y exchanged. Its map g
//! then satisfies g T = T f, where f is the reference's. With g's numbers in capitals, that is linear in u, v, s and t:
//!
//! ```text
//! B v − b u = 0      e u + (1 − A) s − B t = E
//! C u − c v = 0      f v − C s + (1 − D) t = F
//! ```
//!
//! Two pairs of maps give a guess at T. The guess that brings all the maps nearest to the reference's says which is
//! which, and T is then solved for from all of them.

use kurbo::Affine;

use super::linear::{Equation, UNKNOWNS, solve, solve_despite_faults};
use crate::{format::Measurement, system::Map};

pub(super) const SWAP_AXES: Affine = Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0]);
/// Guesses are made from pairs among this many of the commonest maps, which are the best known.
const LEADING_MAPS: usize = 4;
/// The work grows with the fourth power of the number of maps.
const MOST_MAPS: usize = 20;
/// No margin is less than this. Typed numbers are equal within about as much.
const LEAST_MARGIN: f64 = 1e-6;

/// A measured map and the reference's that it stands for, by their indices.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub measured: usize,
    pub known: usize,
}

/// The numbers a to f of a measured map.
pub(super) fn coefficients(map: &Measurement) -> [f64; 6] {
    Map::from_affine(map.affine, None).coefficients()
}

/// How far each of them may be from the truth.
pub(super) fn margins(map: &Measurement) -> [f64; 6] {
    map.margins().map(|margin| margin + LEAST_MARGIN)
}

/// Measured maps in the reference's coordinates, if `change` leads from those to the program's.
pub(super) fn changed_back(maps: &[Measurement], change: Affine) -> Vec<Measurement> {
    let back = change.inverse();
    maps.iter().map(|map| map.in_coordinates(back)).collect()
}

/// Pairs each measured map with one of the reference's while both last, the most alike first.
pub(super) fn pairs(measured: &[Measurement], known: &[Map]) -> Vec<Pair> {
    let mut possible = Vec::new();
    for (ours, map) in measured.iter().enumerate() {
        for (theirs, known_map) in known.iter().enumerate() {
            let pair = Pair {
                measured: ours,
                known: theirs,
            };
            possible.push((gap(map, known_map), pair));
        }
    }
    possible.sort_by(|(p, _), (q, _)| p.total_cmp(q));
    let mut pairs: Vec<Pair> = Vec::new();
    for (_, pair) in possible {
        let clashes = |other: &Pair| other.measured == pair.measured || other.known == pair.known;
        if !pairs.iter().any(clashes) {
            pairs.push(pair);
        }
    }
    pairs
}

/// How unlike two maps are. The root makes one large slip count for less than many small differences.
fn gap(measured: &Measurement, known: &Map) -> f64 {
    let both = coefficients(measured).into_iter().zip(known.coefficients());
    both.map(|(p, q)| (p - q).abs().min(1.0).sqrt()).sum()
}

/// The scaling and shift of each axis that best takes the reference to the measured maps.
pub(super) fn find(measured: &[Measurement], known: &[Map]) -> Option<Affine> {
    if measured.len().max(known.len()) > MOST_MAPS {
        return None;
    }
    let guess = best_guess(measured, known)?;

    // What is left to find is a small correction, and the margins are those in the reference's own coordinates.
    let near = changed_back(measured, guess);
    let mut all = Vec::new();
    for pair in pairs(&near, known) {
        all.extend(equations(&near[pair.measured], &known[pair.known]));
    }
    Some(guess * change_from(solve_despite_faults(all)?)?)
}

fn best_guess(measured: &[Measurement], known: &[Map]) -> Option<Affine> {
    /// A symmetric picture fits in several ways. This much for each flipped axis makes the plainest win.
    const COST_OF_A_FLIP: f64 = 0.1;
    let mut best = None;
    let mut least_cost = f64::INFINITY;
    for guess in guesses(measured, known) {
        let near = changed_back(measured, guess);
        let mut cost = 0.0;
        for map in &near {
            let gaps = known.iter().map(|known_map| gap(map, known_map));
            cost += gaps.fold(f64::INFINITY, f64::min);
        }
        let [u, _, _, v, _, _] = guess.as_coeffs();
        for scale in [u, v] {
            if scale < 0.0 {
                cost += COST_OF_A_FLIP * measured.len() as f64;
            }
        }
        if cost < least_cost {
            least_cost = cost;
            best = Some(guess);
        }
    }
    best
}

/// A change for each way to take two leading maps for two of the reference's.
fn guesses(measured: &[Measurement], known: &[Map]) -> Vec<Affine> {
    let mut candidates = Vec::new();
    for (ours, map) in measured.iter().enumerate().take(LEADING_MAPS) {
        for (theirs, known_map) in known.iter().enumerate() {
            if have_like_diagonals(map, known_map) {
                candidates.push(Pair {
                    measured: ours,
                    known: theirs,
                });
            }
        }
    }
    let mut guesses = Vec::new();
    for first in &candidates {
        for second in &candidates {
            if first.measured >= second.measured || first.known == second.known {
                continue;
            }
            let mut both = equations(&measured[first.measured], &known[first.known]).to_vec();
            both.extend(equations(&measured[second.measured], &known[second.known]));
            guesses.extend(solve(&both).and_then(change_from));
        }
    }
    guesses
}

/// Scaling the axes changes neither a nor d.
fn have_like_diagonals(measured: &Measurement, known: &Map) -> bool {
    /// What rounding a typed number to two decimals may add to its margin.
    const TYPED_ROUNDING: f64 = 0.01;
    let found = coefficients(measured);
    let expected = known.coefficients();
    let margins = margins(measured);
    let agrees =
        |column: usize| (found[column] - expected[column]).abs() < margins[column] + TYPED_ROUNDING;
    agrees(0) && agrees(3)
}

/// The four equations at the top of this file, for the unknowns u, v, s and t.
fn equations(measured: &Measurement, known: &Map) -> [Equation; 4] {
    let [found_a, found_b, found_c, found_d, found_e, found_f] = coefficients(measured);
    let [_, b, c, _, e, f] = known.coefficients();
    let [_, margin_b, margin_c, _, margin_e, margin_f] = margins(measured);
    let equation = |factors, wanted, margin| Equation {
        factors,
        wanted,
        margin,
    };
    [
        equation([-b, found_b, 0.0, 0.0], 0.0, margin_b),
        equation([found_c, -c, 0.0, 0.0], 0.0, margin_c),
        equation([e, 0.0, 1.0 - found_a, -found_b], found_e, margin_e),
        equation([0.0, f, -found_c, 1.0 - found_d], found_f, margin_f),
    ]
}

/// `None` if it squashes the picture flat, as no screen does.
fn change_from([u, v, s, t]: [f64; UNKNOWNS]) -> Option<Affine> {
    const MOST_DISTORTION: f64 = 20.0;
    let ratio = (u / v).abs();
    let is_sound = ratio < MOST_DISTORTION && ratio > 1.0 / MOST_DISTORTION;
    is_sound.then_some(Affine::new([u, 0.0, 0.0, v, s, t]))
}
