//! A picture as a PNG file, which the viewer's export draws and encodes.

use fern::internal::Queue;
use fern_browser::dom::Fallible;
use fern_viewer::save::Export;
use wasm_bindgen::JsValue;

use super::producer::Producer;

impl Producer for Export {
    fn work(
        &mut self,
        _queue: &mut Queue,
        out: &mut Vec<u8>,
        time_left: &mut dyn FnMut() -> bool,
    ) -> Fallible<bool> {
        self.encode(out, time_left).map_err(JsValue::from)
    }

    fn progress(&self) -> f64 {
        Export::progress(self)
    }

    fn media_type(&self) -> &'static str {
        "image/png"
    }
}
