//! MIT 6.837: the number of maps, then for each its probability and the matrix `a b e / c d f / 0 0 1`.

use std::ops::Range;

use super::{
    Entry, FormatError,
    lines::{Line, lines},
    number::is_number,
    number_text,
    words::{Numbers, data_lines, word_lines},
};
use crate::system::Map;

pub(super) fn read(text: &str) -> Result<Vec<Map>, FormatError> {
    read_all(Numbers::new(data_lines(text)))
}

/// The course files amid other text, each with the bytes that it takes up.
pub(super) fn embedded(text: &str) -> Vec<(Entry, Range<usize>)> {
    let (mut found, mut rest) = (Vec::new(), word_lines(lines(text)).peekable());
    while let Some(first) =
        rest.find(|(_, words)| matches!(words[..], [count] if count.parse::<u16>().is_ok()))
    {
        // The file goes on while lines hold numbers alone, and no more at once than a row of a matrix and p.
        let is_data = |(_, words): &(Line, Vec<&str>)| {
            words.len() <= 4 && words.iter().all(|word| is_number(word))
        };
        let block: Vec<_> = std::iter::once(first)
            .chain(std::iter::from_fn(|| rest.next_if(is_data)))
            .collect();
        let numbers =
            |from: usize, lines: usize| Numbers::new(block[from..].iter().take(lines).cloned());
        // A page's number may come first.
        if let Some(start) = (0..block.len().min(3)).find(|&start| starts_well(numbers(start, 16)))
        {
            let (first, last) = (block[start].0, block[block.len() - 1].0);
            found.push((
                Entry::new("", first.number, read_all(numbers(start, usize::MAX))),
                first.start..last.start + last.text.len(),
            ));
        }
    }
    found
}

fn read_all(mut numbers: Numbers) -> Result<Vec<Map>, FormatError> {
    let count = numbers.count()?;
    let maps = (1..=count)
        .map(|index| read_map(&mut numbers, index, count))
        .collect::<Result<_, _>>()?;
    numbers.finish(count)?;
    Ok(maps)
}

/// Whether the count and the first map are in order.
pub(super) fn starts_well(mut numbers: Numbers) -> bool {
    numbers
        .count()
        .and_then(|count| read_map(&mut numbers, 1, count))
        .is_ok()
}

fn read_map(numbers: &mut Numbers, index: usize, count: usize) -> Result<Map, FormatError> {
    let expected = format!("a probability and a 3×3 matrix for map {index} of {count}");
    let [p, a, b, e, c, d, f] = numbers.take(&expected)?;
    let last_row = numbers.take(&expected)?;
    if last_row != [0.0, 0.0, 1.0] {
        let expected = format!("0 0 1 as the last row of map {index}");
        return Err(
            FormatError::found(last_row.map(number_text).join(" "), expected).at(numbers.line),
        );
    }
    Ok(Map::new([a, b, c, d, e, f], Some(p)))
}
