//! The built-in systems.

mod message;
mod presets;

pub use message::GalleryMessage;
pub use presets::Gallery;
pub(crate) use presets::{index_of, is_fern};
