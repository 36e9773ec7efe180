//! Cutting free-form text into words, where a comma may be a separator or a decimal mark.

use super::{
    FormatError,
    error::quote,
    lines::{Line, before, lines},
    number::{is_number, looks_numeric, number_at},
    token::{Kind, tokens},
};
use crate::system::MAX_MAPS;

/// More words than any system needs. A line is cut off here, and is then refused for its length.
pub(super) const MAX_WORDS: usize = 16 * MAX_MAPS;

/// The words of a line, without the brackets and quotation marks round them.
pub(super) fn words(line: &str) -> Vec<&str> {
    let wraps = |c| matches!(c, '[' | ']' | '{' | '}' | '"');
    let words = spaced(line).map(|word| {
        word.trim_start_matches(wraps)
            .trim_end_matches(|c| c == ',' || wraps(c))
    });
    let words: Vec<&str> = words
        .filter(|word| !word.is_empty())
        .take(MAX_WORDS)
        .collect();

    // `0,5 0,25` is two numbers. But once a comma cannot be decimal, as in `0.5,0`, none on the line is.
    if words
        .iter()
        .all(|word| !word.contains(',') || is_number(word))
    {
        return words;
    }
    let pieces = words
        .iter()
        .flat_map(|word| word.split(','))
        .map(|word| word.trim_matches(wraps));
    pieces
        .filter(|word| !word.is_empty())
        .take(MAX_WORDS)
        .collect()
}

/// Splits at spaces and semicolons, but keeps `85 %`, `1 / 3` and `sqrt(1 - 0.5)` whole.
fn spaced(line: &str) -> impl Iterator<Item = &str> {
    let mut tokens = tokens(line).peekable();
    std::iter::from_fn(move || {
        let mut last = tokens.find(|token| token.text != ";")?;
        let (start, mut depth, mut is_value) = (last.start as usize, 0, last.kind == Kind::Number);
        let is_operator = |text: &str| matches!(text, "/" | "*");
        while let Some(next) = tokens.next_if(|next| {
            let joins = depth > 0
                || (is_value
                    && (next.text == "%"
                        || is_operator(next.text)
                        || (is_operator(last.text) && last.spaced || last.text == "/")));
            next.text != ";" && (!next.spaced || joins)
        }) {
            depth += i32::from(next.text == "(") - i32::from(next.text == ")" && depth > 0);
            (last, is_value) = (next, is_value || next.kind == Kind::Number);
        }
        Some(&line[start..last.end as usize])
    })
}

/// The words of each line that has any, from the first line that starts with a number. Comments are left out.
pub(super) fn data_lines(text: &str) -> impl Iterator<Item = (Line<'_>, Vec<&str>)> {
    word_lines(lines(text)).skip_while(|(_, words)| !is_number(words[0]))
}

pub(super) fn word_lines<'a>(
    lines: impl Iterator<Item = Line<'a>>,
) -> impl Iterator<Item = (Line<'a>, Vec<&'a str>)> {
    lines
        .map(|line| (line, words(without_comment(line.text))))
        .filter(|(_, words)| !words.is_empty())
}

/// `#` and `//` start a comment. So does `;`, unless it stands between two numbers.
fn without_comment(line: &str) -> &str {
    let line = before(before(line, "#"), "//");
    match line.split_once(';') {
        Some((start, rest))
            if start.trim().is_empty() || !looks_numeric(rest.trim_start_matches([' ', '"'])) =>
        {
            start
        }
        _ => line,
    }
}

/// A file as one run of numbers, for the formats where line breaks do not matter.
pub(super) struct Numbers<'a> {
    words: Box<dyn Iterator<Item = (usize, &'a str)> + 'a>,
    /// The line of the word last taken.
    pub line: usize,
}

impl<'a> Numbers<'a> {
    pub fn new(lines: impl Iterator<Item = (Line<'a>, Vec<&'a str>)> + 'a) -> Self {
        let words =
            lines.flat_map(|(line, words)| words.into_iter().map(move |word| (line.number, word)));
        Self {
            words: Box::new(words),
            line: 1,
        }
    }

    fn word(&mut self, expected: &str) -> Result<&'a str, FormatError> {
        let ended = || FormatError::found("the end of the file", expected).at(self.line);
        let (line, word) = self.words.next().ok_or_else(ended)?;
        self.line = line;
        Ok(word)
    }

    /// The next `N` numbers. `expected` says what they are, should the file end first.
    pub fn take<const N: usize>(&mut self, expected: &str) -> Result<[f64; N], FormatError> {
        let mut values = [0.0; N];
        for value in &mut values {
            *value = number_at(self.word(expected)?, self.line)?;
        }
        Ok(values)
    }

    /// The number of maps, checked before anything is allocated for them.
    pub fn count(&mut self) -> Result<usize, FormatError> {
        let expected = format!("the number of maps, from 1 to {MAX_MAPS}");
        let word = self.word(&expected)?;
        match number_at(word, self.line)? {
            count if count.fract() == 0.0 && (1.0..=MAX_MAPS as f64).contains(&count) => {
                Ok(count as usize)
            }
            _ => Err(FormatError::found(quote(word), expected).at(self.line)),
        }
    }

    /// Checks that nothing follows the last map.
    pub fn finish(&mut self, count: usize) -> Result<(), FormatError> {
        let Some((line, word)) = self.words.next() else {
            return Ok(());
        };
        Err(FormatError::found(
            quote(word),
            format!("the end of the file, since the count of maps is {count}"),
        )
        .at(line))
    }
}
