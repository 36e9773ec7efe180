//! Mouse, wheel and touch, as they move the picture and its handles.

use fern_viewer::{Message, PointerMessage, navigation::ViewMessage};
use kurbo::Point;
use web_sys::{MouseEvent, PointerEvent, WheelEvent};

use crate::{
    app::{App, Front},
    dom::Fallible,
    screen,
};

/// Pixels of scrolling that double the picture. A touchpad's pinch arrives as a much smaller scroll, with Ctrl.
const SCROLL_TO_DOUBLE: f64 = 220.0;
const PINCH_TO_DOUBLE: f64 = 70.0;
/// With Ctrl, a scroll of this many pixels at once is a wheel's notch, and no pinch.
const NOTCH_PIXELS: f64 = 50.0;
/// Some browsers count a scroll in lines.
const LINE_PIXELS: f64 = 35.0;
/// No one event doubles or halves the picture more often than this.
const MOST_DOUBLINGS: f64 = 8.0;

pub fn listen_to_pointer<F: Front>(app: &mut App<F>) -> Fallible {
    let stage = app.root.find("stage")?;
    app.events.listen(&stage, "pointerdown", press);
    app.events.listen(&stage, "pointermove", move_to);
    for ending in ["pointerup", "pointercancel", "lostpointercapture"] {
        app.events.listen(&stage, ending, release);
    }
    app.events.listen(&stage, "wheel", turn_wheel);
    Ok(())
}

fn press<F: Front>(app: &mut App<F>, event: &PointerEvent) -> Fallible {
    let finger = event.pointer_type() != "mouse";
    if event.button() != 0 || (finger && !F::is_engaged(app)) {
        return Ok(());
    }
    let id = event.pointer_id();
    let at = place(app, event)?;
    let handle = app.front.handle_of(event);
    app.send(Message::Pointer(PointerMessage::Press {
        id,
        at,
        finger,
        handle,
    }));
    // Capture follows a drag beyond the picture. It fails only for a pointer that is already gone.
    app.root.find("stage")?.set_pointer_capture(id).ok();
    Ok(())
}

fn move_to<F: Front>(app: &mut App<F>, event: &PointerEvent) -> Fallible {
    let to = place(app, event)?;
    let free = event.shift_key() || event.alt_key();
    app.send(Message::Pointer(PointerMessage::Move {
        id: event.pointer_id(),
        to,
        free,
    }));
    show_cursor(app, to)
}

fn release<F: Front>(app: &mut App<F>, event: &PointerEvent) -> Fallible {
    app.send(Message::Pointer(PointerMessage::Release {
        id: event.pointer_id(),
    }));
    show_cursor(app, place(app, event)?)
}

fn turn_wheel<F: Front>(app: &mut App<F>, event: &WheelEvent) -> Fallible {
    if !event.ctrl_key() && !F::is_engaged(app) {
        return Ok(());
    }
    event.prevent_default();
    let pixels = match event.delta_mode() {
        WheelEvent::DOM_DELTA_PIXEL => event.delta_y(),
        _ => event.delta_y() * LINE_PIXELS,
    };
    let is_pinch = event.ctrl_key() && pixels.abs() < NOTCH_PIXELS;
    let pixels_to_double = if is_pinch {
        PINCH_TO_DOUBLE
    } else {
        SCROLL_TO_DOUBLE
    };
    let doublings = (-pixels / pixels_to_double).clamp(-MOST_DOUBLINGS, MOST_DOUBLINGS);
    if doublings != 0.0 {
        let about = place(app, event)?;
        app.send(Message::View(ViewMessage::ZoomAbout(
            about,
            doublings.exp2(),
        )));
    }
    Ok(())
}

/// In CSS pixels from the top left of the picture.
fn place<F: Front>(app: &App<F>, event: &MouseEvent) -> Fallible<Point> {
    let in_window = Point::new(event.client_x().into(), event.client_y().into());
    screen::on_stage(&app.root, in_window)
}

fn show_cursor<F: Front>(app: &App<F>, at: Point) -> Fallible {
    let cursor = match app.front.cursor(at) {
        Some(cursor) => cursor,
        None if app.front.stage().gesture.is_dragging() => "grabbing",
        None => "grab",
    };
    app.root.find("stage")?.set_style("cursor", cursor)
}
