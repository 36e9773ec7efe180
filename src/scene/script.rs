//! The film that a scene plays on the page, as plain data.

use super::{colour::Palette, row::Row};

/// Which film to play, and what it needs besides the scene.
#[derive(Clone, Debug, PartialEq)]
pub enum Script {
    /// The scene's system turns into another.
    Morph {
        /// The other system's name.
        name: String,
        /// Its maps.
        rows: Vec<Row>,
        /// Its palette, if the colours are to change too.
        palette: Option<Palette>,
        /// Whether the film then returns to the start.
        and_back: bool,
    },
    /// A zoom from the whole attractor to the scene's view.
    Dive,
    /// A zoom without end, into the fixed point of the map at this index, or of whichever suits.
    Loop(Option<usize>),
    /// The attractor moves as if in a breeze.
    Sway,
    /// The lesson, whose second part starts from this shape.
    Lesson(Shape),
}

impl Script {
    /// The word that stands for it in a scene's JSON.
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

/// What the lesson copies again and again, to show that any shape leads to the same attractor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A square, which is the default.
    Square,
    /// A face.
    Face,
    /// A letter.
    Letter,
}

impl Shape {
    /// The shape that has this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "square" => Some(Self::Square),
            "face" => Some(Self::Face),
            "letter" => Some(Self::Letter),
            _ => None,
        }
    }

    /// The word that stands for it in a scene's JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Square => "square",
            Self::Face => "face",
            Self::Letter => "letter",
        }
    }
}
