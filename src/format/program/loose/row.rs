//! The ways in which the data of one map is written: a list, numbers under keys, or a matrix and a shift.

use super::datum::Datum;
use crate::format::{columns::Columns, context::ReadContext, role::Role};

/// A list that is a number short of a map, or somewhat too long, is still taken for one, so that it gets an error.
const LENGTHS: std::ops::RangeInclusive<usize> = 5..=11;
/// So many of a map's six names must be there.
const FEWEST_KEYS: usize = 5;

pub(super) enum Row {
    /// Numbers in an order that is not stated.
    Bare(Vec<f64>),
    Named(Columns, Vec<f64>),
}

impl Row {
    pub fn of(datum: &Datum, context: &ReadContext) -> Option<Self> {
        if let Some(row) = Self::by_keys(datum.parts(), context) {
            return Some(row);
        }
        match datum.list() {
            Some(numbers) => (LENGTHS.contains(&numbers.len()) && !are_weights(datum, &numbers))
                .then_some(Self::Bare(numbers)),
            None => Self::in_parts(datum),
        }
    }

    /// `{a: 0.85, b: 0.04, …}`.
    pub fn by_keys(parts: &[Datum], context: &ReadContext) -> Option<Self> {
        let keyed: Vec<&Datum> = parts
            .iter()
            .filter(|part| !part.name.is_empty() && part.number().is_some())
            .collect();
        let (columns, places) = named_columns(&keyed, context)?;
        Some(Self::Named(
            columns,
            places
                .into_iter()
                .filter_map(|place| keyed[place].number())
                .collect(),
        ))
    }

    /// A matrix, with or without a shift apart from it, and perhaps a probability.
    fn in_parts(datum: &Datum) -> Option<Self> {
        let lists: Vec<&Datum> = datum
            .parts()
            .iter()
            .filter(|part| part.is_nest() && !is_colour(part))
            .collect();
        let row = match lists[..] {
            [only] if lists.len() < datum.parts().len() => Self::of_one_list(only)?,
            [first, second] => Self::of_two_lists(first, second)?,
            [first, second, third] => {
                Self::of_three_lists([first.list()?, second.list()?, third.list()?])?
            }
            _ => return None,
        };
        let mut numbers = datum.parts().iter().filter(|part| part.number().is_some());
        let weight = numbers
            .clone()
            .find(|part| part.probability_role().is_some());
        let weight = weight.or_else(|| numbers.rfind(|part| part.name.is_empty()));
        Some(match (row, weight) {
            (Self::Named(columns, mut values), Some(weight)) => {
                values.extend(weight.number());
                Self::Named(
                    columns.with(6, weight.probability_role().unwrap_or(Role::P)),
                    values,
                )
            }
            (Self::Bare(mut values), Some(weight)) if matches!(values.len(), 6 | 9) => {
                values.extend(weight.number());
                Self::Bare(values)
            }
            (row, _) => row,
        })
    }

    fn of_one_list(only: &Datum) -> Option<Self> {
        match only.list() {
            Some(numbers) => matches!(numbers.len(), 6 | 7 | 9).then_some(Self::Bare(numbers)),
            None => Self::in_parts(only),
        }
    }

    fn of_two_lists(first: &Datum, second: &Datum) -> Option<Self> {
        for (matrix, shift) in [(first, second), (second, first)] {
            if let (Some(matrix), Some(shift)) = (matrix.matrix(), shift.vector()) {
                return Some(Self::Named(
                    Columns::usual(),
                    [&matrix[..], &shift[..]].concat(),
                ));
            }
        }
        let rows = [first.list()?, second.list()?];
        rows.iter()
            .all(|row| row.len() == 3)
            .then(|| Self::Named(Columns::row_major(), rows.concat()))
    }

    fn of_three_lists(rows: [Vec<f64>; 3]) -> Option<Self> {
        let are_of = |length: usize| rows.iter().all(|row| row.len() == length);
        let is_homogeneous = are_of(3) && rows[2][2] == 1.0;
        (are_of(2) || is_homogeneous).then(|| Self::Bare(rows.concat()))
    }

    /// Whether a map's data has several numbers without names beside its lists, of which only one can be its probability.
    pub fn has_spare_numbers(datum: &Datum) -> bool {
        let unnamed = datum
            .parts()
            .iter()
            .filter(|part| part.name.is_empty() && part.number().is_some());
        datum.parts().iter().any(Datum::is_nest) && unnamed.count() > 1
    }

    pub fn values(&self) -> &[f64] {
        match self {
            Self::Bare(values) | Self::Named(_, values) => values,
        }
    }
}

/// The columns that some data's names stand for, and the place of each among the data, if they are a map's names.
pub(super) fn named_columns(
    data: &[&Datum],
    context: &ReadContext,
) -> Option<(Columns, Vec<usize>)> {
    // The fewest are those of a similarity: a scale, an angle and a shift.
    if data.len() < 4 {
        return None;
    }
    let names: Vec<&str> = data.iter().map(|datum| &*datum.name).collect();
    let all = Columns::named(&names, context.stated.letters.as_ref());
    let (places, roles): (Vec<usize>, Vec<Role>) = all.used().unzip();
    let matched = roles.iter().filter(|role| !role.is_probability()).count();
    (all.missing.is_none() || matched >= FEWEST_KEYS).then_some((Columns { roles, ..all }, places))
}

fn is_colour(datum: &Datum) -> bool {
    let name = datum.name.to_lowercase();
    name.contains("col") || name.contains("rgb")
}

/// Whether a list is named as probabilities, or is shares that add up to 1.
pub(super) fn are_weights(datum: &Datum, numbers: &[f64]) -> bool {
    /// Three times 0.33 is near enough.
    const TOLERANCE: f64 = 0.011;

    let are_shares = numbers.iter().all(|&share| share > 0.0)
        && (numbers.iter().sum::<f64>() - 1.0).abs() <= TOLERANCE;
    let are_percentages = numbers.len() > 2
        && numbers.iter().all(|&share| share > 0.0)
        && numbers.iter().sum::<f64>() == 100.0;
    are_shares
        || are_percentages
        || datum.probability_role().is_some() && numbers.iter().all(|&weight| weight >= 0.0)
}
