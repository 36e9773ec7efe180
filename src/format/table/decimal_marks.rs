//! Refusing a number whose comma or point may mark either decimals or thousands.

use super::row::TableRow;
use crate::format::{error::FormatError, message::quote, number::is_number};

/// Among numbers with decimal points `1,234` may be over a thousand, and likewise `1.234` among decimal commas.
pub(super) fn check(rows: &[TableRow]) -> Result<(), FormatError> {
    if has_decimal_mark(rows, '.') {
        refuse_thousands(rows, ',')?;
    }
    if has_decimal_mark(rows, ',') {
        refuse_thousands(rows, '.')?;
    }
    Ok(())
}

/// Whether some number has this mark where it can only be decimal.
fn has_decimal_mark(rows: &[TableRow], mark: char) -> bool {
    let mut cells = rows.iter().flat_map(TableRow::values);
    cells.any(|cell| cell.contains(mark) && !may_mark_thousands(cell, mark) && is_number(cell))
}

fn refuse_thousands(rows: &[TableRow], mark: char) -> Result<(), FormatError> {
    for row in rows {
        for cell in row.values() {
            if may_mark_thousands(cell, mark) && is_number(cell) {
                let found = format!(
                    "{}, where \"{mark}\" may mark decimals or thousands",
                    quote(cell)
                );
                let expected = "one decimal mark throughout the table";
                return Err(FormatError::syntax(found, expected).at(row.line));
            }
        }
    }
    Ok(())
}

/// Whether one to three digits come before the mark, of which the first is not 0, and just three come after it.
fn may_mark_thousands(cell: &str, mark: char) -> bool {
    let unsigned = cell.trim_start_matches(['-', '\u{2212}']);
    let Some((thousands, units)) = unsigned.split_once(mark) else {
        return false;
    };
    (1..=3).contains(&thousands.len()) && !thousands.starts_with('0') && units.len() == 3
}
