//! Mine: the user's own designs.
//!
//! `designs.rs` has the [`Shelf`], which follows the open document and does what `message.rs` asks. `record.rs` says how
//! one design is stored, and `file.rs` how all of them go to a file. Each change is noted in `journal.rs`, from which
//! the page's `store/` keeps the browser's store in step. `names.rs` keeps the names apart, `past.rs` has what can be
//! undone, and `safety.rs` says how far the browser can be trusted with it all.

mod designs;
mod file;
mod journal;
mod message;
mod names;
mod past;
mod record;
mod safety;

pub use designs::Shelf;
pub(crate) use file::read_file;
pub use journal::{Changes, Journal};
pub use message::{ShelfEdit, ShelfMessage, StoreMessage};
pub use record::{Content, Design};
pub use safety::{Home, Safety};
