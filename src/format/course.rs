//! Reading the format of MIT's course 6.837: the number of maps, then for each its probability and its 3×3 matrix.
//!
//! ```text
//! 1
//! p
//! a b e
//! c d f
//! 0 0 1
//! ```

use std::ops::Range;

use super::{
    entry::Entry,
    error::FormatError,
    map_lines::{MapLines, line_of_each_word},
    number::{is_number, numbers_text},
    number_reader::NumberReader,
    words::{WordLine, data_lines, word_lines},
};
use crate::system::Map;

/// Amid other text, a line of a course file has at most a probability and one row of a matrix.
const MAX_NUMBERS_ON_LINE: usize = 4;
/// How many lines of stray numbers, such as a page's number, may come before the count.
const MAX_STRAY_LINES: usize = 2;
/// The count and the first map are 11 numbers, so they lie within this many lines.
const FIRST_MAP_LINES: usize = 16;

/// Reads a text that is one course file.
pub(super) fn read(text: &str) -> Result<Vec<Map>, FormatError> {
    read_maps(NumberReader::new(data_lines(text)))
}

/// Where the maps stand among the lines of a sound course file.
pub(super) fn map_lines<'a>(lines: impl Iterator<Item = WordLine<'a>>) -> Vec<MapLines> {
    let word_lines = line_of_each_word(lines);
    let after_count = word_lines.get(1..).unwrap_or_default();
    let (maps, _) = after_count.as_chunks();
    maps.iter()
        .map(|&[_p, a, b, e, c, d, f, _, _, _]| [a, b, c, d, e, f])
        .collect()
}

/// Whether the count and the first map are in order.
pub(super) fn starts_well(mut numbers: NumberReader) -> bool {
    let Ok(count) = numbers.take_count() else {
        return false;
    };
    read_map(&mut numbers, 1, count).is_ok()
}

fn read_maps(mut numbers: NumberReader) -> Result<Vec<Map>, FormatError> {
    let count = numbers.take_count()?;
    let mut maps = Vec::new();
    for position in 1..=count {
        maps.push(read_map(&mut numbers, position, count)?);
    }
    numbers.finish(count)?;
    Ok(maps)
}

fn read_map(numbers: &mut NumberReader, position: usize, count: usize) -> Result<Map, FormatError> {
    let expected = format!("a probability and a 3×3 matrix for map {position} of {count}");
    let [p, a, b, e, c, d, f] = numbers.take(&expected)?;
    let last_row = numbers.take(&expected)?;
    if last_row != [0.0, 0.0, 1.0] {
        let found = numbers_text(&last_row, " ");
        let expected = format!("0 0 1 as the last row of map {position}");
        return Err(FormatError::syntax(found, expected).at(numbers.line()));
    }
    Ok(Map::new([a, b, c, d, e, f], Some(p)))
}

/// A course file that is printed in a longer text.
pub(super) struct EmbeddedFile {
    pub entry: Entry,
    /// The part of the text that it takes up.
    pub bytes: Range<usize>,
}

/// Finds the course files amid other text. Each starts at a lone whole number, and goes on while lines hold only
/// numbers.
pub(super) fn embedded(text: &str) -> Vec<EmbeddedFile> {
    let mut files = Vec::new();
    let mut lines = word_lines(text).peekable();
    while let Some(first) = lines.find(may_be_count) {
        let mut block = vec![first];
        while let Some(line) = lines.next_if(may_be_data) {
            block.push(line);
        }
        if let Some(file) = read_block(&block) {
            files.push(file);
        }
    }
    files
}

fn may_be_count(line: &WordLine) -> bool {
    matches!(line.words[..], [count] if count.parse::<u16>().is_ok())
}

fn may_be_data(line: &WordLine) -> bool {
    line.words.len() <= MAX_NUMBERS_ON_LINE && line.words.iter().all(|word| is_number(word))
}

/// The course file in a block of lines of numbers, if one starts at or near its top.
fn read_block(block: &[WordLine]) -> Option<EmbeddedFile> {
    let last = block.last()?.line;
    for start in 0..block.len().min(MAX_STRAY_LINES + 1) {
        let lines = block[start..].iter().cloned();
        if starts_well(NumberReader::new(lines.clone().take(FIRST_MAP_LINES))) {
            let first = block[start].line;
            let maps = read_maps(NumberReader::new(lines.clone()));
            let mut entry = Entry::new("", first.number, maps);
            entry.locate_maps(map_lines(lines));
            return Some(EmbeddedFile {
                entry,
                bytes: first.start..last.end(),
            });
        }
    }
    None
}
