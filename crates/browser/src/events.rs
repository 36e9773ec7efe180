//! The one way from the browser into an instance, and the owner of all that waits to call it.
//!
//! Every callback does the same: it borrows the state, runs a handler on it, and refreshes it. Callbacks hold the state
//! only weakly, so nothing in the browser keeps a dropped instance alive.

use std::{
    any::Any,
    cell::RefCell,
    rc::{Rc, Weak},
};

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::{Array, Function, Promise, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::{Element, EventTarget, ResizeObserver};

use crate::{
    dom::{self, Fallible, Root},
    failure,
    subscription::Subscription,
};

/// The state that events act on.
pub trait State: Sized + 'static {
    /// All that waits to call this state.
    fn events(&mut self) -> &mut Events<Self>;

    /// Called after every handler.
    fn refresh(&mut self) -> Fallible;
}

/// Puts the state where its events can reach it.
pub(crate) fn connect<S: State>(mut state: S) -> Rc<RefCell<S>> {
    Rc::new_cyclic(|weak| {
        state.events().dispatcher.state = weak.clone();
        RefCell::new(state)
    })
}

/// Lets `handler` at the state from outside any event, as [`Dispatcher::run`] does.
pub fn run<S: State>(state: &RefCell<S>, handler: impl FnOnce(&mut S) -> Fallible) {
    let dispatcher = match state.try_borrow_mut() {
        Ok(mut state) => state.events().dispatcher(),
        Err(_) => return,
    };
    dispatcher.run(handler);
}

/// What a callback holds to reach the state.
pub struct Dispatcher<S> {
    state: Weak<RefCell<S>>,
    root: Root,
}

impl<S: State> Dispatcher<S> {
    /// Lets `handler` at the state, then refreshes it. A failure stops the instance for good, with a message.
    pub fn run(&self, handler: impl FnOnce(&mut S) -> Fallible) {
        let Some(state) = self.state.upgrade() else {
            return;
        };
        // It is busy after a panic, and for events that its own DOM changes set off, which tell it nothing new.
        let Ok(mut state) = state.try_borrow_mut() else {
            return;
        };
        if !state.events().is_connected() {
            return;
        }
        let outcome = failure::guard(&self.root, || {
            handler(&mut state)?;
            state.refresh()
        });
        if outcome.is_none() {
            // This drops every listener and timer, and the new events are connected to nothing.
            *state.events() = Events::new(&self.root);
        }
    }
}

/// Dropping it removes every listener and observer, and cancels every timer and frame.
pub struct Events<S> {
    dispatcher: Dispatcher<S>,
    /// Listeners and observers. They are only kept, and end when they are dropped.
    lasting: Vec<Box<dyn Any>>,
    pending: Vec<PendingCall>,
}

/// A call that happens once. A new one cancels an older one of the same name.
struct PendingCall {
    name: String,
    _subscription: Box<dyn Any>,
}

// Handlers are boxed, so that they all share one copy of the closure's glue.
type Handler<S> = Box<dyn Fn(&mut S, &JsValue) -> Fallible>;
type OnceHandler<S> = Box<dyn FnOnce(&mut S) -> Fallible>;

impl<S: State> Events<S> {
    /// They call nothing until their state is given to [`connect`].
    pub(crate) fn new(root: &Root) -> Self {
        let dispatcher = Dispatcher {
            state: Weak::new(),
            root: root.clone(),
        };
        Self {
            dispatcher,
            lasting: Vec::new(),
            pending: Vec::new(),
        }
    }

    fn is_connected(&self) -> bool {
        self.dispatcher.state.strong_count() > 0
    }

    /// A way to the state, for a callback that someone else owns.
    pub fn dispatcher(&self) -> Dispatcher<S> {
        Dispatcher {
            state: self.dispatcher.state.clone(),
            root: self.dispatcher.root.clone(),
        }
    }

    /// Calls `handler` at every event of this kind. It may prevent the default action.
    pub fn listen<E: JsCast>(
        &mut self,
        target: &EventTarget,
        kind: &'static str,
        handler: impl Fn(&mut S, &E) -> Fallible + 'static,
    ) {
        let handler: Handler<S> =
            Box::new(move |state, event| handler(state, event.unchecked_ref()));
        self.listen_boxed(target, kind, handler);
    }

    fn listen_boxed(&mut self, target: &EventTarget, kind: &'static str, handler: Handler<S>) {
        let dispatcher = self.dispatcher();
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(target, kind, options, move |event| {
            dispatcher.run(|state| handler(state, event));
        });
        self.lasting.push(Box::new(listener));
    }

    /// Refreshes the state whenever `element` changes size.
    pub(crate) fn observe_size(&mut self, element: &Element) -> Fallible {
        let dispatcher = self.dispatcher();
        let callback = Closure::<dyn FnMut()>::new(move || dispatcher.run(|_| Ok(())));
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref())?;
        observer.observe(element);
        let subscription = Subscription::new(callback, move || observer.disconnect());
        self.lasting.push(Box::new(subscription));
        Ok(())
    }

    /// Calls `handler` at the next event of this kind only.
    pub(crate) fn once(
        &mut self,
        name: &str,
        target: &EventTarget,
        kind: &'static str,
        handler: fn(&mut S) -> Fallible,
    ) {
        let callback = self.callback(name, Box::new(handler));
        let listener = EventListener::once(target, kind, |_| callback());
        self.hold(name, Box::new(listener));
    }

    /// Calls `handler` after some milliseconds.
    pub fn after(
        &mut self,
        name: &str,
        delay: f64,
        handler: impl FnOnce(&mut S) -> Fallible + 'static,
    ) -> Fallible {
        let window = dom::window()?;
        let callback = Closure::once(self.callback(name, Box::new(handler)));
        let function = callback.as_ref().unchecked_ref();
        let delay = delay.ceil() as i32;
        let id = window.set_timeout_with_callback_and_timeout_and_arguments_0(function, delay)?;
        let cancel = move || window.clear_timeout_with_handle(id);
        self.hold(name, Box::new(Subscription::new(callback, cancel)));
        Ok(())
    }

    /// Calls `handler` in the next animation frame.
    pub(crate) fn next_frame(&mut self, name: &str, handler: fn(&mut S) -> Fallible) -> Fallible {
        let window = dom::window()?;
        let callback = Closure::once(self.callback(name, Box::new(handler)));
        let id = window.request_animation_frame(callback.as_ref().unchecked_ref())?;
        let cancel = move || {
            window.cancel_animation_frame(id).ok();
        };
        self.hold(name, Box::new(Subscription::new(callback, cancel)));
        Ok(())
    }

    /// Whether a call of this name is still to come.
    pub fn is_pending(&self, name: &str) -> bool {
        self.pending.iter().any(|call| call.name == name)
    }

    /// Calls `handler` with a promise's value, or with the reason why it has none. A promise cannot be cancelled, so
    /// this callback frees itself when it is called.
    pub fn when_settled(
        &self,
        promise: &JsValue,
        handler: impl FnOnce(&mut S, Fallible<JsValue>) -> Fallible + 'static,
    ) -> Fallible {
        // Waiting for all of one promise brings both outcomes to one function, which is then sure to be called.
        let settled = Promise::all_settled(&Array::of1(promise));
        let dispatcher = self.dispatcher();
        let callback = Closure::once_into_js(move |outcomes: JsValue| {
            dispatcher.run(|state| handler(state, only_outcome(&outcomes)));
        });
        let then: Function = Reflect::get(&settled, &"then".into())?.unchecked_into();
        then.call1(&settled, &callback)?;
        Ok(())
    }

    /// What the browser calls for a pending call. The name is free again before `handler` runs, so it may order the next.
    fn callback(&self, name: &str, handler: OnceHandler<S>) -> impl FnOnce() + use<S> {
        let dispatcher = self.dispatcher();
        let name = name.to_owned();
        move || {
            dispatcher.run(|state| {
                state.events().cancel(&name);
                handler(state)
            });
        }
    }

    fn hold(&mut self, name: &str, subscription: Box<dyn Any>) {
        self.cancel(name);
        self.pending.push(PendingCall {
            name: name.into(),
            _subscription: subscription,
        });
    }

    fn cancel(&mut self, name: &str) {
        self.pending.retain(|call| call.name != name);
    }
}

/// Reads what `Promise.allSettled` gives for a list of one promise.
fn only_outcome(outcomes: &JsValue) -> Fallible<JsValue> {
    let outcome = Reflect::get_u32(outcomes, 0)?;
    let field = |name: &str| Reflect::get(&outcome, &name.into());
    if field("status")? == "fulfilled" {
        field("value")
    } else {
        Err(field("reason")?)
    }
}
