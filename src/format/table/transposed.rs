//! Taking the numbers from a table with a map a column, whose rows are labelled a to f and perhaps p.

use super::{
    cells::parse_cell,
    row::{CoefficientRow, TableRow},
};
use crate::format::{
    columns::Columns,
    context::ReadContext,
    error::FormatError,
    grid::{ColumnOrder, NumberGrid, NumberRow},
    message::{counted, quote},
    role::Role,
};

/// Only this many rows are looked at. Seven make a system, so a longer table is refused for one of these.
const MAX_ROWS: usize = 16;

/// Whether the rows have coefficients for labels.
pub(super) fn has_map_a_column(rows: &[TableRow], context: &ReadContext) -> bool {
    let coefficients = rows
        .iter()
        .take(MAX_ROWS)
        .filter_map(TableRow::as_coefficient);
    let labels: Vec<&str> = coefficients.map(|row| row.label).collect();
    let known_labels = Columns::named(&labels, context.stated.letters.as_ref())
        .used()
        .count();
    // Three rows of seven numbers may just be the maps A, B and C. So a few labels tell only if no row could be a map.
    known_labels >= 4 || (known_labels >= 2 && rows.iter().all(|row| row.number_count() < 6))
}

/// The numbers of a table that passes [`has_map_a_column`].
pub(super) fn read(
    name: &str,
    rows: &[TableRow],
    context: &ReadContext,
) -> Result<NumberGrid, FormatError> {
    let line = rows[0].line;
    // The rows above the first label are headings.
    let headings = rows
        .iter()
        .take_while(|row| row.as_coefficient().is_none())
        .count();
    let rows = &rows[headings..];

    let coefficients: Vec<CoefficientRow> = rows
        .iter()
        .take(MAX_ROWS)
        .map(|row| row.as_coefficient().unwrap_or_default())
        .collect();
    let labels: Vec<&str> = coefficients.iter().map(|row| row.label).collect();
    let columns = Columns::named(&labels, context.stated.letters.as_ref());
    check_labels(rows, &columns)?;

    let count = coefficients
        .iter()
        .map(|row| row.values.len())
        .max()
        .unwrap_or(0);
    let mut maps = vec![
        NumberRow {
            line,
            values: Vec::new()
        };
        count
    ];
    for (index, coefficient) in coefficients.iter().enumerate() {
        let row_line = rows[index].line;
        if coefficient.values.len() != count {
            let found = counted(coefficient.values.len(), "number");
            return Err(
                FormatError::syntax(found, format!("{count}, one for each map")).at(row_line),
            );
        }
        for (map, cell) in maps.iter_mut().zip(&coefficient.values) {
            map.values
                .push(parse_cell(cell, columns.roles[index], row_line)?);
        }
    }
    let mut grid = NumberGrid::new(name, line, maps, ColumnOrder::Named(columns));
    grid.column_lines = Some(rows.iter().map(|row| row.line).collect());
    Ok(grid)
}

/// Checks that each row has a role, and that each role has a row.
fn check_labels(rows: &[TableRow], columns: &Columns) -> Result<(), FormatError> {
    for (row, &role) in rows.iter().zip(&columns.roles) {
        if role == Role::Ignored {
            let first_cell = row.filled().next().unwrap_or_default();
            let found = format!("a row that starts with {}", quote(first_cell));
            return Err(
                FormatError::syntax(found, "one row for each of a to f and p").at(row.line),
            );
        }
    }
    if let Some(role) = columns.missing {
        let found = format!("a table with a map a column but no row {}", role.name());
        let last_line = rows[rows.len() - 1].line;
        return Err(FormatError::syntax(found, "the rows a to f").at(last_line));
    }
    Ok(())
}
