//! The file that is being made, and the promise of it.

use fern::internal::Queue;
use fern_browser::{
    dom::{self, Fallible},
    object_url::blob,
};
use fern_viewer::{Message, Viewer};
use js_sys::{Array, Function, Promise, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};

use super::producer::Producer;

/// A file under way. Finished bytes leave the wasm's memory at once. Dropping it cancels the file.
pub(crate) struct Saving {
    producer: Box<dyn Producer>,
    /// The bytes so far, as a JavaScript array for each frame's work.
    parts: Array,
    file: Promise,
    /// These keep or break that promise. Only the first call of either counts.
    resolve: Function,
    reject: Function,
}

impl Saving {
    pub(crate) fn new(producer: Box<dyn Producer>) -> Self {
        // A promise hands out its two functions before its constructor returns.
        let mut resolve = JsValue::NULL;
        let mut reject = JsValue::NULL;
        let file = Promise::new(&mut |its_resolve, its_reject| {
            resolve = its_resolve.into();
            reject = its_reject.into();
        });
        Self {
            producer,
            parts: Array::new(),
            file,
            resolve: resolve.unchecked_into(),
            reject: reject.unchecked_into(),
        }
    }

    /// A promise of the file, as a blob.
    pub(crate) fn file(&self) -> Promise {
        self.file.clone()
    }

    pub(crate) fn progress(&self) -> f64 {
        self.producer.progress()
    }

    /// Works while there is time. Returns itself if there is more to do.
    pub(crate) fn work(
        mut self,
        viewer: &mut Viewer,
        queue: &mut Queue,
        time_left: &mut dyn FnMut() -> bool,
    ) -> Fallible<Option<Self>> {
        let mut bytes = Vec::new();
        let is_finished = self.producer.work(queue, &mut bytes, time_left);
        self.parts.push(&Uint8Array::from(&bytes[..]));
        match is_finished {
            Ok(false) => return Ok(Some(self)),
            Ok(true) => {
                let file = blob(&self.parts, self.producer.media_type())?;
                self.resolve.call1(&JsValue::NULL, &file)?;
            }
            Err(error) => {
                let text = format!("That cannot be saved: {}", dom::describe(&error));
                fern_viewer::update(viewer, Message::error(text));
            }
        }
        Ok(None)
    }
}

impl Drop for Saving {
    fn drop(&mut self) {
        self.reject.call0(&JsValue::NULL).ok();
    }
}
