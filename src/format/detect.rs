//! Telling the format from the text. The most distinctive signs are looked for first.

use super::{Entry, Format, FormatError, course, error::quote, flame, fractint, princeton, table, words};

/// The format and its entries, of which there is at least one.
pub(super) fn read(text: &str) -> Result<(Format, Vec<Entry>), FormatError> {
    let (format, entries) = if flame::is_flame(text) {
        (Format::Flame, flame::read(text)?)
    } else if fractint::has_numbers_in_braces(text) {
        (Format::Fractint, fractint::read(text)?)
    } else if let Some((format, entry)) = counted_system(text) {
        (format, vec![entry])
    } else {
        match table::read(text)? {
            // A collection whose entries are all empty has braces, but no numbers.
            entries if entries.is_empty() && fractint::has_empty_entry(text) => {
                (Format::Fractint, fractint::read(text)?)
            }
            entries => (Format::Table, entries),
        }
    };
    if entries.is_empty() { Err(unknown(text)) } else { Ok((format, entries)) }
}

/// Course and Princeton files both start with the number of maps.
fn counted_system(text: &str) -> Option<(Format, Entry)> {
    let lines: Vec<(usize, Vec<&str>)> = words::data_lines(text).take(2).collect();
    let (line, first) = lines.first()?;
    let entry = |format, maps| Some((format, Entry::new("", *line, maps)));

    // Both formats repeat themselves so much that a file which reads to its end is surely of that format.
    let (course, princeton) = (course::read(text), princeton::read(text));
    if course.is_ok() {
        return entry(Format::Course, course);
    }
    if princeton.is_ok() {
        return entry(Format::Princeton, princeton);
    }

    // A damaged file gets the error of the format that it starts like.
    let is_row = |(_, words): &(usize, Vec<&str>)| (6..=8).contains(&words.len());
    if first.len() == 1 && princeton::starts_well(text) {
        return entry(Format::Princeton, princeton);
    }
    let like_course = !lines.iter().any(is_row) && (first.len() == 1 || course::starts_well(text));
    if like_course && !table::has_labels(text) { entry(Format::Course, course) } else { None }
}

fn unknown(text: &str) -> FormatError {
    let expected = "an IFS in course, Fractint, table, Princeton or flame format";
    match words::numbered_lines(text).find(|(_, text)| !text.trim().is_empty()) {
        Some((line, text)) => FormatError::found(quote(text), expected).at(line),
        None => FormatError::found("an empty file", expected),
    }
}
