//! Finding the tables among prose. Each line is sorted into a header, a comment, a row of data or prose, and a header
//! or prose ends the table before it.

use super::{
    found::{FoundTable, TerseLine},
    header::TableHeader,
    prose,
    row::TableRow,
};
use crate::format::{
    context::ReadContext,
    entry::Entry,
    error::FormatError,
    lines::{Line, before},
    number::looks_numeric,
    options::ReadOptions,
};

/// The most characters in a word that may be the name of a column which we do not know.
const MAX_TERSE_WORD: usize = 5;

/// An entry for each system in the tables among these lines.
pub(in crate::format) fn read<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    context: &ReadContext,
) -> Result<Vec<Entry>, FormatError> {
    let mut reader = TableReader {
        context,
        entries: Vec::new(),
        table: FoundTable::default(),
        header: None,
        after_blank: false,
        after_prose: false,
        is_introduced: false,
        last_sure_entry: None,
    };
    for line in lines {
        reader.read_line(line.number, line.text)?;
    }
    reader.end_table()?;
    Ok(reader.entries)
}

/// Whether a text is a CSV file of named systems. Their names may hold any characters, and are never a program.
pub(in crate::format) fn is_csv(text: &str) -> bool {
    let row = TableRow::new(1, before(text, "\n"), None);
    if !matches!(row.separator, Some(',' | ';')) {
        return false;
    }
    let header = TableHeader::parse(&row, &ReadContext::new(&ReadOptions::default()));
    header.is_some_and(|header| header.is_complete() && header.names_systems())
}

struct TableReader<'a, 'c> {
    context: &'c ReadContext<'c>,
    entries: Vec<Entry>,
    /// The table under way. It has no rows while the lines above them are being read.
    table: FoundTable<'a>,
    /// The latest header. It holds for later tables too, until another comes.
    header: Option<TableHeader>,
    /// Whether a blank line has come since the last row.
    after_blank: bool,
    /// Whether prose has come since the last table.
    after_prose: bool,
    /// Whether the table under way is surely a new one, rather than the rest of the last: its header follows prose, or
    /// is in Markdown.
    is_introduced: bool,
    /// The index of the last entry that is surely a system.
    last_sure_entry: Option<usize>,
}

impl<'a> TableReader<'a, '_> {
    fn read_line(&mut self, line: usize, text: &'a str) -> Result<(), FormatError> {
        if !text.contains(char::is_alphanumeric) {
            // A row of empty cells is a blank line. Decoration, such as `|:--|--:|`, is not even that.
            if text.trim_matches([' ', '\t', ',', ';']).is_empty() {
                self.after_blank = true;
            }
            return Ok(());
        }
        let comment = prose::comment(text);
        let header_separator = self.header.as_ref().and_then(|header| header.separator);
        let row = TableRow::new(line, comment.unwrap_or(text), header_separator);

        // A comment or a formula is a header only if it names every coefficient.
        if let Some(header) = TableHeader::parse(&row, self.context)
            && (header.is_complete() || (comment.is_none() && !text.contains('=')))
        {
            return self.read_header(header);
        }
        if let Some(comment) = comment {
            return self.read_comment(&row, comment);
        }
        // A row of sums is no map, and more rows may follow it. But a system may be called "Total".
        if prose::is_total(&row) && !self.header.as_ref().is_some_and(TableHeader::names_systems) {
            return Ok(());
        }
        if is_data(&row, self.table.rows.last()) {
            self.add_row(row);
        } else if row.filled_count() > 0 {
            self.read_prose(&row, text)?;
        }
        Ok(())
    }

    fn read_header(&mut self, header: TableHeader) -> Result<(), FormatError> {
        self.end_table()?;
        self.is_introduced = self.after_prose || header.separator == Some('|');
        self.header = Some(header);
        Ok(())
    }

    /// A comment may hold the title, but never a map.
    fn read_comment(&mut self, row: &TableRow, comment: &str) -> Result<(), FormatError> {
        if row.number_count() >= 6 {
            self.table.commented_row.get_or_insert(row.line);
            return Ok(());
        }
        // Between rows a comment is only a remark. But Markdown has no remarks, so there `#` starts a heading, and it
        // does so too between the sheets of a spreadsheet.
        let is_title = self.table.rows.last().is_none_or(|last| {
            let follows_sheet =
                self.after_blank && last.separator == Some(';') && last.number_count() >= 6;
            last.separator == Some('|') || follows_sheet
        });
        if is_title {
            self.read_prose(row, comment)?;
        }
        Ok(())
    }

    fn add_row(&mut self, mut row: TableRow<'a>) {
        row.after_blank = self.after_blank;
        self.after_blank = false;
        self.table.rows.push(row);
    }

    fn read_prose(&mut self, row: &TableRow, text: &str) -> Result<(), FormatError> {
        self.end_table()?;
        self.after_prose = true;
        // A sentence that only looked like a header is forgotten.
        if self
            .header
            .as_ref()
            .is_some_and(|header| !header.is_complete())
        {
            self.header = None;
        }

        self.table.terse_line = None;
        if row.number_count() == 0
            && row
                .filled()
                .all(|word| word.chars().count() <= MAX_TERSE_WORD)
        {
            self.table.terse_line = Some(TerseLine {
                line: row.line,
                words: row.filled_count(),
            });
        }

        // A row of headings is no title, and nor is the line that tells Excel the separator.
        let has_headings =
            row.number_count() > 1 || (row.separator.is_some() && row.filled_count() > 2);
        if !has_headings && !text.starts_with("sep=") {
            self.table.title = prose::title(text);
        }
        Ok(())
    }

    /// Makes entries of the table under way, if it has any rows, and starts the next.
    fn end_table(&mut self) -> Result<(), FormatError> {
        let Some(first_row) = self.table.rows.first() else {
            self.table.commented_row = None;
            return Ok(());
        };
        let line = first_row.line;
        let mut entries = self.table.entries(self.header.as_ref(), self.context);

        if entries.iter().any(|entry| !entry.is_incidental()) {
            // A stray line may have cut one system in two, so both halves are told.
            if !self.is_introduced
                && let Some(previous) = self.last_sure_entry
            {
                let note = format!(
                    "the rows from line {line} are read as a system apart from the rows above them"
                );
                entries = entries
                    .into_iter()
                    .map(|entry| entry.with_notes([note.clone()]))
                    .collect();
                self.entries[previous].note(note);
            }
            self.last_sure_entry = Some(self.entries.len() + entries.len() - 1);
        }
        for entry in entries {
            entry.add_to(&mut self.entries)?;
        }

        self.table = FoundTable::default();
        self.after_prose = false;
        self.is_introduced = false;
        Ok(())
    }
}

/// Whether a row holds a table's numbers. A damaged row does too, so that it gets an error instead of passing for
/// prose.
fn is_data(row: &TableRow, previous: Option<&TableRow>) -> bool {
    let numbers = row.number_count();
    if numbers == 0 {
        return false;
    }
    // A sentence or a command may have many numbers, but not side by side.
    if row.separator.is_none() && numbers >= 3 && !has_three_numbers_together(row) {
        return false;
    }
    let filled = row.filled_count();
    if numbers >= 6 || 2 * numbers > filled {
        return true;
    }
    if row.as_coefficient().is_some() && (row.separator.is_some() || 2 * numbers == filled) {
        return true;
    }
    previous.is_some_and(|previous| is_shaped_like(row, previous))
}

fn has_three_numbers_together(row: &TableRow) -> bool {
    row.cells
        .windows(3)
        .any(|three| three.iter().all(|cell| looks_numeric(cell)))
}

/// Whether a row is as wide as a map and has the separator of the `previous`, or both are a label and one number.
fn is_shaped_like(row: &TableRow, previous: &TableRow) -> bool {
    if row.separator.is_some() && row.separator == previous.separator && row.cells.len() >= 6 {
        return true;
    }
    let starts_with_label = row.filled().next().is_some_and(|cell| !looks_numeric(cell));
    let are_pairs = row.filled_count() == 2 && previous.filled_count() == 2;
    starts_with_label && are_pairs && previous.as_coefficient().is_some()
}
