//! The built-in systems.
//!
//! `presets.rs` makes their scenes and recognises them, and `message.rs` asks for one.

mod message;
mod presets;

pub use message::GalleryMessage;
pub use presets::{Gallery, miniature};
pub(crate) use presets::{index_of, is_at_its_best, is_fern};
