//! The scene's film, or its lesson, as it plays.
//!
//! A `message.rs` choice changes the scene's script. `reel.rs` makes that into something that has a frame for every
//! time, and `player.rs` is the clock that runs through it. `pacing.rs` decides how much work each frame may have.

mod message;
mod pacing;
mod player;
mod reel;

pub use message::{FilmChoice, FilmMessage};
pub(crate) use pacing::MovingFrame;
pub use player::Player;
pub(crate) use reel::morph_into;
