//! One line of a table, as cells.

use super::cells::{split_at_separator, split_into_words, split_off_label};
use crate::format::{
    number::{is_number, looks_numeric},
    role::{is_name, normal_name},
    typography::plain,
};

/// The separators that are tried, besides spaces. Of those that do equally well, the last is taken.
const SEPARATORS: [char; 4] = [',', '\t', ';', '|'];
/// A coefficient's label is looked for among this many cells from the left, empty ones included.
const MAX_LEADING_CELLS: usize = 16;
/// Only a row with fewer cells than this earns a point for its label.
const WIDE_ROW: usize = 64;

/// A line, cut into cells.
pub(super) struct TableRow<'a> {
    pub line: usize,
    pub cells: Vec<&'a str>,
    /// `None` for spaces, which cannot mark an empty cell.
    pub separator: Option<char>,
    /// Whether a blank line has come since the row before it.
    pub after_blank: bool,
}

/// A row of a table with a map a column: the name of a coefficient, and its value in each map.
#[derive(Default)]
pub(super) struct CoefficientRow<'a> {
    pub label: &'a str,
    pub values: Vec<&'a str>,
}

/// The rows of one system in a table with a map a row.
pub(super) struct SystemRows<'a> {
    pub name: String,
    pub rows: &'a [TableRow<'a>],
}

impl<'a> TableRow<'a> {
    /// Cuts a line in whichever way yields most numbers and headings. The separator of the table's header, if there is
    /// one, is tried first.
    pub fn new(line: usize, text: &'a str, header_separator: Option<char>) -> Self {
        let (label, text) = match split_off_label(text) {
            Some((label, rest)) => (Some(label), rest),
            None => (None, text),
        };
        if header_separator.is_some() {
            let row = Self::cut(line, label, text, header_separator);
            if row.number_count() >= 6 {
                return row;
            }
        }

        let mut best = Self::cut(line, label, text, None);
        for separator in SEPARATORS {
            if !text.contains(separator) {
                continue;
            }
            let row = Self::cut(line, label, text, Some(separator));
            let score = row.score();
            // A semicolon that separates next to nothing starts a comment.
            let starts_comment = separator == ';' && score < 2 && row.filled_count() < 6;
            if !starts_comment && score >= best.score() {
                best = row;
            }
        }
        best
    }

    fn cut(line: usize, label: Option<&'a str>, text: &'a str, separator: Option<char>) -> Self {
        let mut cells = match separator {
            Some(separator) => split_at_separator(text, separator),
            None => split_into_words(text),
        };
        if let Some(label) = label {
            cells.insert(0, label);
        }
        Self {
            line,
            cells,
            separator,
            after_blank: false,
        }
    }

    /// How well the line has been cut: a point for each cell that is a number or a known heading.
    fn score(&self) -> usize {
        let mut score = self
            .cells
            .iter()
            .filter(|cell| is_number(cell) || is_known_heading(cell))
            .count();
        // Cutting at spaces makes a cell of the 1 in "row 1". This point keeps that cut from seeming better.
        if self.separator.is_some()
            && self.cells.len() < WIDE_ROW
            && self
                .as_coefficient()
                .is_some_and(|row| row.values.len() > 1)
        {
            score += 1;
        }
        score
    }

    /// The cell at a place, which is empty beyond the end of the row.
    pub fn cell(&self, place: usize) -> &'a str {
        self.cells.get(place).copied().unwrap_or_default()
    }

    /// The cells that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = &'a str> {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    pub fn filled_count(&self) -> usize {
        self.filled().count()
    }

    /// How many cells are meant as numbers.
    pub fn number_count(&self) -> usize {
        self.cells.iter().filter(|cell| looks_numeric(cell)).count()
    }

    /// Whether it has enough numbers for a map, or lacks only one.
    pub fn is_nearly_a_map(&self) -> bool {
        self.number_count() >= 5
    }

    /// The row as one of a table with a map a column, if a cell before its numbers names a coefficient.
    pub fn as_coefficient(&self) -> Option<CoefficientRow<'a>> {
        // Between mere spaces, a name that comes later than second is more likely a word of a sentence.
        let max_tried = if self.separator.is_some() { 4 } else { 2 };
        let mut tried = 0;
        for (place, &cell) in self.cells.iter().enumerate().take(MAX_LEADING_CELLS) {
            if cell.is_empty() {
                continue;
            }
            // A small whole number may come first, to count the rows.
            let counts_rows = tried == 0 && cell.parse::<u8>().is_ok();
            if tried == max_tried || (looks_numeric(cell) && !counts_rows) {
                return None;
            }
            if is_name(&normal_name(cell)) {
                let values = self.values_among(&self.cells[place + 1..]);
                return Some(CoefficientRow {
                    label: cell,
                    values,
                });
            }
            tried += 1;
        }
        None
    }

    /// The cells from the first number to the last, without the labels and remarks on either side.
    pub fn values(&self) -> Vec<&'a str> {
        self.values_among(&self.cells)
    }

    fn values_among(&self, mut cells: &[&'a str]) -> Vec<&'a str> {
        // BASIC's line numbers come before the word DATA.
        if let Some(place) = cells
            .iter()
            .take(2)
            .position(|cell| cell.eq_ignore_ascii_case("data"))
        {
            cells = &cells[place..];
        }
        let is_value = |cell: &&str| self.is_value(cell);
        let Some(first) = cells.iter().position(is_value) else {
            return Vec::new();
        };
        let last = cells.iter().rposition(is_value).unwrap_or(first);
        let mut values = cells[first..=last].to_vec();
        if self.separator == Some('\t') {
            // People press Tab twice to line columns up.
            values.retain(|cell| !cell.is_empty());
        }
        values
    }

    /// A minus sign that stands alone counts too, since it may belong to the number after it and must not be lost.
    fn is_value(&self, cell: &str) -> bool {
        let is_lone_sign = self.separator.is_none() && cell.chars().map(plain).eq(['-']);
        is_lone_sign || (looks_numeric(cell) && !is_row_number(cell))
    }
}

/// Whether a cell that looks numeric is `1:`, `1)` or `(1)`.
fn is_row_number(cell: &str) -> bool {
    let before_bracket = cell.trim_start_matches('(').strip_suffix(')');
    cell.ends_with(':') || before_bracket.is_some_and(|digits| digits.parse::<u32>().is_ok())
}

fn is_known_heading(cell: &str) -> bool {
    if looks_numeric(cell) {
        return false;
    }
    let name = normal_name(cell);
    is_name(&name)
        || matches!(
            name.as_str(),
            "system" | "fractal" | "entry" | "name" | "map"
        )
}
