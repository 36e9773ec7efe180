//! How a scene chooses its view.

use crate::sample::View;

/// Which part of the plane is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Framing {
    /// The whole attractor, with a small margin.
    Fit,
    /// The unit square, as MIT 6.837 frames it.
    Course,
    /// A chosen view.
    View(View),
}
