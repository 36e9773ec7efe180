//! Files, pasted text and links, and the entries of a collection.

mod contents;
mod library;
mod message;

pub(crate) use contents::{Contents, read};
pub use library::Library;
pub use message::OpenMessage;
