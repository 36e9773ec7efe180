//! Fractint: any number of `name { a b c d e f p … }`, with comments after `;` and any text between entries.

mod body;
mod weights;

use body::Body;
use weights::chosen_by_fractint;
pub(super) use weights::draws_other_maps;

use super::{
    Entry, FormatError, ReadOptions,
    entry::Alternative,
    error::quote,
    lines::{before, lines},
    number::{is_number, looks_numeric},
    words::words,
};
use crate::system::Map;

/// Starts a comment that keeps the weights as they were before we normalised them for Fractint.
pub(super) const GIVEN_WEIGHTS: &str = "given p:";

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Vec<Entry>, FormatError> {
    let mut reader = Reader {
        options,
        entries: Vec::new(),
        open: None,
        loose_text: "",
        watch_for_strays: false,
    };
    let mut last_line = 1;
    for line in lines(text) {
        reader.read_line(line.number, line.text)?;
        last_line = line.number;
    }
    reader.abandon("the end of the file", last_line)?;
    Ok(reader.entries)
}

/// Whether some entry holds numbers. Braces alone say little, since prose has them in formulas and programs round arrays.
pub(super) fn has_entry(text: &str) -> bool {
    // The heading of the entry that is open, and the last line outside any.
    let (mut open, mut loose) = (None, "");
    text.lines().any(|whole| {
        let line = before(whole, ";").trim();
        // A quoted CSV cell or a row of a Markdown table may hold any characters.
        let opening = line
            .split_once('{')
            .filter(|_| !line.starts_with(['"', '|']));
        let (heading, data) = match opening {
            Some((name, rest)) => (
                Some(if name.is_empty() { loose } else { name.trim() }),
                rest,
            ),
            None => (open, line),
        };
        let count = words(before(data, "}"))
            .iter()
            .filter(|word| is_number(word))
            .count();
        let has_numbers = if opening.is_some() {
            count >= 6 && !line.starts_with('{')
        } else {
            looks_numeric(line) && count >= 3 && !line.contains(['=', '&'])
        };
        let closes = line.rsplit('{').next().unwrap_or(line).contains('}');
        (open, loose) = (
            heading.filter(|_| !closes),
            if line.is_empty() { loose } else { line },
        );

        // Only with commas could it be a program's array.
        let is_name = |heading: &str| {
            !heading
                .to_lowercase()
                .trim_end_matches("(3d)")
                .contains(['=', '[', '(', '{', '}', ',', ':'])
        };
        let ends_statement = whole
            .split_once('}')
            .is_some_and(|(_, rest)| rest.starts_with([',', ';', ')', '}']));
        let is_array = |heading: &str| {
            data.contains(',') && (!is_name(heading) || ends_statement || heading.is_empty())
        };
        has_numbers
            && heading.is_some_and(|heading| {
                !is_array(heading) && !heading.contains("\\begin") && !data.contains('{')
            })
    })
}

/// Whether there is a `name { }` with at most comments inside.
pub(super) fn has_empty_entry(text: &str) -> bool {
    let code: String = text
        .lines()
        .flat_map(|line| before(line, ";").split_whitespace())
        .collect();
    code.contains("{}") && !code.starts_with(['{', '['])
}

/// An entry whose `}` has yet to come.
struct Open<'a> {
    name: &'a str,
    line: usize,
    is_3d: bool,
    body: Body,
}

impl<'a> Open<'a> {
    fn new(heading: &'a str, line: usize) -> Self {
        let mark = heading
            .rsplit_once('(')
            .filter(|(_, mark)| mark.eq_ignore_ascii_case("3d)"));
        Self {
            name: mark.map_or(heading, |(name, _)| name.trim()),
            line,
            is_3d: mark.is_some(),
            body: Body::default(),
        }
    }

    fn is_comment(&self) -> bool {
        self.name.eq_ignore_ascii_case("comment")
    }

    fn close(mut self, options: &ReadOptions) -> Entry {
        let remark = self.body.settle_first_line();
        if self.is_3d || self.body.is_3d() {
            let error = FormatError::found(
                format!("the 3D entry {}", quote(self.name)),
                "a 2D one: 3D is not supported",
            );
            return Entry::new(self.name, self.line, Err(error.at(self.line)));
        }
        let notes = remark.into_iter().chain(self.body.note());
        let written = match self.body.maps(options.columns.as_ref()) {
            Ok(maps) => maps,
            Err(error) => return Entry::new(self.name, self.line, Err(error)),
        };
        let entry = |maps: Vec<Map>| Entry::new(self.name, self.line, Ok(maps)).with_notes(notes);
        let theirs = chosen_by_fractint(&written);
        match draws_other_maps(&written) {
            _ if options.fractint_weights => entry(theirs),
            Some(difference) => {
                let note = format!("{difference}; --weights fractint reads p as Fractint does");
                entry(written).with_doubt(
                    note,
                    vec![Alternative {
                        title: "As Fractint draws it".into(),
                        maps: theirs,
                    }],
                )
            }
            None => entry(self.body.restore_weights(written)),
        }
    }
}

struct Reader<'a> {
    options: &'a ReadOptions,
    entries: Vec<Entry>,
    open: Option<Open<'a>>,
    /// The latest text between entries. It is the name, if `{` comes on a line of its own.
    loose_text: &'a str,
    /// Whether the latest entry has yet to be told of rows that follow its `}`.
    watch_for_strays: bool,
}

impl<'a> Reader<'a> {
    fn read_line(&mut self, line: usize, text: &'a str) -> Result<(), FormatError> {
        let (code, comment) = text.split_once(';').unwrap_or((text, ""));
        for piece in code.split_inclusive('}') {
            self.read_piece(line, piece.trim_end_matches('}').trim())?;
            if piece.ends_with('}')
                && let Some(open) = self.open.take().filter(|open| !open.is_comment())
            {
                open.close(self.options).add_to(&mut self.entries)?;
                self.watch_for_strays = true;
            }
        }
        if let (Some(open), Some(weights)) =
            (&mut self.open, comment.trim().strip_prefix(GIVEN_WEIGHTS))
        {
            open.body.add_given_weights(weights);
        }
        Ok(())
    }

    /// Reads a part of a line that has no `}` in it.
    fn read_piece(&mut self, line: usize, piece: &'a str) -> Result<(), FormatError> {
        match (&mut self.open, piece.split_once('{')) {
            (Some(open), _) if open.is_comment() => {}
            (_, Some((heading, rest))) => self.begin(line, heading.trim(), rest)?,
            (Some(open), None) => open.body.add_row(line, &words(piece)),
            (None, None) if piece.is_empty() => {}
            (None, None) => self.pass_over(line, piece),
        }
        Ok(())
    }

    fn begin(&mut self, line: usize, heading: &'a str, rest: &str) -> Result<(), FormatError> {
        self.abandon("the next entry", line)?;
        let loose_text = std::mem::take(&mut self.loose_text);
        let mut open = Open::new(
            if heading.is_empty() {
                loose_text
            } else {
                heading
            },
            line,
        );

        open.body.set_first_line(line, &words(rest));
        self.open = Some(open);
        Ok(())
    }

    /// Text between entries is ignored, but a row there hints at a misplaced brace.
    fn pass_over(&mut self, line: usize, text: &'a str) {
        if !is_row(&words(text)) {
            self.loose_text = text;
        } else if std::mem::take(&mut self.watch_for_strays)
            && let Some(entry) = self.entries.last_mut()
        {
            entry.note(format!(
                "the numbers on line {line} come after the closing }}, so they are ignored"
            ));
        }
    }

    /// Gives up on an entry that lacks its `}`, since rows may be missing too.
    fn abandon(&mut self, found: &str, line: usize) -> Result<(), FormatError> {
        let Some(open) = self.open.take() else {
            return Ok(());
        };
        let error = FormatError::found(found, format!("}} to close {}", quote(open.name))).at(line);
        Entry::new(open.name, open.line, Err(error)).add_to(&mut self.entries)
    }
}

/// Whether some words are mostly numbers, and about enough for a map.
fn is_row(words: &[&str]) -> bool {
    let numbers = words.iter().filter(|word| is_number(word)).count();
    numbers >= 5 && 2 * numbers > words.len()
}
