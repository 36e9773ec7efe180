//! Finds whether one system draws another's picture, only moved, rescaled, turned or mirrored.
//!
//! If a change of coordinates T takes one attractor to another, it takes each map f to its conjugate T f T⁻¹. The
//! changes that are tried are the eight symmetries of a square, each followed by the scaling and shift that take the
//! one system's bounding box to the other's.

use kurbo::{Affine, Point, Rect};

use crate::system::{Map, hull::bounding_box};

/// How far the matrices' entries may differ, and the copies' places as a share of the picture's size.
const MATRIX_TOLERANCE: f64 = 0.006;
const PLACE_TOLERANCE: f64 = 0.004;
/// A smaller change of scale, or a smaller move as a share of the picture's size, does not make a copy.
const LEAST_RESCALING: f64 = 0.05;
const LEAST_MOVE: f64 = 0.02;
/// The work grows with the square of the number of maps.
const MOST_MAPS: usize = 64;

/// Words such as "a mirrored", if `maps` are the reference's in other coordinates.
pub(super) fn describe(maps: &[Map], reference: &[Map]) -> Option<&'static str> {
    if maps.len() != reference.len() || maps.len() > MOST_MAPS {
        return None;
    }
    let ours = landmark_box(maps)?;
    let theirs = landmark_box(reference)?;
    for symmetry in symmetries_of_a_square() {
        let change = CoordinateChange::new(symmetry, theirs, ours);
        let is_among_maps = |known: &Map| {
            let conjugate = change.conjugate(known.affine());
            maps.iter()
                .any(|map| are_alike(map.affine(), conjugate, ours))
        };
        if let Some(words) = change.words()
            && reference.iter().all(is_among_maps)
        {
            return Some(words);
        }
    }
    None
}

/// The same words for a known change of coordinates, which takes each axis to an axis.
pub(super) fn words_for(change: Affine, reference: &[Map]) -> Option<&'static str> {
    let [a, c, b, d, _, _] = change.as_coeffs();
    let sign = |entry: f64| if entry == 0.0 { 0.0 } else { entry.signum() };
    let symmetry = Affine::new([a, c, b, d, 0.0, 0.0].map(sign));
    let from = landmark_box(reference)?;
    CoordinateChange::new(symmetry, from, change.transform_rect_bbox(from)).words()
}

/// The box round every map's image of every fixed point. It is the same for any order of the maps and any
/// probabilities.
fn landmark_box(maps: &[Map]) -> Option<Rect> {
    let mut landmarks: Vec<Point> = Vec::new();
    for owner in maps {
        let fixed_point = owner.attracting_point()?;
        for map in maps {
            landmarks.push(map.affine() * fixed_point);
        }
    }
    let bounds = bounding_box(landmarks);
    (bounds.size().max_side() > 0.0).then_some(bounds)
}

/// The simplest come first, so that a symmetric picture gets the plainest words.
fn symmetries_of_a_square() -> [Affine; 8] {
    let half_turn = Affine::scale(-1.0);
    let swap_axes = Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0]);
    [
        Affine::IDENTITY,
        Affine::FLIP_X,
        Affine::FLIP_Y,
        half_turn,
        swap_axes,
        Affine::FLIP_X * swap_axes,
        Affine::FLIP_Y * swap_axes,
        half_turn * swap_axes,
    ]
}

/// Whether two maps have the same matrix, and put the centre of the picture's box in the same place.
fn are_alike(one: Affine, other: Affine, picture: Rect) -> bool {
    let entries = one.as_coeffs().into_iter().zip(other.as_coeffs());
    let same_matrix = entries
        .take(4)
        .all(|(p, q)| (p - q).abs() < MATRIX_TOLERANCE);
    let apart = (one * picture.center()).distance(other * picture.center());
    same_matrix && apart < PLACE_TOLERANCE * picture.size().max_side()
}

/// A change of coordinates, and what it does to a picture.
struct CoordinateChange {
    affine: Affine,
    symmetry: Affine,
    is_rescaled: bool,
    is_moved: bool,
}

impl CoordinateChange {
    /// The one change that begins with `symmetry`, and then takes one box to the other by scaling and shifting.
    fn new(symmetry: Affine, from: Rect, to: Rect) -> Self {
        let turned = symmetry.transform_rect_bbox(from);
        let scale_for = |new_side: f64, old_side: f64| {
            if old_side > 1e-9 * turned.size().max_side() {
                new_side / old_side
            } else {
                // Across a picture that is a line, any scale would do, so it gets the same as along the line.
                to.size().max_side() / turned.size().max_side()
            }
        };
        let scale_x = scale_for(to.width(), turned.width());
        let scale_y = scale_for(to.height(), turned.height());
        let rescaling = (scale_x - 1.0).abs().max((scale_y - 1.0).abs());
        Self {
            affine: symmetry
                .then_translate(-turned.center().to_vec2())
                .then_scale_non_uniform(scale_x, scale_y)
                .then_translate(to.center().to_vec2()),
            symmetry,
            is_rescaled: rescaling > LEAST_RESCALING,
            is_moved: to.center().distance(from.center()) > LEAST_MOVE * to.size().max_side(),
        }
    }

    /// A map, in the new coordinates.
    fn conjugate(&self, map: Affine) -> Affine {
        self.affine * map * self.affine.inverse()
    }

    /// What to call a copy under this change, or `None` if it changes next to nothing.
    fn words(&self) -> Option<&'static str> {
        let is_mirrored = self.symmetry.determinant() < 0.0;
        let is_turned = !is_mirrored && self.symmetry != Affine::IDENTITY;
        if is_mirrored && self.is_rescaled {
            Some("a mirrored and rescaled")
        } else if is_mirrored {
            Some("a mirrored")
        } else if is_turned && self.is_rescaled {
            Some("a turned and rescaled")
        } else if is_turned {
            Some("a turned")
        } else if self.is_rescaled {
            Some("a rescaled")
        } else if self.is_moved {
            Some("a moved")
        } else {
            None
        }
    }
}
