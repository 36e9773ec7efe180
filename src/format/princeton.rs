//! Reading the format of Princeton's introcs: n and n probabilities; `n 3` and the rows `a b e`; `n 3` and the rows
//! `c d f`.

use super::{
    error::FormatError,
    map_lines::{MapLines, line_of_each_word},
    number::numbers_text,
    number_reader::NumberReader,
    words::data_lines,
};
use crate::system::Map;

/// How many lines are searched for the size of the first matrix, when telling a damaged file's format.
const SEARCHED_LINES: usize = 8;

/// Reads a text that is one Princeton file.
pub(super) fn read(text: &str) -> Result<Vec<Map>, FormatError> {
    let mut numbers = NumberReader::new(data_lines(text));
    let count = numbers.take_count()?;
    let mut probabilities = Vec::new();
    for position in 1..=count {
        let [p] = numbers.take(&format!("probability {position} of {count}"))?;
        probabilities.push(p);
    }
    let x_rows = read_matrix(&mut numbers, count, "a b e")?;
    let y_rows = read_matrix(&mut numbers, count, "c d f")?;
    numbers.finish(count)?;

    let mut maps = Vec::new();
    for (index, p) in probabilities.into_iter().enumerate() {
        let [a, b, e] = x_rows[index];
        let [c, d, f] = y_rows[index];
        maps.push(Map::new([a, b, c, d, e, f], Some(p)));
    }
    Ok(maps)
}

/// Where the maps stand in a sound Princeton file that has `count` of them.
pub(super) fn map_lines(text: &str, count: usize) -> Vec<MapLines> {
    let word_lines = line_of_each_word(data_lines(text));
    // The count and the probabilities come first, and each matrix follows the two numbers of its size.
    let x_start = 1 + count + 2;
    let y_start = x_start + 3 * count + 2;
    let (x_rows, _) = word_lines.get(x_start..).unwrap_or_default().as_chunks();
    let (y_rows, _) = word_lines.get(y_start..).unwrap_or_default().as_chunks();
    let rows = x_rows.iter().zip(y_rows);
    rows.map(|(&[a, b, e], &[c, d, f])| [a, b, c, d, e, f])
        .collect()
}

/// Whether one of the first lines is a matrix's size, which no course file has. The count itself may be wrong.
pub(super) fn starts_well(text: &str) -> bool {
    data_lines(text)
        .take(SEARCHED_LINES)
        .any(|line| matches!(line.words[..], [rows, "3"] if rows.parse::<u64>().is_ok()))
}

/// Reads a matrix's size and its `count` rows. `columns` names the numbers of a row, for errors.
fn read_matrix(
    numbers: &mut NumberReader,
    count: usize,
    columns: &str,
) -> Result<Vec<[f64; 3]>, FormatError> {
    let expected = format!("\"{count} 3\", the size of the matrix of {columns}");
    let size = numbers.take(&expected)?;
    if size != [count as f64, 3.0] {
        return Err(FormatError::syntax(numbers_text(&size, " "), expected).at(numbers.line()));
    }
    let mut rows = Vec::new();
    for position in 1..=count {
        rows.push(numbers.take(&format!("{columns} for map {position} of {count}"))?);
    }
    Ok(rows)
}
