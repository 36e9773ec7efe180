//! The lines in and round a table that are not maps: comments, totals and titles.

use super::row::TableRow;
use crate::format::number::is_spreadsheet_error;

/// A line of more characters is a sentence rather than a title.
const MAX_TITLE: usize = 60;

/// The text of a line that is all comment.
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    if let Some(rest) = line.strip_prefix('#') {
        // In `#,a,b` the sign heads a column of row numbers.
        let is_cell = rest.starts_with([',', ';', '\t', '|']) || is_spreadsheet_error(line);
        return if is_cell { None } else { Some(rest) };
    }
    if let Some(rest) = line.strip_prefix(';') {
        // `;a;b` starts with an empty cell.
        return if rest.contains(';') { None } else { Some(rest) };
    }
    line.strip_prefix("//").or(line.strip_prefix("%"))
}

/// Whether a row adds up the columns, as spreadsheets often do.
pub(super) fn is_total(row: &TableRow) -> bool {
    let first_cell = row.filled().next().unwrap_or_default();
    let label = first_cell.trim_matches(['*', ':']);
    ["total", "totals", "sum"]
        .iter()
        .any(|word| label.eq_ignore_ascii_case(word))
}

/// A line of prose as a name, without Markdown's marks and entities. Empty if it is too long, or looks like code.
pub(super) fn title(line: &str) -> String {
    let is_entity = |word: &str| word.starts_with('&') && word.ends_with(';');
    let words: Vec<&str> = line
        .split_whitespace()
        .filter(|word| !is_entity(word))
        .collect();
    let text = words.join(" ");
    let title = text.trim_matches([' ', '#', '*', '"', ',', ';', ':', '：']);
    if title.chars().count() > MAX_TITLE || title.contains(['=', '<', '[', '`']) {
        return String::new();
    }
    title.into()
}
