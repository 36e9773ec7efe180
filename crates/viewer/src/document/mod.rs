//! The scene that is open, with its undo history.
//!
//! Every change goes through the `Document` in `present.rs`. That keeps the earlier scenes in `history.rs`, and asks
//! `naming.rs` what to call a system whose maps have been edited.

mod history;
mod naming;
mod present;

pub use history::History;
pub(crate) use history::{Group, Step};
pub(crate) use present::{Change, Document};
