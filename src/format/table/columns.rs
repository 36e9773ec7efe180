//! Tables with a map a column, whose rows are labelled a to f and perhaps p.

use super::{
    cells::Row,
    label::{Label, P, SLOT_NAMES},
    map_of,
};
use crate::{
    format::{
        FormatError,
        error::{counted, quote},
    },
    system::Map,
};

/// A line and the cells after its label.
type Values<'a> = (usize, Vec<&'a str>);

/// Whether the rows have different coefficients for labels. (In `f 1`, `f 2` the letter only names a function.)
pub(super) fn has_map_a_column(rows: &[Row]) -> bool {
    let mut labels = rows.iter().filter_map(Row::label);
    labels.next().is_some_and(|first| labels.any(|label| label != first))
}

pub(super) fn read(rows: &[Row]) -> Result<Vec<Map>, FormatError> {
    let slots = by_slot(rows)?;
    let last_line = rows.last().map_or(1, |row| row.line);
    if let Some((_, name)) = slots.iter().zip(SLOT_NAMES).take(P).find(|(values, _)| values.is_none()) {
        let found = format!("a table with a map a column but no row {name}");
        return Err(FormatError::found(found, "the rows a to f").at(last_line));
    }
    let rows: Vec<Values> = slots.into_iter().flatten().collect();
    let count = rows.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
    if let Some((line, cells)) = rows.iter().find(|(_, cells)| cells.len() != count) {
        let expected = format!("{count}, one for each map");
        return Err(FormatError::found(counted(cells.len(), "number"), expected).at(*line));
    }
    let column =
        |index| map_of(rows.iter().map(|(line, cells)| (*line, cells.get(index).copied().unwrap_or_default())));
    (0..count).map(column).collect()
}

/// Sorts the rows by their labels. Those above the first label are headings.
fn by_slot<'a>(rows: &[Row<'a>]) -> Result<[Option<Values<'a>>; 7], FormatError> {
    let mut slots: [Option<Values>; 7] = Default::default();
    for row in rows.iter().skip_while(|row| row.label().is_none()) {
        let slot = row.label().and_then(Label::slot).and_then(|slot| slots.get_mut(slot));
        let Some(slot) = slot.filter(|slot| slot.is_none()) else {
            let found = format!("a row that starts with {}", quote(row.filled().next().unwrap_or_default()));
            return Err(FormatError::found(found, "one row for each of a to f and p").at(row.line));
        };
        *slot = Some((row.line, row.values()));
    }
    Ok(slots)
}
