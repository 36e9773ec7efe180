//! Dividing a Fractint file into its entries.

use super::{body::is_row, open_entry::OpenEntry, weights::GIVEN_WEIGHTS};
use crate::format::{
    entry::Entry, error::FormatError, lines::lines, options::ReadOptions, words::words,
};

/// Every entry of a file, usable or not.
pub(in crate::format) fn read(
    text: &str,
    options: &ReadOptions,
) -> Result<Vec<Entry>, FormatError> {
    let mut reader = FractintReader {
        options,
        entries: Vec::new(),
        open: None,
        loose_text: "",
        warns_of_stray_row: false,
    };
    let mut last_line = 1;
    for line in lines(text) {
        reader.read_line(line.number, line.text)?;
        last_line = line.number;
    }
    reader.abandon_entry("the end of the file", last_line)?;
    Ok(reader.entries)
}

struct FractintReader<'a> {
    options: &'a ReadOptions,
    entries: Vec<Entry>,
    open: Option<OpenEntry<'a>>,
    /// The latest text between entries. It is the name, if `{` comes on a line of its own.
    loose_text: &'a str,
    /// Whether a row outside braces would get a note. Only the first after each entry does.
    warns_of_stray_row: bool,
}

impl<'a> FractintReader<'a> {
    fn read_line(&mut self, line: usize, text: &'a str) -> Result<(), FormatError> {
        let (code, comment) = text.split_once(';').unwrap_or((text, ""));
        for piece in code.split_inclusive('}') {
            self.read_piece(line, piece.trim_end_matches('}').trim())?;
            if piece.ends_with('}') {
                self.close_entry()?;
            }
        }
        if let Some(open) = &mut self.open
            && let Some(weights) = comment.trim().strip_prefix(GIVEN_WEIGHTS)
        {
            open.add_given_weights(weights);
        }
        Ok(())
    }

    /// Reads a part of a line that has no `}` in it.
    fn read_piece(&mut self, line: usize, piece: &'a str) -> Result<(), FormatError> {
        if piece.is_empty() || self.open.as_ref().is_some_and(OpenEntry::is_comment) {
            return Ok(());
        }
        if let Some((heading, rest)) = piece.split_once('{') {
            self.open_entry(line, heading.trim(), rest)?;
        } else if let Some(open) = &mut self.open {
            open.add_row(line, &words(piece));
        } else {
            self.pass_over(line, piece);
        }
        Ok(())
    }

    /// Starts an entry. `heading` and `rest` are the text before and after its `{`.
    fn open_entry(
        &mut self,
        line: usize,
        heading: &'a str,
        rest: &'a str,
    ) -> Result<(), FormatError> {
        self.abandon_entry("the next entry", line)?;
        let heading = if heading.is_empty() {
            self.loose_text
        } else {
            heading
        };
        self.open = Some(OpenEntry::new(heading, line, words(rest)));
        self.loose_text = "";
        Ok(())
    }

    fn close_entry(&mut self) -> Result<(), FormatError> {
        if let Some(open) = self.open.take()
            && !open.is_comment()
        {
            open.close(self.options).add_to(&mut self.entries)?;
            self.warns_of_stray_row = true;
        }
        Ok(())
    }

    /// Gives up on an entry that lacks its `}`, since rows may be missing too. `found` is what came instead.
    fn abandon_entry(&mut self, found: &str, line: usize) -> Result<(), FormatError> {
        if let Some(open) = self.open.take() {
            open.abandon(found, line).add_to(&mut self.entries)?;
        }
        Ok(())
    }

    /// Text between entries is ignored, but a row there hints at a misplaced brace.
    fn pass_over(&mut self, line: usize, text: &'a str) {
        if !is_row(&words(text)) {
            self.loose_text = text;
            return;
        }
        if self.warns_of_stray_row
            && let Some(entry) = self.entries.last_mut()
        {
            entry.note(format!(
                "the numbers on line {line} come after the closing }}, so they are ignored"
            ));
        }
        self.warns_of_stray_row = false;
    }
}
