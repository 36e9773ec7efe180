//! How the system is drawn: its style, counts, colours and ground.
//!
//! The look is part of the scene, so there is no state here. `message.rs` has the changes, of which `colouring.rs`
//! makes those to the palette and the maps' colours. `limits.rs` keeps the counts within what a browser can draw.

mod colouring;
mod limits;
mod message;

pub use colouring::{ColourEdit, EDITABLE_STOPS};
pub(crate) use colouring::{set_ground, set_ink, show_palette};
pub use limits::DOT_COUNTS;
pub(crate) use limits::{MAX_ITERS, cut_down};
pub use message::LookMessage;
