//! What an iterated function system is: maps, weights, validity, bounds and dimension.
//!
//! Start with `ferns.rs`, which holds the numbers, and `chaos_game.rs`, which turns numbers into points. `ifs.rs` has
//! [`System`], which is what the rest of Fern works with.

mod attractor;
mod box_counting;
mod chaos_game;
mod choice;
mod corners;
mod dimension;
mod ferns;
pub(crate) mod hull;
mod ifs;
mod lyapunov;
mod map;
mod outline;
mod presets;
pub(crate) mod shape;
#[cfg(test)]
mod tests;
mod trial;
pub(crate) mod weights;

pub use chaos_game::Orbit;
pub use choice::Choice;
pub use corners::{Corners, CornersError};
pub use dimension::Dimension;
pub use ifs::{MAX_MAPS, System, SystemError};
pub use map::{Map, stretches};
pub(crate) use outline::Outline;
pub use presets::Preset;
