//! Making entries of one table: telling its layout, dividing it into systems, and judging whether they are meant as
//! such.

use super::{
    bare, blocks, decimal_marks,
    header::TableHeader,
    row::{SystemRows, TableRow},
    transposed,
};
use crate::format::{
    context::ReadContext,
    entry::{Entry, ORDER_IN_DOUBT},
    error::FormatError,
    grid::NumberGrid,
    number::looks_numeric,
};

/// A run of rows, and what the lines round them said.
#[derive(Default)]
pub(super) struct FoundTable<'a> {
    pub title: String,
    pub rows: Vec<TableRow<'a>>,
    /// The last line of prose above the rows, if it may be a header of names that we do not know.
    pub terse_line: Option<TerseLine>,
    /// The first line among the rows that would be one, were it not a comment.
    pub commented_row: Option<usize>,
}

/// A line of nothing but short words.
pub(super) struct TerseLine {
    pub line: usize,
    pub words: usize,
}

impl FoundTable<'_> {
    /// An entry for each system in the table, which must have a row. `header` is the latest above it.
    pub fn entries(&self, header: Option<&TableHeader>, context: &ReadContext) -> Vec<Entry> {
        // Rows labelled a, b, c … are coefficients, unless a header says that those are the columns.
        let is_under_header = header.is_some_and(TableHeader::is_complete)
            && self.rows.iter().any(|row| row.number_count() >= 6);
        if !is_under_header && transposed::has_map_a_column(&self.rows, context) {
            return vec![
                self.transposed_entry(context)
                    .with_notes(self.note_on_comment()),
            ];
        }

        // A faulty header does not matter once a person has chosen the columns.
        let header =
            header.filter(|header| header.is_complete() || context.options.columns.is_none());
        let mut notes = Vec::new();
        let systems = self.systems(header, &mut notes);
        if header.is_none() && context.options.columns.is_none() {
            notes.extend(self.note_on_unknown_names());
        }
        notes.extend(self.note_on_comment());

        let mut entries = Vec::new();
        for SystemRows { name, rows } in systems {
            let grid = match header {
                Some(header) => header.read(&name, rows),
                None => bare::read(&name, rows),
            };
            let is_sure = is_under_header || look_like_maps(rows);
            let entry = to_entry(&name, rows, grid, context);
            entries.push(entry.incidental_if(!is_sure).with_notes(notes.clone()));
        }
        entries
    }

    fn transposed_entry(&self, context: &ReadContext) -> Entry {
        let grid = transposed::read(&self.title, &self.rows, context);
        let entry = to_entry(&self.title, &self.rows, grid, context);
        // A program's variables may be called a, b and c too. So a table that cannot be read is surely meant as a
        // system only if nearly all of its six rows have several numbers.
        let long_rows = self
            .rows
            .iter()
            .filter(|row| row.number_count() > 1)
            .count();
        let is_sure = !entry.maps().is_empty() || long_rows >= 5;
        entry.incidental_if(!is_sure)
    }

    /// Divides a table with a map a row by its column of names, or else at its blank lines. A guess adds to the
    /// `notes`.
    fn systems(
        &self,
        header: Option<&TableHeader>,
        notes: &mut Vec<String>,
    ) -> Vec<SystemRows<'_>> {
        if let Some(header) = header
            && let Some(systems) = header.systems(&self.rows)
        {
            return systems;
        }
        let division = blocks::divide(&self.rows, header.is_some());
        if let Some(note) = division.note {
            notes.push(note);
        } else if let Some(header) = header {
            notes.extend(header.note_on_names(&self.rows));
        }

        let mut systems = Vec::new();
        for rows in division.blocks {
            // The title belongs to the first.
            let name = if systems.is_empty() {
                self.title.clone()
            } else {
                String::new()
            };
            systems.push(SystemRows { name, rows });
        }
        systems
    }

    /// Says so if there is a short word above each column, since those may give another order.
    fn note_on_unknown_names(&self) -> Option<String> {
        let &TerseLine { line, words } = self.terse_line.as_ref()?;
        if words < 6 || words != self.rows[0].number_count() {
            return None;
        }
        Some(format!(
            "{ORDER_IN_DOUBT}: the names on line {line} are not known, so it is taken as a b c d e f p; choose with --columns"
        ))
    }

    fn note_on_comment(&self) -> Option<String> {
        let line = self.commented_row?;
        Some(format!(
            "line {line} is a comment, so its numbers are left out"
        ))
    }
}

/// The entry for some rows and the `grid` of their numbers. An ambiguous decimal mark goes before any other fault.
fn to_entry(
    name: &str,
    rows: &[TableRow],
    grid: Result<NumberGrid, FormatError>,
    context: &ReadContext,
) -> Entry {
    match decimal_marks::check(rows).and(grid) {
        Ok(grid) => grid.into_entry(context),
        Err(error) => Entry::new(name, rows[0].line, Err(error)),
    }
}

/// Whether some row is about as long as a map, and some number is not whole. A table of marks, sizes or years is no
/// system.
fn look_like_maps(rows: &[TableRow]) -> bool {
    let mut cells = rows.iter().flat_map(TableRow::filled);
    let has_fraction =
        cells.any(|cell| looks_numeric(cell) && cell.contains(['.', ',', '/', '%', '(']));
    has_fraction && rows.iter().any(TableRow::is_nearly_a_map)
}
