//! Reading a file as one run of numbers, for the formats in which line breaks do not matter.

use super::{error::FormatError, message::quote, number::number_at, words::WordLine};
use crate::system::MAX_MAPS;

/// Hands out a file's numbers in order, and knows the line for an error.
pub(super) struct NumberReader<'a> {
    lines: Box<dyn Iterator<Item = WordLine<'a>> + 'a>,
    /// The words that are left on the current line.
    words: std::vec::IntoIter<&'a str>,
    line: usize,
}

impl<'a> NumberReader<'a> {
    pub fn new(lines: impl Iterator<Item = WordLine<'a>> + 'a) -> Self {
        Self {
            lines: Box::new(lines),
            words: Vec::new().into_iter(),
            line: 1,
        }
    }

    /// The line of the number that was taken last.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The next `N` numbers. `expected` says what they are, should the file end first.
    pub fn take<const N: usize>(&mut self, expected: &str) -> Result<[f64; N], FormatError> {
        let mut values = [0.0; N];
        for value in &mut values {
            let word = self.take_word(expected)?;
            *value = number_at(word, self.line)?;
        }
        Ok(values)
    }

    /// The number of maps, checked before anything is allocated for them.
    pub fn take_count(&mut self) -> Result<usize, FormatError> {
        let expected = format!("the number of maps, from 1 to {MAX_MAPS}");
        let word = self.take_word(&expected)?;
        let count = number_at(word, self.line)?;
        if count.fract() != 0.0 || count < 1.0 {
            return Err(FormatError::syntax(quote(word), expected).at(self.line));
        }
        if count > MAX_MAPS as f64 {
            return Err(FormatError::too_large(quote(word), expected).at(self.line));
        }
        Ok(count as usize)
    }

    /// Checks that nothing follows the last of `count` maps.
    pub fn finish(mut self, count: usize) -> Result<(), FormatError> {
        let Some(word) = self.next_word() else {
            return Ok(());
        };
        let expected = format!("the end of the file, since the count of maps is {count}");
        Err(FormatError::syntax(quote(word), expected).at(self.line))
    }

    fn take_word(&mut self, expected: &str) -> Result<&'a str, FormatError> {
        self.next_word()
            .ok_or_else(|| FormatError::syntax("the end of the file", expected).at(self.line))
    }

    fn next_word(&mut self) -> Option<&'a str> {
        loop {
            if let Some(word) = self.words.next() {
                return Some(word);
            }
            let next = self.lines.next()?;
            self.line = next.line.number;
            self.words = next.words.into_iter();
        }
    }
}
