//! Grow: the chaos game, replayed from its first point.
//!
//! `message.rs` starts and stops it, and `clock.rs` says how many points are due. `picture/replay.rs` draws them.

mod clock;
mod message;

pub use clock::Growth;
pub use message::GrowMessage;
