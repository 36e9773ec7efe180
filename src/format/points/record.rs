//! The numbers of one record, the words that name them, and the shape by which it is told from talk.

use super::number::{PrintedNumber, Spelling, is_imaginary_unit, word_length};

/// The most numbers in a point's record. A longer one is not read to its end.
pub(super) const MOST_NUMBERS: usize = 12;
/// The marks that tell one kind of line from another. Brackets and commas do not, since a list's first and last points
/// have others than the rest.
const TELLING_MARKS: &[u8] = b"=:%/";

/// It is used again for each record, which saves allocations.
#[derive(Default)]
pub(super) struct Record<'a> {
    pub numbers: Vec<PrintedNumber>,
    /// The last word before each number, such as the `x` of `x = 1.2`. It may be empty.
    pub labels: Vec<&'a str>,
    /// An `n` for each number, a `w` for each run of words, and the telling marks: `w=nw=n` for `x = 1.2, y = 3.4`.
    pub shape: Vec<u8>,
}

impl<'a> Record<'a> {
    /// Replaces the contents by those of `text`.
    pub fn scan(&mut self, text: &'a str, spelling: Spelling) {
        self.numbers.clear();
        self.labels.clear();
        self.shape.clear();
        let mut label = "";
        let mut after_word = false;
        let mut rest = text;
        while let Some(first) = rest.chars().next()
            && self.numbers.len() <= MOST_NUMBERS
        {
            let mut length = first.len_utf8();
            let mut is_word = false;
            if let Some(number) = spelling.leading_number(rest, after_word) {
                length = number.length;
                // Python prints a complex number on the y axis as `1.6j` alone.
                if self.numbers.is_empty() && is_imaginary_unit(&rest[length..]) {
                    self.push(PrintedNumber::UNPRINTED_ZERO, "");
                }
                self.push(number, label);
                label = "";
            } else if let Some(code) = terminal_code_length(rest) {
                length = code;
            } else if first.is_alphanumeric() || first == '_' || starts_with_colour(rest) {
                is_word = true;
                length += word_length(&rest[length..]);
                label = &rest[..length];
                length += subscript_length(&rest[length..]);
                if self.shape.last() != Some(&b'w') {
                    self.shape.push(b'w');
                }
            } else if TELLING_MARKS.contains(&rest.as_bytes()[0]) {
                self.shape.push(rest.as_bytes()[0]);
            }
            after_word = is_word;
            rest = &rest[length..];
        }
    }

    fn push(&mut self, number: PrintedNumber, label: &'a str) {
        self.numbers.push(number);
        self.labels.push(label);
        self.shape.push(b'n');
    }
}

/// The bytes of the `[12]` of `x[12]`, or the `(12)` of `x(12) =`, if a text starts with such a thing. It is part of
/// the name, and no number.
fn subscript_length(text: &str) -> usize {
    let Some(inside) = text.strip_prefix(['[', '(']) else {
        return 0;
    };
    let after_digits = inside.trim_start_matches(|c: char| c.is_ascii_digit());
    if let Some(after) = after_digits.strip_prefix(']') {
        return text.len() - after.len();
    }
    // Without the equals sign it may be a value, as in `int(12)`.
    match after_digits.strip_prefix(')') {
        Some(after) if after.trim_start().starts_with('=') => text.len() - after.len(),
        _ => 0,
    }
}

/// The bytes of a code that colours a terminal's text, if a text starts with one. Its digits are no number.
fn terminal_code_length(text: &str) -> Option<usize> {
    let arguments = text.strip_prefix("\u{1b}[")?;
    let end = arguments.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    let after = end.strip_prefix('m')?;
    Some(text.len() - after.len())
}

/// Whether a text starts like `#00ff00`.
fn starts_with_colour(text: &str) -> bool {
    text.strip_prefix('#')
        .is_some_and(|digits| word_length(digits) == 6)
}
