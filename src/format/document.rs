//! Any text that is not one program's file: a table, a program, a web page or a whole handout.
//!
//! It gives the systems that it describes and no others. Each reader leaves alone what an earlier one has taken.

use std::ops::Range;

use super::{
    Entry, Format, FormatError, ReadOptions, course, fractint,
    grid::Context,
    lines::{HIDDEN_LINE_END, lines},
    markup, program,
    stated::Stated,
    table,
    token::{Kind, Token, tokens},
};
use crate::system::Map;

/// A longer text is searched only for tables and course files, which need no memory for each token.
const MAX_TOKENS: usize = 1 << 20;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Vec<(Format, Entry)>, FormatError> {
    if table::is_csv(text) {
        let entries = table::read(
            lines(text),
            &Context {
                options,
                stated: Stated::default(),
            },
        )?;
        return Ok(entries
            .into_iter()
            .map(|entry| (Format::Table, entry))
            .collect());
    }
    let text = markup::plain(text);
    let found = systems(&text, options)?;
    // A system may be all in comments. Beside one that is not, it has only been switched off.
    if !found.iter().any(|(_, entry)| !entry.is_incidental())
        && !fractint::has_empty_entry(&text)
        && let Some(text) = uncommented(&text)
        && let Ok(inside) = systems(&text, options)
        && inside.iter().any(|(_, entry)| entry.maps().len() > 1)
    {
        return Ok(inside);
    }
    Ok(found)
}

fn systems(text: &str, options: &ReadOptions) -> Result<Vec<(Format, Entry)>, FormatError> {
    let (in_course_files, mut taken): (Vec<Entry>, Vec<Range<usize>>) =
        course::embedded(text).into_iter().unzip();

    let formulas = with_decimal_points(text);
    let mut all: Vec<Token> = tokens(formulas.as_deref().unwrap_or(text))
        .take(MAX_TOKENS + 1)
        .collect();
    let is_too_long = all.len() > MAX_TOKENS;
    all.truncate(if is_too_long { 0 } else { MAX_TOKENS });
    let context = Context {
        options,
        stated: Stated::find(&all),
    };
    let (in_programs, used) = program::read(&all, &context)?;

    // A lone list of numbers in brackets is still a row, where it stands among others.
    let is_sure = in_programs.iter().any(|entry| !entry.is_incidental());
    taken.extend(used.into_iter().filter(|_| is_sure));
    taken.sort_by_key(|bytes| bytes.start);
    let mut taken = taken.into_iter().peekable();
    let free = lines(text).filter(|line| {
        while taken.next_if(|bytes| bytes.end <= line.start).is_some() {}
        taken
            .peek()
            .is_none_or(|bytes| bytes.start >= line.start + line.text.len())
    });
    let mut found: Vec<(Format, Entry)> = in_course_files
        .into_iter()
        .map(|entry| (Format::Course, entry))
        .collect();
    found.extend(
        in_programs
            .into_iter()
            .map(|entry| (Format::Program, entry)),
    );
    let is_mixed = !found.is_empty();
    found.extend(
        table::read(free, &context)?
            .into_iter()
            .map(|entry| (Format::Table, entry)),
    );

    if is_too_long
        && found.iter().all(|(_, entry)| entry.maps().is_empty())
        && text.contains(['[', '{', '(', '='])
    {
        return Err(FormatError::found(
            "a very long text",
            format!("at most {MAX_TOKENS} words, numbers and marks in a program"),
        ));
    }
    // What is only perhaps a system counts where there is nothing better.
    let rank = |entry: &Entry| {
        (
            !entry.is_incidental(),
            entry.is_incidental() && !entry.maps().is_empty(),
        )
    };
    let best = found.iter().map(|(_, entry)| rank(entry)).max();
    found.retain(|(_, entry)| Some(rank(entry)) == best);
    found.sort_by_key(|(_, entry)| entry.line());
    Ok(if is_mixed {
        without_repeats(found)
    } else {
        found
    })
}

/// A handout may give one system as a table, as formulas and as a program. The fullest account is kept.
fn without_repeats(found: Vec<(Format, Entry)>) -> Vec<(Format, Entry)> {
    /// How many systems back a repeat is looked for.
    const RECENT: usize = 16;
    let mut kept: Vec<(Format, Entry)> = Vec::new();
    for (format, entry) in found {
        let has_p = |entry: &Entry| entry.maps().iter().all(|map| map.p().is_some());
        let is_same = |one: &Map, other: &Map| {
            let p_agrees = one.p().zip(other.p()).is_none_or(|(p, q)| {
                [p, 100.0 * p, p / 100.0]
                    .iter()
                    .any(|p| (p - q).abs() < 1e-9)
            });
            p_agrees
                && one
                    .coefficients()
                    .iter()
                    .zip(other.coefficients())
                    .all(|(p, q)| (p - q).abs() < 1e-9)
        };
        let is_within = |part: &Entry, whole: &Entry| {
            (1..=64).contains(&part.maps().len())
                && part
                    .maps()
                    .iter()
                    .all(|map| whole.maps().iter().any(|other| is_same(map, other)))
        };
        let recent = kept.len().saturating_sub(RECENT);
        match kept[recent..].iter_mut().find(|(_, earlier)| {
            is_within(&entry, earlier) && (has_p(earlier) || is_within(earlier, &entry))
        }) {
            Some(earlier) if has_p(&entry) && !has_p(&earlier.1) => *earlier = (format, entry),
            Some(_) => {}
            None => kept.push((format, entry)),
        }
    }
    kept
}

/// The text with points for commas, if its formulas have numbers like `0,85x` and none like `0.85`.
fn with_decimal_points(text: &str) -> Option<String> {
    let (mut last, mut shows_commas): ([Option<Token>; 3], _) = ([None; 3], false);
    for token in tokens(text).take(MAX_TOKENS) {
        if token.kind == Kind::Number && token.text.starts_with("0.") {
            return None;
        }
        if let [Some(whole), Some(comma), Some(fraction)] = last
            && (whole.text, comma.text, fraction.kind) == ("0", ",", Kind::Number)
            && !(comma.spaced || fraction.spaced)
        {
            let has_leading_zero = fraction.text.len() > 1 && fraction.text.starts_with('0');
            shows_commas |=
                has_leading_zero || token.text == "*" || token.text.starts_with(['x', 'y']);
        }
        last = [last[1], last[2], Some(token)];
    }
    let is_digit = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let point = |(at, c): (usize, char)| {
        if c == ',' && is_digit(at.wrapping_sub(1)) && is_digit(at + 1) {
            '.'
        } else {
            c
        }
    };
    shows_commas.then(|| text.char_indices().map(point).collect())
}

/// The text without the marks that start its comment lines, if it has any with a digit in them.
fn uncommented(text: &str) -> Option<String> {
    let bare = |line: &str| {
        let rest = line.trim_start_matches([' ', '\t', '/', '#', '%', ';', '*', '!', '\'', '>']);
        let rest = rest.strip_prefix("-- ").unwrap_or(rest);
        line.len() - rest.len()
    };
    let is_data = |line: &str| {
        !line[..bare(line)]
            .trim_matches([' ', '\t', HIDDEN_LINE_END])
            .is_empty()
            && line.contains(|c: char| c.is_ascii_digit())
    };
    text.lines().any(is_data).then(|| {
        text.split_inclusive('\n')
            .map(|line| &line[bare(line)..])
            .collect()
    })
}
