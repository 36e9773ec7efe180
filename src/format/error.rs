//! What went wrong in a file, and where.

use std::fmt::{self, Display};

/// Why a file or an entry cannot be read or written. It displays as `line N: found …, expected …` for people, and
/// [`FormatError::kind`] is for programs.
///
/// ```
/// use fern::{Collection, FormatErrorKind};
///
/// let file = Collection::read(b"dust { .3 0 0 .3 0 0 .5   .3 0 0 .3 .7 .7 .5 }")?;
/// let error = file.find("fern").unwrap_err();
/// assert_eq!(error.kind(), FormatErrorKind::NoSuchEntry);
/// # Ok::<(), fern::FormatError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormatError {
    kind: FormatErrorKind,
    line: Option<usize>,
    message: String,
}

/// The kinds of [`FormatError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormatErrorKind {
    /// The input is over a limit, such as [`MAX_FILE_BYTES`](crate::MAX_FILE_BYTES) for a file or
    /// [`MAX_MAPS`](crate::MAX_MAPS) for a system.
    TooLarge,
    /// The file is not text or a spreadsheet, or it holds nothing like a system in any known notation.
    Unrecognised,
    /// The notation is known, but the text has a mistake: a number is missing, say, or a brace is not closed.
    Syntax,
    /// The file may be sound, but it holds what Fern does not read, such as a 3D entry or a flame that is not affine.
    Unsupported,
    /// The file has no entry with the name or the position that was asked for.
    NoSuchEntry,
    /// The entry was read, but its maps do not make a [`System`](crate::System): there are none, say, or they diverge.
    InvalidSystem,
    /// These systems cannot be written in this format.
    Unwritable,
    /// The text is a list of points, but they show no system: they are too few or not consecutive, say, or run away.
    NotAnOrbit,
}

impl FormatError {
    /// What kind of error it is.
    pub fn kind(&self) -> FormatErrorKind {
        self.kind
    }

    /// The line at fault, counted from 1, if there is one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    pub(super) fn new(kind: FormatErrorKind, message: impl Display) -> Self {
        Self {
            kind,
            line: None,
            message: message.to_string(),
        }
    }

    /// The same error, placed on a line.
    pub(super) fn at(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }
}

/// Nearly every message says what was found and what was expected. These make such an error of each kind.
impl FormatError {
    pub(super) fn too_large(found: impl Display, expected: impl Display) -> Self {
        Self::mismatch(FormatErrorKind::TooLarge, found, expected)
    }

    pub(super) fn unrecognised(found: impl Display, expected: impl Display) -> Self {
        Self::mismatch(FormatErrorKind::Unrecognised, found, expected)
    }

    pub(super) fn syntax(found: impl Display, expected: impl Display) -> Self {
        Self::mismatch(FormatErrorKind::Syntax, found, expected)
    }

    pub(super) fn unsupported(found: impl Display, expected: impl Display) -> Self {
        Self::mismatch(FormatErrorKind::Unsupported, found, expected)
    }

    pub(super) fn no_such_entry(found: impl Display, expected: impl Display) -> Self {
        Self::mismatch(FormatErrorKind::NoSuchEntry, found, expected)
    }

    pub(super) fn unwritable(found: impl Display, expected: impl Display) -> Self {
        Self::mismatch(FormatErrorKind::Unwritable, found, expected)
    }

    fn mismatch(kind: FormatErrorKind, found: impl Display, expected: impl Display) -> Self {
        Self::new(kind, format!("found {found}, expected {expected}"))
    }
}

impl Display for FormatError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(formatter, "line {line}: {}", self.message),
            None => formatter.write_str(&self.message),
        }
    }
}

impl std::error::Error for FormatError {}
