//! A reservation about the maps that were read from a program.

use std::fmt;

use super::error::{FormatError, FormatErrorKind};

/// Where Fern could not follow a program, so that the maps which it read may not be those that the program uses.
///
/// It is shown as a whole message, which also says what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsure {
    line: usize,
    reason: String,
}

/// What follows the reason in every message.
const ADVICE: &str = "That is no fault of the program's. To be sure of its maps, have it print its points, \
                      one \"x y\" on a line, and give those to Fern";

impl Unsure {
    pub(super) fn new(line: usize, reason: String) -> Self {
        Self { line, reason }
    }

    /// The line that could not be followed, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What stood in the way there, in a few words.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The error for a program of which no maps could be read at all.
    pub(super) fn to_error(&self) -> FormatError {
        let message = format!(
            "Fern could not follow the program: {}. {ADVICE}",
            self.reason
        );
        FormatError::new(FormatErrorKind::Unsupported, message).at(self.line)
    }
}

impl fmt::Display for Unsure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, reason } = self;
        write!(
            formatter,
            "Fern could not follow the program at line {line}: {reason}. {ADVICE}"
        )
    }
}
