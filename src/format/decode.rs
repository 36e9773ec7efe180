//! From bytes in any common encoding to text whose lines end in `\n`.

use super::{
    error::FormatError,
    limits::MAX_FILE_BYTES,
    lines::{BREAK, HIDDEN_LINE_END},
    sheet,
};

/// What Windows-1252 puts at 0x80 to 0x9f. Its other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";
/// DOS ends a text file with this character.
const CTRL_Z: char = '\u{1a}';
/// How the files of the old Microsoft Office start, among them .xls spreadsheets.
const OLD_OFFICE_SIGNATURE: &[u8] = b"\xd0\xcf";
/// How many bytes are looked at to recognise UTF-16 that has no byte-order mark.
const SAMPLE_BYTES: usize = 400;

/// The text of a file.
pub(super) struct Decoded {
    pub text: String,
    /// Whether some bytes were not Unicode. Digits are the same in every code page, but letters are not.
    pub guessed_code_page: bool,
    /// Set if a spreadsheet has a formula whose result is not stored.
    pub missing_value: Option<FormatError>,
}

/// Decodes a text file, or gives a spreadsheet's cells as text.
pub(super) fn decode(bytes: &[u8]) -> Result<Decoded, FormatError> {
    if bytes.len() > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 20;
        return Err(FormatError::too_large(
            format!("more than {limit} MiB"),
            format!("a file of at most {limit} MiB"),
        ));
    }
    decode_any_length(bytes)
}

/// The same, for a caller that has a limit of its own.
pub(super) fn decode_any_length(bytes: &[u8]) -> Result<Decoded, FormatError> {
    let mut guessed_code_page = false;
    let mut missing_value = None;
    let text = if sheet::is_archive(bytes) {
        let sheet = sheet::read(bytes)?;
        missing_value = sheet.missing_value;
        sheet.text
    } else if let Some(text) = wide_text(bytes) {
        text
    } else {
        guessed_code_page = str::from_utf8(bytes).is_err();
        narrow_text(bytes)
    };

    // Old transfer programs padded files with zeros.
    let text = text.trim_end_matches(['\0', CTRL_Z]);
    if is_binary(text) {
        return Err(not_text(bytes));
    }
    Ok(Decoded {
        text: normalised(text),
        guessed_code_page,
        missing_value,
    })
}

/// The text, if it is UTF-16 or UTF-32. A byte-order mark, which is U+FEFF, shows both the width and the order.
fn wide_text(bytes: &[u8]) -> Option<String> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some(utf32(bytes, u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, ..] => Some(utf32(bytes, u32::from_be_bytes)),
        [0xff, 0xfe, ..] => Some(utf16(bytes, u16::from_le_bytes)),
        [0xfe, 0xff, ..] => Some(utf16(bytes, u16::from_be_bytes)),
        _ => unmarked_utf16(bytes),
    }
}

/// In UTF-16 an ASCII character has a high byte of zero. So if most of the odd bytes are zero and few of the even ones,
/// the high byte comes second, and the other way round it comes first.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let mut zeros = [0, 0];
    for (index, &byte) in sample.iter().enumerate() {
        if byte == 0 {
            zeros[index % 2] += 1;
        }
    }
    let [even_zeros, odd_zeros] = zeros;
    let units = sample.len() / 2;
    if odd_zeros > units / 2 && even_zeros < odd_zeros / 4 {
        Some(utf16(bytes, u16::from_le_bytes))
    } else if even_zeros > units / 2 && odd_zeros < even_zeros / 4 {
        Some(utf16(bytes, u16::from_be_bytes))
    } else {
        None
    }
}

fn utf16(bytes: &[u8], to_unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, _odd_byte) = bytes.as_chunks();
    char::decode_utf16(pairs.iter().copied().map(to_unit))
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn utf32(bytes: &[u8], to_unit: fn([u8; 4]) -> u32) -> String {
    let (fours, _spare_bytes) = bytes.as_chunks();
    fours
        .iter()
        .map(|&four| char::from_u32(to_unit(four)).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// UTF-8 wherever it is valid, and Windows-1252 for every other byte.
fn narrow_text(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            text.push(windows_1252(byte));
        }
    }
    text
}

/// The character for a byte from 0x80 up.
fn windows_1252(byte: u8) -> char {
    let index = usize::from(byte & 0x7f);
    WINDOWS_1252.chars().nth(index).unwrap_or(char::from(byte))
}

/// Text has no zero bytes, and few other control characters: we allow eight, and one more for each 20 bytes.
fn is_binary(text: &str) -> bool {
    let controls = text
        .bytes()
        .filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace())
        .count();
    text.contains('\0') || controls > 8 + text.len() / 20
}

fn not_text(bytes: &[u8]) -> FormatError {
    let mut expected = String::from("a text file");
    if bytes.starts_with(OLD_OFFICE_SIGNATURE) {
        expected += "; save an .xls spreadsheet as .xlsx or CSV";
    }
    FormatError::unrecognised("binary data", expected)
}

/// Makes all line ends alike, and drops the characters that nobody can see.
fn normalised(text: &str) -> String {
    let mut normal = String::with_capacity(text.len());
    for c in text.replace("\r\n", "\n").chars() {
        match c {
            // The line ends of old Macs, of mainframes and of Unicode.
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => normal.push('\n'),
            // The byte-order mark, and spaces and marks of no width.
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | CTRL_Z => {}
            // These two are kept for `lines.rs`.
            BREAK | HIDDEN_LINE_END => normal.push(' '),
            _ => normal.push(c),
        }
    }
    normal
}
