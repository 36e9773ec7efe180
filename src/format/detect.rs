//! Telling the format from the text, and calling its reader. The most distinctive signs are looked for first.

use super::{
    course, document,
    entry::Entry,
    error::FormatError,
    flame, fractint,
    lines::{Line, lines},
    message::quote,
    notation::{DetectedEntry, Format},
    number_reader::NumberReader,
    options::ReadOptions,
    points::{Printout, read_stream},
    princeton,
    program::{Language, guess_language},
    words::{WordLine, data_lines},
};

/// What a file holds.
pub(super) struct FileContents {
    pub format: Format,
    pub entries: Vec<Entry>,
}

impl From<DetectedEntry> for FileContents {
    fn from(only: DetectedEntry) -> Self {
        Self {
            format: only.format,
            entries: vec![only.entry],
        }
    }
}

/// Reads a text of any format. It is an error if there is not at least one entry.
pub(super) fn read(text: &str, options: &ReadOptions) -> Result<FileContents, FormatError> {
    let outcome = read_notation_or_records(text, options);
    if !outcome.as_ref().is_ok_and(describes_maps)
        && let Some(detected) = read_stream(text)
    {
        return Ok(detected.into());
    }
    outcome
}

/// Reads written maps, or points that have a record each.
fn read_notation_or_records(
    text: &str,
    options: &ReadOptions,
) -> Result<FileContents, FormatError> {
    let Some(printout) = Printout::find(text) else {
        return read_notation(text, options);
    };
    // A matrix's rows look like points too.
    if !printout.is_beyond_doubt()
        && let Ok(contents) = read_notation(text, options)
        && describes_maps(&contents)
    {
        return Ok(contents);
    }
    Ok(printout.read()?.into())
}

/// Whether maps were found. A Princeton file shows what it is by its counts, even if it is damaged.
fn describes_maps(contents: &FileContents) -> bool {
    let has_maps = |entry: &Entry| !entry.maps().is_empty();
    contents.format == Format::Princeton || contents.entries.iter().any(has_maps)
}

/// Reads a text in which the maps are written down.
fn read_notation(text: &str, options: &ReadOptions) -> Result<FileContents, FormatError> {
    let contents = if flame::is_flame(text) {
        FileContents {
            format: Format::Flame,
            entries: flame::read(text)?,
        }
    } else if fractint::has_entry(text) {
        read_braces(text, options)?
    } else if let Some(line) = lines(text).find(is_ifstile_header) {
        let expected =
            "each map as the row a b c d e f p, since that program's own format is not read";
        return Err(FormatError::unsupported("an IFStile (.aifs) file", expected).at(line.number));
    } else {
        read_counted_or_document(text, options)?
    };
    if contents.entries.is_empty() {
        return Err(unrecognised(text));
    }
    Ok(contents)
}

/// Reads a text with a name before braces. That is a Fractint collection, unless it has no maps as one and is plainly a
/// program or a web page.
fn read_braces(text: &str, options: &ReadOptions) -> Result<FileContents, FormatError> {
    let as_fractint = read_fractint(text, options);
    let is_other = || text.contains("</style>") || guess_language(text) != Language::Prose;
    if !as_fractint.as_ref().is_ok_and(describes_maps) && is_other() {
        return read_counted_or_document(text, options);
    }
    as_fractint
}

fn is_ifstile_header(line: &Line) -> bool {
    line.text.trim_start().starts_with("$dim")
}

fn read_fractint(text: &str, options: &ReadOptions) -> Result<FileContents, FormatError> {
    let entries = fractint::read(text, options)?;
    Ok(FileContents {
        format: Format::Fractint,
        entries,
    })
}

/// Reads a text that has no distinctive sign: a file that starts with a count of maps, or else a document.
fn read_counted_or_document(
    text: &str,
    options: &ReadOptions,
) -> Result<FileContents, FormatError> {
    let damaged = match read_counted(text) {
        Some(counted) if !counted.entry.maps().is_empty() => return Ok(counted.into()),
        other => other,
    };
    let found = document::read(text, options)?;
    if let Some(damaged) = damaged
        && !has_better_system(&found, damaged.format)
    {
        return Ok(damaged.into());
    }
    // A Fractint collection whose entries are all empty has braces, but no numbers.
    if found.is_empty() && fractint::has_empty_entry(text) {
        return read_fractint(text, options);
    }
    Ok(FileContents {
        format: found.first().map_or(Format::Table, |first| first.format),
        entries: found.into_iter().map(|found| found.entry).collect(),
    })
}

/// Whether the systems found in a text are a better account of it than a damaged file of this format is.
fn has_better_system(found: &[DetectedEntry], damaged: Format) -> bool {
    let has_sure_system = found.iter().any(|found| !found.entry.is_incidental());
    // A Princeton file's line of probabilities can pass for a table with one map.
    let has_several_maps = found.iter().any(|found| found.entry.maps().len() > 1);
    has_sure_system && (damaged != Format::Princeton || has_several_maps)
}

/// Reads a course or a Princeton file, both of which start with the number of maps. A damaged file gets the error of
/// the format that it starts like. `None` if it starts like neither.
fn read_counted(text: &str) -> Option<DetectedEntry> {
    let first_lines: Vec<WordLine> = data_lines(text).take(2).collect();
    let first = first_lines.first()?;
    let starts_with_count = first.words.len() == 1;
    let detected = |format, maps| {
        let mut entry = Entry::new("", first.line.number, maps);
        locate_counted_maps(&mut entry, format, text);
        DetectedEntry { format, entry }
    };

    // Both formats repeat themselves so much that a file which reads to its end is surely of that format.
    let as_course = course::read(text);
    if as_course.is_ok() {
        return Some(detected(Format::Course, as_course));
    }
    let as_princeton = princeton::read(text);
    if as_princeton.is_ok() || (starts_with_count && princeton::starts_well(text)) {
        return Some(detected(Format::Princeton, as_princeton));
    }

    // A table may have a count above it too. Its rows are six coefficients, perhaps with p and a label.
    if first_lines
        .iter()
        .any(|line| (6..=8).contains(&line.words.len()))
    {
        return None;
    }
    if starts_with_count || course::starts_well(NumberReader::new(data_lines(text))) {
        return Some(detected(Format::Course, as_course));
    }
    None
}

/// A course or a Princeton file is read as one run of numbers. This finds the lines of its maps.
fn locate_counted_maps(entry: &mut Entry, format: Format, text: &str) {
    // A damaged file has no maps to locate, and its error has a line already.
    if entry.maps().is_empty() {
        return;
    }
    match format {
        Format::Course => entry.locate_maps(course::map_lines(data_lines(text))),
        Format::Princeton => entry.locate_maps(princeton::map_lines(text, entry.maps().len())),
        _ => {}
    }
}

fn unrecognised(text: &str) -> FormatError {
    let expected =
        "an IFS as a table, formulas or arrays, or in course, Fractint, Princeton or flame format";
    match lines(text).find(|line| !line.text.trim().is_empty()) {
        Some(line) => FormatError::unrecognised(quote(line.text), expected).at(line.number),
        None => FormatError::unrecognised("an empty file", expected),
    }
}
