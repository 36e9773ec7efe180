//! Draws affine iterated function systems.

mod picture;
mod render;
mod sample;
mod scene;
mod system;
#[cfg(any(target_arch = "wasm32", test))]
mod viewer;
#[cfg(target_arch = "wasm32")]
mod web;

pub use picture::{ColourError, Ground, Ink, Rgb};
pub use render::Image;
pub use sample::View;
pub use scene::{Framing, MAX_SIDE, Scene, SceneError, Style};
pub use system::{Dimension, MAX_MAPS, Map, Preset, System, SystemError};
