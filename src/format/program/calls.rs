//! Which map is meant, where a program calls or lists its maps by name or by number.

use std::{collections::BTreeMap, ops::Range};

use super::{Found, source::Source};
use crate::format::{token::TokenKind, typography::suffix};

/// How many tokens before a map its name or its condition may be, and how many after the last map its calls.
pub(super) const NEAR: usize = 40;
const FAR: usize = 2000;

/// The tokens before each map.
pub(super) fn gaps(maps: &[Found]) -> Vec<Range<usize>> {
    let starts = std::iter::once(maps[0].tokens.start.saturating_sub(NEAR))
        .chain(maps.iter().map(|map| map.tokens.end));
    starts
        .zip(maps)
        .map(|(start, map)| start.min(map.tokens.start)..map.tokens.start)
        .collect()
}

/// Each token after the maps that names one of them, with that map's index.
pub(super) fn calls(source: &Source, maps: &[Found]) -> Vec<(usize, usize)> {
    let is_defined = |&at: &usize| {
        source.is(at, TokenKind::Word)
            && (matches!(source.text(at + 1), "(" | "=")
                || matches!(source.back(at, 1), "class" | "object"))
    };
    let mut owners: BTreeMap<&str, Option<usize>> = BTreeMap::new();
    for (map, gap) in gaps(maps).into_iter().enumerate() {
        for at in gap.rev().take(NEAR).filter(is_defined) {
            owners
                .entry(source.text(at))
                .or_insert(Some(map))
                .take_if(|owner| *owner != map);
        }
    }
    let end = maps[maps.len() - 1].tokens.end;
    (end..source.tokens.len().min(end + FAR))
        .filter_map(|at| Some((at, (*owners.get(source.text(at))?)?)))
        .collect()
}

/// Each token after the maps that may choose one by number, as in `k = 2`, `maps[2]` or `A2`, with that number.
pub(super) fn numbers(source: &Source, maps: &[Found]) -> Vec<(usize, usize)> {
    let number = |at: usize| match source.tokens[at].kind {
        TokenKind::Number
            if matches!(source.back(at, 1), "=" | "[" | "(" | "?" | ":" | "return") =>
        {
            source.text(at).parse().ok()
        }
        TokenKind::Word => suffix(source.text(at)).map(|number| number as usize),
        _ => None,
    };
    let end = maps[maps.len() - 1].tokens.end;
    let mut numbers = Vec::from_iter(
        (end..source.tokens.len().min(end + FAR)).filter_map(|at| Some((at, number(at)?))),
    );
    numbers.retain(|number| number.1 <= maps.len());
    numbers
        .chunk_by(|one, next| one.1 == next.1)
        .map(|same| same[same.len() - 1])
        .collect()
}

/// The numbers as indices, if they count from 0 or from 1 in some order.
pub(super) fn permutation(numbers: impl Iterator<Item = usize>) -> Option<Vec<usize>> {
    let numbers: Vec<usize> = numbers.collect();
    let first = *numbers.iter().min().filter(|&&first| first <= 1)?;
    let mut seen = vec![false; numbers.len()];
    let index = |number: &usize| {
        (!std::mem::replace(seen.get_mut(number - first)?, true)).then_some(number - first)
    };
    numbers.iter().map(index).collect()
}

/// The maps that are named within `tokens`, if each is just once.
pub(super) fn named_within(
    source: &Source,
    maps: &[Found],
    tokens: Range<usize>,
) -> Option<Vec<usize>> {
    let named = calls(source, maps)
        .into_iter()
        .filter(|call| tokens.contains(&call.0));
    permutation(named.map(|call| call.1)).filter(|order| order.len() == maps.len())
}

/// The maps' indices in the order that the `list` of their probabilities follows. `Err` where that cannot be told.
pub(super) fn listed_order(
    source: &Source,
    maps: &[Found],
    list: Range<usize>,
) -> Option<Result<Vec<usize>, ()>> {
    // `[f2, f3, f4, f1]`.
    let in_list = |calls: &[(usize, usize)]| {
        let are_neighbours = |pair: &[(usize, usize)]| {
            source.text(pair[0].0 + 1) == "," && pair[1].0 <= pair[0].0 + 5
        };
        calls
            .windows(2)
            .all(are_neighbours)
            .then(|| permutation(calls.iter().map(|call| call.1)))?
    };
    let by_names = named_within(source, maps, list)
        .or_else(|| calls(source, maps).windows(maps.len()).find_map(in_list));
    by_names.map(Ok).or_else(|| by_labels(source, maps))
}

/// Where each map follows `case 2` or `k == 'stem'`, and the last perhaps only `else`.
fn by_labels(source: &Source, maps: &[Found]) -> Option<Result<Vec<usize>, ()>> {
    let label = |gap: Range<usize>| {
        gap.rev()
            .find(|&at| source.tokens[at].is_any(&["==", "case", "when"]))
    };
    let labels: Vec<&str> = gaps(maps)
        .into_iter()
        .map_while(label)
        .map(|at| source.text(at + 1))
        .collect();
    let (count, start) = (maps.len(), maps[0].tokens.start);
    (labels.len() + 1 >= count && (2..=64).contains(&count)).then_some(())?;
    let order_by = |all: &[&str]| {
        let unlabelled = || (labels.len() < count).then_some(labels.len());
        permutation(all.iter().filter_map(|one| {
            labels
                .iter()
                .position(|label| label == one)
                .or_else(unlabelled)
        }))
        .filter(|order| order.len() == count)
    };
    let before = start.saturating_sub(FAR)..start;
    let in_list = before
        .clone()
        .filter(|&at| source.tokens[at].opens() && source.partner(at) == Some(at + 2 * count));
    let items =
        |open: usize| Vec::from_iter((0..count).map(|item| source.text(open + 1 + 2 * item)));
    if let Some(order) = in_list.rev().find_map(|open| order_by(&items(open))) {
        return Some(Ok(order));
    }

    let texts: Vec<String> = (0..=count).map(|number| number.to_string()).collect();
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    let says = |words: [&str; 3]| {
        before
            .clone()
            .any(|at| (0..3).all(|step| source.text(at + step) == words[step]))
    };
    let is_matlab = source.tokens[start..maps[count - 1].tokens.end]
        .iter()
        .any(|token| token.is_any(&["elseif", "otherwise"]));
    match (order_by(&texts[..count]), order_by(&texts[1..])) {
        (Some(order), None) | (None, Some(order)) => Some(Ok(order)),
        (Some(from_zero), Some(from_one)) => Some(match () {
            () if says(["choice", "(", texts[count]]) || says(["range", "(", texts[count]]) => {
                Ok(from_zero)
            }
            () if says(["1", ":", texts[count]]) || says(["range", "(", "1"]) || is_matlab => {
                Ok(from_one)
            }
            () => Err(()),
        }),
        (None, None) => None,
    }
}
