//! Clicks and right clicks on the page's picture and on its small map.

use std::{cell::Cell, rc::Rc};

use fern_browser::dom::{Fallible, Widget};
use fern_viewer::{Message, PointerMessage, navigation::ViewMessage};
use kurbo::Point;
use web_sys::{Event, MouseEvent, PointerEvent};

use crate::front::PageApp;

/// Milliseconds for which a finger rests to right click.
const LONG_PRESS: f64 = 600.0;

pub(super) fn listen(app: &mut PageApp) -> Fallible {
    let stage = app.root.find("stage")?;
    let minimap = app.root.find("minimap")?;
    app.events.listen(&stage, "click", click_picture);
    app.events.listen(&minimap, "click", click_minimap);
    listen_for_right_clicks(app, &stage);
    Ok(())
}

fn click_picture(app: &mut PageApp, event: &MouseEvent) -> Fallible {
    // On a Mac, Ctrl makes it a right click.
    if !event.ctrl_key() {
        app.send(Message::Pointer(PointerMessage::Click));
    }
    app.work_now()
}

/// The place is given in shares of the small map's sides, from its top left.
fn click_minimap(app: &mut PageApp, event: &MouseEvent) -> Fallible {
    let area = app.root.find("minimap")?.get_bounding_client_rect();
    let x = (f64::from(event.client_x()) - area.left()) / area.width();
    let y = (f64::from(event.client_y()) - area.top()) / area.height();
    app.send(Message::View(ViewMessage::ClickMinimap(Point::new(x, y))));
    Ok(())
}

/// iOS sends no `contextmenu` for a long press, so that is timed here. Other systems send one, before the timer or
/// after it, and only the first of the two counts.
fn listen_for_right_clicks(app: &mut PageApp, stage: &Widget) {
    let timer_has_clicked = Rc::new(Cell::new(false));
    let shared = timer_has_clicked.clone();
    let events = &mut app.events;
    events.listen(stage, "contextmenu", move |app, event: &Event| {
        event.prevent_default();
        if !shared.get() {
            app.send(Message::Pointer(PointerMessage::RightClick));
        }
        shared.set(false);
        Ok(())
    });
    events.listen(stage, "pointerdown", move |app, event| {
        time_long_press(app, event, timer_has_clicked.clone())
    });
}

/// Every press starts the timer, and so cancels that of the press before it.
fn time_long_press(
    app: &mut PageApp,
    event: &PointerEvent,
    timer_has_clicked: Rc<Cell<bool>>,
) -> Fallible {
    let is_finger = event.pointer_type() != "mouse";
    timer_has_clicked.set(false);
    app.events.after("long press", LONG_PRESS, move |app| {
        if is_finger && app.front.viewer.stage.gesture.is_resting() {
            timer_has_clicked.set(true);
            app.send(Message::Pointer(PointerMessage::RightClick));
        }
        Ok(())
    })
}
