//! A narrated lesson in two parts: the chaos game a step at a time, and then why it draws what it does.
//!
//! `game.rs` and `copies.rs` work out the dots of the two parts. `timeline.rs` lays them out in beats, and `words.rs`
//! says what each beat shows.

mod copies;
mod game;
mod timeline;
mod words;

pub(crate) use timeline::Lesson;
pub use words::Narration;
