//! What the buttons over the table do to the list of maps.

use fern::{
    Map,
    internal::{MapExt, Row, corners, probabilities, without_noise},
};
use kurbo::{Affine, Rect};

use super::{columns, figure::tidy_map};
use crate::labels::rounded;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListEdit {
    Add,
    Duplicate,
    Remove,
    Mute,
    /// Flips the map's outline from left to right, in its place.
    Mirror,
    /// Adds copies of the map, turned evenly round the frame's centre.
    Repeat,
    /// Lets every probability follow its map's area, or fixes them as they are.
    AutomaticWeights(bool),
}

impl ListEdit {
    /// New maps go last, so that the others keep their numbers and colours.
    pub(super) fn apply(self, rows: &mut Vec<Row>, selected: usize, frame: Rect, repeats: u32) {
        let row @ Row { map, .. } = rows[selected];
        match self {
            Self::Mirror => {
                rows[selected].map = without_noise_in(
                    map.affine() * Affine::translate((frame.x0 + frame.x1, 0.0)) * Affine::FLIP_X,
                    map.p(),
                )
            }
            Self::Repeat => {
                let turn = |step: u32| {
                    columns::map(
                        [
                            1.0,
                            1.0,
                            f64::from(360 * step) / f64::from(repeats),
                            0.0,
                            0.0,
                            0.0,
                        ],
                        None,
                        true,
                    )
                    .affine()
                };
                let about_centre = |step: u32| {
                    turn(step).with_translation(frame.center() - turn(step) * frame.center())
                };
                rows.extend((1..repeats).map(|step| Row {
                    map: without_noise_in(about_centre(step) * map.affine(), map.p()),
                    ..row
                }));
            }
            Self::Add => rows.push(Row::new(small_copy(rows, frame))),
            Self::Duplicate => rows.push(Row::new(shifted(map, frame))),
            Self::Remove => _ = rows.remove(selected),
            Self::Mute => rows[selected].muted ^= true,
            Self::AutomaticWeights(automatic) => {
                let shares = probabilities(&rows.iter().map(|row| row.map).collect::<Vec<_>>());
                for (row, share) in rows.iter_mut().zip(shares) {
                    row.map = Map::new(
                        row.map.coefficients(),
                        (!automatic).then(|| rounded(share, share / 100.0)),
                    );
                }
            }
        }
    }
}

fn without_noise_in(affine: Affine, p: Option<f64>) -> Map {
    Map::from_affine(Affine::new(affine.as_coeffs().map(without_noise)), p)
}

/// A small copy of the whole, towards one of the frame's corners, with a typical weight.
fn small_copy(rows: &[Row], frame: Rect) -> Map {
    let corner = corners(frame)[rows.len() % 4];
    let affine = Affine::scale_about(0.35, frame.center().lerp(corner, 0.8));
    let total = rows
        .iter()
        .filter_map(|row| row.map.p())
        .map(|p| p.max(0.0))
        .reduce(|sum, p| sum + p);
    let p = total
        .filter(|&total| total > 0.0)
        .map(|total| rounded(total / 8.0, total / 100.0));
    tidy_map(affine, p, frame, frame.height() / 100.0)
}

/// A little to one side, so that a copy and its original can both be seen.
fn shifted(map: Map, frame: Rect) -> Map {
    let [a, b, c, d, e, f] = map.coefficients();
    let shift = frame.size().max_side() / 16.0;
    Map::new([a, b, c, d, rounded(e + shift, shift / 10.0), f], map.p())
}
