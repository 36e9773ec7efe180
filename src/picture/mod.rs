//! Points become pixels.

mod colour;
mod histogram;
mod layer;
mod marks;
mod shapes;
mod smooth;
mod stipple;
mod tone;

pub use colour::{ColourError, Ground, Ink, Rgb};
pub(crate) use colour::{GREENS, map_colour};
pub(crate) use histogram::Histogram;
use layer::zeroed;
pub(crate) use layer::{Compositor, Layer, OutOfMemory};
pub(crate) use marks::Marks;
pub(crate) use shapes::Shapes;
pub(crate) use smooth::{Smooth, SmoothOrder};
pub(crate) use stipple::{Pen, Stipple};
use tone::Reading;
pub(crate) use tone::{Grade, Tone};
