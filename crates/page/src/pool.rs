//! A Web Worker for each core, and the messages to and from them.

use std::{cell::RefCell, collections::VecDeque, rc::Rc};

use gloo_events::EventListener;
use js_sys::{Array, Uint8Array};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};

use super::{
    dom::{self, Fallible},
    object_url::{ObjectUrl, blob},
};

/// Each worker plans every picture for itself, and a fit's round has about this many attempts.
const MAX_WORKERS: usize = 8;

/// A worker's number, and what it says: `None` at first, when it is ready.
type Message<T> = (usize, Option<T>);
/// Each worker's number, with its message, or `None` for its failure.
type Inbox = VecDeque<(usize, Option<JsValue>)>;

/// Dropping it ends the workers.
pub(super) struct Pool {
    workers: Vec<Worker>,
    inbox: Rc<RefCell<Inbox>>,
    listeners: Vec<EventListener>,
    script: ObjectUrl,
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.workers.iter().for_each(Worker::terminate);
    }
}

impl Pool {
    /// `script` is the workers' source, and `service` the export of `worker.rs` that they run. `wake` is called after
    /// each message.
    pub(super) fn new(script: &str, service: &str, wake: &Rc<dyn Fn()>) -> Fallible<Self> {
        // A page from file:// may not name a file as a worker's script, but it may name a blob.
        let script = ObjectUrl::new(&blob(&Array::of1(&script.into()), "text/javascript")?)?;
        let mut pool = Self {
            workers: Vec::new(),
            inbox: Rc::default(),
            listeners: Vec::new(),
            script,
        };
        for number in
            0..(dom::window()?.navigator().hardware_concurrency() as usize).clamp(1, MAX_WORKERS)
        {
            let worker = Worker::new(pool.script.address())?;
            pool.workers.push(worker.clone());
            for kind in ["message", "error"] {
                let (inbox, wake) = (pool.inbox.clone(), wake.clone());
                pool.listeners
                    .push(EventListener::new(&worker, kind, move |event| {
                        inbox.borrow_mut().push_back((
                            number,
                            event.dyn_ref::<MessageEvent>().map(MessageEvent::data),
                        ));
                        wake();
                    }));
            }
            worker.post_message(&Array::of2(&wasm_bindgen::module(), &service.into()))?;
        }
        Ok(pool)
    }

    pub(super) fn len(&self) -> usize {
        self.workers.len()
    }

    pub(super) fn send(&self, worker: usize, message: &impl Serialize) -> Fallible {
        let bytes = postcard::to_allocvec(message).map_err(dom::thrown)?;
        self.workers[worker].post_message(&Uint8Array::from(&bytes[..]))
    }

    /// The oldest message, if there is one. An error if a worker has failed.
    pub(super) fn receive<T: DeserializeOwned>(&self) -> Fallible<Option<Message<T>>> {
        let Some((worker, message)) = self.inbox.borrow_mut().pop_front() else {
            return Ok(None);
        };
        let message =
            Some(message.ok_or("A worker has failed.")?).filter(|message| !message.is_null());
        let content = message.map(|bytes| postcard::from_bytes(&Uint8Array::new(&bytes).to_vec()));
        Ok(Some((worker, content.transpose().map_err(dom::thrown)?)))
    }
}
