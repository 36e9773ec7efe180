//! Finding the probabilities of a series whose rows have none. The likelier sources are tried first.

use std::{cmp::Reverse, collections::BTreeMap, ops::Range};

use super::{
    chooser::Chooser,
    datum::Datum,
    mentions::{Mention, mentions},
    place::{Place, stem_and_number},
    row::are_weights,
    series::Series,
};
use crate::format::{
    grid::SeparateWeights,
    probability::{are_running_totals, is_whole},
    program::{
        branch_bugs::BranchIndex,
        evaluator::Path,
        syntax::{CodeKind, Program},
    },
    role::Role,
    rounding::tidy_share,
};

/// How many tokens before the first map, and after the last, a mention may be.
const MENTION_REACH: usize = 80;
/// The most lists of weights that are kept, so that the search among them takes a fixed time.
const MAX_LISTS: usize = 256;

pub(super) struct FoundWeights {
    pub weights: SeparateWeights,
    /// Where they stand.
    pub tokens: Vec<Range<usize>>,
    pub bugs: Vec<String>,
}

impl FoundWeights {
    fn new(values: Vec<f64>, role: Role, tokens: Vec<Range<usize>>) -> Self {
        Self {
            weights: SeparateWeights { values, role },
            tokens,
            bugs: Vec::new(),
        }
    }
}

/// All that may give probabilities in one text.
pub(super) struct WeightSources<'s> {
    program: &'s Program<'s>,
    branches: &'s BranchIndex<'s>,
    choosers: &'s [Chooser],
    mentions: Vec<Mention>,
    lists: Vec<(&'s Datum, &'s Place)>,
}

impl<'s> WeightSources<'s> {
    pub fn new(
        program: &'s Program,
        branches: &'s BranchIndex,
        choosers: &'s [Chooser],
        data: &'s [(Datum, Place)],
    ) -> Self {
        let mut lists = Vec::new();
        for (datum, place) in data {
            add_lists(datum, place, &mut lists);
        }
        lists.truncate(MAX_LISTS);
        Self {
            program,
            branches,
            choosers,
            mentions: mentions(program),
            lists,
        }
    }

    pub fn weights_of(&self, series: &Series) -> Option<FoundWeights> {
        self.by_coverage(series)
            .or_else(|| self.by_mentions(series))
            .or_else(|| self.beside_names(series))
            .or_else(|| self.by_list(series))
            .or_else(|| self.by_chooser_alone(series))
    }

    /// The shares of a chooser whose paths run the maps' statements, or name their functions.
    fn by_coverage(&self, series: &Series) -> Option<FoundWeights> {
        for chooser in self.choosers {
            let mut shares = vec![0.0; series.maps.len()];
            for path in &chooser.paths {
                let reached = series
                    .maps
                    .iter()
                    .position(|map| path.trace.statements.contains(&map.place.statement));
                if let Some(index) = reached.or_else(|| self.named_on_path(series, path)) {
                    shares[index] += path.share;
                }
            }
            let reached = shares.iter().filter(|&&share| share > 0.0).count();
            if reached >= 2 && reached + 1 >= shares.len() {
                let mut found = FoundWeights::new(
                    shares.into_iter().map(tidy_share).collect(),
                    Role::Weight,
                    Vec::new(),
                );
                found.bugs = self.branches.bugs(&chooser.paths);
                return Some(found);
            }
        }
        None
    }

    /// The map that the last statement of a path names, if each map has a name of its own.
    fn named_on_path(&self, series: &Series, path: &Path) -> Option<usize> {
        let start = *path.trace.statements.last()?;
        let line = self.program.line(start);
        let words = (start..self.program.tokens.len())
            .take(MENTION_REACH)
            .take_while(|&at| self.program.line(at) == line);
        words
            .into_iter()
            .find_map(|at| index_by_name(series, self.program.text(at)))
    }

    fn by_mentions(&self, series: &Series) -> Option<FoundWeights> {
        let Range { start, end } = series.tokens();
        let count = series.maps.len();
        let first = self
            .mentions
            .partition_point(|mention| mention.token + MENTION_REACH < start);
        let last = self
            .mentions
            .partition_point(|mention| mention.token <= end + MENTION_REACH);
        let near = &self.mentions[first..last];

        let values_of = |mentions: &[Mention]| -> Vec<f64> {
            mentions.iter().map(|mention| mention.value).collect()
        };
        // The best are those that add up, and of those the nearest to the maps' end.
        let best = near
            .windows(count)
            .take(MENTION_REACH)
            .min_by_key(|mentions| {
                let excess = values_of(mentions).iter().sum::<f64>() - 1.0;
                let is_in_order = mentions.is_sorted_by_key(|mention| mention.number)
                    || mentions.is_sorted_by_key(|mention| Reverse(mention.number));
                (
                    (100.0 * excess.abs()).round() as u32,
                    !is_in_order,
                    mentions[count - 1].token.abs_diff(end),
                )
            })?;
        let values = values_of(best);
        if near.len() != count && !is_whole(values.iter().sum()) && !are_running_totals(&values) {
            return None;
        }
        let mut chosen = best.to_vec();
        if chosen.iter().all(|mention| mention.number.is_some()) {
            chosen.sort_by_key(|mention| mention.number);
            let numbers: Option<Vec<u32>> = series
                .maps
                .iter()
                .map(|map| stem_and_number(&map.place.name).1)
                .collect();
            let by_number = |number: &u32| {
                chosen
                    .iter()
                    .find(|mention| mention.number == Some(*number))
                    .copied()
            };
            chosen = numbers
                .and_then(|numbers| numbers.iter().map(by_number).collect())
                .unwrap_or(chosen);
        }
        let tokens = chosen
            .iter()
            .map(|mention| mention.token..mention.token + 1)
            .collect();
        Some(FoundWeights::new(values_of(&chosen), Role::P, tokens))
    }

    /// `(f2, 0.85)`, `(0.85, f2)` or `f2: 0.85`.
    fn beside_names(&self, series: &Series) -> Option<FoundWeights> {
        let program = self.program;
        let mut beside: Vec<Option<usize>> = vec![None; series.maps.len()];
        for at in self.words_after(series) {
            let Some(index) = index_by_name(series, program.text(at)) else {
                continue;
            };
            let starts_pair =
                matches!(program.text(at - 1), "(" | "[" | "{") || program.text(at + 1) == ":";
            let (mark, number) = if starts_pair {
                (at + 1, at + 2)
            } else {
                (at - 1, at.saturating_sub(2))
            };
            if matches!(program.text(mark), "," | ":") && program.number(number).is_some() {
                beside[index] = Some(number);
            }
        }
        let tokens: Vec<usize> = beside.into_iter().collect::<Option<_>>()?;
        let values = tokens
            .iter()
            .filter_map(|&token| program.number(token))
            .collect();
        Some(FoundWeights::new(
            values,
            Role::P,
            tokens.into_iter().map(|token| token..token + 1).collect(),
        ))
    }

    /// The words among the tokens that follow a series.
    fn words_after(&self, series: &Series) -> impl Iterator<Item = usize> {
        /// Enough for any program that is written by hand.
        const REACH: usize = 2000;

        let tokens = (series.tokens().end..self.program.tokens.len()).take(REACH);
        tokens.filter(|&at| self.program.tokens[at].kind == CodeKind::Word)
    }

    /// The nearest list that has a weight for each map.
    fn by_list(&self, series: &Series) -> Option<FoundWeights> {
        let tokens = series.tokens();
        let holders = &series.maps[0].place.holders;
        let is_own = |datum: &Datum| {
            series.maps.iter().any(|map| {
                map.place.tokens.contains(&datum.tokens.start) && map.place.tokens != tokens
            })
        };
        let fitting = self.lists.iter().filter(|(datum, _)| !is_own(datum));
        let fitting = fitting.filter_map(|(datum, place)| {
            Some((*datum, *place, as_weights(datum, series.maps.len())?))
        });
        let (datum, _, mut weights) = fitting.min_by_key(|(datum, place, _)| {
            let shared_holders = holders
                .iter()
                .zip(place.holders.iter())
                .take_while(|(ours, theirs)| ours == theirs)
                .count();
            let distance = datum.tokens.start.saturating_sub(tokens.end)
                + tokens.start.saturating_sub(datum.tokens.end);
            (Reverse(shared_holders), distance)
        })?;
        if let Some(places) = self
            .places_in_list(series)
            .filter(|_| weights.role != Role::Total)
        {
            weights.values = places
                .into_iter()
                .map(|place| weights.values[place])
                .collect();
        }
        Some(FoundWeights {
            weights,
            tokens: vec![datum.tokens.clone()],
            bugs: Vec::new(),
        })
    }

    /// Each map's place in a list of weights, if its case's label or a list of the maps' names gives that.
    fn places_in_list(&self, series: &Series) -> Option<Vec<usize>> {
        let count = series.maps.len();
        let keys: Option<Vec<f64>> = series.maps.iter().map(|map| map.place.label).collect();
        let keys = keys.or_else(|| {
            let index_at = |at: usize| index_by_name(series, self.program.text(at));
            let is_list =
                |&start: &usize| (0..count).all(|place| index_at(start + 2 * place).is_some());
            let start = self.words_after(series).find(is_list)?;
            (0..count)
                .map(|index| {
                    (0..count)
                        .find(|place| index_at(start + 2 * place) == Some(index))
                        .map(|place| place as f64)
                })
                .collect()
        })?;
        Some(
            keys.iter()
                .map(|key| keys.iter().filter(|other| *other < key).count())
                .collect(),
        )
    }

    /// The shares of the only chooser that has as many ways as there are maps.
    fn by_chooser_alone(&self, series: &Series) -> Option<FoundWeights> {
        let mut fitting = self
            .choosers
            .iter()
            .filter(|chooser| chooser.is_likely)
            .filter_map(|chooser| {
                let mut ways = BTreeMap::new();
                for path in &chooser.paths {
                    *ways.entry(path.trace.statements.last()).or_insert(0.0) += path.share;
                }
                (ways.len() == series.maps.len())
                    .then(|| ways.into_values().map(tidy_share).collect())
            });
        let shares = fitting.next().filter(|_| fitting.next().is_none())?;
        Some(FoundWeights::new(shares, Role::Weight, Vec::new()))
    }
}

/// The only map of this name.
fn index_by_name(series: &Series, name: &str) -> Option<usize> {
    let is_named = |index: &usize| !name.is_empty() && &*series.maps[*index].place.name == name;
    let mut named = (0..series.maps.len()).filter(is_named);
    named.next().filter(|_| named.next().is_none())
}

/// Adds the lists in a datum that may be weights or running totals. A row of a table is not.
fn add_lists<'s>(datum: &'s Datum, place: &'s Place, lists: &mut Vec<(&'s Datum, &'s Place)>) {
    match datum.list() {
        Some(_) if is_point(&datum.name) => {}
        Some(numbers) if are_weights(datum, &numbers) || are_running_totals(&numbers) => {
            lists.push((datum, place))
        }
        Some(_) => {}
        None => {
            let is_table = datum.parts().len() > 2
                && datum
                    .parts()
                    .iter()
                    .all(|part| part.name.is_empty() && part.list().is_some());
            for part in datum.parts().iter().filter(|_| !is_table) {
                add_lists(part, place, lists);
            }
        }
    }
}

/// Whether a list is rather where the point starts, or a shift.
fn is_point(name: &str) -> bool {
    let (stem, number) = stem_and_number(name);
    matches!(stem, "x" | "y" | "v" | "z" | "start" | "point")
        || number.is_some() && stem.len() == 1 && stem != "p"
}

/// A list as the weights of so many maps. Running totals may have a 0 before them.
fn as_weights(datum: &Datum, count: usize) -> Option<SeparateWeights> {
    let mut values = datum.list()?;
    let mut role = datum.probability_role().unwrap_or(Role::P);
    if values.len() == count + 1 && values[0] == 0.0 && are_running_totals(&values) {
        values.remove(0);
        role = Role::Total;
    }
    (values.len() == count).then_some(SeparateWeights { values, role })
}
