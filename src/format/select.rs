//! Finding the entry that someone asks for.

use super::{entry::Entry, error::FormatError, message::quote};
use crate::system::System;

const MAX_SUGGESTIONS: usize = 3;
/// Names are compared over this many characters, since the cost grows with the square of their length.
const COMPARED_CHARACTERS: usize = 32;
/// The least similarity of a name that is suggested. A lower one would forgive more mistakes, and suggest more junk.
const MIN_SIMILARITY: f64 = 0.5;

/// The first entry whose maps make a system. If there is none, the error is that of the first entry.
pub(super) fn first_usable(entries: &[Entry]) -> Result<(&Entry, System), FormatError> {
    let mut first_error = None;
    for entry in entries {
        match entry.system() {
            Ok(system) => return Ok((entry, system)),
            Err(error) if first_error.is_none() => first_error = Some(error),
            Err(_) => {}
        }
    }
    Err(first_error.unwrap_or_else(|| FormatError::no_such_entry("no entries", "at least one")))
}

/// The entry at the position `#N`, or else the first that has this name in any case.
pub(super) fn find<'a>(entries: &'a [Entry], wanted: &str) -> Result<&'a Entry, FormatError> {
    let wanted = wanted.trim();
    let position = parse_position(wanted);
    if let Some(position) = position
        && (1..=entries.len()).contains(&position)
    {
        return Ok(&entries[position - 1]);
    }
    let lowercase = wanted.to_lowercase();
    if let Some(entry) = entries
        .iter()
        .find(|entry| entry.name().to_lowercase() == lowercase)
    {
        return Ok(entry);
    }

    let mut expected = format!("an entry's name, or #1 to #{}", entries.len());
    if position.is_none() {
        let names = similar_names(entries, wanted);
        if !names.is_empty() {
            expected += &format!("; did you mean {}?", names.join(" or "));
        }
    }
    Err(FormatError::no_such_entry(
        format!("no entry {}", quote(wanted)),
        expected,
    ))
}

/// The 3 of `#3`.
fn parse_position(text: &str) -> Option<usize> {
    text.strip_prefix('#')?.parse().ok()
}

#[derive(PartialEq)]
struct Suggestion<'a> {
    name: &'a str,
    similarity: f64,
}

/// The names that are spelled most like `wanted` or contain it, best first and in quotation marks.
fn similar_names(entries: &[Entry], wanted: &str) -> Vec<String> {
    let wanted = comparable(wanted);
    let mut suggestions = Vec::new();
    for entry in entries {
        let name = entry.name();
        let similarity = similarity(&comparable(name), &wanted);
        if similarity >= MIN_SIMILARITY {
            suggestions.push(Suggestion { name, similarity });
        }
    }
    suggestions.sort_by(|one, other| {
        let best_first = other.similarity.total_cmp(&one.similarity);
        best_first.then(one.name.cmp(other.name))
    });
    suggestions.dedup();
    suggestions.truncate(MAX_SUGGESTIONS);
    suggestions
        .iter()
        .map(|suggestion| quote(suggestion.name))
        .collect()
}

/// The start of a name, in lower case.
fn comparable(name: &str) -> String {
    name.chars()
        .flat_map(char::to_lowercase)
        .take(COMPARED_CHARACTERS)
        .collect()
}

/// One minus the Damerau–Levenshtein distance over the length, where the distance counts the letters to insert, delete,
/// change or swap. A name that contains what is wanted gets a bonus which is enough by itself to have it suggested.
fn similarity(name: &str, wanted: &str) -> f64 {
    let bonus = if name.contains(wanted) {
        MIN_SIMILARITY
    } else {
        0.0
    };
    strsim::normalized_damerau_levenshtein(name, wanted) + bonus
}
