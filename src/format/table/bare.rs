//! Taking the numbers from a table with a map a row and no header.

use super::{cells::parse_cell, row::TableRow};
use crate::format::{
    error::FormatError,
    grid::{ColumnOrder, NumberGrid, NumberRow, SeparateWeights},
    number::parse_number,
    probability::{are_running_totals, is_whole},
    role::{Role, normal_name},
};

/// A few short lines may come before the maps, with their count or the four edges of a frame.
const MAX_PREAMBLE_LINES: usize = 3;
const MAX_PREAMBLE_NUMBERS: usize = 4;

/// The numbers of one system. There must be at least one row.
pub(super) fn read(name: &str, rows: &[TableRow]) -> Result<NumberGrid, FormatError> {
    let (weights, all_but_weights) = separate_weights(rows);
    let (preamble, maps) = all_but_weights.split_at(preamble_length(all_but_weights));
    let mut number_rows = Vec::new();
    for row in maps {
        number_rows.push(read_row(row)?);
    }
    let line = rows[0].line;
    let mut grid = NumberGrid::new(name, line, number_rows, ColumnOrder::Unstated);
    grid.weights = weights;
    if !preamble.is_empty() && !is_count(preamble, maps.len()) {
        grid.notes.push(format!(
            "the numbers from line {line} to the first map are too few for a map, and are left out"
        ));
    }
    Ok(grid)
}

/// The probabilities, if they have a row of their own above or below maps that lack them, and the other rows.
fn separate_weights<'r, 'a>(
    rows: &'r [TableRow<'a>],
) -> (Option<SeparateWeights>, &'r [TableRow<'a>]) {
    for (row, maps) in [rows.split_first(), rows.split_last()]
        .into_iter()
        .flatten()
    {
        if maps.len() > 1
            && maps.iter().all(|map| map.values().len() == 6)
            && let Some(weights) = as_weights(row, maps.len())
        {
            return (Some(weights), maps);
        }
    }
    (None, rows)
}

/// A row as the probabilities of so many maps, or as their thresholds from 0 to 1.
fn as_weights(row: &TableRow, maps: usize) -> Option<SeparateWeights> {
    let mut values: Vec<f64> = row.filled().filter_map(parse_number).collect();
    let is_labelled = row
        .filled()
        .any(|cell| Role::probability_named(&normal_name(cell)).is_some());
    if values.len() == maps + 1 && values[0] == 0.0 && are_running_totals(&values) {
        values.remove(0);
        return Some(SeparateWeights {
            values,
            role: Role::Total,
        });
    }
    // A row of six may be one more map.
    let are_shares = maps != 6
        && values.iter().all(|&value| value > 0.0)
        && (is_whole(values.iter().sum()) || are_running_totals(&values));
    (values.len() == maps && (is_labelled || are_shares)).then_some(SeparateWeights {
        values,
        role: Role::P,
    })
}

/// How many short rows come first. They are a preamble only if all the rest are whole maps, and are otherwise damaged
/// maps.
fn preamble_length(rows: &[TableRow]) -> usize {
    let short = rows
        .iter()
        .take_while(|row| row.values().len() <= MAX_PREAMBLE_NUMBERS)
        .count();
    if short == 0 || short > MAX_PREAMBLE_LINES || short == rows.len() {
        return 0;
    }
    let maps_follow = rows[short..].iter().all(|row| row.values().len() >= 6);
    if maps_follow { short } else { 0 }
}

/// Whether a preamble is just the right number of maps.
fn is_count(preamble: &[TableRow], maps: usize) -> bool {
    let [row] = preamble else {
        return false;
    };
    matches!(row.values()[..], [count] if count.parse() == Ok(maps))
}

fn read_row(row: &TableRow) -> Result<NumberRow, FormatError> {
    let mut values = Vec::new();
    for (place, cell) in row.values().into_iter().enumerate() {
        // The order is settled later. The usual one is assumed here only to judge an empty cell.
        let role = if place < 6 {
            Role::Coefficient(place)
        } else {
            Role::P
        };
        values.push(parse_cell(cell, role, row.line)?);
    }
    Ok(NumberRow {
        line: row.line,
        values,
    })
}
