//! Points become pixels.

mod colour;
mod histogram;
mod layer;
mod marks;
mod shapes;
mod smooth;
mod tone;

pub(crate) use colour::GREENS;
pub(crate) use colour::map_colour;
pub use colour::{ColourError, Ground, Ink, Rgb};
pub(crate) use histogram::Histogram;
use layer::zeroed;
pub(crate) use layer::{Compositor, Layer, OutOfMemory};
pub(crate) use marks::Marks;
pub(crate) use shapes::Shapes;
pub(crate) use smooth::{Smooth, SmoothOrder};
use tone::Reading;
pub(crate) use tone::{Grade, Tone};
mod stipple;
pub(crate) use stipple::{Pen, Stipple};
