//! The one way from the browser into an instance, and the owner of all that waits to call it.
//!
//! Callbacks hold the state only weakly, so nothing in the browser keeps a dropped instance alive.

use std::{
    any::Any,
    cell::RefCell,
    rc::{Rc, Weak},
};

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::{Function, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::{Element, EventTarget, ResizeObserver};

use crate::{
    dom::{self, Fallible, Root},
    failure,
};

/// The state that events act on.
pub trait State: Sized + 'static {
    fn events(&mut self) -> &mut Events<Self>;

    /// Called after every handler.
    fn refresh(&mut self) -> Fallible;
}

/// Puts the state where its events can reach it.
pub fn connect<S: State>(mut state: S) -> Rc<RefCell<S>> {
    Rc::new_cyclic(|weak| {
        state.events().dispatcher.state = weak.clone();
        RefCell::new(state)
    })
}

/// Lets `handler` at the state from outside any event, as [`Dispatcher::run`] does.
pub fn run<S: State>(state: &RefCell<S>, handler: impl FnOnce(&mut S) -> Fallible) {
    let Ok(dispatcher) = state
        .try_borrow_mut()
        .map(|mut state| state.events().dispatcher())
    else {
        return;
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
        let stopped = state.events().dispatcher.state.strong_count() == 0;
        if !stopped
            && failure::guard(&self.root, || {
                handler(&mut state).and_then(|()| state.refresh())
            })
            .is_none()
        {
            *state.events() = Events::new(&self.root);
        }
    }
}

/// Dropping it removes every listener and observer, and cancels every timer and frame.
pub struct Events<S> {
    dispatcher: Dispatcher<S>,
    lasting: Vec<Box<dyn Any>>,
    /// Those that happen once, by name. A new one cancels an older one of the same name.
    pending: Vec<(String, Box<dyn Any>)>,
}

type Handler<S> = Box<dyn Fn(&mut S, &JsValue) -> Fallible>;
type OnceHandler<S> = Box<dyn FnOnce(&mut S) -> Fallible>;

impl<S: State> Events<S> {
    pub fn new(root: &Root) -> Self {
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

    pub fn dispatcher(&self) -> Dispatcher<S> {
        Dispatcher {
            state: self.dispatcher.state.clone(),
            root: self.dispatcher.root.clone(),
        }
    }

    /// The handler may prevent the default action.
    pub fn listen<E: JsCast>(
        &mut self,
        target: &EventTarget,
        kind: &'static str,
        handler: impl Fn(&mut S, &E) -> Fallible + 'static,
    ) {
        // Boxed, so that all handlers share one copy of the closure's glue.
        self.listen_boxed(
            target,
            kind,
            Box::new(move |state, event| handler(state, event.unchecked_ref())),
        );
    }

    fn listen_boxed(&mut self, target: &EventTarget, kind: &'static str, handler: Handler<S>) {
        let (dispatcher, options) = (
            self.dispatcher(),
            EventListenerOptions::enable_prevent_default(),
        );
        self.lasting.push(Box::new(EventListener::new_with_options(
            target,
            kind,
            options,
            move |event| {
                dispatcher.run(|state| handler(state, event));
            },
        )));
    }

    /// Refreshes the state whenever `element` changes size.
    pub fn observe_size(&mut self, element: &Element) -> Fallible {
        let dispatcher = self.dispatcher();
        let callback = Closure::<dyn FnMut()>::new(move || dispatcher.run(|_| Ok(())));
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref())?;
        observer.observe(element);
        self.lasting
            .push(on_drop(callback, move || observer.disconnect()));
        Ok(())
    }

    /// Calls `handler` at the next event of this kind only.
    pub fn once(
        &mut self,
        name: &str,
        target: &EventTarget,
        kind: &'static str,
        handler: fn(&mut S) -> Fallible,
    ) {
        let callback = self.callback(name, Box::new(handler));
        self.hold(
            name,
            Box::new(EventListener::once(target, kind, |_| callback())),
        );
    }

    /// Calls `handler` after some milliseconds.
    pub fn after(
        &mut self,
        name: &str,
        delay: f64,
        handler: impl FnOnce(&mut S) -> Fallible + 'static,
    ) -> Fallible {
        let (window, callback) = (
            dom::window()?,
            Closure::once(self.callback(name, Box::new(handler))),
        );
        let function = callback.as_ref().unchecked_ref();
        let id = window
            .set_timeout_with_callback_and_timeout_and_arguments_0(function, delay.ceil() as i32)?;
        self.hold(
            name,
            on_drop(callback, move || window.clear_timeout_with_handle(id)),
        );
        Ok(())
    }

    /// Calls `handler` in the next animation frame.
    pub fn next_frame(&mut self, name: &str, handler: fn(&mut S) -> Fallible) -> Fallible {
        let (window, callback) = (
            dom::window()?,
            Closure::once(self.callback(name, Box::new(handler))),
        );
        let id = window.request_animation_frame(callback.as_ref().unchecked_ref())?;
        self.hold(
            name,
            on_drop(callback, move || _ = window.cancel_animation_frame(id)),
        );
        Ok(())
    }

    pub fn is_pending(&self, name: &str) -> bool {
        self.pending.iter().any(|(other, _)| other == name)
    }

    pub fn cancel(&mut self, name: &str) {
        self.pending.retain(|(other, _)| other != name);
    }

    /// Calls `handler` with a promise's value, or with the reason why it has none. A promise cannot be cancelled, so
    /// this callback frees itself when it is called.
    pub fn when_settled(
        &self,
        promise: &JsValue,
        handler: impl FnOnce(&mut S, Fallible<JsValue>) -> Fallible + 'static,
    ) -> Fallible {
        // Waiting for all of one promise brings both outcomes to one function, which is then sure to be called.
        let (all, dispatcher) = (
            js_sys::Promise::all_settled(&js_sys::Array::of1(promise)),
            self.dispatcher(),
        );
        let callback = Closure::once_into_js(move |outcomes: JsValue| {
            dispatcher.run(|state| {
                let outcome = Reflect::get_u32(&outcomes, 0)?;
                let field = |name: &str| Reflect::get(&outcome, &name.into());
                handler(
                    state,
                    if field("status")? == "fulfilled" {
                        Ok(field("value")?)
                    } else {
                        Err(field("reason")?)
                    },
                )
            });
        });
        Reflect::get(&all, &"then".into())?
            .unchecked_into::<Function>()
            .call1(&all, &callback)
            .map(drop)
    }

    fn callback(&self, name: &str, handler: OnceHandler<S>) -> impl FnOnce() + use<S> {
        let (dispatcher, name) = (self.dispatcher(), name.to_owned());
        move || {
            dispatcher.run(|state| {
                state.events().cancel(&name);
                handler(state)
            });
        }
    }

    fn hold(&mut self, name: &str, subscription: Box<dyn Any>) {
        self.cancel(name);
        self.pending.push((name.into(), subscription));
    }
}

/// Keeps `callback` alive. When dropped, it first calls `cancel`, so that the browser never calls a freed function.
fn on_drop(callback: Closure<dyn FnMut()>, cancel: impl Fn() + 'static) -> Box<dyn Any> {
    struct Subscription {
        cancel: Box<dyn Fn()>,
        _callback: Closure<dyn FnMut()>,
    }
    impl Drop for Subscription {
        fn drop(&mut self) {
            (self.cancel)();
        }
    }
    Box::new(Subscription {
        cancel: Box::new(cancel),
        _callback: callback,
    })
}
