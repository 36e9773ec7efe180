//! A file's entries. This is where a user of the library starts reading.

use super::{
    decode::decode, detect, entry::Entry, error::FormatError, notation::Format,
    options::ReadOptions, points, select,
};
use crate::system::System;

/// The entries of one file. There is at least one, though it may be unusable.
///
/// ```
/// let file = fern::Collection::read(b"dust { .3 0 0 .3 0 0 .5   .3 0 0 .3 .7 .7 .5 }")?;
/// let (entry, system) = file.select(Some("DUST"))?;
/// assert_eq!((entry.name(), system.maps().len()), ("dust", 2));
/// # Ok::<(), fern::FormatError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Collection {
    format: Format,
    entries: Vec<Entry>,
}

impl Collection {
    /// Reads a file of any format, in time linear in its size. A fault inside an entry stays with that entry.
    ///
    /// # Errors
    /// If the file is larger than [`MAX_FILE_BYTES`](crate::MAX_FILE_BYTES), is not text, or holds nothing like a
    /// system. Printed points may be larger, and are read up to [`MAX_POINTS_BYTES`](crate::MAX_POINTS_BYTES).
    pub fn read(bytes: &[u8]) -> Result<Self, FormatError> {
        Self::read_with(bytes, &ReadOptions::default())
    }

    /// The same, with some questions answered.
    ///
    /// # Errors
    /// As [`Self::read`].
    pub fn read_with(bytes: &[u8], options: &ReadOptions) -> Result<Self, FormatError> {
        if let Some(outcome) = points::read_long(bytes) {
            return Ok(Self {
                format: Format::Points,
                entries: vec![outcome?.entry],
            });
        }
        let decoded = decode(bytes)?;
        let mut contents = match detect::read(&decoded.text, options) {
            Ok(contents) => contents,
            Err(error) => return Err(decoded.missing_value.unwrap_or(error)),
        };
        if let Some(error) = decoded.missing_value {
            // The formula may be only a total below the table, so it is an error only if nothing could be read.
            if contents.entries.iter().all(|entry| entry.maps().is_empty()) {
                return Err(error);
            }
            for entry in &mut contents.entries {
                entry.note(error.to_string());
            }
        }
        if decoded.guessed_code_page {
            for entry in &mut contents.entries {
                if !entry.name().is_ascii() {
                    entry.note(
                        "the file is not UTF-8, so this name was read as Windows-1252".into(),
                    );
                }
            }
        }
        Ok(Self {
            format: contents.format,
            entries: contents.entries,
        })
    }

    /// The format that the content showed. Where a text mixes notations, that of its first entry.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Every entry, usable or not, in file order.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Finds an entry, usable or not. `wanted` is `#N`, counted from 1, or a name in any case, of which the first match
    /// counts.
    ///
    /// # Errors
    /// If there is no such entry. Near names are suggested.
    pub fn find(&self, wanted: &str) -> Result<&Entry, FormatError> {
        select::find(&self.entries, wanted)
    }

    /// Finds an entry as [`Self::find`] does, and builds its system. `None` asks for the first usable entry.
    ///
    /// # Errors
    /// If there is no such entry, or it cannot be used.
    /// With `None`, the first entry's error if none can be used.
    pub fn select(&self, wanted: Option<&str>) -> Result<(&Entry, System), FormatError> {
        let Some(wanted) = wanted else {
            return select::first_usable(&self.entries);
        };
        let entry = self.find(wanted)?;
        Ok((entry, entry.system()?))
    }
}
