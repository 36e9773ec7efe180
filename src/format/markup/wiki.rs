//! MediaWiki's tables as plain text. A table is `{|`, then `|-` before each row, cells after `|` or `!`, and `|}`.

use crate::format::lines::{BREAK, HIDDEN_LINE_END};

pub(super) fn plain(text: &str) -> Option<String> {
    if !text.lines().any(starts_table) {
        return None;
    }
    let mut out = String::with_capacity(text.len());
    let mut in_table = false;
    for line in text.lines() {
        if starts_table(line) {
            in_table = true;
        } else if !in_table {
            out += line;
        } else if line.trim().starts_with("|}") {
            in_table = false;
        } else {
            push_table_line(&mut out, line);
        }
        // A row's cells may each have a line of their own, so inside a table only `|-` ends a line.
        out.push(if in_table { HIDDEN_LINE_END } else { '\n' });
    }
    Some(out)
}

/// A colon before it indents the table.
fn starts_table(line: &str) -> bool {
    line.trim_start_matches([':', ' ']).starts_with("{|")
}

fn push_table_line(out: &mut String, line: &str) {
    let trimmed = line.trim();
    if starts_row(trimmed) {
        out.push(BREAK);
    } else if let Some(caption) = trimmed.strip_prefix("|+") {
        *out += &shown_text(caption);
        out.push(BREAK);
    } else if let Some(cells) = trimmed.strip_prefix(['|', '!']) {
        for cell in cells.split("||").flat_map(|cells| cells.split("!!")) {
            out.push('|');
            *out += &shown_text(cell);
        }
    } else {
        *out += line;
    }
}

/// Whether a line is `|-`, perhaps with more dashes or with attributes. `|-0.04` is a cell.
fn starts_row(line: &str) -> bool {
    let Some(rest) = line.strip_prefix("|-") else {
        return false;
    };
    rest.is_empty() || rest.starts_with('-') || rest.contains('=')
}

/// What a cell shows. Attributes, and the name of a template or a link, come before a bar.
fn shown_text(cell: &str) -> String {
    let mut shown = cell.rsplit('|').next().unwrap_or(cell).to_owned();
    let has_template = cell.contains("{{");
    if has_template {
        shown = shown.trim_start_matches("1=").replace("}}", "");
    }
    shown.replace("''", "").replace("[[", "").replace("]]", "")
}
