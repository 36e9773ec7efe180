//! Finding a rule in the sequence of maps: that some map never follows another, or never follows a certain two.
//!
//! In the plain chaos game each map is chosen afresh, so it follows any others as often as it is chosen at all.

use std::collections::BTreeMap;

use super::recovery::Maker;
use crate::system::Rule;

/// What would be expected this many times fails to happen once in e²⁵ runs, which is 7·10¹⁰.
const BEYOND_CHANCE: f64 = 25.0;
/// A restart may break a rule, so one in this many of the expected cases is allowed.
const EXPECTED_FOR_EACH_BREACH: f64 = 100.0;
/// Rules on more of the last maps than this are not looked for.
pub(super) const LONGEST_HISTORY: usize = 2;
/// Once one ban is beyond chance, the others need less proof: they fail to happen once in 8,000 runs.
const LIKELY: f64 = 9.0;

/// A map that is never chosen after certain others. Maps are given by their indices.
#[derive(Clone, Debug)]
pub(super) struct Ban {
    /// In the order in which they were chosen.
    pub history: Vec<usize>,
    pub next: usize,
}

/// The rule that bars just these runs of so many maps.
pub(super) fn rule_of(bans: &[Ban], map_count: usize) -> Rule {
    let mut table = Vec::new();
    for before in 0..map_count {
        for last in 0..map_count {
            let weight = |next: usize| {
                if is_banned(bans, [before, last], next) {
                    0.0
                } else {
                    1.0
                }
            };
            table.push((0..map_count).map(weight).collect::<Vec<f64>>());
        }
    }
    // The table has the right shape and only zeros and ones, so it is never refused.
    Rule::from_table(&table).unwrap_or_default()
}

fn is_banned(bans: &[Ban], history: [usize; 2], next: usize) -> bool {
    bans.iter()
        .any(|ban| ban.next == next && history.ends_with(&ban.history))
}

/// The maps' own probabilities, before the rule bars any. A map that is often barred is seen less often than that.
///
/// This is iterative scaling: each probability is multiplied by how often its map was seen, over how often it would be.
pub(super) fn own_probabilities(sequence: &[Maker], bans: &[Ban], map_count: usize) -> Vec<f64> {
    const ROUNDS: usize = 100;
    /// Probabilities are taken as equal if no count is more than so many standard errors from what that would give.
    const STANDARD_ERRORS: f64 = 4.0;

    let followers = followers_by_history(LONGEST_HISTORY, sequence, map_count);
    let seen: Vec<f64> = (0..map_count)
        .map(|map| followers.values().map(|row| row.counts[map] as f64).sum())
        .collect();
    let mut allowed = Vec::new();
    for (history, row) in &followers {
        let maps: Vec<usize> = (0..map_count)
            .filter(|&next| !is_banned(bans, *history, next))
            .collect();
        allowed.push((row.counts.iter().sum::<usize>() as f64, maps));
    }
    let expected_with = |probabilities: &[f64]| {
        let mut expected = vec![f64::MIN_POSITIVE; map_count];
        for (steps, maps) in &allowed {
            let total: f64 = maps.iter().map(|&map| probabilities[map]).sum();
            for &map in maps.iter().filter(|_| total > 0.0) {
                expected[map] += steps * probabilities[map] / total;
            }
        }
        expected
    };

    let mut probabilities = vec![1.0 / map_count as f64; map_count];
    let is_near = |(seen, expected): (&f64, f64)| {
        (seen - expected).abs() <= STANDARD_ERRORS * expected.sqrt()
    };
    if seen.iter().zip(expected_with(&probabilities)).all(is_near) {
        return probabilities;
    }
    for _ in 0..ROUNDS {
        let expected = expected_with(&probabilities);
        for map in 0..map_count {
            probabilities[map] *= seen[map] / expected[map];
        }
    }
    let total: f64 = probabilities.iter().sum();
    probabilities
        .iter()
        .map(|p| (1000.0 * p / total).round() / 1000.0)
        .collect()
}

/// What came after one history.
struct Followers {
    /// How often each map surely did.
    counts: Vec<usize>,
    /// How many steps could have been made by several maps.
    uncertain: usize,
}

/// The bans after one map, and those after two that say more. It is empty for the plain game.
pub(super) fn bans(sequence: &[Maker], map_count: usize) -> Vec<Ban> {
    let sequence = without_repeats(sequence);
    let mut lengths = 1..=LONGEST_HISTORY;
    let Some(shortest) =
        lengths.find(|&length| !bans_after(length, sequence, map_count, BEYOND_CHANCE).is_empty())
    else {
        return Vec::new();
    };
    let mut bans = bans_after(shortest, sequence, map_count, LIKELY);
    if shortest == 1 {
        let longer = bans_after(2, sequence, map_count, BEYOND_CHANCE);
        let news: Vec<Ban> = longer
            .into_iter()
            .filter(|ban| !is_banned(&bans, [ban.history[0], ban.history[1]], ban.next))
            .collect();
        bans.extend(news);
    }
    bans
}

/// A poor random generator, or a second run with the same seed, goes through the same choices again. What is missing
/// from them by chance would then look banned, so the sequence is cut where it first repeats itself.
fn without_repeats(sequence: &[Maker]) -> &[Maker] {
    /// The first steps may be unlike their repeats, since they start from elsewhere.
    const START: usize = 100;
    /// So many choices do not come again by chance.
    const LENGTH: usize = 500;
    let Some(opening) = sequence.get(START..START + LENGTH) else {
        return sequence;
    };
    let mut later = sequence[START + 1..].windows(LENGTH);
    match later.position(|window| window == opening) {
        Some(offset) => &sequence[..START + 1 + offset],
        None => sequence,
    }
}

/// A map is banned if it should have come at least `least_expected` times, and did not.
fn bans_after(
    length: usize,
    sequence: &[Maker],
    map_count: usize,
    least_expected: f64,
) -> Vec<Ban> {
    let mut shares = vec![0.0; map_count];
    for maker in sequence {
        if let Maker::Certain(map) = *maker {
            shares[usize::from(map)] += 1.0 / sequence.len() as f64;
        }
    }

    let mut bans = Vec::new();
    for (history, followers) in followers_by_history(length, sequence, map_count) {
        let total = followers.counts.iter().sum::<usize>() + followers.uncertain;
        for (next, share) in shares.iter().enumerate() {
            let expected = share * total as f64;
            // Two maps may do the same to all the points that a third makes. Neither is then seen, nor is it banned.
            let possible = followers.counts[next] + followers.uncertain;
            if expected >= least_expected && possible as f64 <= expected / EXPECTED_FOR_EACH_BREACH
            {
                bans.push(Ban {
                    history: history[..length].to_vec(),
                    next,
                });
            }
        }
    }
    bans
}

/// Only the first `length` maps of each key count.
fn followers_by_history(
    length: usize,
    sequence: &[Maker],
    map_count: usize,
) -> BTreeMap<[usize; LONGEST_HISTORY], Followers> {
    let mut table = BTreeMap::new();
    'windows: for window in sequence.windows(length + 1) {
        let mut history = [0; LONGEST_HISTORY];
        for (place, maker) in window[..length].iter().enumerate() {
            let Maker::Certain(map) = *maker else {
                continue 'windows;
            };
            history[place] = usize::from(map);
        }
        let followers = table.entry(history).or_insert_with(|| Followers {
            counts: vec![0; map_count],
            uncertain: 0,
        });
        match window[length] {
            Maker::Certain(map) => followers.counts[usize::from(map)] += 1,
            Maker::Likeliest(_) => followers.uncertain += 1,
            Maker::Unknown => {}
        }
    }
    table
}
