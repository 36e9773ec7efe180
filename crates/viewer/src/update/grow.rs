//! Starting and stopping Grow, which borrows the smooth style while it runs.

use fern::Style;

use super::{settle::settle, stage};
use crate::{
    grow::{GrowMessage, Growth},
    mode::Mode,
    viewer::Viewer,
};

pub(super) fn update(viewer: &mut Viewer, message: GrowMessage) {
    let growth = viewer.stage.mode.growth();
    match (message, growth) {
        (GrowMessage::Start, _) => {
            let growth = growth.unwrap_or(Growth::new(viewer.scene().style));
            viewer.stage.document.set_style(Style::Smooth);
            settle(viewer);
            stage::change_mode(&mut viewer.stage, Mode::Grow(growth.again()), "Grow began");
        }
        (GrowMessage::Stop, Some(growth)) => {
            viewer.stage.mode = Mode::Still;
            viewer.stage.document.set_style(growth.back_to());
        }
        (GrowMessage::Stop, None) => {}
    }
}
