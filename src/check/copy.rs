//! Whether one system draws another's picture, only moved, rescaled or mirrored.

use kurbo::{Affine, Rect};

use crate::system::{Map, hull::bounding_box};

/// How far the matrices may differ, and the shifts as a share of the picture's size.
const MATRIX_SLACK: f64 = 0.006;
const SHIFT_SLACK: f64 = 0.004;

/// Words such as "a mirrored", if `maps` are the reference's in other coordinates.
pub(super) fn describe(maps: &[Map], reference: &[Map]) -> Option<&'static str> {
    (maps.len() == reference.len() && maps.len() <= 64).then_some(())?;
    let (ours, theirs) = (frame(maps)?, frame(reference)?);
    let swap = Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0]);
    let flips = [
        Affine::IDENTITY,
        Affine::FLIP_X,
        Affine::FLIP_Y,
        Affine::scale(-1.0),
    ];
    flips
        .into_iter()
        .chain(flips.map(|flip| flip * swap))
        .find_map(|turn| {
            // The only such change of coordinates takes the one frame to the other.
            let turned = turn.transform_rect_bbox(theirs);
            let even = ours.size().max_side() / turned.size().max_side();
            let ratio = |ours: f64, theirs: f64| {
                if theirs > 1e-9 * turned.size().max_side() {
                    ours / theirs
                } else {
                    even
                }
            };
            let (across, up) = (
                ratio(ours.width(), turned.width()),
                ratio(ours.height(), turned.height()),
            );
            let change = turn
                .then_translate(-turned.center().to_vec2())
                .then_scale_non_uniform(across, up)
                .then_translate(ours.center().to_vec2());

            let size = ours.size().max_side();
            let has_partner = |known: &Map| {
                let moved = change * known.affine() * change.inverse();
                let is_like = |map: &Map| {
                    let same_matrix = map
                        .affine()
                        .as_coeffs()
                        .iter()
                        .zip(moved.as_coeffs())
                        .take(4)
                        .all(|(one, other)| (one - other).abs() < MATRIX_SLACK);
                    same_matrix
                        && (map.affine() * ours.center()).distance(moved * ours.center())
                            < SHIFT_SLACK * size
                };
                maps.iter().any(is_like)
            };
            let is_rescaled = (across - 1.0).abs().max((up - 1.0).abs()) > 0.05;
            let words = match (turn.determinant() < 0.0, is_rescaled) {
                (true, true) => "a mirrored and rescaled",
                (true, false) => "a mirrored",
                _ if turn != Affine::IDENTITY => {
                    if is_rescaled {
                        "a turned and rescaled"
                    } else {
                        "a turned"
                    }
                }
                (false, true) => "a rescaled",
                (false, false) => {
                    (ours.center().distance(theirs.center()) > 0.02 * size).then_some("a moved")?
                }
            };
            reference.iter().all(has_partner).then_some(words)
        })
}

/// The box round the maps' fixed points and those points' images, which is the same in any order.
fn frame(maps: &[Map]) -> Option<Rect> {
    let fixed: Vec<_> = maps
        .iter()
        .map(Map::attracting_point)
        .collect::<Option<_>>()?;
    Some(bounding_box(fixed.iter().flat_map(|&point| {
        maps.iter().map(move |map| map.affine() * point)
    })))
    .filter(|frame| frame.size().max_side() > 0.0)
}
