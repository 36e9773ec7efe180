//! Exact points of the attractor.
//!
//! Repeating one map leads to its fixed point, so without a rule those points lie on the attractor. Under a rule a map
//! may not be allowed to follow itself. But any cycle of the graph may be repeated, and its maps compose into one.

use kurbo::{Affine, Point};

use crate::system::{choice::Choice, map::Map};

/// Whether the map of `edge` may go on being played from there. A rule remembers two maps, so three more settle that.
pub(super) fn repeats_for_ever(edges: &[Vec<Choice>], edge: &Choice) -> bool {
    let mut state = edge.next_state;
    for _ in 0..3 {
        match edges[state].binary_search_by_key(&edge.index, |other| other.index) {
            Ok(found) => state = edges[state][found].next_state,
            Err(_) => return false,
        }
    }
    true
}

/// A forward state, and if possible a point where the game can be in that state.
pub(super) fn starting_place(moves: &[Vec<Choice>]) -> (usize, Option<Point>) {
    for (state, choices) in moves.iter().enumerate() {
        if let Some(point) = loops(choices, state).find_map(|choice| choice.attracting_point) {
            return (state, Some(point));
        }
    }
    let lasso = Lasso::from(0, |state| &moves[state]);
    // Forwards, each map is applied after those before it.
    let round = lasso
        .cycle
        .iter()
        .fold(Affine::IDENTITY, |run, choice| choice.affine * run);
    let state = lasso.cycle.last().map_or(0, |choice| choice.next_state);
    (state, attracting_point(round))
}

/// Some points in the set of each backward state. `None` if a cycle that was tried does not attract.
pub(in crate::system) fn points_of_each_state(all_parts: &[&[Choice]]) -> Option<Vec<Vec<Point>>> {
    let mut all_points = Vec::new();
    for (state, parts) in all_parts.iter().enumerate() {
        if loops(parts, state).any(|part| part.attracting_point.is_none()) {
            return None;
        }
        let mut points: Vec<Point> = parts
            .iter()
            .filter_map(|part| part.attracting_point)
            .collect();
        if points.is_empty() {
            // Backwards, each map is applied before those before it.
            let composed = |run: &[Choice]| {
                run.iter()
                    .fold(Affine::IDENTITY, |all, part| all * part.affine)
            };
            let lasso = Lasso::from(state, |state| all_parts[state]);
            points.push(composed(&lasso.tail) * attracting_point(composed(&lasso.cycle))?);
        }
        all_points.push(points);
    }
    Some(all_points)
}

/// Those of a state's edges that lead straight back to it.
fn loops(edges: &[Choice], state: usize) -> impl Iterator<Item = &Choice> {
    edges.iter().filter(move |edge| edge.next_state == state)
}

fn attracting_point(affine: Affine) -> Option<Point> {
    Map::from_affine(affine, None).attracting_point()
}

/// A path that runs into a cycle.
struct Lasso {
    tail: Vec<Choice>,
    cycle: Vec<Choice>,
}

impl Lasso {
    /// Follows the first edge of each state until some state comes again. Every state must have an edge.
    fn from<'a>(mut state: usize, edges_of: impl Fn(usize) -> &'a [Choice]) -> Self {
        let mut visited = Vec::new();
        let mut tail = Vec::new();
        loop {
            if let Some(start) = visited.iter().position(|&earlier| earlier == state) {
                let cycle = tail.split_off(start);
                return Self { tail, cycle };
            }
            let edge = edges_of(state)[0];
            visited.push(state);
            tail.push(edge);
            state = edge.next_state;
        }
    }
}
