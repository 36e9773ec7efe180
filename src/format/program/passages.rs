//! The parts of a program that are not code, and may hold a table.

use super::syntax::{CodeKind, CodeToken, Program};
use crate::format::lines::{Line, lines};

/// A line of data has at least so many numbers.
const FEWEST_NUMBERS: usize = 3;

/// Each string of several lines, and each run of lines with nothing but numbers and words, such as BASIC's `DATA`.
pub(in crate::format) fn data_lines<'a>(program: &'a Program) -> Vec<Vec<Line<'a>>> {
    let mut passages = Vec::new();
    for (at, token) in program.tokens.iter().enumerate() {
        // A string that stands by itself is a comment.
        let is_value = matches!(
            program.text(at.wrapping_sub(1)),
            "=" | "(" | "," | ":" | "["
        );
        if token.kind == CodeKind::Text && is_value && token.text.contains('\n') {
            passages.push(
                lines(&token.text)
                    .map(|line| Line {
                        number: token.line + line.number - 1,
                        ..line
                    })
                    .collect(),
            );
        }
    }

    let mut numbers = data_line_numbers(program).into_iter().peekable();
    let mut run = Vec::new();
    for line in lines(program.source) {
        if numbers.next_if_eq(&line.number).is_some() {
            run.push(line);
        } else if !run.is_empty() {
            passages.push(std::mem::take(&mut run));
        }
    }
    passages.push(run);
    passages
}

fn data_line_numbers(program: &Program) -> Vec<usize> {
    let mut numbers = Vec::new();
    let mut start = 0;
    // The token after the brackets that are open, if any are.
    let mut outside_from = 0;
    for line in program.tokens.chunk_by(|one, other| one.line == other.line) {
        let count = line
            .iter()
            .filter(|token| matches!(token.kind, CodeKind::Number(_)))
            .count();
        let is_plain = |token: &CodeToken| {
            token.kind != CodeKind::Mark || matches!(&*token.text, "," | "-" | "+" | "|")
        };
        if start >= outside_from && count >= FEWEST_NUMBERS && line.iter().all(is_plain) {
            numbers.push(line[0].line);
        }
        for partner in program.partners[start..start + line.len()].iter().flatten() {
            outside_from = outside_from.max(partner + 1);
        }
        start += line.len();
    }
    numbers
}

/// A program's text without its code, so that only comments and strings of several lines are left, each on its own line.
pub(in crate::format) fn comments(program: &Program) -> String {
    let text = program.source;
    let mut comments = String::new();
    let mut at = 0;
    for token in &program.tokens {
        comments += &text[at..token.bytes.start];
        let written = &text[token.bytes.clone()];
        if written.contains('\n') {
            comments += written.trim_matches(['"', '\'', '`']);
        }
        at = token.bytes.end;
    }
    comments + &text[at..]
}

/// A text with brackets for the quotation marks of each string that looks like formulas. `None` if it has no such string.
pub(super) fn with_formulas_unquoted(program: &Program) -> Option<String> {
    let text = program.source;
    let is_formula = |string: &str| {
        string.contains(['*', '=']) && string.contains("0.") && !string.contains(['<', '\n'])
    };
    let mut unquoted = String::new();
    let mut at = 0;
    for token in program
        .tokens
        .iter()
        .filter(|token| token.kind == CodeKind::Text && is_formula(&token.text))
    {
        unquoted += &format!("{}({})", &text[at..token.bytes.start], token.text);
        at = token.bytes.end;
    }
    (at > 0).then(|| unquoted + &text[at..])
}
