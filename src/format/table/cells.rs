//! One line of a table, cut into cells.

use crate::format::{
    FormatError,
    columns::{Role, is_name, normal_name},
    lines::before,
    number::{is_number, looks_numeric, number_at},
    token::{Kind, Token, tokens},
    typography::plain,
    words::{MAX_WORDS, words},
};

pub(super) struct Row<'a> {
    pub line: usize,
    pub cells: Vec<&'a str>,
    /// `None` for spaces, which cannot mark an empty cell.
    pub separator: Option<char>,
    pub after_blank: bool,
}

impl<'a> Row<'a> {
    /// Cuts a line whichever way yields most numbers and labels. A header's separator is `usual`, and goes first.
    pub fn new(line: usize, text: &'a str, usual: Option<char>) -> Self {
        let (label, text) = glued_label(text);
        let row = |cells, separator| Self {
            line,
            cells: [Vec::from_iter(label), cells].concat(),
            separator,
            after_blank: false,
        };
        let cut = |separator| row(split(text, separator), Some(separator));
        if let Some(row) = usual.map(cut).filter(|row| row.numbers() >= 6) {
            return row;
        }
        let spaced = row(spaced(text), None);
        let separated = [',', '\t', ';', '|']
            .into_iter()
            .filter(|&separator| text.contains(separator))
            .map(cut);
        // A semicolon that parts nothing starts a comment. Of equal scores the last wins.
        let separated = separated.filter(|row| {
            row.separator != Some(';') || row.score() >= 2 || row.filled().count() >= 6
        });
        separated.fold(spaced, |best, row| {
            if row.score() >= best.score() {
                row
            } else {
                best
            }
        })
    }

    fn score(&self) -> usize {
        // A label's own number, as in "row 1", must not make a cut at spaces seem better.
        let is_labelled = self.separator.is_some()
            && self.cells.len() < 64
            && self.labelled().is_some_and(|(_, values)| values.len() > 1);
        self.cells
            .iter()
            .filter(|cell| is_number(cell) || is_heading(cell))
            .count()
            + usize::from(is_labelled)
    }

    /// The cells that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = &'a str> {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    /// How many cells are meant as numbers.
    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| looks_numeric(cell)).count()
    }

    /// The coefficient that a cell before the numbers names, as in a table with a map a column, and the numbers.
    /// A number may come before it, to count the rows.
    pub fn labelled(&self) -> Option<(&'a str, Vec<&'a str>)> {
        let is_leading = |(place, cell): &(usize, &&str)| {
            !looks_numeric(cell)
                || (self.cells[..*place].iter().all(|cell| cell.is_empty())
                    && cell.parse::<u8>().is_ok())
        };
        let leading = self
            .cells
            .iter()
            .enumerate()
            .take(16)
            .take_while(is_leading)
            .filter(|(_, cell)| !cell.is_empty());
        let (place, label) = leading
            .take(if self.separator.is_some() { 4 } else { 2 })
            .find(|(_, cell)| is_name(&normal_name(cell)))?;
        Some((
            label,
            Self {
                cells: self.cells[place + 1..].to_vec(),
                ..*self
            }
            .values(),
        ))
    }

    /// The cells from the first number to the last, without the labels and remarks on either side.
    pub fn values(&self) -> Vec<&'a str> {
        // `1:` and `1)` number the row. A sign that stands alone may belong to the number after it.
        let is_row_number = |cell: &str| {
            cell.ends_with(':')
                || cell
                    .trim_start_matches('(')
                    .strip_suffix(')')
                    .is_some_and(|digits| digits.parse::<u32>().is_ok())
        };
        let is_value = |cell: &str| {
            let is_sign = self.separator.is_none() && cell.chars().map(plain).eq(['-']);
            is_sign || (looks_numeric(cell) && !is_row_number(cell))
        };
        // BASIC's line numbers come before the word DATA.
        let first = self
            .cells
            .iter()
            .take(2)
            .position(|cell| cell.eq_ignore_ascii_case("data"))
            .unwrap_or(0);
        let start = first
            + self.cells[first..]
                .iter()
                .position(|cell| is_value(cell))
                .unwrap_or(0);
        let end = self
            .cells
            .iter()
            .rposition(|cell| is_value(cell))
            .map_or(0, |last| last + 1);
        // People press Tab twice to line columns up.
        let is_padding = |cell: &&str| cell.is_empty() && self.separator == Some('\t');
        self.cells
            .iter()
            .copied()
            .take(end)
            .skip(start)
            .filter(|cell| !is_padding(cell))
            .collect()
    }
}

/// Cells as numbers, each with what it is for. Only p may be empty.
pub(super) fn numbers<'a>(
    line: usize,
    cells: impl Iterator<Item = (Role, &'a str)>,
) -> Result<Vec<Option<f64>>, FormatError> {
    let number = |(role, cell): (Role, &str)| match cell {
        "" if role.is_chance() => Ok(None),
        "" => Err(
            FormatError::found("an empty cell", format!("a number for {}", role.name())).at(line),
        ),
        _ => number_at(cell, line).map(Some),
    };
    cells.map(number).collect()
}

fn is_heading(cell: &str) -> bool {
    let name = if looks_numeric(cell) {
        return false;
    } else {
        normal_name(cell)
    };
    is_name(&name)
        || matches!(
            name.as_str(),
            "system" | "fractal" | "entry" | "name" | "map"
        )
}

/// Parts `w1=0.85 …` or `stem:0 …`, whose first number would otherwise pass for a part of the label.
fn glued_label(text: &str) -> (Option<&str>, &str) {
    let is_cut = |token: &Token| matches!(token.text, "=" | ":");
    let label = tokens(text)
        .take(8)
        .take_while(|token| !matches!(token.text, "," | ";" | "|" | "\""))
        .find(is_cut);
    let cut = label.map(|cut| (text[..cut.start as usize].trim(), &text[cut.end as usize..]));
    let starts_row = |rest: &str| tokens(rest).take(2).any(|token| token.kind == Kind::Number);
    cut.filter(|(label, rest)| !label.contains('\t') && !looks_numeric(label) && starts_row(rest))
        .map_or((None, text), |(label, rest)| (Some(label), rest))
}

/// Splits at each separator that is not inside quotation marks.
fn split(text: &str, separator: char) -> Vec<&str> {
    let text = if separator == '|' {
        text.trim().trim_start_matches('|')
    } else {
        text
    };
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
    if let Some(inside) = cell
        .strip_prefix('"')
        .and_then(|cell| cell.strip_suffix('"'))
    {
        return inside.trim();
    }
    Some(cell.trim_matches(['*', '_', '`', '$', '\'', '{', '}']))
        .filter(|number| is_number(number))
        .unwrap_or(cell)
}

/// The words before any comment. Rows joined by `;` are no comment: they stay, and make the line too long.
fn spaced(text: &str) -> Vec<&str> {
    let text = before(before(text, " #"), "//");
    let is_row = |text| {
        words(text)
            .into_iter()
            .take_while(|word| is_number(word))
            .count()
            >= 6
    };
    let text = match text.split_once(';') {
        Some((start, rest)) if start.trim().is_empty() || !is_row(rest) => start,
        _ => text,
    };
    words(text)
        .into_iter()
        .filter(|&word| word != "=")
        .collect()
}
