//! Colours: single ones, gradients, what the attractor is drawn with, and what it is drawn on.

mod greens;
mod ground;
mod ink;
mod map_colours;
mod palette;
mod rgb;

pub use greens::GREENS;
pub use ground::Ground;
pub use ink::Ink;
pub(crate) use map_colours::MAP_COLOURS;
pub(super) use map_colours::{map_colour, outline_colour};
pub use palette::Palette;
pub(crate) use palette::blend;
pub use rgb::{ColourError, Rgb};
