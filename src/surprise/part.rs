//! The parts that a family puts together, and the few motions that they are made of.

use kurbo::Affine;

use crate::system::Map;

/// Left for right.
pub(super) const MIRROR: Affine = Affine::FLIP_X;
/// A map that keeps less than this share of the area draws a stem or a trunk.
const STEM_AREA: f64 = 0.015;

/// One copy of the whole.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub affine: Affine,
    /// Its place in the palette, from 0 to 1.
    pub place: f64,
}

impl Part {
    pub fn new(affine: Affine, place: f64) -> Self {
        Self { affine, place }
    }

    /// The same part on the other side of the y axis, and mirrored.
    pub fn mirrored(self) -> Self {
        Self::new(MIRROR * self.affine, self.place)
    }
}

pub(super) fn is_stem(affine: Affine) -> bool {
    affine.determinant().abs() < STEM_AREA
}

/// Anticlockwise, about the origin. libm's sine is the same on every platform, which that of `Affine::rotate` is not.
pub(super) fn turn(degrees: f64) -> Affine {
    let (sin, cos) = libm::sincos(degrees.to_radians());
    Affine::new([cos, sin, -sin, cos, 0.0, 0.0])
}

/// Shrinks by `ratio` and turns by `degrees`, and then puts the origin at `foot`.
pub(super) fn similarity(ratio: f64, degrees: f64, foot: (f64, f64)) -> Affine {
    Affine::translate(foot) * turn(degrees) * Affine::scale(ratio)
}

/// Multiplies widths by `share`, and keeps heights.
pub(super) fn narrowed(share: f64) -> Affine {
    Affine::scale_non_uniform(share, 1.0)
}

/// A map with numbers that are short enough to read in a table, and long enough to keep a symmetry.
pub(super) fn rounded_map(affine: Affine, p: Option<f64>, decimals: i32) -> Map {
    let coefficients = Map::from_affine(affine, None).coefficients();
    Map::new(coefficients.map(|value| rounded(value, decimals)), p)
}

pub(super) fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = libm::pow(10.0, decimals.into());
    // Adding zero turns -0 into 0.
    (value * scale).round() / scale + 0.0
}
