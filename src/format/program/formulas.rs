//! Maps as formulas: `x = 0.85*x + 0.04*y`, with any names and any order of terms.

use std::collections::BTreeMap;

use super::{
    Found, Series,
    operands::{OLD, Operand, operands},
    source::Source,
};
use crate::{
    format::{FormatError, columns::Columns, grid::ColumnOrder},
    system::{Map, shape},
};

/// The most pairs of variables that are tried as x and y.
const MAX_PLANES: usize = 6;
/// The two formulas of one map have fewer tokens than this between them.
const NEAR: usize = 24;

/// Two operands that may be a map's x′ and y′.
struct Candidate<'o> {
    operands: [&'o Operand; 2],
    map: Map,
}

pub(super) fn find(source: &Source) -> Vec<Series> {
    let operands = operands(source);
    planes(&operands)
        .into_iter()
        .flat_map(|plane| in_plane(source, &operands, plane))
        .collect()
}

fn variables(operand: &Operand) -> impl Iterator<Item = &str> {
    operand
        .value
        .terms
        .iter()
        .map(|(name, _)| name.trim_end_matches(OLD))
}

/// The pairs of variables that formulas are written in, the commonest first, each with its x first.
fn planes(operands: &[Operand]) -> Vec<[&str; 2]> {
    let mut votes: BTreeMap<[&str; 2], usize> = BTreeMap::new();
    let is_scaled = |operand: &&Operand| {
        operand
            .value
            .terms
            .iter()
            .any(|(_, factor)| factor.abs() < 1.0)
    };
    let scaled: Vec<&Operand> = operands.iter().filter(is_scaled).collect();
    for pair in scaled
        .windows(2)
        .filter(|pair| pair[1].tokens.start < pair[0].tokens.end + NEAR)
    {
        let mut names: Vec<&str> = pair.iter().flat_map(|operand| variables(operand)).collect();
        names.sort();
        names.dedup();
        if let [one, other] = names[..] {
            // Failing their own names, that which is assigned first is x.
            let by_target = (pair[0].target.contains(other)
                && pair[1].target.contains(one)
                && !votes.contains_key(&[one, other]))
            .then_some(false);
            let is_known = votes.contains_key(&[other, one]).then_some(false);
            let in_order = is_x_first(one, other)
                .or(is_known)
                .or(by_target)
                .unwrap_or(true);
            *votes
                .entry(if in_order { [one, other] } else { [other, one] })
                .or_default() += 1;
        }
    }
    let mut planes: Vec<_> = votes.into_iter().collect();
    planes.sort_by_key(|&(_, votes)| std::cmp::Reverse(votes));
    planes
        .into_iter()
        .take(MAX_PLANES)
        .map(|(plane, _)| plane)
        .collect()
}

/// The one character in which two names differ, as in `nextX` and `nextY`.
fn difference(one: &str, other: &str) -> Option<(char, char)> {
    let mut differing = one.chars().zip(other.chars()).filter(|(p, q)| p != q);
    differing
        .next()
        .filter(|_| one.len() == other.len() && differing.next().is_none())
}

/// Whether the first of two names is the x, if they show it.
fn is_x_first(one: &str, other: &str) -> Option<bool> {
    let sounds = |name: &str, letter: char| {
        let name = name.to_lowercase();
        name.starts_with(letter)
            || name
                .trim_end_matches(|c: char| !c.is_alphabetic())
                .ends_with(letter)
    };
    let lean = |name: &str| i32::from(sounds(name, 'y')) - i32::from(sounds(name, 'x'));
    match difference(&one.to_lowercase(), &other.to_lowercase()) {
        Some(pair @ (('x', 'y') | ('y', 'x') | ('0'..='9', '0'..='9'))) => Some(pair.0 < pair.1),
        _ => (lean(one) != lean(other)).then(|| lean(one) < lean(other)),
    }
}

fn in_plane(source: &Source, all: &[Operand], plane: [&str; 2]) -> Vec<Series> {
    let is_free = |operand: &&Operand| {
        !source.is_used(operand.tokens.end - 1)
            && variables(operand).all(|name| plane.contains(&name))
    };
    let operands: Vec<&Operand> = all.iter().filter(is_free).collect();
    let (mut candidates, singles) = pair_up(source, &operands, plane);

    // A program also copies its point, and moves it to the screen. Those formulas neither turn nor flatten, and they
    // are assigned to other names than most maps are.
    let form = |candidate: &Candidate| {
        let mut targets = candidate
            .operands
            .map(|operand| operand.target.replace(|c: char| c.is_ascii_digit(), ""));
        targets.sort();
        targets
    };
    let is_plain =
        |candidate: &Candidate| candidate.operands.iter().all(|operand| operand.is_plain());
    let mut forms: BTreeMap<[String; 2], usize> = BTreeMap::new();
    let contracting = candidates
        .iter()
        .filter(|candidate| !is_plain(candidate) && candidate.map.contraction() < 1.0);
    contracting.for_each(|candidate| *forms.entry(form(candidate)).or_default() += 1);
    let is_usual = |candidate: &Candidate| {
        forms
            .get(&form(candidate))
            .is_some_and(|&count| count > 1 || forms.len() == 1)
    };
    let is_sure = |candidate: &Candidate| {
        let [_, b, c, ..] = candidate.map.coefficients();
        let turns = (b != 0.0 || c != 0.0 || shape::is_flat(&candidate.map))
            && candidate.map.contraction() < 2.0;
        !is_plain(candidate)
            && (turns
                || (is_usual(candidate)
                    && candidate.map.contraction() < 10.0
                    && candidate.map.coefficients()[..4] != [1.0, 0.0, 0.0, 1.0]))
    };
    let (Some(first), Some(last)) = (
        candidates.iter().position(is_sure),
        candidates.iter().rposition(is_sure),
    ) else {
        return Vec::new();
    };
    let is_branch = |candidate: &Candidate| {
        let start = candidate.operands[0]
            .tokens
            .start
            .min(candidate.operands[1].tokens.start);
        source.tokens[start.saturating_sub(8)..start]
            .iter()
            .any(|token| token.is_any(&["<", "<=", "else", "case", "return"]))
    };
    let is_copy =
        |candidate: &Candidate| candidate.map.coefficients() == [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];
    let kept = candidates.drain(first..=last).filter(|candidate| {
        is_sure(candidate) || (is_usual(candidate) && is_branch(candidate) && !is_copy(candidate))
    });
    let kept: Vec<Candidate> = kept.collect();

    // A comment's formulas and the program's may differ in form. Two maps in a row with a new form start afresh.
    let starts_anew = |at: usize| {
        at > 1
            && at + 1 < kept.len()
            && form(&kept[at - 2]) == form(&kept[at - 1])
            && form(&kept[at - 1]) != form(&kept[at])
            && form(&kept[at]) == form(&kept[at + 1])
    };
    let indices: Vec<usize> = (0..kept.len()).collect();
    let parts = indices.chunk_by(|_, &next| !starts_anew(next));
    parts
        .map(|part| series(source, &kept[part[0]..][..part.len()], &singles, plane))
        .collect()
}

/// Joins neighbours into maps. Also returns the formulas that found no partner.
fn pair_up<'o>(
    source: &Source,
    operands: &[&'o Operand],
    plane: [&str; 2],
) -> (Vec<Candidate<'o>>, Vec<&'o Operand>) {
    let computed: std::collections::BTreeSet<&str> = operands
        .iter()
        .filter(|operand| !operand.is_plain())
        .map(|operand| operand.target.as_str())
        .collect();
    let are_alike = |one: &Operand, next: &Operand| difference(&one.target, &next.target).is_some();
    let fit = |one: &Operand, next: &Operand| {
        let between = source
            .tokens
            .get(one.tokens.end..next.tokens.start)
            .unwrap_or_default();
        let is_coordinate = |operand: &Operand| {
            !operand.is_plain()
                || computed.contains(operand.target.as_str())
                || plane.contains(&operand.target.as_str())
        };
        match (one.place, next.place) {
            (Some(0), Some(1)) => between.len() <= 2,
            (None, None) => {
                let is_one_branch = between.len() < NEAR
                    && !between.iter().any(|token| {
                        token.is_any(&["else", "elif", "elseif", "elsif", "if", "case", "when"])
                    });
                is_one_branch
                    && one.target != next.target
                    && (are_alike(one, next) || (is_coordinate(one) && is_coordinate(next)))
            }
            _ => false,
        }
    };
    let (mut candidates, mut singles, mut rest) = (Vec::new(), Vec::new(), operands);
    while let [one, others @ ..] = rest {
        // `p = 0.01` may come before `x = 0`, and `x0 = x` before `x = 0.5*x0`.
        let has_better = |next: &Operand| {
            let is_better = |third: &&Operand| {
                fit(next, third)
                    && is_x_first(&next.target, &third.target) == Some(true)
                    && are_alike(next, third)
            };
            (one.is_plain() || !are_alike(one, next))
                && is_x_first(&one.target, &next.target) != Some(true)
                && others.get(1).is_some_and(is_better)
        };
        match others
            .first()
            .filter(|next| fit(one, next) && !(one.place.is_none() && has_better(next)))
        {
            Some(&next) => {
                let by_plane = (one.target == plane[1] || next.target == plane[0]).then_some(false);
                let in_order = one.place.is_some()
                    || by_plane
                        .or(is_x_first(&one.target, &next.target))
                        .unwrap_or(true);
                let [x, y] = if in_order { [*one, next] } else { [next, *one] };
                let factor = |operand: &Operand, axis: usize| {
                    operand.value.factor(plane[axis])
                        + operand.value.factor(&format!("{}{OLD}", plane[axis]))
                };
                let coefficients = [
                    factor(x, 0),
                    factor(x, 1),
                    factor(y, 0),
                    factor(y, 1),
                    x.value.constant + 0.0,
                    y.value.constant + 0.0,
                ];
                candidates.push(Candidate {
                    operands: [x, y],
                    map: Map::new(coefficients, None),
                });
                rest = &others[1..];
            }
            None => {
                singles.extend(
                    (!one.is_plain()
                        && one.value.terms.iter().all(|(_, factor)| factor.abs() < 1.0))
                    .then_some(*one),
                );
                rest = others;
            }
        }
    }
    (candidates, singles)
}

fn series(
    source: &Source,
    candidates: &[Candidate],
    singles: &[&Operand],
    plane: [&str; 2],
) -> Series {
    let mut series = Series {
        is_code: true,
        ..Series::new(Vec::new(), ColumnOrder::Fixed(Columns::usual()))
    };
    for Candidate { operands, map } in candidates {
        let [first, second] = if operands[0].tokens.start < operands[1].tokens.start {
            *operands
        } else {
            [operands[1], operands[0]]
        };
        operands
            .iter()
            .for_each(|operand| source.claim(operand.tokens.clone()));
        series.maps.push(Found {
            row: map.coefficients().map(Some).to_vec(),
            tokens: first.tokens.start..second.tokens.end,
        });

        // In a program, the second formula then sees the new value. In mathematics, or in an object, it does not.
        let is_statement = source.text(first.tokens.end) != ","
            && source.tokens[first.tokens.clone()]
                .iter()
                .any(|token| token.text == "=");
        let is_flattened = source.tokens[first.tokens.clone()]
            .iter()
            .take(3)
            .any(|token| token.text == "+");
        if first.place.is_none()
            && is_statement
            && !is_flattened
            && second.value.factor(&first.target) != 0.0
        {
            let (line, name) = (source.line(first.tokens.start), &first.target);
            let note = format!(
                "line {line} changes {name} before the next formula uses it, so a program would draw something else; the old {name} is used here"
            );
            series.bugs.push((first.tokens.start, note));
        }
    }
    let (start, end) = (
        series.maps[0].tokens.start,
        series.maps[series.maps.len() - 1].tokens.end,
    );
    let is_target = |single: &Operand| {
        candidates
            .iter()
            .take(8)
            .flat_map(|candidate| candidate.operands)
            .any(|operand| operand.target == single.target)
    };
    for single in singles.iter().filter(|single| {
        single.tokens.end + NEAR > start && single.tokens.start < end + NEAR && is_target(single)
    }) {
        let expected = format!("one for each of {} and {}, both linear", plane[0], plane[1]);
        let error = FormatError::syntax("a formula for only one coordinate", expected)
            .at(source.line(single.tokens.start));
        series
            .errors
            .push((single.tokens.start.clamp(start, end - 1), error));
    }
    series
}
