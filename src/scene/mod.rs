//! Everything that decides a picture, and the ways it is stored.
//!
//! `settings.rs` has [`Scene`] itself. It is stored as JSON, which `link.rs` packs into an address and `png.rs` into a
//! picture.

mod colour;
mod counts;
mod entry;
mod error;
mod framing;
mod json;
pub(crate) mod link;
mod looks;
pub(crate) mod png;
mod row;
mod scene_json;
mod script;
mod settings;
mod style;
#[cfg(test)]
mod tests;
mod tints;
mod warnings;

pub use colour::{ColourError, GREENS, Ground, Ink, Palette, Rgb};
pub(crate) use colour::{MAP_COLOURS, blend};
pub use counts::{Counts, DEFAULT_DOTS};
pub use error::{SceneError, SceneErrorKind};
pub use framing::Framing;
pub use row::{Row, Tint};
pub use scene_json::SceneJson;
pub use script::{Script, Shape};
pub use settings::{MAX_SIDE, Scene};
pub use style::Style;
