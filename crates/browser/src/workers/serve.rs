//! What runs inside a Web Worker.
//!
//! It says that it is ready by sending `null`. It then gets its setup, and after that commands, until it is terminated.

use std::{cell::RefCell, rc::Rc};

use fern::internal::{Runner, Service};
use gloo_events::EventListener;
use js_sys::{Array, Date, Uint8Array};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, Event, MessageChannel, MessageEvent, MessagePort};

use crate::dom::Fallible;

/// Milliseconds of work between two looks at the commands.
const SLICE: f64 = 6.0;

/// Makes this worker obey a scheduler's commands, and report on its tasks.
pub fn serve<S: Service>() -> Fallible {
    EventListener::once(&scope(), "message", |setup| {
        obey_commands(Runner::<S>::new(&content(setup))).unwrap_throw();
    })
    .forget();
    scope().post_message(&JsValue::NULL)
}

fn obey_commands<S: Service>(runner: Runner<S>) -> Fallible {
    let runner = Rc::new(RefCell::new(runner));
    // A message to itself orders the next slice. That lets commands in between, and unlike a timer is never delayed.
    let channel = MessageChannel::new()?;
    channel.port1().start();

    let commanded = runner.clone();
    let port = channel.port2();
    EventListener::new(&scope(), "message", move |command| {
        let mut runner = commanded.borrow_mut();
        if !runner.is_busy() {
            order_slice(&port);
        }
        runner.obey(content(command));
    })
    .forget();

    let port = channel.port2();
    EventListener::new(&channel.port1(), "message", move |_| {
        let mut runner = runner.borrow_mut();
        work_for_a_slice(&mut runner);
        if runner.is_busy() {
            order_slice(&port);
        }
    })
    .forget();
    Ok(())
}

fn order_slice(port: &MessagePort) {
    port.post_message(&JsValue::NULL).unwrap_throw();
}

fn work_for_a_slice<S: Service>(runner: &mut Runner<S>) {
    let end = Date::now() + SLICE;
    let mut reports = Vec::new();
    while Date::now() < end
        && let Some(report) = runner.advance()
    {
        reports.push(report);
    }
    send(&reports);
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn content<T: DeserializeOwned>(message: &Event) -> T {
    let bytes = Uint8Array::new(&message.unchecked_ref::<MessageEvent>().data());
    postcard::from_bytes(&bytes.to_vec()).unwrap_throw()
}

fn send(content: &impl Serialize) {
    let bytes = postcard::to_allocvec(content).unwrap_throw();
    let buffer = Uint8Array::from(&bytes[..]).buffer();
    scope()
        .post_message_with_transfer(&buffer, &Array::of1(&buffer))
        .unwrap_throw();
}
