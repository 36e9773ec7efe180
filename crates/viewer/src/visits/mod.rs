//! What the browser's Back and Forward buttons go through.
//!
//! A *visit* is a stay with one system, however it is edited, moved or coloured meanwhile. `log.rs` numbers the visits
//! and remembers how each ended. `entries.rs` gives each an entry in the browser's history, and on a phone gives the
//! open panel one more.

mod entries;
mod log;

pub use entries::{Arrival, HistoryEntry, HistoryMove};
pub(crate) use log::{Departure, Visits};
