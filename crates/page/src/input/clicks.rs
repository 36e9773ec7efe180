//! Clicks and right clicks on the page's picture and on its small map.

use std::{cell::Cell, rc::Rc};

use fern_browser::dom::Fallible;
use fern_viewer::{Message, PointerMessage, navigation::ViewMessage};
use kurbo::Point;
use web_sys::{Event, MouseEvent, PointerEvent};

use crate::front::PageApp;

/// Milliseconds for which a finger rests to right click.
const LONG_PRESS: f64 = 600.0;

pub(super) fn listen(app: &mut PageApp) -> Fallible {
    let stage = app.root.find("stage")?.0;
    app.events
        .listen(&stage, "click", |app, event: &MouseEvent| {
            // On a Mac, Ctrl makes it a right click.
            if !event.ctrl_key() {
                app.send(Message::Pointer(PointerMessage::Click));
            }
            app.work_now()
        });
    let minimap = app.root.find("minimap")?.0;
    app.events
        .listen(&minimap.clone(), "click", move |app, event: &MouseEvent| {
            let area = minimap.get_bounding_client_rect();
            let (x, y) = (
                f64::from(event.client_x()) - area.left(),
                f64::from(event.client_y()) - area.top(),
            );
            app.send(Message::View(ViewMessage::ClickMinimap(Point::new(
                x / area.width(),
                y / area.height(),
            ))));
            Ok(())
        });
    listen_for_right_clicks(app)
}

/// iOS sends no `contextmenu` for a long press, so that is timed here. Other systems send one, before the timer or
/// after it, and only the first of the two counts.
fn listen_for_right_clicks(app: &mut PageApp) -> Fallible {
    let (stage, timed) = (app.root.find("stage")?.0, Rc::new(Cell::new(false)));
    let already_timed = timed.clone();
    app.events
        .listen(&stage, "contextmenu", move |app, event: &Event| {
            event.prevent_default();
            if !already_timed.take() {
                app.send(Message::Pointer(PointerMessage::RightClick));
            }
            Ok(())
        });
    app.events
        .listen(&stage, "pointerdown", move |app, event: &PointerEvent| {
            let (timed, finger) = (timed.clone(), event.pointer_type() != "mouse");
            timed.set(false);
            app.events.after("long press", LONG_PRESS, move |app| {
                if finger && app.front.viewer.stage.gesture.is_resting() {
                    timed.set(true);
                    app.send(Message::Pointer(PointerMessage::RightClick));
                }
                Ok(())
            })
        });
    Ok(())
}
