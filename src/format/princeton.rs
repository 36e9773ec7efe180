//! Princeton's introcs: n and n probabilities; `n 3` and the rows `a b e`; `n 3` and the rows `c d f`.

use super::{
    FormatError, number_text,
    words::{Numbers, data_lines},
};
use crate::system::Map;

pub(super) fn read(text: &str) -> Result<Vec<Map>, FormatError> {
    let mut numbers = Numbers::new(data_lines(text));
    let weights = read_weights(&mut numbers)?;
    let x_rows = read_matrix(&mut numbers, weights.len(), "a b e")?;
    let y_rows = read_matrix(&mut numbers, weights.len(), "c d f")?;
    numbers.finish(weights.len())?;
    let rows = x_rows.into_iter().zip(y_rows).zip(weights);
    Ok(rows
        .map(|(([a, b, e], [c, d, f]), p)| Map::new([a, b, c, d, e, f], Some(p)))
        .collect())
}

/// Whether one of the first lines is a matrix's size, which no course file has. The count itself may be wrong.
pub(super) fn starts_well(text: &str) -> bool {
    let is_size = |words: &[&str]| matches!(words, [rows, "3"] if rows.parse::<u64>().is_ok());
    data_lines(text).take(8).any(|(_, words)| is_size(&words))
}

fn read_weights(numbers: &mut Numbers) -> Result<Vec<f64>, FormatError> {
    let count = numbers.count()?;
    (1..=count)
        .map(|index| {
            numbers
                .take(&format!("probability {index} of {count}"))
                .map(|[p]| p)
        })
        .collect()
}

fn read_matrix(
    numbers: &mut Numbers,
    count: usize,
    columns: &str,
) -> Result<Vec<[f64; 3]>, FormatError> {
    let expected = format!("\"{count} 3\", the size of the matrix of {columns}");
    let size = numbers.take(&expected)?;
    if size != [count as f64, 3.0] {
        return Err(FormatError::found(size.map(number_text).join(" "), expected).at(numbers.line));
    }
    (1..=count)
        .map(|index| numbers.take(&format!("{columns} for map {index} of {count}")))
        .collect()
}
