//! What films do to a scene's rows, each of which is a map with its colours.

use kurbo::{Affine, Point};

use crate::{
    scene::{Row, Scene},
    system::{Map, Rule, weights},
};

/// Maps that diverge are shrunk by this factor, up to this many times.
const SHRINKING: f64 = 0.97;
const MOST_SHRINKINGS: usize = 64;

/// The rows that are drawn, with their probabilities and colours written out. The defaults for those depend on a map's
/// shape and its place in the list, which a film changes. A rule knows the maps by their places, so under one all stay.
pub(super) fn explicit_rows(scene: &Scene) -> Vec<Row> {
    let mut rows = Vec::new();
    let system = scene.system();
    for (index, probability) in weights::probabilities(system.maps())
        .into_iter()
        .enumerate()
    {
        if probability == 0.0 && system.rule().is_empty() {
            continue;
        }
        let [place, speed] = scene.place_and_speed(index);
        let mut row = Row::new(Map::new(
            system.maps()[index].coefficients(),
            Some(probability),
        ));
        row.tint.colour = Some(scene.colour_of(index));
        row.tint.place = Some(place);
        row.tint.speed = Some(speed);
        rows.push(row);
    }
    rows
}

/// The row with other coefficients, but the same probability and colours.
pub(super) fn with_affine(row: &Row, affine: Affine) -> Row {
    Row {
        map: Map::from_affine(affine, row.map.p()),
        ..*row
    }
}

/// The rows whose attractor is that of `rows`, taken through `change`. Each map becomes its conjugate: it undoes the
/// change, does what it did before, and makes the change again.
pub(super) fn conjugated(rows: &[Row], change: Affine) -> Vec<Row> {
    rows.iter()
        .map(|row| with_affine(row, change * row.map.affine() * change.inverse()))
        .collect()
}

/// Scales each row's copy about the place where it puts `centre`.
pub(super) fn scale_copies(rows: &mut [Row], scale: f64, centre: Point) {
    for row in rows {
        *row = with_affine(row, row.map.affine() * Affine::scale_about(scale, centre));
    }
}

/// A scene of these rows. Maps that only contract on average may diverge once they are changed, and are then shrunk
/// until they do not.
pub(super) fn converging(mut rows: Vec<Row>, rule: &Rule, centre: Point) -> Option<Scene> {
    for _ in 0..MOST_SHRINKINGS {
        if let Ok(scene) = Scene::from_rows_and_rule(rows.clone(), rule.clone()) {
            return Some(scene);
        }
        scale_copies(&mut rows, SHRINKING, centre);
    }
    None
}

/// The area of a row's copy, as a share of the whole's.
pub(super) fn area(row: &Row) -> f64 {
    row.map.affine().determinant().abs()
}
