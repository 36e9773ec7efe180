//! Keeps the viewer's parts in step with the scene.

use fern::internal::{MaskExt, SceneExt, Script};
use kurbo::Rect;

use super::stage;
use crate::{document::Change, mode::Mode, notice::Notice, panel::Tab, viewer::Viewer};

/// Every message ends here. One that has something to say settles first, since a change clears the last notice.
pub(super) fn settle(viewer: &mut Viewer) {
    viewer.shelf.follow(&mut viewer.stage.document);
    if let Some(name) = viewer.shelf.take_fork() {
        viewer.stage.notices.show(Some(Notice::Forked(name)));
    }

    if let Some(change) = stage::follow_change(&mut viewer.stage) {
        // The selected map may have gone.
        viewer
            .editor
            .select(viewer.stage.scene(), viewer.editor.selected());
        if change == Change::Maps {
            follow_new_maps(viewer);
        }
    }

    if !holds_film(viewer) {
        stage::follow_script(&mut viewer.stage);
    } else if let Mode::Play(_) = viewer.stage.mode {
        viewer.stage.mode = Mode::Still;
    }

    // Checking the maps takes too long for every move of a handle.
    if !viewer.editor.is_dragging() {
        viewer.advice.follow(viewer.stage.scene());
    }
    let shows_gallery = viewer.panel.shows(Tab::Gallery);
    viewer.surprises.follow(viewer.stage.scene(), shows_gallery);
    viewer.stage.subject = subject(viewer);
}

fn follow_new_maps(viewer: &mut Viewer) {
    viewer.paste_box.forget();
    if let Some(library) = &mut viewer.library {
        library.point_at(viewer.stage.scene());
    }
    // Starting again from one point at every edit would hide what the edit did.
    if viewer.is_editing() && viewer.stage.mode.growth().is_some() {
        viewer.stage.mode = Mode::Still;
    }
}

/// No film plays while the maps are being edited, and no lesson in Save, which could not save it.
fn holds_film(viewer: &Viewer) -> bool {
    let is_lesson = matches!(viewer.scene().script(), Some(Script::Lesson(_)));
    viewer.is_editing() || (is_lesson && viewer.panel.shows(Tab::Save))
}

/// While editing, a fitted view holds the maps' outlines as well as the attractor. While fitting, it holds the shape.
fn subject(viewer: &Viewer) -> Option<Rect> {
    if viewer.is_editing() {
        return Some(viewer.editor.room());
    }
    let photo = viewer.underlay()?;
    Some(photo.mask().map_or(photo.frame(), |mask| mask.extent()))
}
