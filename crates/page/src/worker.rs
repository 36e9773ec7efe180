//! What runs inside a Web Worker. `load.js` calls one of these services, which serves until the worker is terminated.
//! Its first message says that it is ready.

use std::{cell::RefCell, rc::Rc};

use gloo_events::EventListener;
use js_sys::{Array, Date, Uint8Array};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, Event, MessageChannel, MessageEvent};

use super::dom::Fallible;
use crate::render::Runner;

/// Milliseconds of work between two looks at the commands.
const SLICE: f64 = 6.0;

/// Obeys the renderer's commands, and reports on its tasks.
#[wasm_bindgen]
pub fn serve_pictures() -> Fallible {
    // A message to itself lets commands in between slices, and unlike a timer is never delayed.
    let (runner, channel) = (
        Rc::new(RefCell::new(Runner::default())),
        MessageChannel::new()?,
    );
    channel.port1().start();

    let (commanded, wake) = (runner.clone(), channel.port2());
    let obey = move |event: &Event| {
        let mut runner = commanded.borrow_mut();
        if !runner.is_busy() {
            wake.post_message(&JsValue::NULL).unwrap_throw();
        }
        runner.obey(content(event));
    };
    EventListener::new(&scope(), "message", obey).forget();

    let wake = channel.port2();
    let work = move |_: &Event| {
        let (mut runner, end) = (runner.borrow_mut(), Date::now() + SLICE);
        send(&Vec::from_iter(std::iter::from_fn(|| {
            (Date::now() < end).then(|| runner.advance())?
        })));
        if runner.is_busy() {
            wake.post_message(&JsValue::NULL).unwrap_throw();
        }
    };
    EventListener::new(&channel.port1(), "message", work).forget();
    scope().post_message(&JsValue::NULL)
}

/// Takes a shape, and then makes each attempt at it that it is sent.
#[cfg(feature = "page")]
#[wasm_bindgen]
pub fn serve_fits() -> Fallible {
    use crate::fit::{Attempt, Target};

    let mut target = None;
    let obey = move |event: &Event| match &target {
        None => target = Some(Target::new(&content(event))),
        Some(target) => {
            let (place, attempt): (usize, Attempt) = content(event);
            send(&(place, attempt.run(target)));
        }
    };
    EventListener::new(&scope(), "message", obey).forget();
    scope().post_message(&JsValue::NULL)
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn content<T: DeserializeOwned>(message: &Event) -> T {
    postcard::from_bytes(&Uint8Array::new(&message.unchecked_ref::<MessageEvent>().data()).to_vec())
        .unwrap_throw()
}

fn send(content: &impl Serialize) {
    let bytes = Uint8Array::from(&postcard::to_allocvec(content).unwrap_throw()[..]).buffer();
    scope()
        .post_message_with_transfer(&bytes, &Array::of1(&bytes))
        .unwrap_throw();
}
