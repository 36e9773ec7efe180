//! The one way from the browser into the app: every listener and callback goes through [`with_app`].

use std::cell::{Cell, RefCell};

use wasm_bindgen::prelude::*;
use web_sys::{AddEventListenerOptions, Event, EventTarget};

use super::{Fallible, app::App, dom};

thread_local! {
    static APP: RefCell<Option<App>> = const { RefCell::new(None) };
    static HALTED: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn install(app: App) {
    APP.set(Some(app));
}

/// From now on nothing reaches the app, whose state may be broken.
pub(super) fn halt() {
    HALTED.set(true);
}

/// Lets `change` at the app, then brings the page up to date. A failure stops the page with a message.
pub(super) fn with_app(change: impl FnOnce(&mut App) -> Fallible) {
    let outcome = APP.with(|slot| match slot.try_borrow_mut().as_deref_mut() {
        Ok(Some(app)) if !HALTED.get() => change(app).and_then(|()| app.refresh()),
        // The app is busy only for events that its own DOM changes set off, and those tell it nothing new.
        _ => Ok(()),
    });
    if let Err(error) = outcome {
        super::fail(&dom::describe(&error));
    }
}

/// A JavaScript function that calls `handler`, for as long as the page lives.
pub(super) fn callback(handler: impl Fn(&mut App, JsValue) -> Fallible + 'static) -> js_sys::Function {
    erased(Box::new(handler))
}

/// Listens for as long as the page lives. The handler may prevent the default action.
pub(super) fn listen<E: JsCast + AsRef<Event>>(
    target: &EventTarget,
    kind: &str,
    handler: impl Fn(&mut App, E) -> Fallible + 'static,
) -> Fallible {
    let options = AddEventListenerOptions::new();
    options.set_passive(false);
    let listener = callback(move |app, event| handler(app, event.unchecked_into()));
    target.add_event_listener_with_callback_and_add_event_listener_options(kind, &listener, &options)
}

type Handler = Box<dyn Fn(&mut App, JsValue) -> Fallible>;

/// Boxed, so that all handlers share one copy of the closure's glue.
fn erased(handler: Handler) -> js_sys::Function {
    Closure::<dyn Fn(JsValue)>::new(move |value| with_app(|app| handler(app, value))).into_js_value().unchecked_into()
}
