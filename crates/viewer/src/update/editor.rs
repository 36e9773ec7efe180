//! The editor's table, buttons and keys. Its drags come by way of `pointer.rs`.

use fern::internal::SceneExt;

use super::steps;
use crate::{editor::EditorMessage, viewer::Viewer};

/// With Shift, an arrow key moves a handle this many steps.
const FAR_STEPS: f64 = 10.0;

pub(super) fn update(viewer: &mut Viewer, message: EditorMessage) {
    let camera = viewer.camera();
    let editor = &mut viewer.editor;
    let document = &mut viewer.stage.document;
    match message {
        EditorMessage::ShowPart(part) => editor.show_part(part),
        EditorMessage::Game(edit) => {
            let outcome = editor.edit_game(document, edit);
            steps::report(viewer, outcome);
        }
        EditorMessage::Rule(edit) => {
            let outcome = editor.edit_rule(document, edit);
            steps::end_group(viewer);
            steps::report(viewer, outcome);
        }
        EditorMessage::TypeRuleList(text) => editor.type_rule_list(document, text),
        EditorMessage::Select(map) => editor.select(document.scene(), map),
        EditorMessage::TurnPage(pages) => editor.turn_page(pages, document.scene().rows().len()),
        EditorMessage::Aid(change) => editor.change_aid(document.scene(), change),
        EditorMessage::Type { map, column, text } => editor.type_in(document, map, column, &text),
        EditorMessage::List(edit) => {
            let outcome = editor.edit_list(document, edit);
            steps::report(viewer, outcome);
            steps::end_group(viewer);
        }
        EditorMessage::Nudge {
            handle,
            direction,
            far,
        } => {
            let distance = if far { FAR_STEPS } else { 1.0 };
            let outcome = editor.nudge(document, camera, handle, direction * distance);
            steps::report(viewer, outcome);
        }
    }
}
