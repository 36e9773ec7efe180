//! Probabilities that are given beside the maps: `p = 0.85`, "7 % of the time", or a list of their own.

use std::ops::Range;

use super::{
    Found, calls,
    literal::List,
    source::{Source, is_point},
};
use crate::format::{
    parse_number,
    probability::{are_running_totals, is_whole},
    role::{Role, normal_name},
    rounding::tidy,
    token::TokenKind,
    typography::suffix,
};

/// Probabilities that were given apart from the rows, and what kind they are.
pub(super) type Chances = (Vec<f64>, Role);

/// How many tokens from the first or the last map its own chance may be, and how many a list of them all.
const NEAR: usize = 60;
const FAR: usize = 1500;

#[derive(Clone)]
pub(super) struct Chance {
    value: f64,
    tokens: Range<usize>,
    /// Whether anything says that it is one. Otherwise it counts only where the sum shows it.
    is_named: bool,
}

/// Every number in the text that may be a chance.
pub(super) fn mentions(source: &Source, lists: &[List]) -> Vec<Chance> {
    let lone = lists
        .iter()
        .filter(|list| list.len() == 1 && list.parent.1 > 1);
    let mut chances: Vec<Chance> = lone
        .map(|list| Chance {
            value: list.values[0],
            tokens: list.tokens.clone(),
            is_named: true,
        })
        .collect();
    let is_listed = |at: usize| {
        lists
            .get(lists.partition_point(|list| list.tokens.end <= at))
            .is_some_and(|list| list.tokens.contains(&at) && list.len() > 1)
    };
    let (mut at, mut expected) = (0, 0usize);
    while at < source.tokens.len() {
        let token = source.tokens[at];
        // After such a word, or after a formula and a semicolon, a number may follow within a few tokens.
        if token.kind == TokenKind::Word && names_chance(token.text) {
            expected = 6;
        } else if matches!(token.text, ";" | ",")
            && at > 0
            && source.is_used(at - 1)
            && source.text(at + 2) != ","
            && source.is(at + 1, TokenKind::Number)
        {
            expected = 2;
        } else if matches!(
            token.text,
            "\n" | "<" | ">" | "<=" | ">=" | "[" | "{" | "==" | "+" | "*"
        ) || source.is_used(at)
        {
            expected = 0;
        }
        let is_index =
            source.back(at, 1) == "(" && source.text(at + 1) == ")" && !token.text.contains('.');
        let number = (token.kind == TokenKind::Number && !source.is_used(at) && !is_index)
            .then(|| source.constant(at))
            .flatten();
        let Some((value, end)) = number else {
            (at, expected) = (at + 1, expected.saturating_sub(1));
            continue;
        };
        let is_percent = matches!(source.text(end), "%" | "percent")
            && !source.is(end + 1, TokenKind::Number)
            || (source.text(end), source.text(end + 1)) == ("per", "cent");
        if is_percent {
            chances.push(Chance {
                value: parse_number(&format!("{value}%")).unwrap_or(value),
                tokens: at..end,
                is_named: true,
            });
        } else if value > 0.0
            && (expected > 0 || (value < 1.0 && !is_listed(at)))
            && source.ends_value(end)
        {
            chances.push(Chance {
                value,
                tokens: at..end,
                is_named: expected > 0,
            });
        }
        // A list goes on after a comma or "and".
        (at, expected) = (
            end,
            if expected > 0
                && matches!(source.text(end), "," | "and")
                && source.text(end + 2) != "="
            {
                3
            } else {
                0
            },
        );
    }
    chances.retain(|chance| !source.is_used(chance.tokens.start));
    chances.sort_by_key(|chance| chance.tokens.start);
    chances.dedup_by_key(|chance| chance.tokens.end);
    chances
}

fn names_chance(name: &str) -> bool {
    let stem = |name: &str| {
        Role::probability_named(normal_name(name).trim_end_matches(|c: char| c.is_ascii_digit()))
    };
    name != "pi"
        && name != "PI"
        && (stem(name).is_some()
            || name.split('_').any(|part| stem(part).is_some())
            || name.contains("Prob"))
}

/// One chance for each map: each after its map, or each before it, or all together.
pub(super) fn beside(source: &Source, maps: &[Found], all: &[Chance]) -> Option<Vec<f64>> {
    among(source, maps, all, true).or_else(|| among(source, maps, all, false))
}

fn among(source: &Source, maps: &[Found], all: &[Chance], only_named: bool) -> Option<Vec<f64>> {
    let within = |range: Range<usize>| {
        let place = |token: usize| all.partition_point(|chance| chance.tokens.start < token);
        all[place(range.start)..place(range.end.max(range.start))]
            .iter()
            .filter(move |chance| {
                (chance.is_named || !only_named) && !source.is_used(chance.tokens.start)
            })
    };
    let (start, end) = (maps[0].tokens.start, maps[maps.len() - 1].tokens.end);
    let after = (0..maps.len()).map(|map| {
        within(
            maps[map].tokens.start
                ..maps
                    .get(map + 1)
                    .map_or(end + NEAR, |next| next.tokens.start),
        )
        .next()
    });
    let before = (0..maps.len()).map(|map| {
        within(
            map.checked_sub(1)
                .map_or(start.saturating_sub(NEAR), |last| maps[last].tokens.end)
                ..maps[map].tokens.end,
        )
        .next_back()
    });
    let aligned: Vec<Vec<&Chance>> = [after.collect(), before.collect::<Option<_>>()]
        .into_iter()
        .flatten()
        .collect();

    let near: Vec<&Chance> = within(start.saturating_sub(FAR)..end + FAR).collect();
    let values = |chances: &[&Chance]| {
        chances
            .iter()
            .map(|chance| chance.value)
            .collect::<Vec<f64>>()
    };
    let adds_up = |chances: &&[&Chance]| {
        let values = values(chances);
        let sum: f64 = values.iter().sum();
        // Several systems in a row add up to as many wholes.
        is_whole(sum)
            || are_running_totals(&values)
            || (sum > 1.5 && (sum - sum.round()).abs() < 0.011)
    };
    // "Each with probability 1/3."
    if let [chance] = near[..]
        && only_named
        && maps.len() > 1
        && (chance.value * maps.len() as f64 - 1.0).abs() < 0.011
    {
        source.claim(chance.tokens.clone());
        return Some(vec![chance.value; maps.len()]);
    }
    // Apart from their maps, they may say which each belongs to: `p2 = 0.85`, or "f2 with probability 0.85".
    let owners = |chances: &[&Chance]| {
        let numbers = chances.iter().map(|chance| {
            suffix(source.back(chance.tokens.start, 2))
                .filter(|_| source.back(chance.tokens.start, 1) == "=")
        });
        let by_number = calls::permutation(numbers.map_while(|number| Some(number? as usize)));
        let span =
            chances[0].tokens.start.saturating_sub(6)..chances[chances.len() - 1].tokens.end + 6;
        by_number
            .filter(|owners| owners.len() == maps.len())
            .or_else(|| calls::named_within(source, maps, span))
    };
    let together = near
        .windows(maps.len())
        .filter(adds_up)
        .min_by_key(|chances| chances[0].tokens.start.abs_diff(end));
    let together = together
        .map(|chances| (chances, owners(chances)))
        .filter(|(_, owners)| only_named || owners.is_some());
    let (chances, owners) = (aligned
        .iter()
        .map(Vec::as_slice)
        .find(adds_up)
        .map(|chances| (chances, None)))
    .or(together)
    .or(aligned
        .first()
        .filter(|_| only_named)
        .map(|chances| (chances.as_slice(), None)))?;
    chances
        .iter()
        .for_each(|chance| source.claim(chance.tokens.clone()));
    let mut values = values(chances);
    owners
        .into_iter()
        .flatten()
        .zip(chances)
        .for_each(|(map, chance)| values[map] = chance.value);
    Some(values)
}

/// The nearest list with a probability for each map, or with the thresholds between them, and its tokens.
pub(super) fn listed(
    source: &Source,
    maps: &[Found],
    lists: &[List],
) -> Option<(Chances, Range<usize>)> {
    let (start, end) = (maps[0].tokens.start, maps[maps.len() - 1].tokens.end);
    let read = |list: &List| {
        let mut values = list.values.clone();
        let is_named =
            list.name.split('.').any(names_chance) || list.name.to_lowercase().contains("weight");
        if is_named
            && values.len() + 1 == maps.len()
            && values.len() > 1
            && values.is_sorted()
            && values.last() < Some(&1.0)
            && !is_whole(values.iter().sum())
            && values.iter().sum::<f64>() > 1.0
        {
            values.push(1.0);
        }
        let adds_up = (is_whole(values.iter().sum()) || are_running_totals(&values))
            && (list.has_fraction() || values.iter().all(|&p| p > 0.0) && maps.len() > 2);
        let is_start = list.len() == 2 && list.is_assigned && is_point(&list.name);
        let fits = values.len() == maps.len()
            && values.iter().all(|&p| p >= 0.0)
            && (is_named || (adds_up && !is_start));
        fits.then(|| {
            (
                values,
                Role::probability_named(&normal_name(&list.name))
                    .filter(|&role| role == Role::Total)
                    .unwrap_or(Role::P),
                is_named,
            )
        })
    };
    let distance = |list: &List| {
        list.tokens
            .start
            .saturating_sub(end)
            .max(start.saturating_sub(list.tokens.end))
    };
    let first = lists.partition_point(|list| list.tokens.end + FAR < start);
    let near = lists[first..]
        .iter()
        .take_while(|list| list.tokens.start < end + FAR)
        .filter(|list| !source.is_used(list.tokens.start));
    let (list, (values, role, _)) = near
        .filter_map(|list| Some((list, read(list)?)))
        .min_by_key(|(list, read)| (!read.2, distance(list)))?;
    source.claim(list.tokens.clone());
    Some(((values, role), list.tokens.clone()))
}

/// A list's values for the maps in the text's order, where the list has the maps in this `order`.
pub(super) fn reordered((values, role): Chances, order: &[usize]) -> Chances {
    let are_totals = role == Role::Total || are_running_totals(&values);
    let before = |place: usize| {
        place
            .checked_sub(1)
            .filter(|_| are_totals)
            .map_or(0.0, |last| values[last])
    };
    let mut weights = vec![0.0; values.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, &map)| weights[map] = tidy(values[place] - before(place)));
    (weights, Role::Weight)
}

/// A note on a list or a number near the maps that is called a probability, and was not used as that.
pub(super) fn unused(
    source: &Source,
    tokens: &Range<usize>,
    lists: &[List],
    mentions: &[Chance],
) -> Option<String> {
    let first = lists.partition_point(|list| list.tokens.end + NEAR < tokens.start);
    let mut near = lists[first..]
        .iter()
        .take_while(|list| list.tokens.start < tokens.end + NEAR);
    if let Some(list) = near.find(|list| {
        !source.is_used(list.tokens.start) && names_chance(&list.name) && list.has_fraction()
    }) {
        let line = source.line(list.root);
        return Some(format!(
            "the list on line {line} does not have a probability for each map, so it is not used"
        ));
    }
    let first = mentions.partition_point(|chance| chance.tokens.start < tokens.start);
    let near = mentions[first..]
        .iter()
        .take_while(|chance| chance.tokens.start < tokens.end + NEAR);
    let chance = near
        .filter(|chance| chance.is_named && chance.value < 1.0)
        .find(|chance| !source.is_used(chance.tokens.start))?;
    Some(format!(
        "the probability on line {} cannot be matched with the maps, so it is not used",
        source.line(chance.tokens.start)
    ))
}
