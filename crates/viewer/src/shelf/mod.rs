//! Mine: the user's own designs.
//!
//! `designs.rs` has the [`Shelf`], which follows the open document and does what `message.rs` asks. `record.rs` says how
//! one design is stored, and `file.rs` how all of them go to a file. Each change is noted in `journal.rs`, from which
//! the page's `store.rs` keeps the browser's store in step.

mod designs;
mod file;
mod journal;
mod message;
mod record;

pub use designs::Shelf;
pub(crate) use file::read_file;
pub use journal::{Changes, Journal};
pub use message::{ShelfEdit, ShelfMessage, StoreMessage};
pub use record::{Content, Design};
