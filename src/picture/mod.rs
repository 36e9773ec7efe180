//! Points become pixels.

mod colour;
mod layer;
mod stipple;

pub use colour::{ColourError, Ground, Ink, Rgb};
pub(crate) use colour::{GREENS, map_colour};
pub(crate) use layer::{Compositor, Layer};
pub(crate) use stipple::{Pen, Stipple};
