//! Telling the format from the text. The most distinctive signs are looked for first.

use super::{
    Entry, Format, FormatError, ReadOptions, course, document,
    error::quote,
    flame, fractint,
    lines::lines,
    princeton,
    words::{Numbers, data_lines},
};

/// The format and its entries, of which there is at least one.
pub(super) fn read(text: &str, options: &ReadOptions) -> Result<(Format, Vec<Entry>), FormatError> {
    let (format, entries) = if flame::is_flame(text) {
        (Format::Flame, flame::read(text)?)
    } else if fractint::has_entry(text) {
        (Format::Fractint, fractint::read(text, options)?)
    } else if let Some(line) = lines(text).find(|line| line.text.trim_start().starts_with("$dim")) {
        let expected =
            "each map as the row a b c d e f p, since that program's own format is not read";
        return Err(FormatError::found("an IFStile (.aifs) file", expected).at(line.number));
    } else {
        counted_or_document(text, options)?
    };
    if entries.is_empty() {
        Err(unknown(text))
    } else {
        Ok((format, entries))
    }
}

fn counted_or_document(
    text: &str,
    options: &ReadOptions,
) -> Result<(Format, Vec<Entry>), FormatError> {
    let counted = counted_system(text);
    let (formats, entries): (Vec<Format>, Vec<Entry>) = match counted {
        Some((format, entry)) if !entry.maps().is_empty() => return Ok((format, vec![entry])),
        _ => document::read(text, options)?.into_iter().unzip(),
    };
    Ok(match counted {
        Some((format, damaged)) if entries.iter().all(Entry::is_incidental) => {
            (format, vec![damaged])
        }
        Some((Format::Princeton, damaged))
            if entries.iter().all(|entry| entry.maps().len() < 2) =>
        {
            (Format::Princeton, vec![damaged])
        }
        // A collection whose entries are all empty has braces, but no numbers.
        _ if entries.is_empty() && fractint::has_empty_entry(text) => {
            (Format::Fractint, fractint::read(text, options)?)
        }
        _ => (formats.first().copied().unwrap_or(Format::Table), entries),
    })
}

/// Course and Princeton files both start with the number of maps.
fn counted_system(text: &str) -> Option<(Format, Entry)> {
    let lines: Vec<_> = data_lines(text).take(2).collect();
    let (line, first) = lines.first()?;
    let entry = |format, maps| Some((format, Entry::new("", line.number, maps)));

    // Both formats repeat themselves so much that a file which reads to its end is surely of that format.
    let (course, princeton) = (course::read(text), princeton::read(text));
    if course.is_ok() {
        return entry(Format::Course, course);
    }
    // A damaged file gets the error of the format that it starts like.
    if princeton.is_ok() || (first.len() == 1 && princeton::starts_well(text)) {
        return entry(Format::Princeton, princeton);
    }
    let has_row = lines
        .iter()
        .any(|(_, words)| (6..=8).contains(&words.len()));
    let like_course =
        !has_row && (first.len() == 1 || course::starts_well(Numbers::new(data_lines(text))));
    entry(Format::Course, course).filter(|_| like_course)
}

fn unknown(text: &str) -> FormatError {
    let expected =
        "an IFS as a table, formulas or arrays, or in course, Fractint, Princeton or flame format";
    match lines(text).find(|line| !line.text.trim().is_empty()) {
        Some(line) => FormatError::found(quote(line.text), expected).at(line.number),
        None => FormatError::found("an empty file", expected),
    }
}
