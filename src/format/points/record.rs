//! The numbers of one record, the words that name them, and the shape by which it is told from talk.

use super::number::{PrintedNumber, Spelling, word_length};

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
                self.numbers.push(number);
                self.labels.push(label);
                self.shape.push(b'n');
                label = "";
                length = number.length;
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
}

/// The bytes of the `[12]` of `x[12]`, if a text starts with such a thing. It is part of the name, and no number.
fn subscript_length(text: &str) -> usize {
    let Some(inside) = text.strip_prefix('[') else {
        return 0;
    };
    match inside
        .trim_start_matches(|c: char| c.is_ascii_digit())
        .strip_prefix(']')
    {
        Some(after) => text.len() - after.len(),
        None => 0,
    }
}

/// Whether a text starts like `#00ff00`.
fn starts_with_colour(text: &str) -> bool {
    text.strip_prefix('#')
        .is_some_and(|digits| word_length(digits) == 6)
}
