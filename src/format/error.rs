//! What went wrong in a file, and where.

use std::fmt::{self, Display};

/// The most characters of a file's own text that a message repeats.
const MAX_QUOTED: usize = 32;

/// Why a file or an entry cannot be read or written. It displays as `line N: found …, expected …`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormatError {
    line: Option<usize>,
    message: String,
}

impl FormatError {
    /// The line at fault, counted from 1, if there is one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    pub(super) fn new(message: impl Display) -> Self {
        Self {
            line: None,
            message: message.to_string(),
        }
    }

    pub(super) fn found(found: impl Display, expected: impl Display) -> Self {
        Self {
            line: None,
            message: format!("found {found}, expected {expected}"),
        }
    }

    pub(super) fn at(self, line: usize) -> Self {
        Self {
            line: Some(line),
            ..self
        }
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

/// The characters that are safe to show: none that commands a terminal or reverses the direction of writing.
pub(super) fn printable(text: &str) -> impl Iterator<Item = char> {
    let steers =
        |c: &char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars()
        .map(|c| if c == '\t' { ' ' } else { c })
        .filter(move |c| !steers(c))
}

/// Someone's text in quotation marks, short and safe to show.
pub(super) fn quote(text: &str) -> String {
    let mut rest = printable(text.trim());
    let start: String = rest.by_ref().take(MAX_QUOTED).collect();
    format!(
        "\"{start}{}\"",
        if rest.next().is_some() { "…" } else { "" }
    )
}

/// `1 map`, `2 maps`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
