//! Finding the systems in any text that is not one program's file: a table, a program, a web page or a whole handout.
//!
//! Three readers search the text, for course files, for programs and for tables. The last leaves alone the lines that
//! the others have taken.

use std::ops::Range;

use super::{
    context::ReadContext,
    course,
    entry::Entry,
    error::FormatError,
    fractint,
    limits::MAX_PROGRAM_TOKENS,
    lines::{HIDDEN_LINE_END, Line, lines},
    markup,
    notation::{DetectedEntry, Format},
    options::ReadOptions,
    program,
    repeats::without_repeats,
    stated::StatedOrder,
    table,
    token::{Token, TokenKind, tokens},
};

/// The systems that a text describes, in its order.
pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Vec<DetectedEntry>, FormatError> {
    if table::is_csv(text) {
        let entries = table::read(lines(text), &ReadContext::new(options))?;
        return Ok(in_format(Format::Table, entries).collect());
    }
    let text = markup::plain(text);
    let found = find_systems(&text, options)?;

    // A system in comments counts only if there is no other. Beside one that is not, it has been switched off.
    if found.iter().all(|found| found.entry.is_incidental())
        && !fractint::has_empty_entry(&text)
        && let Some(uncommented) = uncommented(&text)
        && let Ok(in_comments) = find_systems(&uncommented, options)
        && in_comments.iter().any(|found| found.entry.maps().len() > 1)
    {
        return Ok(in_comments);
    }
    Ok(found)
}

fn find_systems(text: &str, options: &ReadOptions) -> Result<Vec<DetectedEntry>, FormatError> {
    let mut found = Vec::new();
    let mut taken_bytes = Vec::new();
    for file in course::embedded(text) {
        found.push(DetectedEntry {
            format: Format::Course,
            entry: file.entry,
        });
        taken_bytes.push(file.bytes);
    }

    let with_points = with_decimal_points(text);
    let program_text = with_points.as_deref().unwrap_or(text);
    let mut program_tokens: Vec<Token> =
        tokens(program_text).take(MAX_PROGRAM_TOKENS + 1).collect();
    let is_too_long = program_tokens.len() > MAX_PROGRAM_TOKENS;
    if is_too_long {
        program_tokens.clear();
    }
    let context = ReadContext {
        options,
        stated: StatedOrder::find(&program_tokens),
    };
    let (in_programs, program_bytes) = program::read(&program_tokens, &context)?;
    // A lone list of numbers in brackets may be a row of a table, so only a sure system takes its lines.
    if in_programs.iter().any(|entry| !entry.is_incidental()) {
        taken_bytes.extend(program_bytes);
    }
    found.extend(in_format(Format::Program, in_programs));

    let has_only_tables = found.is_empty();
    let in_tables = table::read(lines_outside(text, taken_bytes), &context)?;
    found.extend(in_format(Format::Table, in_tables));

    let has_no_maps = found.iter().all(|found| found.entry.maps().is_empty());
    if is_too_long && has_no_maps && text.contains(['[', '{', '(', '=']) {
        let expected =
            format!("at most {MAX_PROGRAM_TOKENS} words, numbers and marks in a program");
        return Err(FormatError::too_large("a very long text", expected));
    }

    keep_most_certain(&mut found);
    found.sort_by_key(|found| found.entry.line());
    if has_only_tables {
        return Ok(found);
    }
    Ok(without_repeats(found))
}

fn in_format(format: Format, entries: Vec<Entry>) -> impl Iterator<Item = DetectedEntry> {
    entries
        .into_iter()
        .map(move |entry| DetectedEntry { format, entry })
}

/// The lines that overlap none of the `taken` ranges of bytes. Both are walked in order, so the work is linear.
fn lines_outside(text: &str, mut taken: Vec<Range<usize>>) -> impl Iterator<Item = Line<'_>> {
    taken.sort_by_key(|bytes| bytes.start);
    let mut next = 0;
    lines(text).filter(move |line| {
        while next < taken.len() && taken[next].end <= line.start {
            next += 1;
        }
        next == taken.len() || taken[next].start >= line.end()
    })
}

/// How likely an entry is to be meant as a system, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Certainty {
    /// Numbers that may just happen to stand together, and make no maps.
    Unlikely,
    /// Numbers that may just happen to stand together, but do make maps.
    Possible,
    Sure,
}

impl Certainty {
    fn of(entry: &Entry) -> Self {
        if !entry.is_incidental() {
            Self::Sure
        } else if entry.maps().is_empty() {
            Self::Unlikely
        } else {
            Self::Possible
        }
    }
}

/// What is only perhaps a system counts where there is nothing better.
fn keep_most_certain(found: &mut Vec<DetectedEntry>) {
    if let Some(best) = found.iter().map(|found| Certainty::of(&found.entry)).max() {
        found.retain(|found| Certainty::of(&found.entry) == best);
    }
}

/// The text with a point for each comma between digits, if its formulas have decimal commas. No byte moves.
fn with_decimal_points(text: &str) -> Option<String> {
    if !has_decimal_commas(text) {
        return None;
    }
    let is_digit_at = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let mut changed = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let is_decimal_comma = c == ',' && at > 0 && is_digit_at(at - 1) && is_digit_at(at + 1);
        changed.push(if is_decimal_comma { '.' } else { c });
    }
    Some(changed)
}

/// Whether a text has numbers like `0,85x` and none like `0.85`.
fn has_decimal_commas(text: &str) -> bool {
    let mut last_three: [Option<Token>; 3] = [None; 3];
    let mut seen = false;
    for token in tokens(text).take(MAX_PROGRAM_TOKENS) {
        if token.kind == TokenKind::Number && token.text.starts_with("0.") {
            return false;
        }
        if let [Some(whole), Some(comma), Some(fraction)] = last_three
            && whole.text == "0"
            && comma.text == ","
            && fraction.kind == TokenKind::Number
            && !comma.spaced
            && !fraction.spaced
        {
            // `0,85` alone may be two items of a list. `0,04` and `0,85x` hardly are.
            let has_leading_zero = fraction.text.len() > 1 && fraction.text.starts_with('0');
            let is_factor = token.text == "*" || token.text.starts_with(['x', 'y']);
            seen |= has_leading_zero || is_factor;
        }
        last_three = [last_three[1], last_three[2], Some(token)];
    }
    seen
}

/// The text without the marks that start its comment lines, if it has any such line with a digit in it.
fn uncommented(text: &str) -> Option<String> {
    if !text.lines().any(is_comment_with_digit) {
        return None;
    }
    Some(
        text.split_inclusive('\n')
            .map(after_comment_marks)
            .collect(),
    )
}

fn is_comment_with_digit(line: &str) -> bool {
    let start = &line[..line.len() - after_comment_marks(line).len()];
    let has_mark = !start.trim_matches([' ', '\t', HIDDEN_LINE_END]).is_empty();
    has_mark && line.contains(|c: char| c.is_ascii_digit())
}

/// A line without its indentation, and without whatever starts a comment in some language or a quotation in an email.
fn after_comment_marks(line: &str) -> &str {
    let rest = line.trim_start_matches([' ', '\t', '/', '#', '%', ';', '*', '!', '\'', '>']);
    rest.strip_prefix("-- ").unwrap_or(rest)
}
