//! The listeners that every instance has. Each turns an event into a message.

mod keys;
mod pointer;
mod room;

pub use keys::{message_of_key, player_message_of_key};
pub use pointer::listen_to_pointer;
pub use room::listen_to_room;
