//! What the canvas should show, and how far it has come towards that.
//!
//! The stage makes a `request.rs`, and `display.rs` gets a picture for it: from the renderers' queue, or from
//! `replay.rs` if its dots come one by one. `remark.rs` explains a picture that may puzzle.

mod display;
mod remark;
mod replay;
mod request;

pub use display::{Display, Picture};
pub(crate) use remark::remark;
pub(crate) use request::Source;
pub use request::{Pace, Request};
