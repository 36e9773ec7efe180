//! What the canvas should show, and how far it has come towards that.

mod display;
mod remark;
mod replay;
mod request;

pub use display::{Display, Picture};
pub(crate) use remark::remark;
pub(crate) use request::Source;
pub use request::{Pace, Request};
