//! Recognising a spreadsheet, and reading it if the `sheets` feature is on.

use super::error::FormatError;

/// Whether a file is a zip archive, as both kinds of spreadsheet are.
pub(super) fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The cells of all the sheets.
#[cfg(feature = "sheets")]
pub(super) fn text(bytes: &[u8]) -> Result<String, FormatError> {
    super::workbook::Workbook::read(bytes)?.to_text()
}

/// The reader of spreadsheets is half as large as the whole page, which therefore does without it.
#[cfg(not(feature = "sheets"))]
pub(super) fn text(_: &[u8]) -> Result<String, FormatError> {
    let expected = "text; if it is an .xlsx or .ods spreadsheet, copy its cells and paste them, or save it as CSV";
    Err(FormatError::unsupported("a zip archive", expected))
}
