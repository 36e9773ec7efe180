//! Surprise me, which shows a random system, and Vary, which offers relatives of the present one.
//!
//! The library invents both. `state.rs` has the seeds and the settings, and `relatives.rs` those that are on offer.

mod message;
mod relatives;
mod state;

pub use message::{Distance, SurpriseMessage};
pub use relatives::Relatives;
pub(crate) use relatives::is_relative;
pub use state::Surprises;
