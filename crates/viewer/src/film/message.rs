//! What the controls of the Film tab and of the player ask for.

use fern::internal::Shape;

use crate::field;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FilmMessage {
    Choose(FilmChoice),
    /// Pauses at a time from 0 to 1.
    Seek(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilmChoice {
    None,
    Morph,
    /// A preset by its index, or after those a design.
    MorphTo(usize),
    AndBack(bool),
    Dive,
    /// Into the fixed point of the map at this index, or of whichever suits.
    Loop(Option<usize>),
    Sway,
    Lesson(Shape),
}

impl FilmMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        let choice = match (name, value) {
            ("time", _) => return field::number_in(0.0..=1.0, value).map(Self::Seek),
            ("film", "none") => FilmChoice::None,
            ("film", "morph") => FilmChoice::Morph,
            ("film", "dive") => FilmChoice::Dive,
            ("film", "loop") => FilmChoice::Loop(None),
            ("film", "sway") => FilmChoice::Sway,
            ("film", "lesson") => FilmChoice::Lesson(Shape::Face),
            ("target", _) => FilmChoice::MorphTo(value.parse().ok()?),
            ("and-back", _) => FilmChoice::AndBack(field::is_checked(value)),
            // The field counts maps from 1, and may be empty.
            ("loop-map", _) => {
                FilmChoice::Loop(field::number_in(1..=usize::MAX, value).map(|number| number - 1))
            }
            ("shape", _) => FilmChoice::Lesson(Shape::named(value)?),
            _ => return None,
        };
        Some(Self::Choose(choice))
    }
}
