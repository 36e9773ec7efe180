//! Finding the systems in any text that is not one program's file: a table, a program, a web page or a whole handout.
//!
//! Its code and its prose are searched apart. In prose there are three readers, for course files, for formulas and arrays,
//! and for tables. The last leaves alone the lines that the others have taken, and is never given code.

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
    program::{self, Language, Program},
    repeats::{has_same_shapes, without_repeats},
    sources::{Code, Sources},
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
    let sources = Sources::of(text);
    let mut found = Vec::new();
    for code in &sources.code {
        found.extend(read_code(code, options)?);
    }

    // The prose round a program mostly tells of the same system, and the program has the last word.
    let mut in_prose = read_prose(&sources.prose, options)?;
    in_prose.retain(|told| {
        let is_played = |played: &DetectedEntry| {
            played.entry.unsure().is_none()
                && has_same_shapes(told.entry.maps(), played.entry.intended_maps())
        };
        !found.iter().any(is_played)
    });
    found.extend(in_prose);

    keep_most_certain(&mut found);
    found.sort_by_key(|found| found.entry.line());
    if found.iter().all(|found| found.format == Format::Table) {
        return Ok(found);
    }
    Ok(without_repeats(found))
}

fn read_code(code: &Code, options: &ReadOptions) -> Result<Vec<DetectedEntry>, FormatError> {
    let context = context_of(&code.text, options).ok_or_else(too_long)?;
    let program = Program::parse(&code.text, code.language)?;
    let reading = program::read(&program, code.canvas, &context)?;
    let mut found: Vec<DetectedEntry> = in_format(Format::Program, reading.entries).collect();
    for passage in program::data_lines(&program) {
        let mut entries = table::read(passage.into_iter(), &context)?;
        entries.retain(|entry| !entry.is_incidental() && entry.maps().len() > 1);
        found.extend(in_format(Format::Table, entries));
    }
    if found.iter().any(|found| !found.entry.is_incidental()) {
        return Ok(found);
    }

    // A text without any steps only looked like code.
    if !reading.has_steps {
        return read_prose(&code.text, options);
    }
    // A system in comments counts only if there is no other. Beside one that is not, it has been switched off.
    let mut in_comments = read_prose(&program::comments(&program), options).unwrap_or_default();
    in_comments.retain(|found| !found.entry.is_incidental() && found.entry.maps().len() > 1);
    Ok(if in_comments.is_empty() {
        found
    } else {
        in_comments
    })
}

fn read_prose(text: &str, options: &ReadOptions) -> Result<Vec<DetectedEntry>, FormatError> {
    let text = markup::plain(text);
    let found = find_in_plain_text(&text, options)?;
    if found.iter().all(|found| found.entry.is_incidental())
        && !fractint::has_empty_entry(&text)
        && let Some(uncommented) = uncommented(&text)
        && let Ok(in_comments) = find_in_plain_text(&uncommented, options)
        && in_comments.iter().any(|found| found.entry.maps().len() > 1)
    {
        return Ok(in_comments);
    }
    Ok(found)
}

/// What a text says about the order of its numbers. `None` if it is too long to be searched for formulas.
fn context_of<'a>(text: &str, options: &'a ReadOptions) -> Option<ReadContext<'a>> {
    let tokens: Vec<Token> = tokens(text).take(MAX_PROGRAM_TOKENS + 1).collect();
    (tokens.len() <= MAX_PROGRAM_TOKENS).then(|| ReadContext {
        options,
        stated: StatedOrder::find(&tokens),
    })
}

fn too_long() -> FormatError {
    let expected = format!("at most {MAX_PROGRAM_TOKENS} words, numbers and marks in a program");
    FormatError::too_large("a very long text", expected)
}

fn find_in_plain_text(
    text: &str,
    options: &ReadOptions,
) -> Result<Vec<DetectedEntry>, FormatError> {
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
    let formula_text = with_points.as_deref().unwrap_or(text);
    let context = context_of(formula_text, options);
    let may_have_formulas = text.contains(['[', '{', '(', '=', '*']);
    if let Some(context) = context.as_ref().filter(|_| may_have_formulas) {
        let reading = program::read(
            &Program::parse(formula_text, Language::Prose)?,
            None,
            context,
        )?;
        taken_bytes.extend(reading.used_bytes);
        found.extend(in_format(Format::Program, reading.entries));
    }

    let is_too_long = context.is_none();
    let in_tables = table::read(
        lines_outside(text, taken_bytes),
        &context.unwrap_or(ReadContext::new(options)),
    )?;
    found.extend(in_format(Format::Table, in_tables));
    if is_too_long && may_have_formulas && found.iter().all(|found| found.entry.maps().is_empty()) {
        return Err(too_long());
    }
    keep_most_certain(&mut found);
    Ok(found)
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
