//! Tables as plain text, CSV or Markdown. This file finds them among the prose; each becomes an entry.

mod bare;
mod blocks;
mod cells;
mod header;
mod transposed;

use cells::Row;
use header::Header;

use super::{
    Entry, FormatError, ReadOptions,
    entry::ORDER_IN_DOUBT,
    error::quote,
    grid::{Context, Grid},
    lines::{Line, before},
    number::{is_number, is_spreadsheet_error, looks_numeric},
    stated::Stated,
};

/// A spreadsheet runs a cell that starts with one of these as a formula, unless the last of them comes first.
pub(super) const FORMULA_STARTS: [char; 5] = ['=', '+', '-', '@', '\''];
/// A longer line is a sentence rather than a title.
const MAX_TITLE: usize = 60;

pub(super) fn read<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    context: &Context,
) -> Result<Vec<Entry>, FormatError> {
    let mut reader = Reader {
        context,
        entries: Vec::new(),
        table: Table::default(),
        header: None,
        after_blank: false,
        last: None,
    };
    for line in lines {
        reader.read_line(line.number, line.text)?;
    }
    reader.end_table()?;
    Ok(reader.entries)
}

/// Whether a text is a CSV file of named systems. Their names may hold any characters, and are never a program.
pub(super) fn is_csv(text: &str) -> bool {
    let row = Row::new(1, before(text, "\n"), None);
    let context = Context {
        options: &ReadOptions::default(),
        stated: Stated::default(),
    };
    matches!(row.separator, Some(',' | ';'))
        && Header::of(&row, &context)
            .is_some_and(|header| header.is_complete() && header.names_systems())
}

/// The table under way.
#[derive(Default)]
struct Table<'a> {
    title: String,
    rows: Vec<Row<'a>>,
    /// The line just above the rows, and how many short words it has, if it has nothing else.
    unknown_header: Option<(usize, usize)>,
    /// The first line among the rows that would be one, were it not a comment.
    comment: Option<usize>,
    /// Whether prose has come since the last table.
    titled: bool,
    /// Whether a header has followed that prose. Together they surely start a new table.
    introduced: bool,
}

struct Reader<'a, 'c> {
    context: &'c Context<'c>,
    entries: Vec<Entry>,
    table: Table<'a>,
    header: Option<Header>,
    after_blank: bool,
    /// The place of the last entry that is surely a system.
    last: Option<usize>,
}

impl<'a> Reader<'a, '_> {
    fn read_line(&mut self, line: usize, text: &'a str) -> Result<(), FormatError> {
        // Decoration, such as `|:--|--:|`, is not even a blank line.
        if !text.contains(char::is_alphanumeric) {
            self.after_blank |= text.trim_matches([' ', '\t', ',', ';']).is_empty();
            return Ok(());
        }
        // A comment may hold the title or the header, but never a map.
        let comment = comment(text);
        let mut row = Row::new(
            line,
            comment.unwrap_or(text),
            self.header.as_ref().and_then(|header| header.separator),
        );
        let header = Header::of(&row, self.context)
            .filter(|header| header.is_complete() || !(comment.is_some() || text.contains('=')));
        if let Some(header) = header {
            self.end_table()?;
            self.table.introduced = self.table.titled || row.separator == Some('|');
            self.header = Some(header);
        } else if comment.is_some() && row.numbers() >= 6 {
            self.table.comment.get_or_insert(line);
        } else if let Some(comment) = comment {
            // Between rows it is a remark, but a Markdown table has no remarks: there it is a heading.
            if self.table.rows.last().is_none_or(|last| {
                last.separator == Some('|')
                    || (self.after_blank && last.numbers() >= 6 && last.separator == Some(';'))
            }) {
                self.read_prose(&row, comment)?;
            }
        } else if is_total(&row) && !self.header.as_ref().is_some_and(Header::names_systems) {
            // Sums are no map, and more rows may follow them.
        } else if self.is_data(&row) {
            row.after_blank = std::mem::take(&mut self.after_blank);
            self.table.rows.push(row);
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
            let same_grid =
                row.separator.is_some() && row.separator == last.separator && row.cells.len() >= 6;
            let is_pair = is_labelled
                && filled == 2
                && last.labelled().is_some()
                && last.filled().count() == 2;
            same_grid || is_pair
        };
        let mostly_numbers = 2 * numbers > filled
            || (row.labelled().is_some() && (row.separator.is_some() || 2 * numbers >= filled));
        // A sentence or a command may have many numbers, but not side by side.
        let in_a_row = row
            .cells
            .chunk_by(|one, next| looks_numeric(one) == looks_numeric(next))
            .filter(|run| looks_numeric(run[0]))
            .map(<[_]>::len)
            .max();
        let is_sentence = row.separator.is_none() && numbers > 2 && in_a_row < Some(3);
        numbers > 0
            && !is_sentence
            && (numbers >= 6 || mostly_numbers || self.table.rows.last().is_some_and(follows))
    }

    fn read_prose(&mut self, row: &Row, text: &str) -> Result<(), FormatError> {
        self.end_table()?;
        // A sentence that only looked like a header is forgotten once no rows follow it.
        self.header.take_if(|header| !header.is_complete());
        let is_terse = row.numbers() == 0 && row.filled().all(|word| word.chars().count() <= 5);
        self.table.unknown_header = is_terse.then(|| (row.line, row.filled().count()));
        self.table.titled = true;
        let is_heading_row =
            row.numbers() > 1 || (row.separator.is_some() && row.filled().count() > 2);
        if !is_heading_row && !text.starts_with("sep=") {
            self.table.title = title(text);
        }
        Ok(())
    }

    fn end_table(&mut self) -> Result<(), FormatError> {
        let Some(line) = self.table.rows.first().map(|row| row.line) else {
            self.table.comment = None;
            return Ok(());
        };
        let table = std::mem::take(&mut self.table);
        let (entries, mut notes) = self.entries_of(&table);
        notes.extend(
            table
                .comment
                .map(|line| format!("line {line} is a comment, so its numbers are left out")),
        );
        if entries.iter().any(|entry| !entry.is_incidental()) {
            if let Some(last) = self.last.filter(|_| !table.introduced) {
                let doubt = format!(
                    "the rows from line {line} are read as a system apart from the rows above them"
                );
                self.entries[last].note(doubt.clone());
                notes.push(doubt);
            }
            self.last = Some(self.entries.len() + entries.len() - 1);
        }
        entries
            .into_iter()
            .try_for_each(|entry| entry.with_notes(notes.clone()).add_to(&mut self.entries))
    }

    fn entries_of(&self, table: &Table) -> (Vec<Entry>, Vec<String>) {
        let (title, rows, context) = (table.title.as_str(), table.rows.as_slice(), self.context);
        let entry =
            |name: &str, rows: &[Row], grid: Result<Grid, FormatError>| match check_decimal_marks(
                rows,
            )
            .and(grid)
            {
                Ok(grid) => grid.into_entry(context),
                Err(error) => Entry::new(name, rows[0].line, Err(error)),
            };
        // Rows labelled a, b, c … are coefficients, unless a header says that those are the columns.
        let under_header = self.header.as_ref().is_some_and(Header::is_complete)
            && rows.iter().any(|row| row.numbers() >= 6);
        if !under_header && transposed::has_map_a_column(rows, context) {
            let entry = entry(title, rows, transposed::read(title, rows, context));
            // A program's variables may be called a, b and c too.
            let is_sure = !entry.maps().is_empty()
                || (rows.len() > 4 && rows.iter().filter(|row| row.numbers() > 1).count() > 4);
            return (vec![entry.incidental_if(!is_sure)], Vec::new());
        }

        let header = self
            .header
            .as_ref()
            .filter(|header| header.is_complete() || context.options.columns.is_none());
        let (systems, note) = match header.and_then(|header| header.systems(rows)) {
            Some(named) => named,
            None => {
                let (blocks, note) = blocks::systems(rows, header.is_some());
                let name = |index: usize| {
                    if index == 0 {
                        title.to_owned()
                    } else {
                        String::new()
                    }
                };
                (
                    (0..).map(name).zip(blocks).collect(),
                    note.or_else(|| header?.note_on_names(rows)),
                )
            }
        };
        let unknown = table.unknown_header.filter(|&(_, words)| {
            header.is_none()
                && context.options.columns.is_none()
                && words >= 6
                && words == rows[0].numbers()
        });
        let unknown = unknown.map(|(line, _)| {
            format!("{ORDER_IN_DOUBT}: the names on line {line} are not known, so it is taken as a b c d e f p; choose with --columns")
        });
        let read = |(name, rows): (String, &[Row])| {
            // Marks, sizes and years are no system.
            let has_fraction = rows
                .iter()
                .flat_map(Row::filled)
                .any(|cell| looks_numeric(cell) && cell.contains(['.', ',', '/', '%', '(']));
            let is_sure =
                under_header || (has_fraction && rows.iter().any(|row| row.numbers() >= 5));
            let grid = header.map_or_else(
                || bare::read(&name, rows),
                |header| header.read(&name, rows),
            );
            entry(&name, rows, grid).incidental_if(!is_sure)
        };
        (
            systems.into_iter().map(read).collect(),
            note.into_iter().chain(unknown).collect(),
        )
    }
}

/// Among numbers with decimal points `1,234` may be over a thousand, and likewise `1.234` among decimal commas.
fn check_decimal_marks(rows: &[Row]) -> Result<(), FormatError> {
    let numbers = || {
        let cells = rows
            .iter()
            .flat_map(|row| row.values().into_iter().map(|cell| (row.line, cell)));
        cells.filter(|(_, cell)| is_number(cell))
    };
    let may_group = |cell: &str, mark| {
        let parts = cell.trim_start_matches(['-', '\u{2212}']).split_once(mark);
        parts.is_some_and(|(high, low)| {
            (1..=3).contains(&high.len()) && !high.starts_with('0') && low.len() == 3
        })
    };
    for (mark, other) in [(',', '.'), ('.', ',')] {
        if numbers().any(|(_, cell)| cell.contains(other) && !may_group(cell, other))
            && let Some((line, cell)) = numbers().find(|(_, cell)| may_group(cell, mark))
        {
            let found = format!(
                "{}, where \"{mark}\" may mark decimals or thousands",
                quote(cell)
            );
            return Err(
                FormatError::found(found, "one decimal mark throughout the table").at(line),
            );
        }
    }
    Ok(())
}

/// The text of a line that is all comment.
fn comment(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let after = |mark| text.strip_prefix(mark);
    // In `#,a,b` the sign heads a column of row numbers, and `;a;b` starts with an empty cell.
    let hash = after("#")
        .filter(|rest| !rest.starts_with([',', ';', '\t', '|']) && !is_spreadsheet_error(text));
    hash.or(after("//"))
        .or(after("%"))
        .or(after(";").filter(|rest| !rest.contains(';')))
}

/// Whether a row adds up the columns, as spreadsheets often do.
fn is_total(row: &Row) -> bool {
    let first = row
        .filled()
        .next()
        .unwrap_or_default()
        .trim_matches(['*', ':']);
    ["total", "totals", "sum"]
        .iter()
        .any(|word| first.eq_ignore_ascii_case(word))
}

/// A line of prose as a name, without Markdown's marks and entities. Empty if it is no title.
fn title(text: &str) -> String {
    let words = text
        .split_whitespace()
        .filter(|word| !(word.starts_with('&') && word.ends_with(';')));
    let text = words.collect::<Vec<_>>().join(" ");
    let text = text.trim_matches([' ', '#', '*', '"', ',', ';', ':', '：']);
    if text.chars().count() <= MAX_TITLE && !text.contains(['=', '<', '[', '`']) {
        text.into()
    } else {
        String::new()
    }
}
