//! Files, pasted text and links, and the entries of a collection.
//!
//! `message.rs` brings what is to be opened, and `contents.rs` reads it. A file with several entries stays at hand in
//! `library.rs`, and pasted text that cannot be read in `refusal.rs`.

mod contents;
mod library;
mod message;
mod refusal;

pub(crate) use contents::{Contents, read};
pub use library::Library;
pub use message::OpenMessage;
pub(crate) use refusal::Refusal;
pub use refusal::{PasteBox, RefusedText};
