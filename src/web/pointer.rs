//! Mouse, wheel and touch on the picture.

use kurbo::Point;
use wasm_bindgen::JsCast;
use web_sys::{Event, MouseEvent, PointerEvent, WheelEvent};

use super::{
    Fallible,
    app::App,
    dom::{self, Part},
    events,
};
use crate::viewer::{
    Viewer,
    editor::{Grip, Handle},
};

/// Pixels of scrolling that double the picture. A touchpad's pinch arrives as a much smaller scroll, with Ctrl.
const SCROLL_TO_DOUBLE: f64 = 220.0;
const PINCH_TO_DOUBLE: f64 = 70.0;

pub(super) fn listen() -> Fallible {
    let stage = dom::id("stage")?.0;
    events::listen(&stage, "pointerdown", press)?;
    events::listen(&stage, "pointermove", |app, event: PointerEvent| {
        let at = place(&event)?;
        app.viewer.drag(event.pointer_id(), at);
        show_cursor(&app.viewer, at)
    })?;
    for ending in ["pointerup", "pointercancel", "lostpointercapture"] {
        events::listen(&stage, ending, |app, event: PointerEvent| {
            app.viewer.release(event.pointer_id());
            show_cursor(&app.viewer, place(&event)?)
        })?;
    }
    events::listen(&stage, "click", |app, event: MouseEvent| {
        // On a Mac, Ctrl makes it a right click.
        if !event.ctrl_key() {
            app.viewer.click();
        }
        app.work_now()
    })?;
    events::listen(&stage, "contextmenu", |app, event: Event| {
        event.prevent_default();
        app.viewer.right_click();
        Ok(())
    })?;
    events::listen(&stage, "wheel", |app, event: WheelEvent| {
        event.prevent_default();
        // The other modes count lines or pages.
        let pixels = event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 35.0 };
        let pinch = event.ctrl_key() && pixels.abs() < 50.0;
        let doublings = -pixels / if pinch { PINCH_TO_DOUBLE } else { SCROLL_TO_DOUBLE };
        if doublings != 0.0 {
            app.viewer.zoom(place(&event)?, libm::pow(2.0, doublings.clamp(-8.0, 8.0)));
        }
        Ok(())
    })
}

fn press(app: &mut App, event: PointerEvent) -> Fallible {
    if event.button() == 0 {
        let grip = target(&event).and_then(|part| grip_of(&part, &app.viewer));
        app.viewer.press(event.pointer_id(), place(&event)?, event.pointer_type() != "mouse", grip);
        // Capture follows a drag beyond the picture. It fails only for a pointer that is already gone.
        dom::id("stage")?.0.set_pointer_capture(event.pointer_id()).ok();
    }
    Ok(())
}

/// The element that an event happened to.
pub(super) fn target(event: &Event) -> Option<Part> {
    event.target()?.dyn_into().ok().map(Part)
}

/// The editor's handle that `part` belongs to.
pub(super) fn grip_of(part: &Part, viewer: &Viewer) -> Option<Grip> {
    let button = part.within("[data-handle]")?;
    match Handle::SHAPING.iter().find(|(_, name)| *name == button.get("data-handle")) {
        Some(&(handle, _)) => Some(Grip { map: viewer.editor.selected, handle }),
        None => Some(Grip { map: button.get("value").parse().ok()?, handle: Handle::Move }),
    }
}

fn place(event: &MouseEvent) -> Fallible<Point> {
    let area = dom::id("stage")?.0.get_bounding_client_rect();
    Ok(Point::new(f64::from(event.client_x()) - area.left(), f64::from(event.client_y()) - area.top()))
}

fn show_cursor(viewer: &Viewer, at: Point) -> Fallible {
    let cursor = if viewer.editor.is_dragging() {
        "cursor:move"
    } else if viewer.is_panning() {
        "cursor:grabbing"
    } else if viewer.map_under(at, false).is_some() {
        "cursor:move"
    } else if viewer.click_swaps() && viewer.magnification().is_none() {
        "cursor:pointer"
    } else {
        "cursor:grab"
    };
    dom::id("stage")?.set("style", cursor).map(drop)
}
