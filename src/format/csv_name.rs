//! A system's name as a cell of a CSV file, and back.

use super::message::printable;

/// A spreadsheet runs a cell that starts with `=`, `+`, `-` or `@` as a formula, unless an apostrophe is put before it.
/// A name that starts with an apostrophe gets one too, so that it reads back unchanged.
const NEEDS_APOSTROPHE: [char; 5] = ['=', '+', '-', '@', '\''];

/// The cell for a name, with its quotation marks.
pub(super) fn escape(name: &str) -> String {
    let name: String = printable(name).collect();
    let name = name.trim();
    let apostrophe = if name.starts_with(NEEDS_APOSTROPHE) {
        "'"
    } else {
        ""
    };
    format!("\"{apostrophe}{}\"", name.replace('"', "\"\""))
}

/// The name in a cell whose outer quotation marks are already gone.
pub(super) fn unescape(cell: &str) -> String {
    let name = match cell.strip_prefix('\'') {
        Some(rest) if rest.starts_with(NEEDS_APOSTROPHE) => rest,
        _ => cell,
    };
    name.replace("\"\"", "\"")
}
