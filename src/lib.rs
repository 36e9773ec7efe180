//! Draws affine iterated function systems.

mod picture;
mod sample;
mod system;
#[cfg(any(target_arch = "wasm32", test))]
mod viewer;
#[cfg(target_arch = "wasm32")]
mod web;

pub use picture::{ColourError, Ground, Ink, Rgb};
pub use sample::View;
pub use system::{Dimension, MAX_MAPS, Map, Preset, System, SystemError};
