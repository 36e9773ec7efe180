//! The lesson's words, its table and its arrow.

use fern::internal::SceneExt;
use fern_viewer::Stage;
use kurbo::Vec2;

use crate::dom::{Fallible, Root};

/// In CSS pixels: the ring round the present point, and the arrow's head.
const RING: f64 = 13.0;
const HEAD: f64 = 14.0;

pub fn show(root: &Root, stage: &Stage) -> Fallible {
    let narration = stage.mode.player().and_then(|player| player.narration());
    root.find("lesson")?.show(narration.is_some())?;
    root.find("pointer")?.show(
        narration
            .as_ref()
            .is_some_and(|narration| narration.arrow.is_some()),
    )?;
    let Some(narration) = narration else {
        return Ok(());
    };
    root.find("lesson")?
        .toggle("data-chosen", narration.map.is_some())?;
    root.find("narration")?.text(&narration.caption);
    root.find("arithmetic")?
        .text(&narration.arithmetic.join("\n"));

    let table = root.find("lesson-maps")?;
    table.fill(&root.find("new-print-row")?, narration.table.len())?;
    for (place, (map, cells)) in narration.table.iter().enumerate() {
        let row = table.child(place)?;
        row.toggle("data-chosen", narration.map == Some(*map))?
            .child(0)?
            .text(&(map + 1).to_string());
        row.set_style("--map", &stage.scene().colour_of(*map).to_string())?;
        for (column, cell) in cells.iter().enumerate() {
            row.child(column + 1)?.text(cell);
        }
    }

    let Some([from, to]) = narration
        .arrow
        .map(|ends| ends.map(|point| stage.camera().on_screen(point)))
    else {
        return Ok(());
    };
    let mut path = format!(
        "M{} {}a{RING} {RING} 0 1 0 0 .1",
        from.x + RING,
        from.y - 0.05
    );
    if from.distance(to) > RING + HEAD {
        let along: Vec2 = (to - from).normalize();
        let (tail, tip) = (from + along * RING, to - along * 8.0);
        let [left, right] = [0.45, -0.45].map(|side| tip - (along + along.turn_90() * side) * HEAD);
        for [start, end] in [[tail, tip], [left, tip], [right, tip]] {
            path += &format!("M{} {} {} {}", start.x, start.y, end.x, end.y);
        }
    }
    root.find("arrow")?.set("d", &path).map(drop)
}
