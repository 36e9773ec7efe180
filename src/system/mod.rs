//! What an iterated function system is: maps, weights, validity, bounds and dimension.
//!
//! Start with `ferns.rs`, which holds the numbers, and `chaos_game.rs`, which turns numbers into points. `ifs.rs` has
//! [`System`], which is what the rest of Fern works with. `rule/` says which map may follow which, and `graph/` turns
//! that into states, of which a system without a rule has one.

mod attractor;
mod box_counting;
mod chaos_game;
mod choice;
mod corners;
mod dimension;
mod error;
mod ferns;
mod graph;
pub(crate) mod hull;
mod ifs;
mod lyapunov;
mod map;
mod outline;
mod presets;
mod rule;
pub(crate) mod shape;
#[cfg(test)]
mod tests;
mod trial;
pub(crate) mod weights;

pub use chaos_game::Orbit;
pub use choice::Choice;
pub use corners::{Corners, CornersError};
pub use dimension::Dimension;
pub use error::{MAX_MAPS, MAX_STATES, SystemError};
pub(crate) use graph::{Graph, WHOLE};
pub use ifs::System;
pub use map::{Map, stretches};
pub(crate) use outline::Outline;
pub use presets::Preset;
pub use rule::{Relation, Rule, RuleError};
