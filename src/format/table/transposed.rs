//! Tables with a map a column, whose rows are labelled a to f and perhaps p.

use super::cells::{Row, numbers};
use crate::format::{
    FormatError,
    columns::{Columns, Role},
    error::{counted, quote},
    grid::{Context, Grid, Order},
};

/// Whether the rows have coefficients for labels. Three rows of seven numbers may just be the maps A, B and C.
pub(super) fn has_map_a_column(rows: &[Row], context: &Context) -> bool {
    let labels: Vec<&str> = rows
        .iter()
        .take(16)
        .filter_map(|row| Some(row.labelled()?.0))
        .collect();
    let named = Columns::named(&labels, context.stated.letters.as_ref())
        .used()
        .count();
    named >= 4 || (named >= 2 && rows.iter().all(|row| row.numbers() < 6))
}

pub(super) fn read(title: &str, rows: &[Row], context: &Context) -> Result<Grid, FormatError> {
    // Those above the first label are headings.
    let (first_line, rows) = (
        rows[0].line,
        &rows[rows
            .iter()
            .take_while(|row| row.labelled().is_none())
            .count()..],
    );
    let labelled: Vec<(&str, Vec<&str>)> = rows
        .iter()
        .take(16)
        .map(|row| row.labelled().unwrap_or_default())
        .collect();
    let columns = Columns::named(
        &labelled.iter().map(|row| row.0).collect::<Vec<_>>(),
        context.stated.letters.as_ref(),
    );
    if let Some((row, _)) = rows
        .iter()
        .zip(&columns.roles)
        .find(|(_, role)| **role == Role::Ignored)
    {
        let found = format!(
            "a row that starts with {}",
            quote(row.filled().next().unwrap_or_default())
        );
        return Err(FormatError::found(found, "one row for each of a to f and p").at(row.line));
    }
    if let Some(role) = columns.missing {
        let found = format!("a table with a map a column but no row {}", role.name());
        return Err(FormatError::found(found, "the rows a to f").at(rows[rows.len() - 1].line));
    }

    let count = labelled
        .iter()
        .map(|(_, cells)| cells.len())
        .max()
        .unwrap_or(0);
    let mut maps = vec![(first_line, Vec::new()); count];
    for ((row, (_, cells)), &role) in rows.iter().zip(&labelled).zip(&columns.roles) {
        if cells.len() != count {
            return Err(FormatError::found(
                counted(cells.len(), "number"),
                format!("{count}, one for each map"),
            )
            .at(row.line));
        }
        let values = numbers(row.line, cells.iter().map(|&cell| (role, cell)))?;
        maps.iter_mut()
            .zip(values)
            .for_each(|(map, value)| map.1.push(value));
    }
    Ok(Grid::new(title, first_line, maps, Order::Named(columns)))
}
