//! Lines and their numbers.
//!
//! Markup is rewritten as plain text before it is read, and its lines are not that text's. Two characters, which decoding
//! removes from every file, keep the numbers in messages true to the original.

/// Ends a line of the plain text where the original has no line end.
pub(super) const BREAK: char = '\u{c}';
/// Stands where the original has a line end and the plain text has none. It counts as a space.
pub(super) const HIDDEN_LINE_END: char = '\u{b}';

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    /// Where it starts, in bytes.
    pub start: usize,
    pub text: &'a str,
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let (mut number, mut start) = (1, 0);
    text.split_inclusive(['\n', BREAK]).map(move |whole| {
        let hidden = |text: &str| {
            text.bytes()
                .filter(|&byte| byte == HIDDEN_LINE_END as u8)
                .count()
        };
        let indent = &whole[..whole.len() - whole.trim_start().len()];
        let line = Line {
            number: number + hidden(indent),
            start,
            text: whole.trim_end_matches(['\n', BREAK]),
        };
        (number, start) = (
            number + hidden(whole) + usize::from(whole.ends_with('\n')),
            start + whole.len(),
        );
        line
    })
}

/// The text before the first `mark`, or all of it.
pub(super) fn before<'a>(text: &'a str, mark: &str) -> &'a str {
    text.split_once(mark).map_or(text, |(start, _)| start)
}
