//! What the integration tests share.
//!
//! `judges/` is also part of the benchmark in `benches/surveys/`, which uses all of it. What only the tests need lies
//! beside it.

pub mod command;
mod judges;
mod picture_files;
mod systems;

pub use judges::chaos_game::{affine, chaos_game};
pub use judges::inputs::{corpus, preset};
pub use judges::picture::{Picture, mismatch};
pub use judges::{fits, morphs, places, recovery, ruled, survey, verdict};
pub use systems::overlapping;
