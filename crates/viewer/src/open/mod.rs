//! Files, pasted text and links, and the entries of a collection.
//!
//! `message.rs` brings what is to be opened, and `contents.rs` reads it. A file with several entries stays at hand in
//! `library.rs`.

mod contents;
mod library;
mod message;

pub(crate) use contents::{Contents, read};
pub use library::Library;
pub use message::OpenMessage;
