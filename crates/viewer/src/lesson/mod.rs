//! A narrated lesson in two parts: the chaos game a step at a time, and then why it draws what it does.
//!
//! `game.rs` and `copies.rs` work out the dots of the two parts, and `timeline.rs` lays them out in beats.
//! `narration.rs` gathers what goes with a beat: its sentence from `words.rs`, and its table and sums from `numbers.rs`.

mod copies;
mod game;
mod narration;
mod numbers;
mod timeline;
mod words;

pub use narration::{CornerMark, Narration};
pub(crate) use timeline::Lesson;
pub use timeline::mark_radius;
