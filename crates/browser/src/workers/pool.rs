//! A Web Worker for each core, and the messages to and from them. Messages are bytes, in postcard's format.

use std::{cell::RefCell, collections::VecDeque, rc::Rc};

use gloo_events::EventListener;
use js_sys::{Array, Uint8Array};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, MessageEvent, Worker};

use super::spawn::spawn;
use crate::{
    dom::{self, Fallible},
    object_url::{ObjectUrl, blob},
};

/// Each worker plans every picture for itself, and a fit's round has about this many attempts.
const MAX_WORKERS: usize = 8;

/// What has come from a worker.
pub(super) enum Heard<T> {
    /// The worker with this number has started.
    Ready(usize),
    Said(T),
}

/// Dropping it ends the workers.
pub(super) struct Pool {
    workers: Vec<Worker>,
    /// Each worker's number, with its `message` or `error` event, oldest first.
    inbox: Rc<RefCell<VecDeque<(usize, Event)>>>,
    listeners: Vec<EventListener>,
    script: ObjectUrl,
}

impl Pool {
    /// `script` is the workers' source, and `export` the wasm's function that they run. `wake` is called after each
    /// message.
    pub(super) fn new(script: &str, export: &str, wake: &Rc<dyn Fn()>) -> Fallible<Self> {
        // A page from file:// may not name a file as a worker's script, but it may name a blob.
        let script = ObjectUrl::new(&blob(&Array::of1(&script.into()), "text/javascript")?)?;
        let mut pool = Self {
            workers: Vec::new(),
            inbox: Rc::default(),
            listeners: Vec::new(),
            script,
        };
        let cores = dom::window()?.navigator().hardware_concurrency() as usize;
        for _ in 0..cores.clamp(1, MAX_WORKERS) {
            pool.add_worker(export, wake)?;
        }
        Ok(pool)
    }

    pub(super) fn size(&self) -> usize {
        self.workers.len()
    }

    pub(super) fn send(&self, worker: usize, message: &impl Serialize) -> Fallible {
        let bytes = postcard::to_allocvec(message).map_err(dom::thrown)?;
        self.workers[worker].post_message(&Uint8Array::from(&bytes[..]))
    }

    /// The oldest message, if there is one. An error if a worker has failed.
    pub(super) fn receive<T: DeserializeOwned>(&self) -> Fallible<Option<Heard<T>>> {
        let Some((worker, event)) = self.inbox.borrow_mut().pop_front() else {
            return Ok(None);
        };
        let data = event
            .dyn_ref::<MessageEvent>()
            .ok_or("A worker has failed.")?
            .data();
        if data == JsValue::NULL {
            return Ok(Some(Heard::Ready(worker)));
        }
        let content =
            postcard::from_bytes(&Uint8Array::new(&data).to_vec()).map_err(dom::thrown)?;
        Ok(Some(Heard::Said(content)))
    }

    fn add_worker(&mut self, export: &str, wake: &Rc<dyn Fn()>) -> Fallible {
        let number = self.workers.len();
        let worker = spawn(&self.script)?;
        self.workers.push(worker.clone());
        for kind in ["message", "error"] {
            let inbox = self.inbox.clone();
            let wake = wake.clone();
            self.listeners
                .push(EventListener::new(&worker, kind, move |event| {
                    inbox.borrow_mut().push_back((number, event.clone()));
                    wake();
                }));
        }
        // The compiled module can be sent, so no worker compiles it again.
        worker.post_message(&Array::of2(&wasm_bindgen::module(), &export.into()))
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        for worker in &self.workers {
            worker.terminate();
        }
    }
}
