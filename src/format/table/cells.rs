//! One line of a table, cut into cells.

use crate::format::{
    number::{is_number, looks_numeric, plain},
    words::{MAX_WORDS, before, words},
};

use super::label::Label;

pub(super) struct Row<'a> {
    pub line: usize,
    pub cells: Vec<&'a str>,
    /// `None` for spaces, which cannot mark an empty cell.
    pub separator: Option<char>,
}

impl<'a> Row<'a> {
    /// Cuts a line whichever way yields most numbers and labels. A header's separator is `usual`, and goes first.
    pub fn new(line: usize, text: &'a str, usual: Option<char>) -> Self {
        let cut = |separator| Self { line, cells: split(text, separator), separator: Some(separator) };
        if let Some(row) = usual.map(cut).filter(|row| row.numbers() >= 6) {
            return row;
        }
        let spaced = Self { line, cells: spaced(text), separator: None };
        let separated = [',', '\t', ';', '|'].into_iter().filter(|&separator| text.contains(separator)).map(cut);
        // A semicolon that parts nothing starts a comment. Of equal scores the last wins.
        let separated =
            separated.filter(|row| row.separator != Some(';') || row.score() >= 2 || row.filled().count() >= 6);
        separated.fold(spaced, |best, row| if row.score() >= best.score() { row } else { best })
    }

    fn score(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell) || Label::of(cell).is_some()).count()
    }

    /// The cells that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = &'a str> {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    /// How many cells are meant as numbers.
    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| looks_numeric(cell)).count()
    }

    /// The coefficient that the first cell names, as in a table with a map a column.
    pub fn label(&self) -> Option<Label> {
        Label::of(self.filled().next()?).filter(|label| label.slot().is_some())
    }

    /// The cells from the first number to the last, without the labels and remarks on either side.
    pub fn values(&self) -> Vec<&'a str> {
        // `1:` and `1)` number the row. A sign that stands alone may belong to the number after it.
        let is_value = |cell: &str| {
            let is_sign = self.separator.is_none() && cell.chars().map(plain).eq(['-']);
            is_sign || (looks_numeric(cell) && !cell.ends_with([':', ')']))
        };
        let start = self.cells.iter().position(|cell| is_value(cell)).unwrap_or(0);
        let end = self.cells.iter().rposition(|cell| is_value(cell)).map_or(0, |last| last + 1);
        // People press Tab twice to line columns up.
        let is_padding = |cell: &&str| cell.is_empty() && self.separator == Some('\t');
        self.cells.iter().copied().take(end).skip(start).filter(|cell| !is_padding(cell)).collect()
    }
}

/// Splits at each separator that is not inside quotation marks.
fn split(text: &str, separator: char) -> Vec<&str> {
    let text = if separator == '|' { text.trim().trim_start_matches('|') } else { text };
    let mut quoted = false;
    let ends_cell = |c| {
        quoted ^= c == '"';
        c == separator && !quoted
    };
    text.split(ends_cell).take(MAX_WORDS).map(bare).collect()
}

/// A cell without its quotation marks, and a number without Markdown's emphasis or a spreadsheet's apostrophe.
fn bare(cell: &str) -> &str {
    let cell = cell.trim();
    if let Some(inside) = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')) {
        return inside.trim();
    }
    Some(cell.trim_matches(['*', '_', '`', '$', '\''])).filter(|number| is_number(number)).unwrap_or(cell)
}

/// The words before any comment. Rows joined by `;` are no comment: they stay, and make the line too long.
fn spaced(text: &str) -> Vec<&str> {
    let text = before(before(text, " #"), "//");
    let is_row = |text| words(text).into_iter().take_while(|word| is_number(word)).count() >= 6;
    let text = match text.split_once(';') {
        Some((start, rest)) if start.trim().is_empty() || !is_row(rest) => start,
        _ => text,
    };
    words(text).into_iter().filter(|&word| word != "=").collect()
}
