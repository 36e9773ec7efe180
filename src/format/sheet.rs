//! Recognising a spreadsheet, and reading it if the `sheets` feature is on.

use super::error::FormatError;

/// What a spreadsheet holds.
pub(super) struct SheetText {
    /// The cells of all the sheets.
    pub text: String,
    /// Why a cell that should have a value is empty in the text.
    pub missing_value: Option<FormatError>,
}

/// Whether a file is a zip archive, as both kinds of spreadsheet are.
pub(super) fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

#[cfg(feature = "sheets")]
pub(super) fn read(bytes: &[u8]) -> Result<SheetText, FormatError> {
    let workbook = super::workbook::Workbook::read(bytes)?;
    Ok(SheetText {
        text: workbook.to_text()?,
        missing_value: workbook.formula_without_value(),
    })
}

/// The reader of spreadsheets is half as large as the whole page, which therefore does without it.
#[cfg(not(feature = "sheets"))]
pub(super) fn read(_: &[u8]) -> Result<SheetText, FormatError> {
    let expected = "text; if it is an .xlsx or .ods spreadsheet, copy its cells and paste them, or save it as CSV";
    Err(FormatError::unsupported("a zip archive", expected))
}
