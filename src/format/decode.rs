//! From bytes in any common encoding to text whose lines end in `\n`.

use super::{
    FormatError, MAX_FILE_BYTES,
    lines::{BREAK, HIDDEN_LINE_END},
    sheet,
};

/// What Windows-1252 puts at 0x80 to 0x9f. Its other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";
/// DOS ends a text file with this character.
const CTRL_Z: char = '\u{1a}';

pub(super) struct Decoded {
    pub text: String,
    /// Whether some bytes were not Unicode. Digits are the same in every code page, but letters are not.
    pub guessed_code_page: bool,
}

pub(super) fn decode(bytes: &[u8]) -> Result<Decoded, FormatError> {
    if bytes.len() > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 20;
        return Err(FormatError::found(
            format!("more than {limit} MiB"),
            format!("a file of at most {limit} MiB"),
        ));
    }
    let wide = if sheet::is_archive(bytes) {
        Some(sheet::text(bytes)?)
    } else {
        wide_text(bytes)
    };
    let guessed_code_page = wide.is_none() && str::from_utf8(bytes).is_err();
    let text = wide.unwrap_or_else(|| narrow_text(bytes));

    // Old transfer programs padded files with zeros.
    let text = text.trim_end_matches(['\0', CTRL_Z]);
    if is_binary(text) {
        let hint = if bytes.starts_with(b"\xd0\xcf") {
            "; save an .xls spreadsheet as .xlsx or CSV"
        } else {
            ""
        };
        return Err(FormatError::found(
            "binary data",
            format!("a text file{hint}"),
        ));
    }
    Ok(Decoded {
        text: tidy(text),
        guessed_code_page,
    })
}

/// UTF-16 and UTF-32 show by a byte-order mark, or by the zero bytes that go with ASCII characters.
fn wide_text(bytes: &[u8]) -> Option<String> {
    let zeros = |first: usize| {
        bytes
            .iter()
            .take(400)
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (even, odd, units) = (zeros(0), zeros(1), bytes.len().min(400) / 2);
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some(utf32(bytes, u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, ..] => Some(utf32(bytes, u32::from_be_bytes)),
        [0xff, 0xfe, ..] => Some(utf16(bytes, u16::from_le_bytes)),
        [0xfe, 0xff, ..] => Some(utf16(bytes, u16::from_be_bytes)),
        _ if odd > units / 2 && even < odd / 4 => Some(utf16(bytes, u16::from_le_bytes)),
        _ if even > units / 2 && odd < even / 4 => Some(utf16(bytes, u16::from_be_bytes)),
        _ => None,
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units)
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    units
        .map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// UTF-8 wherever it is valid, and Windows-1252 for every other byte.
fn narrow_text(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| {
        WINDOWS_1252
            .chars()
            .nth(usize::from(byte & 0x7f))
            .unwrap_or(char::from(byte))
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(legacy));
    }
    text
}

/// Text has no zero bytes, and few other control characters.
fn is_binary(text: &str) -> bool {
    let controls = text
        .bytes()
        .filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace())
        .count();
    text.contains('\0') || controls > 8 + text.len() / 20
}

/// Makes all line ends alike, and drops the characters that nobody can see.
fn tidy(text: &str) -> String {
    let tidied = |c: char| match c {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | CTRL_Z => None,
        BREAK | HIDDEN_LINE_END => Some(' '),
        _ => Some(c),
    };
    text.replace("\r\n", "\n")
        .chars()
        .filter_map(tidied)
        .collect()
}
