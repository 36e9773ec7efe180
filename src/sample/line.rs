//! Tells which thin pieces lie along the same line.
//!
//! A map that flattens the plane, like the one that makes a fern's stem, piles countless pieces on one line. Deep in a
//! zoom they outweigh all else by far, so they must be recognised and treated together. As in a Hough transform, each
//! piece's line is described by its direction and its distance from the origin, and those are rounded into bins.

use kurbo::Affine;

use crate::system::Outline;

/// The key of all the pieces that are too broad to lie along a line.
pub(crate) const NO_LINE: u64 = 0;

/// A piece is slender if it is this many times as long as it is thick.
const SLENDER: f64 = 16.0;
/// The bins for slopes from 0 to 1. More would tell more lines apart, but would also split one line more often.
const SLOPE_BINS: f64 = 8.0;

/// A number for the line that the copy made by `affine` lies along, if it is slender and thinner than `bin_width`.
/// Copies with the same number lie over each other, to within about that width.
pub(crate) fn line_key(outline: &Outline, affine: Affine, bin_width: f64) -> u64 {
    // A copy's thickness is about its area over its length.
    let length = outline.size(affine);
    let max_thickness = bin_width.min(length / SLENDER);
    if outline.area(affine) > max_thickness * length {
        return NO_LINE;
    }

    // Dividing by the larger component gives a direction and its opposite the same form: (1, slope) or (slope, 1).
    let along = outline.length(affine);
    let direction = if along.x.abs() > along.y.abs() {
        along / along.x
    } else {
        along / along.y
    };
    // The cross product with the direction is the same for every point of the line.
    let distance = direction.cross(outline.centre(affine).to_vec2());

    // Three bins of 16 bits each go under a leading 1, which sets the key apart from `NO_LINE`.
    let bins = [
        SLOPE_BINS * direction.x,
        SLOPE_BINS * direction.y,
        distance / bin_width,
    ];
    let mut key = 1;
    for bin in bins {
        key = (key << 16) | (bin.round() as i64 & 0xffff) as u64;
    }
    key
}
