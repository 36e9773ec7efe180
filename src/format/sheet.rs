//! Spreadsheets: every sheet of an .xlsx or .ods file, as rows of cells between semicolons.

use super::FormatError;

/// Both kinds are zip archives.
pub(super) fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The reader is half as large as the whole page, which therefore does without it.
#[cfg(not(feature = "sheets"))]
pub(super) fn text(_: &[u8]) -> Result<String, FormatError> {
    let expected = "text; if it is an .xlsx or .ods spreadsheet, copy its cells and paste them, or save it as CSV";
    Err(FormatError::found("a zip archive", expected))
}

#[cfg(feature = "sheets")]
pub(super) use reader::text;

#[cfg(feature = "sheets")]
mod reader {
    use std::io::Cursor;

    use calamine::{Data, Ods, Reader, Xlsx};

    use super::FormatError;
    use crate::format::{MAX_FILE_BYTES, number_text};

    /// Cells farther right than this hold no system.
    const MAX_COLUMNS: u32 = 2048;
    const MAX_ROWS: u32 = 1 << 20;

    /// A cell's row and column, and its value.
    type Cell = ((u32, u32), Data);

    pub(in crate::format) fn text(bytes: &[u8]) -> Result<String, FormatError> {
        let expected = "an .xlsx or .ods spreadsheet, or text; save it again, or as CSV";
        let sheets = match zip::ZipArchive::new(Cursor::new(bytes))
            .map(|archive| archive.decompressed_size())
        {
            Ok(Some(size)) if size <= 4 * MAX_FILE_BYTES as u128 => {
                xlsx(bytes).or_else(|| ods(bytes))
            }
            Ok(_) => {
                return Err(FormatError::found(
                    "a zip archive that unpacks to more than 64 MiB",
                    "a smaller one",
                ));
            }
            Err(_) => None,
        };
        let sheets = sheets.ok_or_else(|| {
            FormatError::found("a zip archive that is damaged or no spreadsheet", expected)
        })?;

        // The rows of the first sheet keep their numbers.
        let mut text = String::new();
        for (index, (name, cells)) in sheets.into_iter().enumerate() {
            text += &if index == 0 {
                String::new()
            } else {
                format!("\n\n# {}\n", name.replace(char::is_control, " "))
            };
            let mut last = (0, 0);
            for ((row, column), value) in cells
                .into_iter()
                .filter(|((row, column), _)| *row < MAX_ROWS && *column < MAX_COLUMNS)
            {
                text += &"\n".repeat(row.saturating_sub(last.0) as usize);
                text += &";"
                    .repeat(column.saturating_sub(if row > last.0 { 0 } else { last.1 }) as usize);
                text += &match value {
                    Data::Float(number) => number_text(number),
                    other => other
                        .to_string()
                        .replace(|c: char| c.is_control() || c == ';', " "),
                };
                last = (row, column);
                if text.len() > MAX_FILE_BYTES {
                    return Err(FormatError::found(
                        "a spreadsheet with more than 16 MiB of cells",
                        "a smaller one",
                    ));
                }
            }
        }
        Ok(text)
    }

    /// Cell by cell, since one far-flung cell would make a whole range enormous.
    fn xlsx(bytes: &[u8]) -> Option<Vec<(String, Vec<Cell>)>> {
        let mut book = Xlsx::new(Cursor::new(bytes)).ok()?;
        let mut sheets = Vec::new();
        for name in book.sheet_names() {
            // A chart has no cells.
            let Ok(mut reader) = book.worksheet_cells_reader(&name) else {
                continue;
            };
            let mut cells = Vec::new();
            while let Some(cell) = reader.next_cell().ok()? {
                cells.push((cell.get_position(), Data::from(cell.get_value().clone())));
            }
            cells.retain(|(_, value)| *value != Data::Empty);
            sheets.push((name, cells));
        }
        Some(sheets)
    }

    fn ods(bytes: &[u8]) -> Option<Vec<(String, Vec<Cell>)>> {
        let sheet = |(name, range): (String, calamine::Range<Data>)| {
            let (top, left) = range.start().unwrap_or_default();
            let cells = range.used_cells().map(|(row, column, value)| {
                ((top + row as u32, left + column as u32), value.clone())
            });
            (name, cells.collect())
        };
        Some(
            Ods::new(Cursor::new(bytes))
                .ok()?
                .worksheets()
                .into_iter()
                .map(sheet)
                .collect(),
        )
    }
}
