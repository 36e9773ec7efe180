//! The layouts in which the maps' matrices stand apart from their shifts.

use super::{
    datum::Datum,
    neighbours::{Placed, Text, place_of_all, woven_series},
    place::stem_and_number,
    product::Product,
    row::are_weights,
    series::{FoundMap, Series},
};
use crate::format::{columns::Columns, grid::ColumnOrder};

/// The most other lists between an array of matrices and that of the shifts.
const MAX_BETWEEN: usize = 2;
/// The most matrices and shifts with names of their own.
const MAX_NAMED: usize = 128;

fn matrix_of(datum: &Datum) -> Option<[f64; 4]> {
    datum.matrix().filter(|_| {
        datum
            .list()
            .is_none_or(|numbers| !are_weights(datum, &numbers))
    })
}

/// An array of all the matrices, and then one of all the shifts, or one of their x and one of their y.
pub(super) fn in_arrays(text: &Text, neighbours: &[Placed]) -> Option<(Series, usize)> {
    let array = neighbours[0].datum;
    let matrices: Vec<[f64; 4]> = array
        .parts()
        .iter()
        .map(Datum::matrix)
        .collect::<Option<_>>()?;
    let count = Some(matrices.len()).filter(|&count| count > 1)?;
    let (at, shifts, length) = (1..neighbours.len().min(MAX_BETWEEN + 2)).find_map(|at| {
        let (shifts, length) = shifts_of(&neighbours[at..], count)?;
        Some((at, shifts, length))
    })?;

    let product = Product::find(text, &array.name, &neighbours[at].datum.name);
    let rows = matrices
        .into_iter()
        .zip(shifts)
        .map(|(matrix, shift)| product.map(text, matrix, shift).to_vec())
        .collect();
    Some((
        woven_series(
            rows,
            ColumnOrder::Named(Columns::usual()),
            &neighbours[..at + length],
        ),
        at + length,
    ))
}

/// So many shifts from the start of some neighbours, and how many of those they take.
fn shifts_of(neighbours: &[Placed], count: usize) -> Option<(Vec<[f64; 2]>, usize)> {
    let first = neighbours[0].datum;
    let by_axes = |xs: &[f64], ys: &[f64]| xs.iter().zip(ys).map(|(&x, &y)| [x, y]).collect();
    if let Some(rows) = first.rows_of(2).filter(|rows| rows.len() == count) {
        return Some((rows.iter().map(|row| [row[0], row[1]]).collect(), 1));
    }
    if let Some([xs, ys]) = first.rows_of(count).as_deref() {
        return Some((by_axes(xs, ys), 1));
    }
    let [xs, ys] = [first, neighbours.get(1)?.datum].map(|datum| {
        datum
            .list()
            .filter(|list| list.len() == count && !are_weights(datum, list))
    });
    Some((by_axes(&xs?, &ys?), 2))
}

/// Matrices such as `A1` and `A2`, or one for all, and shifts such as `b2`. They belong together by their numbers, or else
/// by their order.
pub(super) fn by_names(text: &Text, neighbours: &[Placed]) -> Option<(Series, usize)> {
    neighbours[0]
        .datum
        .matrix()
        .filter(|_| !neighbours[0].datum.name.is_empty())?;
    let mut matrices: Vec<Placed> = Vec::new();
    let mut shifts: Vec<Placed> = Vec::new();
    let mut taken = 0;
    for (at, neighbour) in neighbours.iter().enumerate().take(MAX_NAMED) {
        let number = number_of(neighbour);
        let starts_again =
            number.is_some() && matrices.iter().any(|earlier| number_of(earlier) == number);
        if matrix_of(neighbour.datum).is_some() && !starts_again {
            matrices.push(*neighbour);
        } else if neighbour.datum.vector().is_some() {
            shifts.push(*neighbour);
        } else if neighbour
            .datum
            .list()
            .is_some_and(|numbers| are_weights(neighbour.datum, &numbers))
        {
            continue;
        } else {
            break;
        }
        taken = at + 1;
    }
    let pairs = paired(&matrices, &shifts).filter(|pairs| pairs.len() > 1)?;

    let first_shift = pairs.iter().find_map(|(_, shift)| *shift)?;
    let product = Product::find(text, &matrices[0].datum.name, &first_shift.datum.name);
    let mut series = Series::new(
        &place_of_all(neighbours).name,
        Vec::new(),
        ColumnOrder::Named(Columns::usual()),
    );
    for (matrix, shift) in pairs {
        let vector = shift.and_then(|shift| shift.datum.vector());
        if vector.is_none() {
            let line = text.program.line(matrix.place.tokens.start);
            series.notes.push(format!(
                "the matrix on line {line} has no shift, so that is taken as 0"
            ));
        }
        let values = product.map(text, matrix.datum.matrix()?, vector.unwrap_or_default());
        series
            .maps
            .push(FoundMap::new(values, matrix.place.clone()));
        series.literals.extend(
            shift
                .into_iter()
                .flat_map(|shift| shift.place.tokens.clone()),
        );
    }
    Some((series, taken))
}

fn number_of(named: &Placed) -> Option<u32> {
    stem_and_number(&named.datum.name).1
}

/// Each map's matrix, and its shift if it has one.
fn paired<'d>(
    matrices: &[Placed<'d>],
    shifts: &[Placed<'d>],
) -> Option<Vec<(Placed<'d>, Option<Placed<'d>>)>> {
    let numbered: Vec<Placed> = shifts
        .iter()
        .filter(|shift| number_of(shift).is_some())
        .copied()
        .collect();
    if let [only] = matrices {
        return Some(
            numbered
                .into_iter()
                .map(|shift| (*only, Some(shift)))
                .collect(),
        );
    }
    if matrices.iter().all(|matrix| number_of(matrix).is_some()) && !numbered.is_empty() {
        let shift_of = |matrix: &Placed| {
            numbered
                .iter()
                .find(|shift| number_of(shift) == number_of(matrix))
                .copied()
        };
        return Some(
            matrices
                .iter()
                .map(|matrix| (*matrix, shift_of(matrix)))
                .collect(),
        );
    }
    (shifts.len() >= matrices.len()).then(|| {
        matrices
            .iter()
            .zip(shifts)
            .map(|(matrix, shift)| (*matrix, Some(*shift)))
            .collect()
    })
}
