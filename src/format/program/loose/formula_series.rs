//! Putting formulas together into systems. Most pairs of formulas in a program are no maps, but only move the point to the
//! screen, so each must look like a map and have others like it nearby.

use super::{
    formula::Formula,
    place::{by_numbering, families, stem_and_number},
    series::{FoundMap, Series},
};
use crate::{
    format::{
        columns::Columns,
        grid::ColumnOrder,
        program::{
            axis::{Axis, are_x_and_y, axis_of},
            branch_bugs::overwritten_too_early,
            syntax::{Name, Program},
        },
        rounding::tidy,
    },
    system::Map,
};

/// A formula that stretches more than this scales the picture to a window, unless it also turns it.
const MAX_STRETCH: f64 = 1.5;

pub(super) fn series_of_formulas(program: &Program, formulas: &[Formula]) -> Vec<Series> {
    // `return x, y` after two formulas only hands on their result.
    let follows_another =
        |at: usize| at > 0 && formulas[at - 1].place.name == formulas[at].place.name;
    let is_candidate = |&at: &usize| {
        may_be_a_map(&formulas[at]) && !(is_identity(&formulas[at]) && follows_another(at))
    };
    let candidates = (0..formulas.len())
        .filter(is_candidate)
        .map(|at| &formulas[at]);
    let mut all = Vec::new();
    for family in families(candidates.collect(), &|formula: &&Formula| &formula.place) {
        for members in by_numbering(family.members, &|formula: &&Formula| &formula.place) {
            all.extend(to_series(program, &family.name, &likeliest(members)));
        }
    }
    all
}

/// The names that are x and y among some unknowns. If there is only one, the other is empty.
fn as_x_and_y(unknowns: &[Name], first_index: i64) -> Option<[Name; 2]> {
    match unknowns {
        [one, other] if are_x_and_y(one, other) => Some([one.clone(), other.clone()]),
        [one, other] if are_x_and_y(other, one) => Some([other.clone(), one.clone()]),
        [only] => {
            let is_element = |index: i64| {
                [format!("[{index}]"), format!("({index})")]
                    .iter()
                    .any(|end| only.ends_with(end))
            };
            let is_y = is_element(1) && (first_index == 0 || only.ends_with(']')) || is_element(2);
            match axis_of(only.rsplit_once('[').map_or(only, |(_, index)| index)).or(axis_of(only))
            {
                _ if is_y => Some([Name::default(), only.clone()]),
                Some(Axis::X) => Some([only.clone(), Name::default()]),
                Some(Axis::Y) => Some([Name::default(), only.clone()]),
                _ => None,
            }
        }
        _ => None,
    }
}

fn is_identity(formula: &Formula) -> bool {
    formula
        .coordinates
        .iter()
        .all(|coordinate| coordinate.as_symbol().is_some())
}

fn may_be_a_map(formula: &Formula) -> bool {
    let unknowns = formula.unknowns();
    let names = match &unknowns[..] {
        // Its factors were written out, and are all 0.
        [] => return true,
        [only] => [only.clone(), Name::default()],
        _ => match as_x_and_y(&unknowns, 0) {
            Some(names) => names,
            None => return false,
        },
    };
    let coefficients @ [_, b, c, ..] = formula.coefficients(&names);
    let turns = b != 0.0 && c != 0.0 && unknowns.len() == 2;
    let stretch = Map::new(coefficients, None).contraction();
    // A function such as `f3` may be a map even if it does nothing.
    let is_numbered = formula.is_outcome && stem_and_number(&formula.place.name).1.is_some();
    let only_shifts = formula
        .coordinates
        .iter()
        .all(|coordinate| coordinate.terms.iter().all(|term| term.factor.abs() == 1.0));
    turns || stretch <= MAX_STRETCH && (!only_shifts || is_identity(formula) && is_numbered)
}

/// Those members of a family that are written like most of the others.
fn likeliest(mut members: Vec<&Formula>) -> Vec<&Formula> {
    let tests: [fn(&Formula) -> bool; 2] = [
        |formula| formula.is_outcome,
        |formula| stem_and_number(&formula.place.name).1.is_some(),
    ];
    for test in tests {
        if members.iter().filter(|formula| test(formula)).count() >= 2 {
            members.retain(|formula| test(formula));
        }
    }
    members
}

fn to_series(program: &Program, name: &Name, formulas: &[&Formula]) -> Option<Series> {
    let first_index = program.language.first_index();
    let usual_names = formulas
        .iter()
        .map(|formula| formula.unknowns())
        .find(|unknowns| unknowns.len() == 2);
    let usual_names = usual_names.and_then(|unknowns| as_x_and_y(&unknowns, first_index));

    let mut series = Series::new(name, Vec::new(), ColumnOrder::Fixed(Columns::usual()));
    let mut as_meant = Vec::new();
    for formula in formulas {
        let unknowns = formula.unknowns();
        let fitting = usual_names
            .clone()
            .filter(|names| unknowns.iter().all(|unknown| names.contains(unknown)));
        let Some(names) = fitting.or_else(|| as_x_and_y(&unknowns, first_index)) else {
            continue;
        };
        let meant = formula
            .coefficients(&names)
            .map(|number| tidy(number) + 0.0);
        let mut real = meant;
        if let (Some(axis), Some(targets)) = (formula.overwritten, &formula.targets) {
            real = with_overwriting(meant, axis);
            if series.bugs.is_empty() && real != meant {
                series.bugs.push(overwritten_too_early(
                    program.line(formula.place.tokens.start),
                    &targets[axis],
                ));
            }
        }
        as_meant.push(meant);
        series.maps.push(FoundMap::new(real, formula.place.clone()));
    }
    if !series.bugs.is_empty() {
        series.as_meant = Some(as_meant);
    }
    Some(series).filter(|series| !series.maps.is_empty())
}

/// The map that results if the new x (`axis` 0) or the new y (1) goes into the other's formula.
fn with_overwriting([a, b, c, d, e, f]: [f64; 6], axis: usize) -> [f64; 6] {
    let real = if axis == 0 {
        [a, b, c * a, c * b + d, e, c * e + f]
    } else {
        [a + b * c, b * d, c, d, b * f + e, f]
    };
    real.map(tidy)
}
