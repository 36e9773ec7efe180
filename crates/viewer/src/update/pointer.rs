//! A pointer on the picture: it clicks, moves the view, or drags one of the editor's handles.

use kurbo::Point;

use super::{gallery, stage, steps};
use crate::{
    document::Group, editor::MapHandle, gallery::GalleryMessage, look::LookMessage,
    message::PointerMessage, mode::Mode, navigation::Gesture, viewer::Viewer,
};

pub(super) fn update(viewer: &mut Viewer, message: PointerMessage) {
    match message {
        PointerMessage::Press {
            id,
            at,
            finger,
            handle,
        } => press(viewer, id, at, finger, handle),
        PointerMessage::Move { id, to, free } => drag(viewer, id, to, free),
        PointerMessage::Release { id } => release(viewer, id),
        PointerMessage::Click => click(viewer),
        PointerMessage::RightClick => {
            // A finger that has rested this long has not clicked as well.
            viewer.stage.gesture.suppress_click();
            if !viewer.editor.is_dragging() {
                stage::change_look(&mut viewer.stage, LookMessage::NextGreen);
            }
        }
    }
}

fn click(viewer: &mut Viewer) {
    if !viewer.stage.gesture.take_click() {
        return;
    }
    if viewer.click_swaps() {
        gallery::update(viewer, GalleryMessage::Swap);
    } else if let Mode::Play(player) = &mut viewer.stage.mode {
        player.toggle();
    }
}

fn press(viewer: &mut Viewer, id: i32, at: Point, finger: bool, handle: Option<MapHandle>) {
    // A second finger turns whatever the first began into a pinch.
    if viewer.editor.is_dragging() {
        steps::cancel(viewer, Group::Handle);
    }
    steps::end_group(viewer);

    let handle = handle.or_else(|| viewer.map_under(at, finger));
    viewer
        .stage
        .gesture
        .press(id, at, Gesture::wobble(finger, handle.is_some()));
    if let Some(handle) = handle
        && viewer.stage.gesture.pointers() == 1
    {
        viewer.editor.begin_drag(viewer.stage.scene(), handle, at);
    }
}

fn drag(viewer: &mut Viewer, id: i32, to: Point, free: bool) {
    let Some(motion) = viewer.stage.gesture.drag(id, to) else {
        return;
    };
    if viewer.editor.is_dragging() {
        let camera = viewer.camera();
        let outcome = viewer
            .editor
            .drag(&mut viewer.stage.document, camera, motion.to, free);
        steps::report(viewer, outcome);
    } else {
        stage::steer(&mut viewer.stage, motion);
    }
}

fn release(viewer: &mut Viewer, id: i32) {
    let gesture = &mut viewer.stage.gesture;
    let was_pressed = gesture.is_pressed();
    gesture.release(id);
    if was_pressed && !gesture.is_pressed() {
        viewer.editor.end_drag();
        steps::end_group(viewer);
    }
}
