//! Probabilities from the conditions that choose a map: the thresholds of an if-chain, or the cases of a switch.

use std::{collections::BTreeMap, ops::Range};

use super::{
    Found,
    calls::{NEAR, calls, gaps, numbers, permutation},
    source::Source,
};
use crate::format::{expression::name, rounding::tidy, token::TokenKind};

const ELSE: [&str; 4] = ["else", "elif", "elseif", "elsif"];

/// What a chain of conditions gives each branch, and the first thing in it that cannot be what was meant.
pub(super) struct Shares {
    pub probabilities: Vec<f64>,
    pub bug: Option<String>,
}

/// A comparison of the roll with a number.
#[derive(Clone)]
struct Test {
    roll: String,
    /// The least and the most that pass, and whether each itself does.
    low: Option<(f64, bool)>,
    high: Option<(f64, bool)>,
    tokens: Range<usize>,
}

/// The values that the roll can take: from `low` up to but not including `high`.
struct Dice {
    low: f64,
    high: f64,
    is_whole: bool,
}

/// The probability of each map, if thresholds choose them. With `cases`, equality alone counts as well.
pub(super) fn shares(source: &Source, maps: &[Found], cases: bool) -> Option<Shares> {
    chains(source, &gaps(maps), cases).or_else(|| elsewhere(source, maps, cases))
}

/// Whether thresholds seem to choose the maps.
pub(super) fn has_thresholds(source: &Source, maps: &[Found]) -> bool {
    let is_tested = |gap: Range<usize>| tests(source, gap).iter().any(|test| test.low != test.high);
    maps.len() > 2 && gaps(maps).into_iter().take(maps.len() - 1).all(is_tested)
}

/// Where a chain after the maps chooses each by its name or its number.
fn elsewhere(source: &Source, maps: &[Found], cases: bool) -> Option<Shares> {
    let end = maps[maps.len() - 1].tokens.end;
    let in_chain = |calls: &[(usize, usize)]| {
        let owners = permutation(calls.iter().map(|call| call.1))?;
        let starts = std::iter::once(calls[0].0.saturating_sub(NEAR).max(end))
            .chain(calls.iter().map(|call| call.0));
        let gaps: Vec<Range<usize>> = starts
            .zip(calls)
            .map(|(start, call)| start..call.0)
            .collect();
        let mut shares = chains(source, &gaps, cases)?;
        owners
            .into_iter()
            .zip(shares.probabilities.clone())
            .for_each(|(map, p)| shares.probabilities[map] = p);
        Some(shares)
    };
    [calls(source, maps), numbers(source, maps)]
        .iter()
        .find_map(|all| all.windows(maps.len()).take(16).find_map(in_chain))
}

fn tests(source: &Source, range: Range<usize>) -> Vec<Test> {
    let mut tests = Vec::new();
    for at in range.clone() {
        let operator = source.text(at);
        if matches!(operator, "<" | "<=" | ">" | ">=" | "==") {
            tests.extend(comparison(source, at));
        } else if (operator, source.text(at + 1), source.text(at + 4)) == ("in", "range", ",")
            && source.back(at, 2) != "for"
        {
            let (roll, tokens) = (source.back(at, 1).into(), at..at + 6);
            let bounds = source.constant(at + 3).zip(source.constant(at + 5));
            tests.extend(bounds.map(|(low, high)| Test {
                roll,
                low: Some((low.0, true)),
                high: Some((high.0, false)),
                tokens,
            }));
        } else if source.tokens[at].is_any(&["case", "when"])
            || (source.tokens[at].kind == TokenKind::Break && is_arm(source, at + 1))
        {
            let first = at + 1 + usize::from(matches!(source.text(at + 1), "in"));
            tests.extend(labels(source, first));
        }
    }
    tests.retain(|test| test.tokens.end <= range.end);
    tests
}

/// Whether a line starts like `2..=86 =>`.
fn is_arm(source: &Source, at: usize) -> bool {
    let at = at + usize::from(source.text(at) == "in");
    source.is(at, TokenKind::Number) && (source.text(at + 1) == "->" || source.text(at + 3) == "->")
}

/// `r < 0.86` or `0.01 <= r`, whose operator is at `at`.
fn comparison(source: &Source, at: usize) -> Option<Test> {
    let (operator, inclusive) = (source.text(at), source.text(at).ends_with('='));
    let (roll, bound, is_below, tokens) = match source.constant(at + 1) {
        Some((bound, end)) => (
            source
                .name_before(at)
                .map(|name| name.0)
                .unwrap_or_default(),
            bound,
            operator.starts_with('<'),
            at..end,
        ),
        None => (
            name(source.tokens.get(at + 1..)?)?.0,
            source.back(at, 1).parse().ok()?,
            operator.starts_with('>'),
            at - 1..at,
        ),
    };
    let bound = Some((bound, inclusive));
    let (low, high) = (
        bound.filter(|_| !is_below || operator == "=="),
        bound.filter(|_| is_below || operator == "=="),
    );
    Some(Test {
        roll,
        low,
        high,
        tokens,
    })
}

/// `3`, `2..86`, `2 to 86` or `2, 3, 4`, as after `case`.
fn labels(source: &Source, at: usize) -> Option<Test> {
    let number = |at: usize| {
        source
            .text(at)
            .parse::<f64>()
            .ok()
            .filter(|_| source.is(at, TokenKind::Number))
    };
    let (first, mut last) = (number(at)?, at);
    while source
        .tokens
        .get(last + 1)
        .is_some_and(|joint| joint.is_any(&[",", "..", "...", "..=", "..<", "to", "-"]))
        && number(last + 2).is_some()
    {
        last += 2;
    }
    let high = Some((number(last)?, source.back(last, 1) != "..<"));
    Some(Test {
        roll: String::new(),
        low: Some((first, true)),
        high,
        tokens: at..last + 1,
    })
}

/// Each branch gets what passes its tests and no earlier branch has taken. When nothing is left, a new chain begins.
fn chains(source: &Source, gaps: &[Range<usize>], cases: bool) -> Option<Shares> {
    let mut branches: Vec<Vec<Test>> = gaps.iter().map(|gap| tests(source, gap.clone())).collect();
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    branches
        .iter()
        .flatten()
        .for_each(|test| *counts.entry(test.roll.clone()).or_default() += 1);
    let last_test = branches.iter().flatten().last()?.roll.clone();
    let (roll, _) = counts
        .into_iter()
        .max_by_key(|(roll, count)| (*count, *roll == last_test))?;
    branches
        .iter_mut()
        .for_each(|tests| tests.retain(|test| test.roll == roll));
    // A test also holds for the further branches that are nested in its own.
    for index in 1..branches.len() {
        let holds = |test: &&Test| {
            source
                .block_end(test.tokens.end)
                .is_some_and(|end| end > gaps[index].end)
        };
        let outer: Vec<Test> = branches[index - 1].iter().filter(holds).cloned().collect();
        branches[index].extend(outer);
    }
    // Equality alone says nothing about chances, unless the roll is in sight and nothing else gives them.
    let has_ranges = branches.iter().flatten().any(|test| test.low != test.high);
    let dice = (has_ranges || cases).then(|| Dice::of(source, &roll, &branches, has_ranges))??;

    let says = |gap: &Range<usize>, words: &[&str]| {
        source.tokens[gap.clone()]
            .iter()
            .any(|token| token.is_any(words))
    };
    let is_code = gaps[1..].iter().any(|gap| says(gap, &["{", "else"]));
    let (mut probabilities, mut bug, mut free) = (Vec::new(), None, Vec::new());
    for (index, tests) in branches.iter().enumerate() {
        if free.is_empty() {
            // A chain has a test before its `else`.
            tests.first()?;
            free = vec![dice.low..dice.high];
        }
        // Where every test rolls anew, each takes its share of what is left.
        let left = free.first().map_or(dice.low, |range| range.start);
        let rerolled = |bound: f64| {
            if roll.ends_with("()") && index > 0 {
                left + (dice.high - left) * bound / dice.high
            } else {
                bound
            }
        };
        let step = |passes: bool| f64::from(dice.is_whole && passes);
        let lows = tests
            .iter()
            .filter_map(|test| test.low)
            .map(|(low, passes)| low + step(!passes));
        let highs = tests
            .iter()
            .filter_map(|test| test.high)
            .map(|(high, passes)| rerolled(high) + step(passes));
        let is_list = tests.len() > 1 && tests.iter().all(|test| test.low == test.high);
        let (low, high) = match is_list {
            true => (
                lows.fold(f64::MAX, f64::min),
                highs.fold(f64::MIN, f64::max),
            ),
            false => (
                lows.fold(f64::MIN, f64::max),
                highs.fold(f64::MAX, f64::min),
            ),
        };
        let taken: f64 = free
            .iter()
            .map(|range| (range.end.min(high) - range.start.max(low)).max(0.0))
            .sum();
        let (gap, line) = (
            &gaps[index],
            source.line(tests.first().map_or(0, |test| test.tokens.start)),
        );
        let overlaps = high.min(dice.high) - low.max(dice.low) > taken + 1e-9;
        let leaves = |gap: &Range<usize>| {
            says(
                gap,
                &[
                    "return", "continue", "break", "goto", "next", "exit", "yield",
                ],
            )
        };
        if taken == 0.0 {
            (overlaps && says(gap, &ELSE)).then_some(())?;
            bug.get_or_insert(format!(
                "the branch on line {line} is never reached, as earlier ones take all its rolls: thresholds must be running totals"
            ));
        } else if overlaps
            && is_code
            && says(gap, &["if"])
            && !says(gap, &ELSE)
            && !leaves(gap)
            && !leaves(&gaps[index - 1])
        {
            bug.get_or_insert(format!(
                "the if on line {line} has no else before it, so a program would also take it after an earlier branch; it is read as if it had"
            ));
        }
        probabilities.push(tidy(taken / (dice.high - dice.low)));
        free = free
            .iter()
            .flat_map(|range| {
                [
                    range.start..range.end.min(low),
                    range.start.max(high)..range.end,
                ]
            })
            .collect();
        free.retain(|range| range.end - range.start > 1e-9);
    }
    branches
        .iter()
        .flatten()
        .for_each(|test| source.claim(test.tokens.clone()));
    Some(Shares { probabilities, bug })
}

impl Dice {
    /// From the statement that rolls, and failing that from the numbers that the roll is compared with.
    fn of(source: &Source, roll: &str, branches: &[Vec<Test>], may_guess: bool) -> Option<Self> {
        let tests = || branches.iter().flatten();
        let bounds = || {
            tests()
                .flat_map(|test| [test.low, test.high])
                .flatten()
                .map(|bound| bound.0)
        };
        let (least, most) = (
            bounds().fold(f64::MAX, f64::min),
            bounds().fold(0.0, f64::max),
        );
        let are_whole = bounds().all(|bound| bound.fract() == 0.0);
        if !are_whole && most <= 1.0 {
            return Some(Self {
                low: 0.0,
                high: 1.0,
                is_whole: false,
            });
        }
        let stated = Self::stated(source, roll, tests().next()?.tokens.start)
            .filter(|dice| dice.low <= least && most <= dice.high)
            .map(|dice| Self {
                is_whole: dice.is_whole || tests().any(|test| test.low == test.high),
                ..dice
            });
        let round = libm::pow(10.0, libm::log10(most.max(1.0)).ceil());
        stated.or(may_guess.then_some(
            match tests().any(|test| test.low.is_some() && test.high.is_some()) {
                true if !branches.last()?.is_empty() => Self {
                    low: least,
                    high: most + 1.0,
                    is_whole: true,
                },
                true => Self {
                    low: least,
                    high: least + round,
                    is_whole: true,
                },
                false => Self {
                    low: 0.0,
                    high: round,
                    is_whole: false,
                },
            },
        ))
    }

    /// `rand() % 100`, `randint(1, 100)`, `random(100)` and the like, in the last such line before `before`.
    fn stated(source: &Source, roll: &str, before: usize) -> Option<Self> {
        let rolls = |at: &usize| {
            let word = source.text(*at).to_lowercase();
            (word == roll.to_lowercase() && source.text(at + 1) == "=")
                || ["rand", "mt_rand", "rnd", "nextint", "uniform", "gen_range"]
                    .iter()
                    .any(|start| word.starts_with(start))
        };
        let at = (before.saturating_sub(200)..before).rev().find(rolls)?;
        let is_inside =
            |at: &usize| !matches!(source.text(*at), "\n" | ";" | "{" | "<" | "<=" | "");
        let first = at - (0..at).rev().take(16).take_while(is_inside).count();
        let statement =
            &source.tokens[first..first + (first..).take(48).take_while(is_inside).count()];
        let has = |parts: &[&str]| {
            statement.iter().any(|token| {
                parts
                    .iter()
                    .any(|part| token.text.to_lowercase().contains(part))
            })
        };
        let says = |word: &str| statement.iter().any(|token| token.text == word);
        let numbers: Vec<f64> = statement
            .iter()
            .filter(|token| token.kind == TokenKind::Number)
            .filter_map(|token| token.text.parse().ok())
            .collect();
        let is_php = (says("rand") || says("mt_rand")) && numbers.len() == 2 && says(",");
        let is_whole = has(&["%", "int", "floor", "range", "randi", "mod"])
            && !has(&["float", "double"])
            || says("Next")
            || is_php;
        let includes_last = f64::from((says("randint") && !says("np")) || says("..=") || is_php);
        let (low, high) = match numbers[..] {
            [most] if says("randi") => (1.0, most + 1.0),
            [most] => (0.0, most),
            [one, other] if says("+") => (one.min(other), one + other),
            [one, other] if says("*") => (0.0, one * other),
            [1.0, high] if high % 10.0 == 0.0 && is_whole => (1.0, high + 1.0),
            [low, high] => (low, high + includes_last),
            _ => return None,
        };
        Some(Self {
            low,
            high,
            is_whole,
        })
    }
}
