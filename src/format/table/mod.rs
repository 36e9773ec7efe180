//! Tables as plain text, CSV or Markdown. This file finds them among the prose; each becomes an entry.

mod bare;
mod cells;
mod columns;
mod header;
mod label;

use cells::Row;
use header::Header;

use super::{
    Entry, FormatError,
    error::quote,
    number::{is_number, is_spreadsheet_error, looks_numeric},
    words::numbered_lines,
};
use crate::system::Map;

/// A spreadsheet runs a cell that starts with one of these as a formula, unless the last of them comes first.
pub(super) const FORMULA_STARTS: [char; 5] = ['=', '+', '-', '@', '\''];
/// A longer line is a sentence rather than a title.
const MAX_TITLE: usize = 60;

pub(super) fn read(text: &str) -> Result<Vec<Entry>, FormatError> {
    let mut reader = Reader::default();
    for (line, text) in numbered_lines(text).filter(|(_, text)| !is_rule(text)) {
        reader.read_line(line, text)?;
    }
    reader.end_table()?;
    Ok(reader.entries)
}

/// Whether one of the first lines is a header, or is the row of `a` in a table with a map a column.
pub(super) fn has_labels(text: &str) -> bool {
    let mut rows = numbered_lines(text).take(50).map(|(line, text)| Row::new(line, text, None));
    rows.any(|row| {
        row.label().is_some() && row.numbers() > 0 || Header::of(&row).is_some_and(|header| header.is_complete())
    })
}

#[derive(Default)]
struct Reader<'a> {
    entries: Vec<Entry>,
    title: String,
    header: Option<Header>,
    rows: Vec<Row<'a>>,
    /// Whether prose has come since the last table.
    titled: bool,
    /// Whether a header has followed that prose. Together they surely start a new table.
    introduced: bool,
}

impl<'a> Reader<'a> {
    fn read_line(&mut self, line: usize, text: &'a str) -> Result<(), FormatError> {
        // A comment may hold the title or the header, but never a map.
        let comment = comment(text);
        let row = Row::new(line, comment.unwrap_or(text), self.header.as_ref().and_then(|header| header.separator));
        let header =
            Header::of(&row).filter(|header| header.is_complete() || !(comment.is_some() || text.contains('=')));
        if let Some(header) = header {
            self.end_table()?;
            self.introduced = self.titled || row.separator == Some('|');
            self.header = Some(header);
        } else if comment.is_some() {
            // Between rows it is a remark, but a Markdown table has no remarks: there it is a heading.
            if self.rows.last().is_none_or(|last| last.separator == Some('|')) {
                self.read_prose(&row, comment.unwrap_or(text))?;
            }
        } else if is_total(&row) && !self.header.as_ref().is_some_and(Header::names_systems) {
            // Sums are no map, and more rows may follow them.
        } else if self.is_data(&row) {
            self.rows.push(row);
        } else if row.filled().next().is_some() {
            self.read_prose(&row, text)?;
        }
        Ok(())
    }

    /// A damaged row counts as data too, so that it gets an error instead of passing for prose.
    fn is_data(&self, row: &Row) -> bool {
        let (numbers, filled) = (row.numbers(), row.filled().count());
        let is_labelled = row.filled().next().is_some_and(|cell| !looks_numeric(cell));
        let follows = |last: &Row| {
            let same_grid = row.separator.is_some() && row.separator == last.separator && row.cells.len() >= 6;
            same_grid || (is_labelled && filled == 2 && last.filled().next().is_some_and(|cell| !looks_numeric(cell)))
        };
        let mostly_numbers =
            2 * numbers > filled || (row.label().is_some() && (row.separator.is_some() || 2 * numbers >= filled));
        numbers > 0 && (numbers >= 6 || mostly_numbers || self.rows.last().is_some_and(follows))
    }

    fn read_prose(&mut self, row: &Row, text: &str) -> Result<(), FormatError> {
        self.end_table()?;
        // A sentence that only looked like a header is forgotten once no rows follow it.
        self.header.take_if(|header| !header.is_complete());
        self.titled = true;
        let is_heading_row = row.numbers() > 1 || (row.separator.is_some() && row.filled().count() > 2);
        if !is_heading_row && !text.starts_with("sep=") {
            self.title = title(text);
        }
        Ok(())
    }

    fn end_table(&mut self) -> Result<(), FormatError> {
        let rows = std::mem::take(&mut self.rows);
        let Some(line) = rows.first().map(|row| row.line) else { return Ok(()) };
        // A lone number amid prose, such as a year, is no table.
        if matches!(rows.as_slice(), [row] if row.filled().count() == 1) && self.header.is_none() {
            return Ok(());
        }
        let doubt = (!self.introduced && !self.entries.is_empty())
            .then(|| format!("the rows from line {line} are read as a system apart from the rows above them"));
        if let (Some(doubt), Some(previous)) = (&doubt, self.entries.last_mut()) {
            previous.note(doubt.clone());
        }
        let title = std::mem::take(&mut self.title);
        for entry in entries_of(&title, line, self.header.as_ref(), &rows) {
            entry.with_notes(doubt.clone()).add_to(&mut self.entries)?;
        }
        (self.titled, self.introduced) = (false, false);
        Ok(())
    }
}

fn entries_of(title: &str, line: usize, header: Option<&Header>, rows: &[Row]) -> Vec<Entry> {
    // Rows labelled a, b, c … are coefficients, unless a header says that those are the columns.
    let under_header = header.is_some_and(|header| header.is_complete() && rows.iter().any(|row| row.numbers() >= 6));
    let entry = match (check_decimal_marks(rows), header) {
        (Err(error), _) => Entry::new(title, line, Err(error)),
        _ if !under_header && columns::has_map_a_column(rows) => Entry::new(title, line, columns::read(rows)),
        (_, Some(header)) => return header.entries(title, rows),
        (_, None) => bare::read(title, line, rows),
    };
    vec![entry]
}

/// Among numbers with decimal points `1,234` may be over a thousand, and likewise `1.234` among decimal commas.
fn check_decimal_marks(rows: &[Row]) -> Result<(), FormatError> {
    let numbers = || {
        let cells = rows.iter().flat_map(|row| row.values().into_iter().map(|cell| (row.line, cell)));
        cells.filter(|(_, cell)| is_number(cell))
    };
    let may_group = |cell: &str, mark| {
        let parts = cell.trim_start_matches(['-', '\u{2212}']).split_once(mark);
        parts.is_some_and(|(high, low)| (1..=3).contains(&high.len()) && !high.starts_with('0') && low.len() == 3)
    };
    for (mark, other) in [(',', '.'), ('.', ',')] {
        if numbers().any(|(_, cell)| cell.contains(other) && !may_group(cell, other))
            && let Some((line, cell)) = numbers().find(|(_, cell)| may_group(cell, mark))
        {
            let found = format!("{}, where \"{mark}\" may mark decimals or thousands", quote(cell));
            return Err(FormatError::found(found, "one decimal mark throughout the table").at(line));
        }
    }
    Ok(())
}

/// A map from the six or seven cells `a b c d e f p`. Only p may be empty.
fn map_of(cells: impl IntoIterator<Item = (usize, impl AsRef<str>)>) -> Result<Map, FormatError> {
    let mut values = [None; 7];
    for ((value, name), (line, cell)) in values.iter_mut().zip(label::SLOT_NAMES).zip(cells) {
        *value = match cell.as_ref() {
            "" if name == 'p' => None,
            "" => return Err(FormatError::found("an empty cell", format!("a number for {name}")).at(line)),
            cell => Some(super::number::number_at(cell, line)?),
        };
    }
    let [coefficients @ .., p] = values;
    Ok(Map::new(coefficients.map(Option::unwrap_or_default), p))
}

/// Whether a line is empty or only decoration, such as `|:--|--:|`.
fn is_rule(text: &str) -> bool {
    !text.contains(char::is_alphanumeric)
}

/// The text of a line that is all comment.
fn comment(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let after = |mark| text.strip_prefix(mark);
    // In `#,a,b` the sign heads a column of row numbers, and `;a;b` starts with an empty cell.
    let hash = after("#").filter(|rest| !rest.starts_with([',', ';', '\t', '|']) && !is_spreadsheet_error(text));
    hash.or(after("//")).or(after("%")).or(after(";").filter(|rest| !rest.contains(';')))
}

/// Whether a row adds up the columns, as spreadsheets often do.
fn is_total(row: &Row) -> bool {
    let first = row.filled().next().unwrap_or_default().trim_matches(['*', ':']);
    ["total", "totals", "sum"].iter().any(|word| first.eq_ignore_ascii_case(word))
}

/// A line of prose as a name, without Markdown's marks and entities. Empty if it is no title.
fn title(text: &str) -> String {
    let words = text.split_whitespace().filter(|word| !(word.starts_with('&') && word.ends_with(';')));
    let text = words.collect::<Vec<_>>().join(" ");
    let text = text.trim_matches([' ', '#', '*', '"', ',', ';', ':', '：']);
    if text.chars().count() <= MAX_TITLE && !text.contains(['=', '<', '[', '`']) { text.into() } else { String::new() }
}
