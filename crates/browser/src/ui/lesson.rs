//! The lesson's words, its table, its arrow and its corners.

use fern::internal::SceneExt;
use fern_viewer::{
    Stage,
    lesson::{Narration, mark_radius},
};
use kurbo::Point;

use crate::dom::{Fallible, Root};

/// In CSS pixels: the radius of the ring round the present point.
const RING: f64 = 13.0;
/// In CSS pixels: the length of the arrow's head, and the gap between its tip and the next point.
const HEAD: f64 = 14.0;
const TIP_GAP: f64 = 8.0;
/// How far each barb of the head stands out from the shaft, as a share of the head's length.
const BARB_SPREAD: f64 = 0.45;

/// A row of the table holds the map's number, and then its cells.
const MAP_NUMBER: usize = 0;
const FIRST_CELL: usize = 1;

/// Shows the present step of the lesson, or hides it all if there is none.
pub fn show(root: &Root, stage: &Stage) -> Fallible {
    let narration = stage.mode.player().and_then(|player| player.narration());
    let arrow = narration.as_ref().and_then(|narration| narration.arrow);
    let lesson = root.find("lesson")?;
    lesson.show(narration.is_some())?;
    root.find("pointer")?.show(arrow.is_some())?;
    root.find("lesson-corners")?.show(narration.is_some())?;
    let Some(narration) = narration else {
        return Ok(());
    };
    lesson.toggle("data-chosen", narration.map.is_some())?;
    lesson.toggle("data-corners", narration.tabulates_corners)?;
    root.find("narration")?.set_text(&narration.caption);
    let arithmetic = narration.arithmetic.join("\n");
    root.find("arithmetic")?.set_text(&arithmetic);

    let table = root.find("lesson-maps")?;
    table.fill(&root.find("new-print-row")?, narration.table.len())?;
    for (place, (map, cells)) in narration.table.iter().enumerate() {
        let row = table.child(place)?;
        row.toggle("data-chosen", narration.map == Some(*map))?;
        row.toggle("data-barred", narration.barred.contains(map))?;
        row.child(MAP_NUMBER)?.set_text(&(map + 1).to_string());
        row.set_style("--map", &stage.scene().colour_of(*map).to_string())?;
        for (column, cell) in cells.iter().enumerate() {
            row.child(FIRST_CELL + column)?.set_text(cell);
        }
    }

    if let Some([from, to]) = arrow {
        let camera = stage.camera();
        let path = arrow_path(camera.on_screen(from), camera.on_screen(to));
        root.find("arrow")?.set("d", &path)?;
    }
    show_corners(root, stage, &narration)
}

fn show_corners(root: &Root, stage: &Stage, narration: &Narration) -> Fallible {
    let camera = stage.camera();
    let marks = root.find("lesson-corners")?;
    marks.set_style("font-size", &format!("{}px", mark_radius(camera.size)))?;
    marks.fill(&root.find("new-lesson-corner")?, narration.corners.len())?;
    for (place, corner) in narration.corners.iter().enumerate() {
        let mark = marks.child(place)?;
        let Point { x, y } = camera.on_screen(corner.point);
        mark.set_text(&(corner.map + 1).to_string());
        mark.set_style("left", &format!("{x}px"))?;
        mark.set_style("top", &format!("{y}px"))?;
        mark.set_style("--map", &stage.scene().colour_of(corner.map).to_string())?;
        mark.toggle("data-barred", narration.barred.contains(&corner.map))?;
        mark.toggle("data-chosen", narration.map == Some(corner.map))?;
    }
    Ok(())
}

/// An SVG path: a ring round `from` and, if there is room for one, an arrow from the ring to `to`.
fn arrow_path(from: Point, to: Point) -> String {
    let mut path = ring_path(from);
    if from.distance(to) > RING + HEAD {
        let along = (to - from).normalize();
        let tail = from + along * RING;
        let tip = to - along * TIP_GAP;
        path += &line_path(tail, tip);
        for side in [BARB_SPREAD, -BARB_SPREAD] {
            let barb = tip - (along + along.turn_90() * side) * HEAD;
            path += &line_path(barb, tip);
        }
    }
    path
}

/// SVG draws no arc that ends where it starts, so this one goes the long way round to a tenth of a pixel further down.
fn ring_path(centre: Point) -> String {
    let x = centre.x + RING;
    let y = centre.y - 0.05;
    format!("M{x} {y}a{RING} {RING} 0 1 0 0 .1")
}

fn line_path(start: Point, end: Point) -> String {
    format!("M{} {} {} {}", start.x, start.y, end.x, end.y)
}
