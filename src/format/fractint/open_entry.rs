//! One entry of a Fractint file, from its `{` to its `}`.

use super::{
    body::EntryBody,
    weights::{chosen_by_fractint, draws_other_maps, restore_weights},
};
use crate::{
    format::{
        entry::{Doubt, Entry},
        error::FormatError,
        message::quote,
        number::parse_number,
        options::ReadOptions,
        words::words,
    },
    system::Map,
};

/// An entry whose `}` has yet to come.
pub(super) struct OpenEntry<'a> {
    name: &'a str,
    /// The line of the `{`.
    line: usize,
    /// Whether `(3D)` follows the name.
    is_marked_3d: bool,
    /// The words after the `{`. Whether they are data shows only once the rest has been read.
    opening_words: Vec<&'a str>,
    body: EntryBody,
    /// The weights from our own comments.
    given_weights: Vec<f64>,
}

impl<'a> OpenEntry<'a> {
    pub fn new(heading: &'a str, line: usize, opening_words: Vec<&'a str>) -> Self {
        let name_before_mark = match heading.rsplit_once('(') {
            Some((name, mark)) if mark.eq_ignore_ascii_case("3d)") => Some(name.trim()),
            _ => None,
        };
        Self {
            name: name_before_mark.unwrap_or(heading),
            line,
            is_marked_3d: name_before_mark.is_some(),
            opening_words,
            body: EntryBody::default(),
            given_weights: Vec::new(),
        }
    }

    /// Whether it is `comment { … }`, which holds only prose.
    pub fn is_comment(&self) -> bool {
        self.name.eq_ignore_ascii_case("comment")
    }

    pub fn add_row(&mut self, line: usize, words: &[&str]) {
        self.body.add_row(line, words);
    }

    pub fn add_given_weights(&mut self, text: &str) {
        self.given_weights
            .extend(words(text).into_iter().filter_map(parse_number));
    }

    /// The entry, now that its `}` has come.
    pub fn close(mut self, options: &ReadOptions) -> Entry {
        let opening_note = self.body.add_opening_line(self.line, &self.opening_words);
        if self.is_marked_3d || self.body.is_3d() {
            let found = format!("the 3D entry {}", quote(self.name));
            let error = FormatError::unsupported(found, "a 2D one: 3D is not supported");
            return self.entry(Err(error.at(self.line)));
        }
        let written = match self.body.maps(options.columns.as_ref()) {
            Ok(maps) => maps,
            Err(error) => return self.entry(Err(error)),
        };

        let mut doubt = None;
        let maps = if options.fractint_weights {
            chosen_by_fractint(&written)
        } else if let Some(difference) = draws_other_maps(&written) {
            let note = format!("{difference}; --weights fractint reads p as Fractint does");
            doubt = Some(Doubt::with_alternative(
                note,
                "As Fractint draws it",
                chosen_by_fractint(&written),
            ));
            written
        } else {
            restore_weights(written, &self.given_weights)
        };

        let mut entry = self
            .entry(Ok(maps))
            .with_notes(opening_note)
            .with_notes(self.body.note_on_line_breaks());
        entry.locate_maps(self.body.map_lines());
        match doubt {
            Some(doubt) => entry.with_doubt(doubt),
            None => entry,
        }
    }

    /// The entry with an error, since `found` came on `line` where its `}` should have.
    pub fn abandon(self, found: &str, line: usize) -> Entry {
        let expected = format!("}} to close {}", quote(self.name));
        self.entry(Err(FormatError::syntax(found, expected).at(line)))
    }

    fn entry(&self, maps: Result<Vec<Map>, FormatError>) -> Entry {
        Entry::new(self.name, self.line, maps)
    }
}
