//! Text to systems and back.
//!
//! Bytes are decoded, and `detect.rs` tells the files of other programs by their content. Any other text is a document,
//! in which `document.rs` looks for tables, formulas and arrays. No reader skips a number among its data without a word.

mod colour_map;
mod columns;
mod course;
mod decode;
mod detect;
mod document;
mod doubt;
mod entry;
mod error;
mod expression;
mod flame;
mod flame_colours;
mod fractint;
mod grid;
mod lines;
mod markup;
mod notes;
mod number;
mod princeton;
mod program;
mod select;
mod sheet;
mod stated;
mod table;
mod token;
mod typography;
mod words;
mod write;
mod xml;

use std::fmt;

pub(crate) use colour_map::read_colour_map;
pub use columns::Columns;
pub use entry::{Alternative, Entry};
pub use error::FormatError;
pub use expression::without_noise;
pub use number::{number_text, parse_number};

use crate::system::{Map, System};

/// The largest file that is read: 16 MiB.
pub const MAX_FILE_BYTES: usize = 16 << 20;

/// A way of writing systems down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// MIT 6.837: a count, then a probability and a 3×3 matrix for each map.
    Course,
    /// Fractint and its heirs: any number of `name { a b c d e f p … }`.
    Fractint,
    /// A map a row or a map a column, as plain text, CSV, markup or a spreadsheet. It is written as CSV.
    Table,
    /// Princeton's introcs: the probabilities, a matrix for x and a matrix for y. Read only.
    Princeton,
    /// The XML of flam3 and Apophysis, where it is affine. Read only.
    Flame,
    /// Formulas, matrices and arrays, in a program or amid prose. Read only.
    Program,
}

/// Answers to the questions that a text may leave open.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The order of the numbers in each row, whatever a header says.
    pub columns: Option<Columns>,
    /// Whether a Fractint file's maps are chosen as Fractint chooses them, where their p does not sum to 1.
    pub fractint_weights: bool,
}

impl Format {
    /// Writes named systems as text, losing no digit.
    ///
    /// # Errors
    /// If the format is read-only, if there is no entry, or more than one for [`Format::Course`],
    /// or if an entry has no maps, too many, or a number that is not finite.
    pub fn write(self, entries: &[(&str, &[Map])]) -> Result<String, FormatError> {
        write::check(entries)?;
        match (self, entries) {
            (Self::Course, [(_, maps)]) => Ok(write::course(maps)),
            (Self::Course, _) => Err(FormatError::found(
                format!("{} systems", entries.len()),
                "just one for the course format",
            )),
            (Self::Fractint, _) => Ok(write::fractint(entries)),
            (Self::Table, _) => Ok(write::csv(entries)),
            (Self::Princeton | Self::Flame | Self::Program, _) => Err(FormatError::new(format!(
                "the {self} format is read-only: write course, Fractint or CSV"
            ))),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Course => "course",
            Self::Fractint => "Fractint",
            Self::Table => "table",
            Self::Princeton => "Princeton",
            Self::Flame => "flame",
            Self::Program => "program",
        })
    }
}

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
    /// If the file is larger than [`MAX_FILE_BYTES`], is not text, or holds nothing like a system.
    pub fn read(bytes: &[u8]) -> Result<Self, FormatError> {
        Self::read_with(bytes, &ReadOptions::default())
    }

    /// The same, with some questions answered.
    ///
    /// # Errors
    /// As [`Self::read`].
    pub fn read_with(bytes: &[u8], options: &ReadOptions) -> Result<Self, FormatError> {
        let decoded = decode::decode(bytes)?;
        let (format, mut entries) = detect::read(&decoded.text, options)?;
        if decoded.guessed_code_page {
            for entry in entries.iter_mut().filter(|entry| !entry.name().is_ascii()) {
                entry.note("the file is not UTF-8, so this name was read as Windows-1252".into());
            }
        }
        Ok(Self { format, entries })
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
        select::find(&self.entries, wanted.trim())
    }

    /// Finds an entry as [`Self::find`] does, and builds its system. `None` asks for the first usable entry.
    ///
    /// # Errors
    /// If there is no such entry, or it cannot be used.
    /// With `None`, the first entry's error if none can be used.
    pub fn select(&self, wanted: Option<&str>) -> Result<(&Entry, System), FormatError> {
        select::select(&self.entries, wanted)
    }
}
