//! Short numbers for maps that are made by hand, which could not have meant all sixteen digits.

use fern::{Map, internal::MapExt};
use kurbo::{Affine, Rect};

use crate::labels::rounded;

/// A map with short numbers, which puts the frame within about `error` of where `affine` does.
pub(super) fn tidy_map(affine: Affine, p: Option<f64>, frame: Rect, error: f64) -> Map {
    // An error in a to d is multiplied by a point's coordinates, which in the frame are about this large.
    let longer_side = frame.abs().size().max_side();
    let reach = longer_side.max(frame.center().to_vec2().length());

    let [a, b, c, d, e, f] = Map::from_affine(affine, p).coefficients();
    let [a, b, c, d] = [a, b, c, d].map(|value| rounded(value, error / reach));
    Map::new([a, b, c, d, rounded(e, error), rounded(f, error)], p)
}
