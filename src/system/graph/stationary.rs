//! The stationary distribution of a Markov chain: the share of its time that it spends in each state.
//!
//! It is found by state reduction, the algorithm of Grassmann, Taksar and Heyman. The states are taken out one by one,
//! and each way through one becomes a direct step. Then they are put back, and each gets the share that flows into it.
//! Nothing is ever subtracted, so even the share of a very rare state comes out accurately.

use crate::system::choice::Choice;

/// Smaller numbers are raised to this, so that they can be multiplied and divided by.
const TINY: f64 = 1e-100;

/// Every state must be reachable from every other.
pub(super) fn stationary_distribution(moves: &[Vec<Choice>]) -> Vec<f64> {
    let states = moves.len();
    let mut steps = vec![vec![0.0; states]; states];
    for (row, choices) in steps.iter_mut().zip(moves) {
        for choice in choices {
            row[choice.next_state] += choice.probability;
        }
    }

    for last in (1..states).rev() {
        let (others, rest) = steps.split_at_mut(last);
        let exits = &rest[0][..last];
        let chance_of_leaving = exits.iter().sum::<f64>().max(TINY);
        for row in others {
            // This is now the time that is spent in the last state, for each step in this row's.
            row[last] /= chance_of_leaving;
            let time_in_last = row[last];
            for (step, exit) in row.iter_mut().zip(exits) {
                *step += time_in_last * exit;
            }
        }
    }

    let mut shares = vec![1.0];
    for state in 1..states {
        let inflow: f64 = shares
            .iter()
            .zip(&steps)
            .map(|(share, row)| share * row[state])
            .sum();
        shares.push(inflow);
        for share in &mut shares {
            *share = (*share / (1.0 + inflow)).max(TINY);
        }
    }
    shares
}
