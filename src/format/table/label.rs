//! What a header cell or a row's first cell names.

use crate::format::{number::plain, words::before};

/// The names of a map's numbers, in the order of their slots.
pub(super) const SLOT_NAMES: [char; 7] = ['a', 'b', 'c', 'd', 'e', 'f', 'p'];
/// The slot of the probability.
pub(super) const P: usize = 6;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Label {
    /// One of a map's numbers, by its place in [`SLOT_NAMES`].
    Slot(usize),
    /// The system that a row belongs to.
    System,
    /// The name of either a system or a map.
    Name,
    /// A map's number within its system.
    Map,
}

impl Label {
    pub fn of(cell: &str) -> Option<Self> {
        if cell.is_empty() || cell.len() > 64 || cell.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        Some(match letters(cell).as_str() {
            // The second of each is Cyrillic, and looks the same. ñ is the Cyrillic c in the wrong code page.
            "a" | "\u{430}" => Self::Slot(0),
            "b" => Self::Slot(1),
            "c" | "\u{441}" | "ñ" => Self::Slot(2),
            "d" => Self::Slot(3),
            "e" | "\u{435}" | "tx" | "dx" => Self::Slot(4),
            "f" | "ty" | "dy" => Self::Slot(5),
            "p" | "\u{440}" | "weight" | "chance" | "percent" => Self::Slot(P),
            word if word.starts_with("prob") => Self::Slot(P),
            "system" | "fractal" | "entry" => Self::System,
            "name" => Self::Name,
            "map" => Self::Map,
            _ => return None,
        })
    }

    pub fn slot(self) -> Option<usize> {
        match self {
            Self::Slot(slot) => Some(slot),
            _ => None,
        }
    }
}

/// A cell in lower case, without emphasis, HTML tags, a subscript i or a unit in brackets.
fn letters(cell: &str) -> String {
    let cell = before(before(cell, "<sub>i"), "(");
    let cell = cell.trim_end_matches(['$', '*']).trim_end_matches("_i");
    let mut in_tag = false;
    let is_shown = |c: &char| {
        in_tag = *c == '<' || (in_tag && *c != '>');
        !in_tag && c.is_alphanumeric()
    };
    cell.chars().map(plain).filter(is_shown).flat_map(char::to_lowercase).collect()
}
