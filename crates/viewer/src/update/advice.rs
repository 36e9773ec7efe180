//! Taking the advice.

use fern::internal::{Row, SceneExt};

use super::steps;
use crate::{advice::AdviceMessage, viewer::Viewer};

pub(super) fn update(viewer: &mut Viewer, message: AdviceMessage) {
    match message {
        AdviceMessage::Fix => fix(viewer),
        AdviceMessage::Reading(index) => {
            if let Some(reading) = viewer.advice.readings().get(index) {
                let scene = reading.scene.clone();
                steps::show_system(viewer, scene);
            }
            viewer.stage.notices.clear();
        }
        AdviceMessage::Dismiss => viewer.advice.dismiss(),
    }
}

fn fix(viewer: &mut Viewer) {
    if let Some(mended) = viewer.advice.take_mended() {
        steps::show_system(viewer, mended);
        viewer.stage.notices.clear();
        return;
    }
    let Some(maps) = viewer.advice.fixed() else {
        return;
    };
    let mut rows: Vec<Row> = maps.iter().copied().map(Row::new).collect();
    // The maps keep their colours, unless one comes or goes.
    let old_rows = viewer.scene().rows();
    if rows.len() == old_rows.len() {
        for (row, &old_row) in rows.iter_mut().zip(old_rows) {
            *row = Row {
                map: row.map,
                ..old_row
            };
        }
    }
    viewer.editor.abandon();
    let outcome = viewer.stage.document.set_maps(None, rows);
    steps::report(
        viewer,
        outcome.map_err(|error| format!("That change is not made: {error}.")),
    );
}
