//! Draws affine iterated function systems.

mod system;

pub use system::{Dimension, MAX_MAPS, Map, Preset, System, SystemError};
