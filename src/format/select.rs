//! Finding the entry that someone asks for.

use super::{Entry, FormatError, error::quote};
use crate::system::System;

const MAX_SUGGESTIONS: usize = 3;
/// Names are compared over this many characters, since the cost grows with the square of their length.
const COMPARED: usize = 32;

pub(super) fn select<'a>(
    entries: &'a [Entry],
    wanted: Option<&str>,
) -> Result<(&'a Entry, System), FormatError> {
    let build = |entry: &'a Entry| entry.system().map(|system| (entry, system));
    if let Some(wanted) = wanted {
        return build(find(entries, wanted.trim())?);
    }
    let mut results = entries.iter().map(build);
    let first = results
        .next()
        .ok_or_else(|| FormatError::found("no entries", "at least one"))?;
    first.or_else(|error| results.find_map(Result::ok).ok_or(error))
}

pub(super) fn find<'a>(entries: &'a [Entry], wanted: &str) -> Result<&'a Entry, FormatError> {
    let position = wanted
        .strip_prefix('#')
        .and_then(|digits| digits.parse::<usize>().ok());
    let by_position = position.and_then(|position| entries.get(position.checked_sub(1)?));
    let lowercase = wanted.to_lowercase();
    let by_name = || {
        entries
            .iter()
            .find(|entry| entry.name().to_lowercase() == lowercase)
    };

    by_position.or_else(by_name).ok_or_else(|| {
        let near = if position.is_some() {
            Vec::new()
        } else {
            near_names(entries, wanted)
        };
        let hint = if near.is_empty() {
            String::new()
        } else {
            format!("; did you mean {}?", near.join(" or "))
        };
        let expected = format!("an entry's name, or #1 to #{}{hint}", entries.len());
        FormatError::found(format!("no entry {}", quote(wanted)), expected)
    })
}

/// The names that are spelled most like `wanted` or contain it, best first.
fn near_names(entries: &[Entry], wanted: &str) -> Vec<String> {
    let key = |name: &str| {
        name.chars()
            .flat_map(char::to_lowercase)
            .take(COMPARED)
            .collect::<String>()
    };
    let wanted = key(wanted);
    let likeness = |name: String| {
        strsim::normalized_damerau_levenshtein(&name, &wanted)
            + if name.contains(&wanted) { 0.5 } else { 0.0 }
    };
    let scored = entries
        .iter()
        .map(|entry| (likeness(key(entry.name())), entry.name()));
    let mut near: Vec<(f64, &str)> = scored.filter(|&(likeness, _)| likeness >= 0.5).collect();
    near.sort_by(|p, q| q.0.total_cmp(&p.0).then(p.1.cmp(q.1)));
    near.dedup();
    near.iter()
        .take(MAX_SUGGESTIONS)
        .map(|(_, name)| quote(name))
        .collect()
}
