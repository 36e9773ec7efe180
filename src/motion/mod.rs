//! Films. Each is a function from time to a scene, and draws nothing by itself.
//!
//! `film.rs` is the way in. A film has one of four movements: `dive.rs`, `endless.rs`, `sway.rs` or `morph.rs`.

mod assignment;
mod blend;
mod cut;
mod dive;
mod ease;
mod endless;
mod film;
mod morph;
mod movement;
mod pacing;
mod pairing;
mod power;
mod rows;
mod sway;
mod tween;

pub use ease::ease;
pub use film::{Film, Pose, check_can_morph};
