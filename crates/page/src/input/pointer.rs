//! Mouse, wheel and touch, as they move the picture and its handles.

use kurbo::Point;
use web_sys::{Event, MouseEvent, PointerEvent, WheelEvent};

use crate::{
    viewer::{
        Viewer,
        editor::{Handle, MapHandle},
    },
    web::{
        app::{App, Front},
        dom::{self, Fallible},
    },
};

/// Pixels of scrolling that double the picture. A touchpad's pinch arrives as a much smaller scroll, with Ctrl.
const SCROLL_TO_DOUBLE: f64 = 220.0;
const PINCH_TO_DOUBLE: f64 = 70.0;

pub(super) fn listen<F: Front>(app: &mut App<F>) -> Fallible {
    let stage = app.root.find("stage")?.0;
    app.events.listen(&stage, "pointerdown", press);
    app.events
        .listen(&stage, "pointermove", |app, event: &PointerEvent| {
            let at = place(app, event)?;
            app.viewer
                .drag(event.pointer_id(), at, event.shift_key() || event.alt_key());
            show_cursor(app, at)
        });
    for ending in ["pointerup", "pointercancel", "lostpointercapture"] {
        app.events
            .listen(&stage, ending, |app, event: &PointerEvent| {
                app.viewer.release(event.pointer_id());
                show_cursor(app, place(app, event)?)
            });
    }
    app.events
        .listen(&stage, "wheel", |app, event: &WheelEvent| {
            if !event.ctrl_key() && !F::is_engaged(app) {
                return Ok(());
            }
            event.prevent_default();
            // The other modes count lines or pages.
            let pixels = event.delta_y()
                * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
                    1.0
                } else {
                    35.0
                };
            let pinch = event.ctrl_key() && pixels.abs() < 50.0;
            let doublings = -pixels
                / if pinch {
                    PINCH_TO_DOUBLE
                } else {
                    SCROLL_TO_DOUBLE
                };
            if doublings != 0.0 {
                app.viewer.zoom(
                    place(app, event)?,
                    libm::pow(2.0, doublings.clamp(-8.0, 8.0)),
                );
            }
            Ok(())
        });
    Ok(())
}

fn press<F: Front>(app: &mut App<F>, event: &PointerEvent) -> Fallible {
    if event.button() == 0 && (event.pointer_type() == "mouse" || F::is_engaged(app)) {
        let handle = handle_of(event, &app.viewer);
        app.viewer.press(
            event.pointer_id(),
            place(app, event)?,
            event.pointer_type() != "mouse",
            handle,
        );
        // Capture follows a drag beyond the picture. It fails only for a pointer that is already gone.
        app.root
            .find("stage")?
            .0
            .set_pointer_capture(event.pointer_id())
            .ok();
    }
    Ok(())
}

/// The editor's handle that an event happened to.
pub(super) fn handle_of(event: &Event, viewer: &Viewer) -> Option<MapHandle> {
    let button = dom::target(event)?.within("[data-handle]")?;
    match Handle::SHAPING
        .iter()
        .find(|(_, name)| *name == button.get("data-handle"))
    {
        Some(&(handle, _)) => Some(MapHandle {
            map: viewer.editor.selected(),
            handle,
        }),
        None => Some(MapHandle {
            map: button.get("value").parse().ok()?,
            handle: Handle::Move,
        }),
    }
}

fn place<F: Front>(app: &App<F>, event: &MouseEvent) -> Fallible<Point> {
    let area = app.root.find("stage")?.0.get_bounding_client_rect();
    Ok(Point::new(
        f64::from(event.client_x()) - area.left(),
        f64::from(event.client_y()) - area.top(),
    ))
}

fn show_cursor<F: Front>(app: &App<F>, at: Point) -> Fallible {
    let viewer = &app.viewer;
    let cursor = if viewer.editor.is_dragging() {
        "cursor:move"
    } else if viewer.gesture.is_dragging() {
        "cursor:grabbing"
    } else if viewer.map_under(at, false).is_some() {
        "cursor:move"
    } else if viewer.click_swaps() && viewer.magnification().is_none() && F::SWAPS_ON_CLICK {
        "cursor:pointer"
    } else {
        "cursor:grab"
    };
    app.root.find("stage")?.set("style", cursor).map(drop)
}
