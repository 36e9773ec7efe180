//! The scene that is open, with its undo history.

mod history;
mod naming;
mod present;

pub use history::History;
pub(crate) use history::{Group, Step};
pub(crate) use present::{Change, Document};
