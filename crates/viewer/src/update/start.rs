//! Starting a design from nothing.

use super::steps;
use crate::{
    panel::{Panel, Tab},
    start::{Start, StartMessage},
    viewer::Viewer,
};

pub(super) fn update(viewer: &mut Viewer, message: StartMessage) {
    match message {
        StartMessage::ToggleOffer => viewer.offers_starts = !viewer.offers_starts,
        StartMessage::Begin(start) => begin(viewer, start),
    }
}

/// The new system is a design at once, and opens in the editor.
fn begin(viewer: &mut Viewer, start: Start) {
    let Some(scene) = start.scene(&mut viewer.surprises) else {
        return;
    };
    viewer.stage.document.set_system(scene);
    viewer.stage.document.keep();
    viewer.stage.notices.clear();
    viewer.editor.begin(viewer.stage.scene());
    viewer.offers_starts = false;
    steps::set_panel(viewer, Panel::at(Tab::Edit));
}
