//! What the fields for saving ask for.

use fern::Format;

use super::settings::MAX_EXPORT_SIDE;
use crate::field;

/// The most rows of a saved film: 4K's.
const MAX_FILM_HEIGHT: u32 = 2160;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SaveMessage {
    Width(u32),
    Height(u32),
    /// Forgets the chosen width and height.
    FollowScreen,
    TextFormat(Format),
    FilmHeight(u32),
}

impl SaveMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match (name, value) {
            ("width", _) => Self::Width(field::number_in(1..=MAX_EXPORT_SIDE, value)?),
            ("height", _) => Self::Height(field::number_in(1..=MAX_EXPORT_SIDE, value)?),
            ("screen-size", _) => Self::FollowScreen,
            ("format", "course") => Self::TextFormat(Format::Course),
            ("format", "fractint") => Self::TextFormat(Format::Fractint),
            ("format", "csv") => Self::TextFormat(Format::Table),
            ("film-height", _) => Self::FilmHeight(field::number_in(2..=MAX_FILM_HEIGHT, value)?),
            _ => return None,
        })
    }
}
