//! Cutting a text into numbered lines.
//!
//! Markup is rewritten as plain text before it is read, and its lines are not that text's. Two characters, which
//! decoding removes from every file, keep the numbers in messages true to the original.

/// Ends a line of the plain text where the original has no line end.
pub(super) const BREAK: char = '\u{c}';
/// Stands where the original has a line end and the plain text has none. It counts as a space.
pub(super) const HIDDEN_LINE_END: char = '\u{b}';

/// One line of the plain text.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// The line of the original where its first visible character stands, counted from 1.
    pub number: usize,
    /// Where it starts, in bytes.
    pub start: usize,
    /// Without the line end.
    pub text: &'a str,
}

impl Line<'_> {
    /// Where it ends, in bytes.
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

/// All the lines of a text, blank ones too.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut number = 1;
    let mut start = 0;
    text.split_inclusive(['\n', BREAK]).map(move |whole| {
        let indent = &whole[..whole.len() - whole.trim_start().len()];
        let line = Line {
            number: number + hidden_line_ends(indent),
            start,
            text: whole.trim_end_matches(['\n', BREAK]),
        };
        start += whole.len();
        number += hidden_line_ends(whole);
        if whole.ends_with('\n') {
            number += 1;
        }
        line
    })
}

fn hidden_line_ends(text: &str) -> usize {
    text.bytes()
        .filter(|&byte| byte == HIDDEN_LINE_END as u8)
        .count()
}

/// The text before the first `mark`, or all of it.
pub(super) fn before<'a>(text: &'a str, mark: &str) -> &'a str {
    text.split_once(mark).map_or(text, |(start, _)| start)
}
