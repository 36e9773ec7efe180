//! Where a map's numbers stand in its file, so that an error can name the line of the one to blame.

use super::words::WordLine;
use crate::system::{Map, SystemError};

/// The lines of one map's a, b, c, d, e and f.
pub(super) type MapLines = [usize; 6];

/// The line of the number that is most to blame for an error, if the error is one map's and its lines are known.
pub(super) fn line_to_blame(
    error: &SystemError,
    maps: &[Map],
    lines: &[MapLines],
) -> Option<usize> {
    let (number, column) = match *error {
        SystemError::Diverges { map, .. } => (map, maps[map - 1].largest_entry()),
        SystemError::OutOfRange { map, value } => {
            let coefficients = maps[map - 1].coefficients();
            let column = coefficients.iter().position(|&other| other == value);
            (map, column.unwrap_or(0))
        }
        _ => return None,
    };
    Some(lines.get(number - 1)?[column])
}

/// The line of each word, in order.
pub(super) fn line_of_each_word<'a>(lines: impl Iterator<Item = WordLine<'a>>) -> Vec<usize> {
    let mut numbers = Vec::new();
    for line in lines {
        numbers.extend(std::iter::repeat_n(line.line.number, line.words.len()));
    }
    numbers
}
