//! The built-in systems.
//!
//! `presets.rs` makes their scenes and recognises them, `groups.rs` puts them under headings, and `message.rs` asks for one.

mod groups;
mod message;
mod presets;

pub use groups::{PresetGroup, groups};
pub use message::GalleryMessage;
pub use presets::{Gallery, miniature};
pub(crate) use presets::{index_of, is_at_its_best, is_fern};
