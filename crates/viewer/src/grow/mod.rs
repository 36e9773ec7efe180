//! Grow: the chaos game, replayed from its first point.

mod clock;
mod message;

pub use clock::Growth;
pub use message::GrowMessage;
