//! Making entries of the series that a survey finds, and judging how far each can be trusted.

use std::{collections::BTreeSet, ops::Range};

use super::{
    assembly, datum::Datum, formula_series::series_of_formulas, layouts::series_of_data,
    leftover::find_leftover, neighbours::Text, order::agree_on_order, place::Place, product,
    series::Series, survey::Survey, weights::WeightSources,
};
use crate::{
    format::{
        context::ReadContext,
        entry::{Entry, ORDER_IN_DOUBT},
        program::{
            branch_bugs::BranchIndex,
            evaluator::Outline,
            obstacle::{Cause, Obstacle},
            syntax::Program,
        },
    },
    system::Map,
};

/// The most series that are given a search for their probabilities. Data files with more have those in their rows.
const MAX_WEIGHED_SERIES: usize = 256;

pub(in crate::format) struct LooseSystem {
    pub entry: Entry,
    /// The tokens of its numbers.
    pub literals: BTreeSet<usize>,
    /// All the tokens that went into it.
    pub tokens: Vec<Range<usize>>,
    /// Why it may be misread even if it is only data.
    pub doubt: Option<Obstacle>,
}

/// The systems that stand in a text.
pub(in crate::format) fn find_systems(
    program: &Program,
    outline: &Outline,
    branches: &BranchIndex,
    context: &ReadContext,
) -> Vec<LooseSystem> {
    let survey = Survey::new(program, outline);
    let text = Text {
        program,
        outline,
        context,
        formulas: product::candidates(&program.body),
    };
    let data = assembly::nests(&text, &survey.data);
    let sources = WeightSources::new(program, branches, &survey.choosers, &data);
    let aside: BTreeSet<usize> = survey.asides.iter().cloned().flatten().collect();

    // Formulas go first, since they show how their numbers are used. No number serves two systems.
    let mut all = series_of_formulas(program, &survey.formulas);
    let mut in_data = series_of_data(&text, &data);
    in_data.sort_by_key(|series| series.tokens().start);
    all.extend(in_data);
    all.sort_by_key(|series| series.maps.len() < 2);
    agree_on_order(&text, &mut all);
    let mut systems: Vec<LooseSystem> = Vec::new();
    let mut taken = BTreeSet::new();
    for series in all {
        let sources = Some(&sources).filter(|_| systems.len() < MAX_WEIGHED_SERIES);
        let mut system = to_system(&text, series, &data, sources, &aside);
        system.doubt = system.doubt.or(survey
            .cut_short_at
            .map(|token| Obstacle::new(token, Cause::TooLong)));
        let fractions = system
            .literals
            .iter()
            .filter(|&&token| program.is_fraction(token));
        let (repeated, new): (Vec<usize>, Vec<usize>) =
            fractions.partition(|token| taken.contains(*token));
        if repeated.len() <= new.len() {
            if !system.entry.is_incidental() {
                taken.extend(new);
            }
            systems.push(system);
        }
    }
    systems
}

fn to_system(
    text: &Text,
    mut series: Series,
    data: &[(Datum, Place)],
    sources: Option<&WeightSources>,
    aside: &BTreeSet<usize>,
) -> LooseSystem {
    let program = text.program;
    let mut tokens: Vec<Range<usize>> = series
        .maps
        .iter()
        .map(|map| map.place.tokens.clone())
        .collect();
    tokens.dedup();
    let own_numbers = tokens
        .iter()
        .cloned()
        .flatten()
        .filter(|&token| program.number(token).is_some());
    let literals: BTreeSet<usize> = own_numbers.chain(series.literals.iter().copied()).collect();
    tokens.extend(series.literals.iter().map(|&token| token..token + 1));
    let line = program.line(series.tokens().start);
    let weights = sources
        .filter(|_| !series.has_weights() && series.error.is_none())
        .and_then(|sources| sources.weights_of(&series));

    let mut grid = series.to_grid(program);
    if series.maps.len() == 1 {
        grid.notes.push("only one map was found".into());
    }
    let mut bugs = series.bugs.clone();
    if let Some(found) = weights {
        grid.weights = Some(found.weights);
        tokens.extend(found.tokens);
        bugs.extend(found.bugs);
    }
    let mut entry = match &series.error {
        Some(error) => Entry::new(&series.name, line, Err(error.clone())),
        None => grid.into_entry(text.context).with_bugs(bugs),
    };
    if let Some(doubt) = series.order_doubt.take() {
        entry = entry.with_doubt(doubt);
    }
    if let Some(as_meant) = &series.as_meant {
        let maps = as_meant
            .iter()
            .zip(entry.maps())
            .map(|(meant, real)| Map::new(*meant, real.p()))
            .collect();
        entry = entry.with_intended_maps(maps);
    }

    let used: BTreeSet<usize> = tokens.iter().cloned().flatten().collect();
    let is_accounted_for = |token: usize| {
        [&used, &literals, aside]
            .iter()
            .any(|set| set.contains(&token))
    };
    let leftover = find_leftover(program, &series, data, is_accounted_for);
    let is_in_doubt = series.has_spare_numbers
        || entry
            .warnings()
            .iter()
            .any(|note| note.starts_with(ORDER_IN_DOUBT));
    let doubt =
        leftover.or(is_in_doubt.then(|| Obstacle::new(series.tokens().start, Cause::Order)));
    let is_incidental = !is_plausible(&series, &entry);
    LooseSystem {
        entry: entry.incidental_if(is_incidental),
        literals,
        tokens,
        doubt,
    }
}

/// Whether a series is likely to be meant as a system. Most of its maps must shrink the plane, by some order of their
/// numbers. If it could not be read, most of its rows must at least look as if they did.
fn is_plausible(series: &Series, entry: &Entry) -> bool {
    let is_most = |count: usize| series.maps.len() > 1 && 2 * count >= series.maps.len();
    let shrinking = |maps: &[Map]| {
        maps.iter()
            .filter(|map| (1e-9..1.0).contains(&map.contraction()))
            .count()
    };
    if !entry.maps().is_empty() {
        return is_most(shrinking(entry.maps()))
            || entry
                .alternatives()
                .iter()
                .any(|other| is_most(shrinking(&other.maps)));
    }
    let looks_like_a_map = |values: &[Option<f64>]| {
        let small = values
            .iter()
            .flatten()
            .filter(|value| value.abs() < 1.0)
            .count();
        (matches!(values.len(), 6 | 7 | 9 | 10) || series.error.is_some()) && small >= 4
    };
    is_most(
        series
            .maps
            .iter()
            .filter(|map| looks_like_a_map(&map.values))
            .count(),
    )
}
