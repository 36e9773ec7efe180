//! Why something cannot be opened, and pasted text that is kept so that it can be corrected.

use std::fmt::{self, Display};

use fern::FormatError;

/// Longer text was not typed by hand, and would make the box slow.
const MOST_KEPT_BYTES: usize = 1 << 20;

/// Why something cannot be opened.
#[derive(Debug)]
pub(crate) struct Refusal {
    why: String,
    /// The line at fault, counted from 1.
    pub line: Option<usize>,
}

impl Refusal {
    /// One that blames no line.
    pub(crate) fn because(why: impl Display) -> Self {
        Self {
            why: why.to_string(),
            line: None,
        }
    }
}

impl Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.why)
    }
}

impl std::error::Error for Refusal {}

impl From<FormatError> for Refusal {
    fn from(error: FormatError) -> Self {
        Self {
            why: error.to_string(),
            line: error.line(),
        }
    }
}

/// Text that was pasted or dropped, and refused.
#[derive(Debug)]
pub struct RefusedText {
    /// With its lines ended as a text box ends them.
    pub text: String,
    /// The line at fault, counted from 1.
    pub line: Option<usize>,
    /// Tells one refusal from the next.
    pub serial: u32,
}

/// The Open tab's box for text.
#[derive(Debug, Default)]
pub struct PasteBox {
    refused: Option<RefusedText>,
    refusals: u32,
}

impl PasteBox {
    /// The text that is waiting to be corrected.
    pub fn refused(&self) -> Option<&RefusedText> {
        self.refused.as_ref()
    }

    /// Keeps a text, unless there is nothing in it to correct. Returns whether it did.
    pub(crate) fn keep(&mut self, text: &str, refusal: &Refusal) -> bool {
        if text.trim().is_empty() || text.len() > MOST_KEPT_BYTES {
            return false;
        }
        self.refusals = self.refusals.wrapping_add(1);
        self.refused = Some(RefusedText {
            text: text.replace("\r\n", "\n").replace('\r', "\n"),
            line: refusal.line,
            serial: self.refusals,
        });
        true
    }

    pub(crate) fn forget(&mut self) {
        self.refused = None;
    }
}
