//! The film that a scene plays on the page, as plain data.

use super::{Palette, Row};

#[derive(Clone, Debug, PartialEq)]
pub enum Script {
    /// To these maps, and to their palette if they have one, and perhaps back again.
    Morph {
        name: String,
        rows: Vec<Row>,
        palette: Option<Palette>,
        and_back: bool,
    },
    /// From the whole to the scene's view.
    Dive,
    /// Without end into the fixed point of the map at this index, or of whichever suits.
    Loop(Option<usize>),
    Sway,
    /// Its second part starts from this shape.
    Lesson(Shape),
}

impl Script {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Morph { .. } => "morph",
            Self::Dive => "dive",
            Self::Loop(_) => "loop",
            Self::Sway => "sway",
            Self::Lesson(_) => "lesson",
        }
    }

    /// Whether it can be watched in any view. The others choose their own.
    pub fn takes_any_view(&self) -> bool {
        matches!(self, Self::Morph { .. } | Self::Sway)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Square,
    Face,
    Letter,
}

impl Shape {
    const NAMES: [(Self, &str); 3] = [
        (Self::Square, "square"),
        (Self::Face, "face"),
        (Self::Letter, "letter"),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES
            .iter()
            .find(|shape| shape.1 == name)
            .map(|shape| shape.0)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }
}
