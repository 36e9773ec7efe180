//! The numbers of one map, and the checks on the shape of a list of them.

use crate::{
    format::{error::FormatError, message::counted},
    system::MAX_MAPS,
};

/// The numbers of one map, in the order of the text.
#[derive(Clone)]
pub(in crate::format) struct NumberRow {
    pub line: usize,
    /// Only the cell for p may be empty.
    pub values: Vec<Option<f64>>,
}

/// The number of values that every row has. Otherwise it blames the first row that is out of step with the others.
/// `line` is where the system starts.
pub(super) fn common_width(rows: &[NumberRow], line: usize) -> Result<usize, FormatError> {
    if rows.len() > MAX_MAPS {
        let found = counted(rows.len(), "map");
        return Err(FormatError::too_large(found, format!("at most {MAX_MAPS}")).at(line));
    }
    let Some(first) = rows.first() else {
        return Ok(6);
    };
    let width = first.values.len();
    let Some(odd) = rows.iter().find(|row| row.values.len() != width) else {
        return Ok(width);
    };
    // A first row that is too short for a map is itself the odd one.
    if width < 6 {
        return Err(wrong_width(width).at(first.line));
    }
    let found = counted(odd.values.len(), "number");
    let expected = format!("{width} as on line {}", first.line);
    Err(FormatError::syntax(found, expected).at(odd.line))
}

/// The error for rows of a width that no map has.
pub(super) fn wrong_width(width: usize) -> FormatError {
    let found = counted(width, "number");
    match width {
        13 => FormatError::unsupported(found, "6 or 7: 13 make a 3D map, and 3D is not supported"),
        8.. => FormatError::syntax(
            found,
            "a row of 6 or 7 (a b c d e f p) or a 3×3 matrix; --columns can name the columns and leave some out",
        ),
        _ => FormatError::syntax(found, "a row of 6 or 7 (a b c d e f p)"),
    }
}

/// Whether the first column counts the rows, from 1 or from 0.
pub(super) fn are_numbered(rows: &[NumberRow]) -> bool {
    let counts_from = |start: usize| {
        rows.iter()
            .enumerate()
            .all(|(index, row)| row.values.first() == Some(&Some((start + index) as f64)))
    };
    counts_from(1) || counts_from(0)
}
