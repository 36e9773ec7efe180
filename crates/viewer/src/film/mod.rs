//! The scene's film, or its lesson, as it plays.

mod message;
mod player;

pub use message::{FilmChoice, FilmMessage};
pub use player::Player;
pub(crate) use player::{Dots, MovingFrame, morph_into};
