//! Files on their way out.

use fern::internal::Queue;
use fern_browser::{
    dom::{self, Fallible, Widget},
    events::{Events, State},
    object_url::{ObjectUrl, blob},
};
use fern_viewer::{Message, Viewer, save::Export};
use js_sys::{Array, Function, Promise, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, HtmlElement};

/// How long a download's bytes stay within the browser's reach, in milliseconds.
const DOWNLOAD_LIFE: f64 = 60_000.0;

/// Makes a file, a little in each animation frame.
pub(crate) trait Producer {
    /// Works while there is time, and appends the bytes that are ready. Returns whether the file is finished.
    fn work(
        &mut self,
        queue: &mut Queue,
        out: &mut Vec<u8>,
        time_left: &mut dyn FnMut() -> bool,
    ) -> Fallible<bool>;

    /// From 0 to 1.
    fn progress(&self) -> f64;
}

impl Producer for Export {
    fn work(
        &mut self,
        _: &mut Queue,
        out: &mut Vec<u8>,
        time_left: &mut dyn FnMut() -> bool,
    ) -> Fallible<bool> {
        self.encode(out, time_left).map_err(JsValue::from)
    }

    fn progress(&self) -> f64 {
        self.progress()
    }
}

/// A file under way. Finished bytes leave the wasm's memory at once.
pub(crate) struct Saving {
    producer: Box<dyn Producer>,
    media_type: &'static str,
    parts: Array,
    /// These keep or break the promise of it.
    resolve: Function,
    reject: Function,
}

impl Drop for Saving {
    fn drop(&mut self) {
        self.reject.call0(&JsValue::NULL).ok();
    }
}

impl Saving {
    /// Also returns a promise of the file, as a blob.
    pub(crate) fn begin(producer: Box<dyn Producer>, media_type: &'static str) -> (Self, Promise) {
        let mut ends = [JsValue::NULL; 2];
        let promise = Promise::new(&mut |resolve, reject| ends = [resolve.into(), reject.into()]);
        let [resolve, reject] = ends.map(JsCast::unchecked_into);
        (
            Self {
                producer,
                media_type,
                parts: Array::new(),
                resolve,
                reject,
            },
            promise,
        )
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
        let outcome = self.producer.work(queue, &mut bytes, time_left);
        self.parts.push(&Uint8Array::from(&bytes[..]));
        match outcome {
            Ok(false) => return Ok(Some(self)),
            Ok(true) => {
                _ = self
                    .resolve
                    .call1(&JsValue::NULL, blob(&self.parts, self.media_type)?.as_ref())?
            }
            Err(error) => fern_viewer::update(
                viewer,
                Message::error(format!("That cannot be saved: {}", dom::describe(&error))),
            ),
        }
        Ok(None)
    }
}

pub(crate) fn download_text(events: &mut Events<impl State>, text: &str, name: &str) -> Fallible {
    // Called text, it would get .txt added to its name by some browsers.
    download(
        events,
        &blob(&Array::of1(&text.into()), "application/octet-stream")?,
        name,
    )
}

pub(crate) fn download(events: &mut Events<impl State>, file: &Blob, name: &str) -> Fallible {
    let url = ObjectUrl::new(file)?;
    let address = url.address().to_owned();
    let anchor = Widget(dom::document()?.create_element("a")?);
    anchor
        .set("href", &address)?
        .set("download", name)?
        .cast::<HtmlElement>()
        .click();
    events.after(&address, DOWNLOAD_LIFE, move |_| {
        drop(url);
        Ok(())
    })
}
