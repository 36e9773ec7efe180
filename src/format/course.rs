//! MIT 6.837: the number of maps, then for each its probability and the matrix `a b e / c d f / 0 0 1`.

use super::{FormatError, number_text, words::Numbers};
use crate::system::Map;

pub(super) fn read(text: &str) -> Result<Vec<Map>, FormatError> {
    let mut numbers = Numbers::new(text);
    let count = numbers.count()?;
    let maps = (1..=count).map(|index| read_map(&mut numbers, index, count)).collect::<Result<_, _>>()?;
    numbers.finish(count)?;
    Ok(maps)
}

/// Whether the count and the first map are in order.
pub(super) fn starts_well(text: &str) -> bool {
    let mut numbers = Numbers::new(text);
    numbers.count().and_then(|count| read_map(&mut numbers, 1, count)).is_ok()
}

fn read_map(numbers: &mut Numbers, index: usize, count: usize) -> Result<Map, FormatError> {
    let expected = format!("a probability and a 3×3 matrix for map {index} of {count}");
    let [p, a, b, e, c, d, f] = numbers.take(&expected)?;
    let last_row = numbers.take(&expected)?;
    if last_row != [0.0, 0.0, 1.0] {
        let expected = format!("0 0 1 as the last row of map {index}");
        return Err(FormatError::found(last_row.map(number_text).join(" "), expected).at(numbers.line));
    }
    Ok(Map::new([a, b, c, d, e, f], Some(p)))
}
