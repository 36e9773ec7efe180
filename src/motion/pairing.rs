//! Decides which map of one system becomes which of the other, in a morph.

use kurbo::Affine;

use super::{
    assignment::assign,
    blend::{ConformalParts, turns_over},
    rows::area,
};
use crate::{sample::View, scene::Row, system::Map};

/// What it costs a pair to turn over, as the square of a distance in sizes of the attractor.
const TURNING_OVER: f64 = 0.05;
/// The points of a unit square lie at a mean squared distance of 1 / 6 from its centre. So dividing by this puts a
/// change of matrix on the scale of a movement of the whole copy.
const MATRIX_DIVISOR: f64 = 6.0;

/// A map at the start of a morph, and the one that it becomes.
#[derive(Debug)]
pub(super) struct RowPair {
    pub from: Row,
    pub to: Row,
}

/// The same, as indices.
#[derive(Clone, Copy)]
struct IndexPair {
    from: usize,
    to: usize,
}

/// Pairs the rows of two systems whose attractors both fill the view `whole`. A map that has several partners is there
/// several times, and shares out its probability in proportion to theirs.
pub(super) fn pair_rows(from: &[Row], to: &[Row], whole: View) -> Vec<RowPair> {
    let indices = pair_indices(from, to, whole);

    // For each map, the total probability of its partners.
    let mut from_totals = vec![0.0; from.len()];
    let mut to_totals = vec![0.0; to.len()];
    for pair in &indices {
        from_totals[pair.from] += probability(&to[pair.to]);
        to_totals[pair.to] += probability(&from[pair.from]);
    }

    let mut pairs = Vec::new();
    for pair in indices {
        let start = &from[pair.from];
        let end = &to[pair.to];
        pairs.push(RowPair {
            from: share_for(end, start, from_totals[pair.from]),
            to: share_for(start, end, to_totals[pair.to]),
        });
    }
    pairs
}

/// A map pays its area for each further partner. Several copies of a frond would bury each other, where leaflets can
/// part.
fn pair_indices(from: &[Row], to: &[Row], whole: View) -> Vec<IndexPair> {
    let cost = |start: usize, end: usize| {
        pairing_cost(from[start].map.affine(), to[end].map.affine(), whole)
    };
    if from.len() >= to.len() {
        let partners = assign(from.len(), to.len(), cost, |end| area(&to[end]));
        let pairs = partners.into_iter().enumerate();
        pairs.map(|(from, to)| IndexPair { from, to }).collect()
    } else {
        let reversed_cost = |end, start| cost(start, end);
        let partners = assign(to.len(), from.len(), reversed_cost, |start| {
            area(&from[start])
        });
        let pairs = partners.into_iter().enumerate();
        pairs.map(|(to, from)| IndexPair { from, to }).collect()
    }
}

/// About the mean square of how far a copy's points travel from one map to the other, in sizes of the attractor.
fn pairing_cost(from: Affine, mut to: Affine, whole: View) -> f64 {
    let travel = (from * whole.centre() - to * whole.centre()) / whole.height();
    // A map that would have to turn over is blended with its partner's mirror image instead.
    let mut penalty = 0.0;
    if turns_over(from, to) {
        to *= Affine::FLIP_X;
        penalty = TURNING_OVER;
    }
    let reshaping = ConformalParts::of(from).distance_squared(ConformalParts::of(to));
    travel.hypot2() + reshaping / MATRIX_DIVISOR + penalty
}

/// `row`, with the part of its probability that goes to one `partner`. All its partners together have `total`.
fn share_for(partner: &Row, row: &Row, total: f64) -> Row {
    let share = probability(row) * probability(partner) / total;
    Row {
        map: Map::new(row.map.coefficients(), Some(share)),
        ..*row
    }
}

/// Every row of a film has its probability written out.
fn probability(row: &Row) -> f64 {
    row.map.p().unwrap_or(0.0)
}
