//! The hull of an attractor whose maps barely contract.
//!
//! A round of plain growth takes one step along a spiral, and a slow spiral needs thousands. But a run of maps is itself
//! a map that takes the attractor into itself, so it may join the others without changing the answer. With the runs of
//! 2, 4, 8 … of a map as shortcuts, a thousand steps take ten rounds.

use kurbo::Point;

use super::{
    growth::{GrownHull, grow},
    polygon::{bounding_box, reaches_beyond},
};
use crate::system::{
    choice::Choice,
    graph::{Graph, WHOLE},
    map::largest_stretch,
    trial,
};

/// A map that keeps this much of a distance may move the hull so little in a round that it seems to have settled.
const BARELY_CONTRACTS: f64 = 0.999;
/// A run that keeps less than this needs no longer one.
const CONTRACTS_WELL: f64 = 0.7;
/// Each shortcut costs as much as a map. The slowest map that counts as attracting needs about 30.
const MAX_SHORTCUTS: usize = 64;
/// Plain growth was right if it fell short by less than this share of the size, which is about a pixel.
const TOLERANCE: f64 = 1e-3;

/// The hull of the attractor of maps that all contract, however slowly.
/// `start` is where orbits begin, and `seeds` has some points of each state.
pub(crate) fn of_contractions(graph: &Graph, start: Point, seeds: Vec<Vec<Point>>) -> GrownHull {
    let all_parts: Vec<&[Choice]> = graph.all_parts().collect();
    let plain = grow(&all_parts, seeds, u32::MAX);
    let has_slow_map = all_parts[WHOLE]
        .iter()
        .any(|choice| largest_stretch(choice.affine) > BARELY_CONTRACTS);
    if plain.is_finished && !has_slow_map {
        return plain;
    }

    // Two slow maps may spiral only by taking turns, which no shortcut does. An orbit finds where that leads.
    let mut seeds = plain.hulls.clone();
    seeds[WHOLE].splice(..0, trial::points(graph, start, trial::LONG_STRIDE));
    let quicker_parts: Vec<Vec<Choice>> = (0..graph.states())
        .map(|state| with_shortcuts(graph, state))
        .collect();
    let quicker_parts: Vec<&[Choice]> = quicker_parts.iter().map(Vec::as_slice).collect();
    let thorough = grow(&quicker_parts, seeds, u32::MAX);

    // Stored scenes are framed by the plain hull, so it stands wherever it is right.
    let plain_box = bounding_box(plain.hulls[WHOLE].iter().copied());
    let thorough_box = bounding_box(thorough.hulls[WHOLE].iter().copied());
    if reaches_beyond(thorough_box, plain_box, TOLERANCE) {
        thorough
    } else {
        plain
    }
}

/// A state's maps, and runs of the slowest of those that lead back to it. The runs are found by repeated squaring.
fn with_shortcuts(graph: &Graph, state: usize) -> Vec<Choice> {
    let choices = graph.parts(state);
    let mut slowest_first = choices.to_vec();
    slowest_first.retain(|choice| choice.next_state == state);
    slowest_first.sort_by(|p, q| largest_stretch(q.affine).total_cmp(&largest_stretch(p.affine)));

    let mut all = choices.to_vec();
    for choice in slowest_first {
        let mut run = choice.affine;
        while largest_stretch(run) > CONTRACTS_WELL && all.len() < choices.len() + MAX_SHORTCUTS {
            run = run * run;
            all.push(Choice {
                affine: run,
                ..choice
            });
        }
    }
    all
}
