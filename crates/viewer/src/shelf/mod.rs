//! Mine: the user's own designs. This is what the page knows of them; the page's `store.rs` keeps the browser's store
//! in step.

mod designs;
mod journal;
mod message;
mod record;

pub use designs::Shelf;
pub use journal::{Changes, Journal};
pub use message::{ShelfEdit, ShelfMessage, StoreMessage};
pub(crate) use record::read_file;
pub use record::{Content, Design};
