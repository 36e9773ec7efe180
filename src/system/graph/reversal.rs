//! The chain of maps, backwards: given the last few maps of a point, which came before them?
//!
//! Let L(s) be the *likelihood* of a run of maps, which is the probability that the game plays it from the forward state
//! s. With π the stationary distribution, the run's own probability is Σ π(s) L(s). Putting the map m in front of it gives
//!
//! ```text
//! L'(s) = P(m | s) · L(the state that m leads to from s)
//! ```
//!
//! and by Bayes' rule m came before the run with the probability Σ π L' / Σ π L. So all that matters about a run is its
//! likelihood, up to a factor, and each different one is a backward state. A rule remembers only two maps, so they are
//! few: one for the empty run, and at most one for each map and each pair.

use std::collections::BTreeMap;

use super::cycles::repeats_for_ever;
use crate::system::{
    choice::Choice,
    error::{MAX_STATES, SystemError},
};

/// For each backward state, the maps that may have come before. The first state is that of the empty run.
///
/// `moves` is the forward chain among `choices`, and `shares` its stationary distribution.
pub(super) fn reversed(
    choices: &[Choice],
    moves: &[Vec<Choice>],
    shares: &[f64],
) -> Result<Vec<Vec<Choice>>, SystemError> {
    let mut states = BackwardStates::default();
    states.state_of(vec![1.0; moves.len()]);

    // A breadth-first search, which meets new states as it goes.
    let mut all_parts = Vec::new();
    while let Some(likelihood) = states.likelihoods.get(all_parts.len()).cloned() {
        let mut parts = Vec::new();
        for choice in choices {
            let longer = with_map_in_front(choice.index, &likelihood, moves);
            let probability: f64 = longer.iter().zip(shares).map(|(l, share)| l * share).sum();
            if probability > 0.0 {
                parts.push(Choice {
                    probability,
                    next_state: states.state_of(longer),
                    ..*choice
                });
            }
        }
        let total: f64 = parts.iter().map(|part| part.probability).sum();
        for part in &mut parts {
            part.probability /= total;
        }
        all_parts.push(parts);
        if states.likelihoods.len() > MAX_STATES {
            return Err(SystemError::TooManyStates);
        }
    }
    Ok(without_stray_fixed_points(&all_parts))
}

fn with_map_in_front(map: usize, likelihood: &[f64], moves: &[Vec<Choice>]) -> Vec<f64> {
    let from_state =
        |choices: &Vec<Choice>| match choices.binary_search_by_key(&map, |choice| choice.index) {
            Ok(found) => choices[found].probability * likelihood[choices[found].next_state],
            Err(_) => 0.0,
        };
    moves.iter().map(from_state).collect()
}

/// A map's fixed point lies in a part only if the map may have been played there again and again.
fn without_stray_fixed_points(all_parts: &[Vec<Choice>]) -> Vec<Vec<Choice>> {
    let mut checked = all_parts.to_vec();
    for part in checked.iter_mut().flatten() {
        if !repeats_for_ever(all_parts, part) {
            part.attracting_point = None;
        }
    }
    checked
}

/// The likelihoods that have been met, each scaled so that its largest number is 1.
#[derive(Default)]
struct BackwardStates {
    likelihoods: Vec<Vec<f64>>,
    by_rounded_likelihood: BTreeMap<Vec<u64>, usize>,
}

impl BackwardStates {
    /// The state with this likelihood, which is added if it is new.
    fn state_of(&mut self, mut likelihood: Vec<f64>) -> usize {
        let largest = likelihood.iter().copied().fold(0.0, f64::max);
        for value in &mut likelihood {
            *value /= largest;
        }
        let key = likelihood.iter().copied().map(leading_bits).collect();
        let new_state = self.likelihoods.len();
        let state = *self.by_rounded_likelihood.entry(key).or_insert(new_state);
        if state == new_state {
            self.likelihoods.push(likelihood);
        }
        state
    }
}

/// A positive number to about nine digits, so that rounding errors do not make two states of one.
fn leading_bits(value: f64) -> u64 {
    const DROPPED_BITS: u32 = 22;
    (value.to_bits() + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS
}
