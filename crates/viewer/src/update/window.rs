//! Opening and shutting the panel, the help and the viewer itself.

use super::{film, fit, steps};
use crate::{
    document::Group,
    film::FilmChoice,
    panel::{Panel, WindowMessage},
    viewer::Viewer,
};

pub(super) fn update(viewer: &mut Viewer, message: WindowMessage) {
    match message {
        WindowMessage::TogglePanel => steps::set_panel(viewer, viewer.panel.toggled()),
        WindowMessage::ShowTab(tab) => steps::set_panel(viewer, Panel::at(tab)),
        WindowMessage::ToggleHelp => viewer.help = !viewer.help,
        WindowMessage::HelpClosed => viewer.help = false,
        WindowMessage::DismissNotice => viewer.stage.notices.clear(),
        WindowMessage::Escape => escape(viewer),
        WindowMessage::Close => close(viewer),
        WindowMessage::Reopen => viewer.closed = false,
    }
}

/// Closes whatever is uppermost.
fn escape(viewer: &mut Viewer) {
    if viewer.help {
        viewer.help = false;
    } else if viewer.editor.is_dragging() {
        steps::cancel(viewer, Group::Handle);
        viewer.stage.gesture.release_all();
    } else if viewer.editor.has_faulty_text() {
        steps::cancel(viewer, Group::Typing);
    } else if viewer.panel.is_open() {
        steps::set_panel(viewer, viewer.panel.toggled());
    } else if viewer.stage.notices.current().is_some() {
        viewer.stage.notices.clear();
    } else if viewer.stage.mode.player().is_some() {
        film::choose(viewer, FilmChoice::None);
    } else {
        close(viewer);
    }
}

fn close(viewer: &mut Viewer) {
    viewer.editor.end_drag();
    viewer.stage.gesture.release_all();
    fit::end_run(viewer);
    viewer.help = false;
    viewer.closed = true;
}
