//! Telling a Fractint file from other text. Braces alone say little, since prose has them in formulas and programs have
//! them round arrays.

use crate::format::{
    lines::before,
    number::{is_number, looks_numeric},
    words::words,
};

/// Whether some entry holds numbers.
pub(in crate::format) fn has_entry(text: &str) -> bool {
    // The heading of the entry that is open, if one is.
    let mut heading = None;
    // The last line that was not blank. It is the heading if `{` starts the next.
    let mut previous = "";
    for line in text.lines() {
        let code = before(line, ";").trim();
        let mut data = code;
        let mut is_opening = false;
        // A quoted CSV cell or a row of a Markdown table may hold any characters.
        if let Some((name, rest)) = code.split_once('{')
            && !code.starts_with(['"', '|'])
        {
            heading = Some(if name.is_empty() {
                previous
            } else {
                name.trim()
            });
            data = rest;
            is_opening = true;
        }

        if let Some(heading) = heading
            && has_numbers(code, data, is_opening)
            && !is_other_notation(heading, line, data)
        {
            return true;
        }

        let after_last_opening = code.rsplit('{').next().unwrap_or(code);
        if after_last_opening.contains('}') {
            heading = None;
        }
        if !code.is_empty() {
            previous = code;
        }
    }
    false
}

/// Whether there is a `name { }` with at most comments inside.
pub(in crate::format) fn has_empty_entry(text: &str) -> bool {
    let code: String = text
        .lines()
        .flat_map(|line| before(line, ";").split_whitespace())
        .collect();
    code.contains("{}") && !code.starts_with(['{', '['])
}

/// Whether a line has enough numbers for an entry's. `code` is the line without its comment, and `data` is the part of
/// that after any `{`.
fn has_numbers(code: &str, data: &str, is_opening: bool) -> bool {
    let count = words(before(data, "}"))
        .into_iter()
        .filter(|word| is_number(word))
        .count();
    if is_opening {
        // Here it takes a name and a whole map, since this line often has a date or a remark.
        count >= 6 && !code.starts_with('{')
    } else {
        count >= 3 && looks_numeric(code) && !code.contains(['=', '&'])
    }
}

/// Whether numbers in braces belong to LaTeX or to a program's array.
fn is_other_notation(heading: &str, line: &str, data: &str) -> bool {
    if heading.contains("\\begin") || data.contains('{') {
        return true;
    }
    let ends_statement = line
        .split_once('}')
        .is_some_and(|(_, rest)| rest.starts_with([',', ';', ')', '}']));
    // Only with commas could it be an array.
    data.contains(',') && (ends_statement || !is_entry_name(heading))
}

/// Whether a heading is a name, with none of a program's punctuation.
fn is_entry_name(heading: &str) -> bool {
    let lowercase = heading.to_lowercase();
    let name = lowercase.trim_end_matches("(3d)");
    !heading.is_empty() && !name.contains(['=', '[', '(', '{', '}', ',', ':'])
}
