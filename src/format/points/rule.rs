//! Finding a rule in the sequence of maps: that some map never follows another, or never follows a certain two.
//!
//! In the plain chaos game each map is chosen afresh, so it follows any others as often as it is chosen at all.

use std::collections::BTreeMap;

use super::recovery::Maker;

/// What would be expected this many times fails to happen once in e²⁵ runs, which is 7·10¹⁰.
const BEYOND_CHANCE: f64 = 25.0;
/// A restart may break a rule, so one in this many of the expected cases is allowed.
const EXPECTED_FOR_EACH_BREACH: f64 = 100.0;
/// Rules on more of the last maps than this are not looked for.
pub(super) const LONGEST_HISTORY: usize = 2;
/// How many bans a message lists.
const MOST_LISTED: usize = 4;

/// A map that is never chosen after certain others. Maps are given by their indices.
#[derive(Clone, Debug)]
pub(super) struct Ban {
    /// In the order in which they were chosen.
    pub history: Vec<usize>,
    pub next: usize,
}

impl Ban {
    fn describe(&self) -> String {
        let mut history = Vec::new();
        for map in &self.history {
            history.push((map + 1).to_string());
        }
        let history = history.join(" then ");
        format!("map {} never follows {history}", self.next + 1)
    }
}

/// The rule that some bans on so many maps amount to, in words.
pub(super) fn describe(bans: &[Ban], map_count: usize) -> String {
    let bans_only_repeats = bans.iter().all(|ban| ban.history == [ban.next]);
    if bans_only_repeats && bans.len() == map_count {
        return "no map is chosen twice running".into();
    }
    let mut listed: Vec<String> = bans.iter().take(MOST_LISTED).map(Ban::describe).collect();
    if bans.len() > MOST_LISTED {
        listed.push(format!("and {} more", bans.len() - MOST_LISTED));
    }
    listed.join(", ")
}

/// What came after one history.
struct Followers {
    /// How often each map surely did.
    counts: Vec<usize>,
    /// How many steps could have been made by several maps.
    uncertain: usize,
}

/// The bans on the shortest history that shows any. It is empty for the plain game.
pub(super) fn bans(sequence: &[Maker], map_count: usize) -> Vec<Ban> {
    let sequence = without_repeats(sequence);
    for length in 1..=LONGEST_HISTORY {
        let bans = bans_after(length, sequence, map_count);
        if !bans.is_empty() {
            return bans;
        }
    }
    Vec::new()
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

fn bans_after(length: usize, sequence: &[Maker], map_count: usize) -> Vec<Ban> {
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
            if expected >= BEYOND_CHANCE && possible as f64 <= expected / EXPECTED_FOR_EACH_BREACH {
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
