//! What several features do: showing a scene, moving the panel, and ending or taking back a change.

use fern::Scene;

use super::settle::settle;
use crate::{
    carrying::carry_over,
    document::{Group, History, Step},
    editor::Outcome,
    look,
    mode::Mode,
    notice::Notice,
    panel::Panel,
    viewer::Viewer,
};

/// Shows another system whole and still, in the present look unless it brings colours of its own.
pub(super) fn show_system(viewer: &mut Viewer, scene: Scene) {
    show_system_as_it_is(viewer, carry_over(viewer.scene(), scene));
}

/// Shows another system, which already has the look that it is to have.
pub(super) fn show_system_as_it_is(viewer: &mut Viewer, scene: Scene) {
    let design = None;
    viewer.stage.document.go_to(None, Step { scene, design });
    viewer.editor.begin(viewer.stage.scene());
    settle(viewer);
}

/// Shows a whole scene, with its own view and look. It may be a `design` of the shelf.
pub(super) fn show_scene(viewer: &mut Viewer, mut scene: Scene, design: Option<u64>) {
    let problem = look::cut_down(&mut scene);
    let warning = scene.warnings().into_iter().next();
    let stage = &mut viewer.stage;
    stage.document.go_to(None, Step { scene, design });
    viewer.shelf.recognise(&mut stage.document);
    viewer.editor.begin(stage.scene());
    if let Mode::Grow(_) = stage.mode {
        stage.mode = Mode::Still;
    }
    stage
        .notices
        .show(problem.map(Notice::Error).or(warning.map(Notice::Info)));
    settle(viewer);
}

pub(super) fn set_panel(viewer: &mut Viewer, panel: Panel) {
    if !viewer.is_editing() {
        viewer.editor.refit(viewer.stage.scene());
    }
    viewer.editor.abandon();
    viewer.stage.notices.clear_info();
    viewer.panel = panel;
}

/// Ends a drag, a slide or a spell of typing, so that the next change is an undo step of its own.
pub(super) fn end_group(viewer: &mut Viewer) {
    let stage = &mut viewer.stage;
    viewer.editor.finish(&mut stage.document, stage.screen.size);
    stage.document.end_group();
    settle(viewer);
}

/// Takes back `group` if it is under way, as if it had never begun.
pub(super) fn cancel(viewer: &mut Viewer, group: Group) {
    rewind(viewer, |history, present| history.cancel(group, present));
}

/// Takes a step through the history.
pub(super) fn rewind(viewer: &mut Viewer, step: impl FnOnce(&mut History, &mut Step)) {
    viewer.editor.abandon();
    let is_another_system = viewer.stage.document.rewind(step);
    if is_another_system {
        viewer.editor.begin(viewer.stage.scene());
    }
    end_group(viewer);
}

/// Says why an edit was refused, if it was.
pub(super) fn report(viewer: &mut Viewer, outcome: Outcome) {
    settle(viewer);
    if let Err(refusal) = outcome {
        viewer.stage.notices.info(refusal);
    }
}
