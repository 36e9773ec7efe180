//! Taking the numbers from a table with a map a row and no header.

use super::{cells::parse_cell, row::TableRow};
use crate::format::{
    error::FormatError,
    grid::{ColumnOrder, NumberGrid, NumberRow},
    role::Role,
};

/// A few short lines may come before the maps, with their count or the four edges of a frame.
const MAX_PREAMBLE_LINES: usize = 3;
const MAX_PREAMBLE_NUMBERS: usize = 4;

/// The numbers of one system. There must be at least one row.
pub(super) fn read(name: &str, rows: &[TableRow]) -> Result<NumberGrid, FormatError> {
    let (preamble, maps) = rows.split_at(preamble_length(rows));
    let mut number_rows = Vec::new();
    for row in maps {
        number_rows.push(read_row(row)?);
    }
    let line = rows[0].line;
    let mut grid = NumberGrid::new(name, line, number_rows, ColumnOrder::Unstated);
    if !preamble.is_empty() && !is_count(preamble, maps.len()) {
        grid.notes.push(format!(
            "the numbers from line {line} to the first map are too few for a map, and are left out"
        ));
    }
    Ok(grid)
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
