//! The ways of cutting a line into cells, and what one cell may hold.

use crate::format::{
    error::FormatError,
    limits::MAX_WORDS,
    lines::before,
    number::{is_number, looks_numeric, number_at},
    role::Role,
    token::{TokenKind, tokens},
    words::words,
};

/// The `=` or `:` that ends a label is among this many tokens from the start of the line.
const MAX_LABEL_TOKENS: usize = 8;

/// The number in a cell that has this role. Only p may be empty.
pub(super) fn parse_cell(cell: &str, role: Role, line: usize) -> Result<Option<f64>, FormatError> {
    if !cell.is_empty() {
        return Ok(Some(number_at(cell, line)?));
    }
    if role.is_probability() {
        return Ok(None);
    }
    let expected = format!("a number for {}", role.name());
    Err(FormatError::syntax("an empty cell", expected).at(line))
}

/// Splits `w1=0.85 …` or `stem:0 …` into the label and the rest. The first number would otherwise pass for a part of
/// the label.
pub(super) fn split_off_label(text: &str) -> Option<(&str, &str)> {
    let mark = tokens(text)
        .take(MAX_LABEL_TOKENS)
        .take_while(|token| !matches!(token.text, "," | ";" | "|" | "\""))
        .find(|token| matches!(token.text, "=" | ":"))?;
    let label = text[..mark.start as usize].trim();
    let rest = &text[mark.end as usize..];
    if label.contains('\t') || looks_numeric(label) {
        return None;
    }
    // A sign or a bracket may come before the number.
    let number_follows = tokens(rest)
        .take(2)
        .any(|token| token.kind == TokenKind::Number);
    number_follows.then_some((label, rest))
}

/// Splits at each separator that is not inside quotation marks.
pub(super) fn split_at_separator(mut text: &str, separator: char) -> Vec<&str> {
    if separator == '|' {
        // A row of a Markdown table starts with a bar. Its first cell may be empty.
        text = text.trim();
        text = text.strip_prefix('|').unwrap_or(text);
    }
    let mut in_quotes = false;
    let ends_cell = |c| {
        if c == '"' {
            in_quotes = !in_quotes;
        }
        c == separator && !in_quotes
    };
    text.split(ends_cell)
        .take(MAX_WORDS)
        .map(undecorated)
        .collect()
}

/// A cell without its quotation marks, and a number without Markdown's emphasis or a spreadsheet's apostrophe.
fn undecorated(cell: &str) -> &str {
    let cell = cell.trim();
    if let Some(inside) = cell
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    {
        return inside.trim();
    }
    let inside = cell.trim_matches(['*', '_', '`', '$', '\'', '{', '}']);
    if is_number(inside) { inside } else { cell }
}

/// The words before any comment.
pub(super) fn split_into_words(text: &str) -> Vec<&str> {
    let mut text = before(before(text, " #"), "//");
    // Rows that are joined by `;` are no comment. They stay, so that the line is refused for its length.
    if let Some((start, rest)) = text.split_once(';')
        && (start.trim().is_empty() || !starts_with_map(rest))
    {
        text = start;
    }
    let mut cells = words(text);
    cells.retain(|&word| word != "=");
    cells
}

fn starts_with_map(text: &str) -> bool {
    let leading_numbers = words(text).into_iter().take_while(|word| is_number(word));
    leading_numbers.count() >= 6
}
