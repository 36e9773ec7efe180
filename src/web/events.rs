//! The one way from the browser into the app: every listener and callback goes through [`with_app`].

use std::cell::{Cell, RefCell};

use js_sys::Reflect;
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

/// A JavaScript function that calls `handler` once, and is then freed.
pub(super) fn once(handler: impl FnOnce(&mut App, JsValue) -> Fallible + 'static) -> js_sys::Function {
    erased_once(Box::new(handler))
}

/// Calls `handler` after some milliseconds.
pub(super) fn after(delay: i32, handler: impl FnOnce(&mut App, JsValue) -> Fallible + 'static) -> Fallible {
    dom::window()?.set_timeout_with_callback_and_timeout_and_arguments_0(&once(handler), delay).map(drop)
}

/// Calls `handler` with a promise's value, or with the reason why it has none.
pub(super) fn settled(
    promise: &JsValue,
    handler: impl FnOnce(&mut App, Fallible<JsValue>) -> Fallible + 'static,
) -> Fallible {
    // Waiting for all of one promise brings both outcomes to one function, which is then sure to be freed.
    let all = js_sys::Promise::all_settled(&js_sys::Array::of1(promise));
    let listener = once(|app, outcomes| {
        let outcome = Reflect::get_u32(&outcomes, 0)?;
        let field = |name: &str| Reflect::get(&outcome, &name.into());
        handler(app, if field("status")? == "fulfilled" { Ok(field("value")?) } else { Err(field("reason")?) })
    });
    Reflect::get(&all, &"then".into())?.unchecked_into::<js_sys::Function>().call1(&all, &listener).map(drop)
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
type SingleHandler = Box<dyn FnOnce(&mut App, JsValue) -> Fallible>;

/// Boxed, so that all handlers share one copy of the closure's glue.
fn erased(handler: Handler) -> js_sys::Function {
    Closure::<dyn Fn(JsValue)>::new(move |value| with_app(|app| handler(app, value))).into_js_value().unchecked_into()
}

fn erased_once(handler: SingleHandler) -> js_sys::Function {
    Closure::once_into_js(move |value: JsValue| with_app(|app| handler(app, value))).unchecked_into()
}
