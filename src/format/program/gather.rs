//! Divides series of maps into systems, gives each its probabilities, and accounts for the numbers that are left.

use std::ops::Range;

use super::{
    Found, Series, branches, calls,
    chances::{self, Chance, Chances},
    literal::List,
    source::Source,
    spanning,
};
use crate::format::{
    Entry,
    context::ReadContext,
    grid::{ColumnOrder, NumberGrid, NumberRow, SeparateWeights},
    message::quote,
    role::Role,
    token::TokenKind,
    typography::plain,
};

/// Maps with more tokens than this between them are of different systems.
const APART: usize = 500;

struct System<'s> {
    series: &'s Series,
    maps: &'s [Found],
    /// Whether each map's own numbers include its probability.
    has_own: bool,
    chances: Option<Chances>,
    /// Whether a list's probabilities might belong to other maps than they were given to.
    is_order_unknown: bool,
    /// Whether conditions choose the maps, as only a program's do, and what is wrong with them.
    branches: Option<Option<String>>,
}

pub(super) fn entries(
    source: &Source,
    lists: &[List],
    all: Vec<Series>,
    context: &ReadContext,
) -> Vec<Entry> {
    let mentions = chances::mentions(source, lists);
    let mut systems = Vec::new();
    for series in &all {
        for maps in divide(source, &series.maps, series.is_code) {
            let has_own = match &series.order {
                ColumnOrder::Unstated => matches!(maps[0].row.len(), 7 | 8 | 10),
                ColumnOrder::Named(columns) | ColumnOrder::Fixed(columns) => {
                    columns.probability_role().is_some()
                }
            };
            let shares = (!has_own)
                .then(|| branches::shares(source, maps, false))
                .flatten();
            let (probabilities, branches) = shares
                .map(|shares| (shares.probabilities, shares.bug))
                .unzip();
            let found = probabilities
                .or_else(|| (!has_own).then(|| chances::beside(source, maps, &mentions))?);
            let parts = by_chances(series, maps, found, has_own).into_iter();
            systems.extend(parts.map(|system| System {
                branches: branches.clone(),
                ..system
            }));
        }
    }
    for system in systems
        .iter_mut()
        .filter(|system| system.chances.is_none() && !system.has_own)
    {
        let by_cases = || {
            Some((
                branches::shares(source, system.maps, true)?.probabilities,
                Role::Weight,
            ))
        };
        let Some((chances, list)) = chances::listed(source, system.maps, lists) else {
            system.chances = by_cases();
            continue;
        };
        let order = calls::listed_order(source, system.maps, list);
        system.is_order_unknown = order == Some(Err(()));
        system.chances = Some(match order {
            Some(Ok(order)) if !order.is_sorted() => chances::reordered(chances, &order),
            _ => chances,
        });
    }
    systems.sort_by_key(|system| system.maps[0].tokens.start);
    let named = systems
        .iter()
        .filter(|system| system.maps.len() > 1)
        .count()
        > 1;
    systems
        .into_iter()
        .map(|system| system.into_entry(source, lists, &mentions, named, context))
        .collect()
}

/// Cuts where the brackets that hold the maps end, where their numbering starts again, and where they repeat.
fn divide<'s>(source: &Source, maps: &'s [Found], is_code: bool) -> Vec<&'s [Found]> {
    let cut = |maps: &'s [Found], starts: &dyn Fn(usize) -> bool| {
        let starts: Vec<usize> = (0..maps.len())
            .filter(|&at| at == 0 || starts(at))
            .chain([maps.len()])
            .collect();
        starts
            .windows(2)
            .map(|ends| &maps[ends[0]..ends[1]])
            .collect::<Vec<_>>()
    };
    let by_brackets = |maps: &'s [Found]| {
        // A function holds its maps as brackets would.
        let depth = |pair: &[Found]| {
            let mut between = source
                .tokens
                .get(pair[0].tokens.end..pair[1].tokens.start)
                .unwrap_or_default()
                .iter();
            (
                source.depth_between(&pair[0].tokens, &pair[1].tokens),
                !between.any(|token| matches!(token.text, "def" | "function")),
            )
        };
        let depths: Vec<(u32, bool)> = maps.windows(2).map(depth).collect();
        let least = depths.iter().min();
        let has_else = |at: usize| {
            (maps[at - 1].tokens.end..maps[at].tokens.start)
                .take(64)
                .any(|at| source.text(at) == "else")
        };
        let parts = cut(maps, &|at| {
            Some(&depths[at - 1]) == least
                && maps[at].tokens != maps[at - 1].tokens
                && !has_else(at)
        });
        // An `else` may nest each map deeper than the last.
        let is_nested = if is_code {
            parts.iter().all(|part| part.len() > 1)
        } else {
            parts.len() < maps.len()
        };
        if is_nested { parts } else { vec![maps] }
    };
    let by_text = |maps: &'s [Found]| {
        let numbers: Vec<Option<u32>> =
            (0..maps.len()).map(|at| number(source, maps, at)).collect();
        let repeats = |at: usize| {
            maps.get(at).is_some_and(|map| {
                maps[at.saturating_sub(64)..at]
                    .iter()
                    .any(|earlier| earlier.row == map.row)
            })
        };
        let restarts = |at: usize| {
            let had_first = || {
                numbers[at.saturating_sub(64)..at]
                    .iter()
                    .any(|number| number.is_none_or(|number| number <= 1))
            };
            at > 1
                && numbers[at]
                    .zip(numbers[at - 1])
                    .is_some_and(|(here, last)| here <= 1 && here < last)
                && had_first()
        };
        let is_loose = |at: usize| {
            maps[at].tokens != maps[at - 1].tokens
                && (is_code || source.depth_between(&maps[at - 1].tokens, &maps[at].tokens) == 0)
        };
        let is_far = |at: usize| maps[at].tokens.start > maps[at - 1].tokens.end + APART;
        cut(maps, &|at| {
            restarts(at)
                || is_far(at)
                || (at > 1
                    && is_loose(at)
                    && repeats(at)
                    && repeats(at + 1)
                    && maps[at].row != maps[at + 1].row
                    && !repeats(at - 1))
        })
    };
    let outer = if maps.is_empty() {
        Vec::new()
    } else {
        by_brackets(maps)
    };
    outer
        .into_iter()
        .flat_map(by_brackets)
        .flat_map(by_text)
        .collect()
}

/// The 2 of `f2(x, y) =` or `w_2 =` before a map.
fn number(source: &Source, maps: &[Found], at: usize) -> Option<u32> {
    let start = maps[at].tokens.start;
    let gap = at
        .checked_sub(1)
        .map_or(0, |last| maps[last].tokens.end)
        .max(start.saturating_sub(24))..start;
    gap.filter(|&at| source.is(at, TokenKind::Word))
        .find_map(|at| {
            let word: String = source.text(at).chars().map(plain).collect();
            word.trim_start_matches(|c: char| !c.is_ascii_digit())
                .parse()
                .ok()
                .filter(|_| word.chars().count() <= 12 && !word.starts_with(['x', 'y']))
        })
}

/// Cuts wherever the probabilities have added up to a whole, if they do so right to the end.
fn by_chances<'s>(
    series: &'s Series,
    maps: &'s [Found],
    chances: Option<Vec<f64>>,
    has_own: bool,
) -> Vec<System<'s>> {
    let own = |map: &Found| map.row.last().copied().flatten();
    let (mut starts, mut sum) = (vec![0], 0.0);
    for (at, p) in chances
        .clone()
        .or_else(|| {
            maps.iter()
                .map(own)
                .collect::<Option<_>>()
                .filter(|_| has_own)
        })
        .into_iter()
        .flatten()
        .enumerate()
    {
        sum += p;
        if (sum - 1.0).abs() < 0.005 && at > starts[starts.len() - 1] {
            starts.push(at + 1);
            sum = 0.0;
        }
    }
    let starts = if starts.last() == Some(&maps.len()) {
        starts
    } else {
        vec![0, maps.len()]
    };
    let system = |ends: &[usize]| {
        let chances = chances
            .as_ref()
            .map(|chances| (chances[ends[0]..ends[1]].to_vec(), Role::P));
        System {
            series,
            maps: &maps[ends[0]..ends[1]],
            has_own,
            chances,
            is_order_unknown: false,
            branches: None,
        }
    };
    starts.windows(2).map(system).collect()
}

impl System<'_> {
    fn into_entry(
        self,
        source: &Source,
        lists: &[List],
        mentions: &[Chance],
        named: bool,
        context: &ReadContext,
    ) -> Entry {
        let tokens = self
            .maps
            .iter()
            .fold(0..0, |all, map| spanning(all, &map.tokens));
        let (line, name) = (
            source.line(tokens.start),
            if named {
                name(source, lists, &tokens)
            } else {
                String::new()
            },
        );

        let has_fraction = self
            .maps
            .iter()
            .flat_map(|map| map.row.iter().flatten())
            .any(|value| value.fract() != 0.0);
        let is_incidental = self.maps.len() == 1 || !has_fraction;

        let rows = self
            .maps
            .iter()
            .map(|map| NumberRow {
                line: source.line(map.tokens.start),
                values: map.row.clone(),
            })
            .collect();
        let mut grid = NumberGrid::new(&name, line, rows, self.series.order.clone());
        let first_of = |all: &[(usize, String)]| {
            let own = all.get(all.partition_point(|note| note.0 < tokens.start));
            own.filter(|note| note.0 < tokens.end)
                .map(|note| note.1.clone())
        };
        grid.notes.extend(first_of(&self.series.notes));
        // Formulas that no conditions choose among may be mathematics, where x and y change together.
        let bugs: Vec<String> = match self.branches {
            Some(bug) => bug.into_iter().chain(first_of(&self.series.bugs)).collect(),
            None => {
                grid.notes.extend(first_of(&self.series.bugs));
                Vec::new()
            }
        };
        if self.is_order_unknown {
            grid.notes.push(
                "the last branch may be the list's first or its last; its probability is taken as the last".into(),
            );
        }
        if self.maps.len() == 1 {
            grid.notes.push(
                "only one map is found, so any others are written in a way that is not read".into(),
            );
        }
        grid.notes.extend(leftover(source, lists, &tokens));
        if self.chances.is_none() && !self.has_own {
            let by_conditions =
                "the conditions that choose the maps are not understood, so they are not used";
            let by_conditions =
                branches::has_thresholds(source, self.maps).then(|| by_conditions.into());
            grid.notes
                .extend(chances::unused(source, &tokens, lists, mentions).or(by_conditions));
        }
        grid.weights = self
            .chances
            .map(|(values, role)| SeparateWeights { values, role });
        let entry = match self
            .series
            .errors
            .iter()
            .take(64)
            .find(|error| tokens.contains(&error.0))
        {
            Some((_, error)) => Entry::new(&name, line, Err(error.clone())),
            None => grid.into_entry(context).with_bugs(bugs),
        };
        entry.incidental_if(is_incidental)
    }
}

/// What the brackets round the maps are assigned to, or a `name` key or a function before them.
fn name(source: &Source, lists: &[List], tokens: &Range<usize>) -> String {
    let before = (tokens.start.saturating_sub(40)..tokens.start)
        .rev()
        .take_while(|&at| !source.is_used(at));
    let by_key = before.clone().find(|&at| {
        source.tokens[at].is_any(&["name", "title"]) && matches!(source.text(at + 1), ":" | "=")
    });
    let by_function = before
        .clone()
        .find(|&at| source.tokens[at].is_any(&["def", "function", "fn", "func", "void", "sub"]));
    let words = |start: usize| {
        (start..)
            .take_while(|&at| source.is(at, TokenKind::Word))
            .map(|at| source.text(at))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let list = lists
        .get(lists.partition_point(|list| list.tokens.start < tokens.start))
        .filter(|list| list.tokens.start == tokens.start && list.parent.1 > 1);
    let by_list = list.map(|list| list.name.split('[').next().unwrap_or_default().to_owned());
    by_key
        .map(|at| words(at + 2))
        .or(by_list)
        .or(by_function.map(|at| words(at + 1)))
        .unwrap_or_default()
}

/// A note on the first number that nothing used: any fraction among the maps, or a list of them just before or after.
fn leftover(source: &Source, lists: &[List], tokens: &Range<usize>) -> Option<String> {
    let is_fraction = |at: &usize| {
        source.is(*at, TokenKind::Number)
            && !source.is_used(*at)
            && source
                .text(*at)
                .parse::<f64>()
                .is_ok_and(|value| value.fract() != 0.0)
    };
    let (first, last) = (
        lists.partition_point(|list| list.tokens.end <= tokens.start),
        lists.partition_point(|list| list.tokens.start < tokens.end),
    );
    let lines = source.line(tokens.start).saturating_sub(2)..=source.line(tokens.end - 1) + 2;
    let beside = lists[first.saturating_sub(3)..first]
        .iter()
        .chain(lists[last..].iter().take(3));
    let beside = beside.filter(|list| {
        lines.contains(&source.line(list.tokens.start))
            || lines.contains(&source.line(list.tokens.end - 1))
    });
    let is_data =
        |list: &&List| list.len() > 2 || list.parent.1 > 1 || source.text(list.tokens.start) != "(";
    let stray = lists[first..last.max(first)]
        .iter()
        .chain(beside)
        .filter(is_data)
        .find(|list| {
            !source.is_used(list.tokens.start + 1)
                && !source.is_used(list.tokens.start)
                && (list.has_fraction() || list.len() > 4)
        });
    // A row that is too damaged to be a list still has its numbers.
    let outside = [
        tokens.start.saturating_sub(32)..tokens.start,
        tokens.end..source.tokens.len().min(tokens.end + 32),
    ];
    let damaged = outside.clone().into_iter().find_map(|side| {
        side.filter(is_fraction)
            .filter(|&at| source.depth(at) > 0 && source.depth(at) >= source.depth(tokens.end - 1))
            .nth(3)
    });
    // So has a formula that is, on a line that starts as its neighbour does.
    let line_start = |at: usize| {
        (at.saturating_sub(64)..=at)
            .rev()
            .find(|&at| at == 0 || source.is(at - 1, TokenKind::Break))
            .map(|at| source.text(at))
    };
    let is_like = |at: usize, map: usize| {
        source.line(at).abs_diff(source.line(map)) == 1
            && line_start(at).is_some_and(|start| {
                Some(start) == line_start(map) && start.starts_with(['x', 'y'])
            })
    };
    let unread = outside
        .into_iter()
        .zip([tokens.start, tokens.end - 1])
        .find_map(|(side, map)| side.filter(is_fraction).find(|&at| is_like(at, map)));
    let at = tokens
        .clone()
        .find(is_fraction)
        .or_else(|| {
            stray?
                .tokens
                .clone()
                .find(|&at| source.is(at, TokenKind::Number))
        })
        .or(damaged)
        .or(unread)?;
    Some(format!(
        "the number {} on line {} is not part of any map, so something may be missing",
        quote(source.text(at)),
        source.line(at)
    ))
}
