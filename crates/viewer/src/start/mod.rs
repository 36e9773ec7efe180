//! New: the ways to start a design from nothing.
//!
//! `systems.rs` has what each start makes, and `message.rs` asks for one.

mod message;
mod systems;

pub use message::StartMessage;
pub use systems::Start;
