//! Changing the maps: by their handles, in the table, and by the list's buttons.

mod columns;
mod drag;
mod figure;
mod grid;
mod list;
mod message;
mod snap;
mod state;
mod typing;
mod workspace;

pub use columns::headings;
pub use drag::MapHandle;
pub use figure::{Figure, Handle};
pub use grid::Grid;
pub use list::ListEdit;
pub use message::{AidChange, EditorMessage};
pub(crate) use state::Outcome;
pub use state::{Aids, Editor};
