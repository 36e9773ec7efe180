//! What the buttons over the table do to the list of maps.

use fern::{
    Map,
    internal::{MapExt, Row, corners, probabilities, without_noise},
};
use kurbo::{Affine, Rect};

use super::{aids::Aids, polar::Polar, tidy::tidy_map};
use crate::labels::rounded;

/// An added map shrinks by this, about a point that is this share of the way from the frame's centre to a corner.
const NEW_MAP_SCALE: f64 = 0.35;
const NEW_MAP_OFFSET: f64 = 0.8;
/// An added map's weight is this share of the others' total.
const NEW_MAP_WEIGHT: f64 = 1.0 / 8.0;
/// A duplicate lies this share of the frame to the right of its original.
const DUPLICATE_OFFSET: f64 = 1.0 / 16.0;

/// What a button does to the list, or to the selected map in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListEdit {
    Add,
    Duplicate,
    Remove,
    Mute,
    /// Flips the map's outline from left to right, in its place.
    Mirror,
    /// Adds copies of the map, evenly round the frame's centre.
    Repeat,
    /// Lets every probability follow its map's area, or fixes them as they are.
    AutomaticWeights(bool),
}

impl ListEdit {
    /// New maps go last, so that the others keep their numbers and colours.
    pub(super) fn apply(self, rows: &mut Vec<Row>, selected: usize, frame: Rect, aids: Aids) {
        let row = rows[selected];
        match self {
            Self::Add => rows.push(Row::new(small_copy(rows, frame))),
            Self::Duplicate => rows.push(Row::new(shifted(row.map, frame))),
            Self::Remove => {
                rows.remove(selected);
            }
            Self::Mute => rows[selected].muted = !row.muted,
            Self::Mirror => rows[selected].map = mirrored(row.map, frame),
            Self::Repeat => {
                for step in 1..aids.repeats {
                    let degrees = f64::from(360 * step) / f64::from(aids.repeats);
                    let mut map = turned(row.map, frame, degrees);
                    if !aids.turns_repeats {
                        map = moved_onto(row.map, map, frame);
                    }
                    rows.push(Row { map, ..row });
                }
            }
            Self::AutomaticWeights(true) => clear_weights(rows),
            Self::AutomaticWeights(false) => fix_weights(rows),
        }
    }

    /// For each of the maps `after` the edit, its index among those `before`. A copy has that of its original, so that
    /// a rule treats the two alike.
    pub(super) fn sources(
        self,
        before: usize,
        after: usize,
        selected: usize,
    ) -> Vec<Option<usize>> {
        let mut sources: Vec<Option<usize>> = (0..before).map(Some).collect();
        if self == Self::Remove {
            sources.remove(selected);
        }
        let source_of_new = (self != Self::Add).then_some(selected);
        sources.resize(after, source_of_new);
        sources
    }
}

/// The frame is first flipped onto itself, by x ↦ x0 + x1 − x, so the map's outline stays where it is.
fn mirrored(map: Map, frame: Rect) -> Map {
    let shift = Affine::translate((frame.x0 + frame.x1, 0.0));
    without_noise_in(map.affine() * shift * Affine::FLIP_X, map.p())
}

/// The map, followed by a turn about the frame's centre.
fn turned(map: Map, frame: Rect, degrees: f64) -> Map {
    let turn = Polar::rotation(degrees).affine();
    let about_centre = turn.with_translation(frame.center() - turn * frame.center());
    without_noise_in(about_centre * map.affine(), map.p())
}

/// The map, shifted so that the middle of its outline lies on that of `other`.
fn moved_onto(map: Map, other: Map, frame: Rect) -> Map {
    let shift = other.affine() * frame.center() - map.affine() * frame.center();
    without_noise_in(map.affine().then_translate(shift), map.p())
}

fn clear_weights(rows: &mut [Row]) {
    for row in rows {
        row.map = Map::new(row.map.coefficients(), None);
    }
}

/// Gives each map its present probability as its weight, to three digits.
fn fix_weights(rows: &mut [Row]) {
    let maps: Vec<Map> = rows.iter().map(|row| row.map).collect();
    for (row, probability) in rows.iter_mut().zip(probabilities(&maps)) {
        let weight = rounded(probability, probability / 100.0);
        row.map = Map::new(row.map.coefficients(), Some(weight));
    }
}

fn without_noise_in(affine: Affine, p: Option<f64>) -> Map {
    Map::from_affine(Affine::new(affine.as_coeffs().map(without_noise)), p)
}

/// A small copy of the whole, towards one of the frame's corners, with a typical weight.
fn small_copy(rows: &[Row], frame: Rect) -> Map {
    let corner = corners(frame)[rows.len() % 4];
    let fixed_point = frame.center().lerp(corner, NEW_MAP_OFFSET);
    let affine = Affine::scale_about(NEW_MAP_SCALE, fixed_point);

    let weights = rows.iter().filter_map(|row| row.map.p());
    let total: f64 = weights.map(|weight| weight.max(0.0)).sum();
    let weight = if total > 0.0 {
        Some(rounded(total * NEW_MAP_WEIGHT, total / 100.0))
    } else {
        None
    };
    tidy_map(affine, weight, frame, frame.height() / 100.0)
}

/// A little to one side, so that a copy and its original can both be seen.
fn shifted(map: Map, frame: Rect) -> Map {
    let [a, b, c, d, e, f] = map.coefficients();
    let shift = frame.size().max_side() * DUPLICATE_OFFSET;
    Map::new([a, b, c, d, rounded(e + shift, shift / 10.0), f], map.p())
}
