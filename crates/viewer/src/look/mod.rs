//! How the system is drawn: its style, counts, colours and ground.

mod colouring;
mod limits;
mod message;

pub(crate) use colouring::show_palette;
pub use colouring::{ColourEdit, EDITABLE_STOPS};
pub use limits::DOT_COUNTS;
pub(crate) use limits::{MAX_ITERS, cut_down};
pub use message::LookMessage;
