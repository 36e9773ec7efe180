//! A rule becomes a Markov chain, whose states are what the rule remembers: the last map, or the last two.
//!
//! Only the states that the game keeps coming back to are kept. A map that it leaves behind for good is not drawn, just
//! as the first few points of any chaos game are not.

use crate::system::{
    choice::Choice,
    error::{MAX_STATES, SystemError},
    rule::Rule,
};

/// No allowed step is less likely than this, so that the probability of a few in a row does not underflow.
const MIN_PROBABILITY: f64 = 1e-50;

/// For each state, the maps that may come next, with probabilities that sum to 1.
pub(super) fn of_rule(
    choices: &[Choice],
    maps: usize,
    rule: &Rule,
) -> Result<Vec<Vec<Choice>>, SystemError> {
    if let Some(index) = rule.highest_map().filter(|&index| index >= maps) {
        let map = index.saturating_add(1);
        return Err(SystemError::RuleNamesNoMap { map, maps });
    }
    let histories = histories(choices, maps, rule);
    if histories.len() > MAX_STATES {
        return Err(SystemError::TooManyStates);
    }
    let moves_after = |history: &Vec<usize>| moves_after(history, &histories, choices, maps, rule);
    let moves: Vec<Vec<Choice>> = histories.iter().map(moves_after).collect();

    let numbers_of = |state: usize| histories[state].iter().map(|index| index + 1).collect();
    let reach = Reach::of(&moves);
    if let Some(state) = dead_end(&moves, &reach) {
        let after = numbers_of(state);
        return Err(SystemError::DeadEnd { after });
    }

    // With no dead end, the game must in the end keep coming back to some state.
    let recurrent: Vec<usize> = (0..moves.len())
        .filter(|&state| reach.is_recurrent(state))
        .collect();
    if let Some(&apart) = recurrent
        .iter()
        .find(|&&state| !reach.leads(recurrent[0], state))
    {
        return Err(SystemError::SeparateParts {
            one: numbers_of(recurrent[0]),
            other: numbers_of(apart),
        });
    }
    Ok(restricted(&moves, &recurrent))
}

/// What each state remembers, in sorted order. A pair is a state only where the rule cares for both of its maps.
fn histories(choices: &[Choice], maps: usize, rule: &Rule) -> Vec<Vec<usize>> {
    let mut is_chosen = vec![false; maps];
    let mut histories = Vec::new();
    for choice in choices {
        is_chosen[choice.index] = true;
        histories.push(vec![choice.index]);
    }
    for [before, last] in rule.remembered_pairs(maps) {
        if is_chosen[before] && is_chosen[last] {
            histories.push(vec![before, last]);
        }
    }
    histories.sort();
    histories
}

fn moves_after(
    history: &[usize],
    histories: &[Vec<usize>],
    choices: &[Choice],
    maps: usize,
    rule: &Rule,
) -> Vec<Choice> {
    let state_of = |run: &[usize]| histories.binary_search_by(|other| other.as_slice().cmp(run));
    let last = history[history.len() - 1];

    let mut moves = Vec::new();
    for choice in choices {
        let probability = choice.probability * rule.weight(maps, history, choice.index);
        if probability > 0.0
            && let Ok(next_state) = state_of(&[last, choice.index]).or(state_of(&[choice.index]))
        {
            moves.push(Choice {
                probability,
                next_state,
                ..*choice
            });
        }
    }
    let total: f64 = moves.iter().map(|choice| choice.probability).sum();
    for choice in &mut moves {
        choice.probability = (choice.probability / total).max(MIN_PROBABILITY);
    }
    moves
}

/// A state with no move, in which a game could end. One that only a game's first few steps could meet does not count,
/// unless every game ends.
fn dead_end(moves: &[Vec<Choice>], reach: &Reach) -> Option<usize> {
    let states = 0..moves.len();
    let on_cycles: Vec<usize> = states
        .clone()
        .filter(|&state| reach.leads(state, state))
        .collect();
    let can_be_met = |state: usize| {
        on_cycles.is_empty() || on_cycles.iter().any(|&from| reach.leads(from, state))
    };
    states
        .into_iter()
        .find(|&state| moves[state].is_empty() && can_be_met(state))
}

/// The chain of just the `kept` states, which are in order and lead to no others.
fn restricted(moves: &[Vec<Choice>], kept: &[usize]) -> Vec<Vec<Choice>> {
    let mut chain: Vec<Vec<Choice>> = kept.iter().map(|&state| moves[state].clone()).collect();
    for choice in chain.iter_mut().flatten() {
        choice.next_state = kept.partition_point(|&state| state < choice.next_state);
    }
    chain
}

/// Which states lead to which, in one step or more: the graph's transitive closure.
struct Reach(Vec<Vec<bool>>);

impl Reach {
    /// A depth-first search from each state.
    fn of(moves: &[Vec<Choice>]) -> Self {
        let mut closure = vec![vec![false; moves.len()]; moves.len()];
        for (from, is_reached) in closure.iter_mut().enumerate() {
            let mut to_visit = vec![from];
            while let Some(state) = to_visit.pop() {
                for choice in &moves[state] {
                    if !is_reached[choice.next_state] {
                        is_reached[choice.next_state] = true;
                        to_visit.push(choice.next_state);
                    }
                }
            }
        }
        Self(closure)
    }

    fn leads(&self, from: usize, to: usize) -> bool {
        self.0[from][to]
    }

    /// Whether the game can come back to `state`, wherever it goes from there.
    fn is_recurrent(&self, state: usize) -> bool {
        let leads_back = |other: usize| !self.leads(state, other) || self.leads(other, state);
        self.leads(state, state) && (0..self.0.len()).all(leads_back)
    }
}
