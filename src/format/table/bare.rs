//! Tables with a map a row and no header: `a b c d e f`, perhaps with p.

use super::{cells::Row, map_of};
use crate::{
    format::{Entry, FormatError, error::counted, notes::is_whole, number::number_at, parse_number},
    system::Map,
};

pub(super) fn read(title: &str, line: usize, rows: &[Row]) -> Entry {
    let rows: Vec<(usize, Vec<&str>)> = rows.iter().map(|row| (row.line, row.values())).collect();
    let rows = without_count(&rows);
    let numbered = is_numbered(rows);
    let maps = maps(rows, usize::from(numbered));

    // Seven columns can be read in more than one way, so say which was taken where it is in doubt.
    let note = match maps.as_deref() {
        Ok([first, ..]) if numbered && first.p().is_none() => Some("the first column is taken to number the maps"),
        Ok(maps) if starts_with_p(maps) => Some("the last column is taken as p; if the first is, add a header"),
        _ => None,
    };
    Entry::new(title, line, maps).with_notes(note.map(String::from))
}

/// Leaves out a first line that only gives the number of maps.
fn without_count<'r, 'a>(rows: &'r [(usize, Vec<&'a str>)]) -> &'r [(usize, Vec<&'a str>)] {
    match rows {
        [(_, first), rest @ ..] if matches!(first.as_slice(), [count] if count.parse() == Ok(rest.len())) => rest,
        _ => rows,
    }
}

/// Whether the first column counts the rows. Eight columns always need that; seven need a count that reaches 2.
fn is_numbered(rows: &[(usize, Vec<&str>)]) -> bool {
    let width = rows.first().map_or(0, |(_, cells)| cells.len());
    [0, 1].into_iter().any(|start| {
        let counts = (start..)
            .zip(rows)
            .all(|(n, (_, cells))| cells.first().and_then(|cell| parse_number(cell)) == Some(n as f64));
        counts && (width == 8 || (width == 7 && start + rows.len() > 2))
    })
}

fn maps(rows: &[(usize, Vec<&str>)], skip: usize) -> Result<Vec<Map>, FormatError> {
    let Some((first_line, first)) = rows.first() else { return Ok(Vec::new()) };
    let map = |(line, cells): &(usize, Vec<&str>)| {
        cells.iter().filter(|cell| !cell.is_empty()).try_for_each(|cell| number_at(cell, *line).map(drop))?;
        let expected = match cells.len().saturating_sub(skip) {
            6 | 7 if cells.len() == first.len() => return map_of(cells.iter().skip(skip).map(|cell| (*line, cell))),
            6 | 7 => format!("{} as on line {first_line}", first.len()),
            13 => "6 or 7: 13 make a 3D map, and 3D is not supported".into(),
            _ => "a row of 6 or 7 (a b c d e f p)".into(),
        };
        Err(FormatError::found(counted(cells.len(), "number"), expected).at(*line))
    };
    rows.iter().map(map).collect()
}

/// Whether the first column looks like probabilities and the last does not.
fn starts_with_p(maps: &[Map]) -> bool {
    let fits = |column: Vec<f64>| column.iter().all(|&p| p >= 0.0) && is_whole(column.iter().sum());
    let last: Option<Vec<f64>> = maps.iter().map(Map::p).collect();
    last.is_some_and(|last| !fits(last)) && fits(maps.iter().map(|map| map.coefficients()[0]).collect())
}
