//! The cells of an .xlsx or .ods file, as rows of text between semicolons.

use std::io::{self, Cursor, Read};

use calamine::{Data, Ods, Reader, Xlsx};

use super::{error::FormatError, limits::MAX_FILE_BYTES, message::quote, number::number_text};

/// A small archive can unpack to any size, so that is checked before it is opened.
const MAX_UNPACKED_BYTES: u64 = 4 * MAX_FILE_BYTES as u64;
/// Cells farther right or farther down than this hold no system.
const MAX_COLUMNS: u32 = 2048;
const MAX_ROWS: u32 = 1 << 20;

/// A spreadsheet file.
pub(super) struct Workbook {
    sheets: Vec<Worksheet>,
}

struct Worksheet {
    name: String,
    /// Those that are not empty, row by row.
    cells: Vec<WorksheetCell>,
}

struct WorksheetCell {
    row: u32,
    column: u32,
    /// It is empty only for a formula whose result was not stored.
    value: Data,
}

impl Workbook {
    pub fn read(bytes: &[u8]) -> Result<Self, FormatError> {
        check_unpacked_size(bytes)?;
        match read_xlsx(bytes).or_else(|| read_ods(bytes)) {
            Some(sheets) => Ok(Self { sheets }),
            None => Err(no_spreadsheet()),
        }
    }

    /// The sheets one below another, with their names as headings. The first has no heading, so that a line's number in
    /// a message is the row's number in the spreadsheet.
    pub fn to_text(&self) -> Result<String, FormatError> {
        let mut text = String::new();
        for (index, sheet) in self.sheets.iter().enumerate() {
            if index > 0 {
                text += &format!("\n\n# {}\n", sheet.name.replace(char::is_control, " "));
            }
            sheet.append_to(&mut text)?;
        }
        Ok(text)
    }

    /// The error for the first formula whose result is not stored, if there is one. A spreadsheet program stores them
    /// all, but a script that writes a workbook often does not.
    pub fn formula_without_value(&self) -> Option<FormatError> {
        for sheet in &self.sheets {
            if let Some(cell) = sheet.cells.iter().find(|cell| cell.value == Data::Empty) {
                let found = format!(
                    "a formula with no stored value in cell {}{} of sheet {}",
                    column_letters(cell.column),
                    u64::from(cell.row) + 1,
                    quote(&sheet.name)
                );
                let expected =
                    "its result; open the file in a spreadsheet program and save it again";
                return Some(FormatError::unsupported(found, expected));
            }
        }
        None
    }
}

impl Worksheet {
    fn append_to(&self, text: &mut String) -> Result<(), FormatError> {
        let mut row = 0;
        let mut column = 0;
        for cell in &self.cells {
            if cell.value == Data::Empty || cell.row >= MAX_ROWS || cell.column >= MAX_COLUMNS {
                continue;
            }
            // Move down to the cell's row, and then right to its column.
            if cell.row > row {
                *text += &"\n".repeat((cell.row - row) as usize);
                column = 0;
            }
            *text += &";".repeat(cell.column.saturating_sub(column) as usize);
            *text += &cell_text(&cell.value);
            row = cell.row;
            column = cell.column;
            if text.len() > MAX_FILE_BYTES {
                let found = "a spreadsheet with more than 16 MiB of cells";
                return Err(FormatError::too_large(found, "a smaller one"));
            }
        }
        Ok(())
    }
}

/// A spreadsheet's name for the column at `index`: A to Z, then AA, AB and so on.
fn column_letters(index: u32) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    match index / 26 {
        0 => last.into(),
        before => format!("{}{last}", column_letters(before - 1)),
    }
}

/// Unpacks every file of the archive, only to count its bytes. The sizes that an archive states may be missing or false.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), FormatError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| no_spreadsheet())?;
    let mut bytes_left = MAX_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(|_| no_spreadsheet())?;
        let size = io::copy(&mut file.take(bytes_left + 1), &mut io::sink())
            .map_err(|_| no_spreadsheet())?;
        if size > bytes_left {
            let found = "a zip archive that unpacks to more than 64 MiB";
            return Err(FormatError::too_large(found, "a smaller one"));
        }
        bytes_left -= size;
    }
    Ok(())
}

/// A value with nothing in it that could end its cell or its row.
fn cell_text(value: &Data) -> String {
    match value {
        Data::Float(number) => number_text(*number),
        other => other
            .to_string()
            .replace(|c: char| c.is_control() || c == ';', " "),
    }
}

/// Reads cell by cell, since one far-flung cell would make a whole range enormous.
fn read_xlsx(bytes: &[u8]) -> Option<Vec<Worksheet>> {
    let mut book = Xlsx::new(Cursor::new(bytes)).ok()?;
    let mut sheets = Vec::new();
    for name in book.sheet_names() {
        // A chart has no cells.
        let Ok(mut reader) = book.worksheet_cells_reader(&name) else {
            continue;
        };
        let mut cells = Vec::new();
        while let Some(cell) = reader.next_cell_with_formula().ok()? {
            let (row, column) = cell.pos;
            let value = Data::from(cell.value);
            if value != Data::Empty || cell.formula.is_some() {
                cells.push(WorksheetCell { row, column, value });
            }
        }
        sheets.push(Worksheet { name, cells });
    }
    Some(sheets)
}

fn read_ods(bytes: &[u8]) -> Option<Vec<Worksheet>> {
    let mut book = Ods::new(Cursor::new(bytes)).ok()?;
    let mut sheets = Vec::new();
    for (name, range) in book.worksheets() {
        let (top, left) = range.start().unwrap_or_default();
        let mut cells = Vec::new();
        for (row, column, value) in range.used_cells() {
            cells.push(WorksheetCell {
                row: top + row as u32,
                column: left + column as u32,
                value: value.clone(),
            });
        }
        sheets.push(Worksheet { name, cells });
    }
    Some(sheets)
}

fn no_spreadsheet() -> FormatError {
    FormatError::unrecognised(
        "a zip archive that is damaged or no spreadsheet",
        "an .xlsx or .ods spreadsheet, or text; save it again, or as CSV",
    )
}
