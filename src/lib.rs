//! Draws affine iterated function systems.

mod sample;
mod system;

pub use sample::View;
pub use system::{Dimension, MAX_MAPS, Map, Preset, System, SystemError};
