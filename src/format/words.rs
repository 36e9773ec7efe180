//! Cutting free-form text into words, where a comma may be a separator or a decimal mark.

use super::{
    limits::MAX_WORDS,
    lines::{Line, before, lines},
    number::{is_number, looks_numeric},
    token::{Token, TokenKind, tokens},
};

/// The brackets and quotation marks that may stand round a word, and are no part of it.
const WRAPPERS: [char; 5] = ['[', ']', '{', '}', '"'];

/// The words of a line, without the brackets and quotation marks round them.
pub(super) fn words(line: &str) -> Vec<&str> {
    let words = without_empty(split_at_spaces(line).map(unwrapped));

    // `0,5 0,25` is two numbers. But once a comma cannot be decimal, as in `0.5,0`, none on the line is.
    let commas_are_decimal = words
        .iter()
        .all(|word| !word.contains(',') || is_number(word));
    if commas_are_decimal {
        return words;
    }
    let pieces = words.iter().flat_map(|word| word.split(','));
    without_empty(pieces.map(|piece| piece.trim_matches(WRAPPERS)))
}

/// A word without its wrappers, or a comma at its end.
fn unwrapped(word: &str) -> &str {
    word.trim_start_matches(WRAPPERS)
        .trim_end_matches(|c| c == ',' || WRAPPERS.contains(&c))
}

fn without_empty<'a>(words: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    words
        .filter(|word| !word.is_empty())
        .take(MAX_WORDS)
        .collect()
}

/// Splits at spaces and semicolons, but keeps `85 %`, `1 / 3` and `sqrt(1 - 0.5)` whole.
fn split_at_spaces(line: &str) -> impl Iterator<Item = &str> {
    let mut tokens = tokens(line).peekable();
    std::iter::from_fn(move || {
        let first = tokens.find(|token| token.text != ";")?;
        let mut word = PartialWord::new(first);
        while let Some(next) = tokens.next_if(|next| word.continues_with(next)) {
            word.push(next);
        }
        Some(&line[first.start as usize..word.last.end as usize])
    })
}

/// What must be known of a word's tokens so far to tell whether the next one belongs to it.
struct PartialWord<'a> {
    last: Token<'a>,
    /// How many brackets have been opened after its first token, and not closed.
    open_brackets: usize,
    has_number: bool,
}

impl<'a> PartialWord<'a> {
    fn new(first: Token<'a>) -> Self {
        Self {
            last: first,
            open_brackets: 0,
            has_number: first.kind == TokenKind::Number,
        }
    }

    fn continues_with(&self, next: &Token) -> bool {
        if next.text == ";" {
            return false;
        }
        if !next.spaced || self.open_brackets > 0 {
            return true;
        }
        // A space after a star is inside a product only if there is one before the star too, as in `2 * 3`.
        let awaits_operand = self.last.text == "/" || (self.last.text == "*" && self.last.spaced);
        self.has_number && (awaits_operand || matches!(next.text, "%" | "/" | "*"))
    }

    fn push(&mut self, next: Token<'a>) {
        match next.text {
            "(" => self.open_brackets += 1,
            ")" => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        self.has_number |= next.kind == TokenKind::Number;
        self.last = next;
    }
}

/// A line and its words, of which there is at least one.
#[derive(Clone)]
pub(super) struct WordLine<'a> {
    pub line: Line<'a>,
    pub words: Vec<&'a str>,
}

/// The lines that have any words outside comments.
pub(super) fn word_lines(text: &str) -> impl Iterator<Item = WordLine<'_>> {
    lines(text)
        .map(|line| WordLine {
            line,
            words: words(without_comment(line.text)),
        })
        .filter(|line| !line.words.is_empty())
}

/// The same, from the first line that starts with a number.
pub(super) fn data_lines(text: &str) -> impl Iterator<Item = WordLine<'_>> {
    word_lines(text).skip_while(|line| !is_number(line.words[0]))
}

/// `#` and `//` start a comment. So does `;`, unless it stands between two numbers.
fn without_comment(line: &str) -> &str {
    let line = before(before(line, "#"), "//");
    let Some((start, rest)) = line.split_once(';') else {
        return line;
    };
    let is_separator =
        !start.trim().is_empty() && looks_numeric(rest.trim_start_matches([' ', '"']));
    if is_separator { line } else { start }
}
