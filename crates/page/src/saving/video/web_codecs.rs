//! Bindings to the browser's video encoder. web-sys has WebCodecs only behind a flag for unstable interfaces.

use js_sys::{Object, Promise};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    pub(super) type VideoEncoder;
    #[wasm_bindgen(constructor, catch)]
    pub(super) fn new(callbacks: &Object) -> Result<VideoEncoder, JsValue>;
    #[wasm_bindgen(static_method_of = VideoEncoder, catch, js_name = isConfigSupported)]
    pub(super) fn is_supported(settings: &JsValue) -> Result<Promise, JsValue>;
    #[wasm_bindgen(method, catch)]
    pub(super) fn configure(this: &VideoEncoder, settings: &JsValue) -> Result<(), JsValue>;
    #[wasm_bindgen(method, catch)]
    pub(super) fn encode(
        this: &VideoEncoder,
        frame: &VideoFrame,
        options: &JsValue,
    ) -> Result<(), JsValue>;
    #[wasm_bindgen(method, getter, js_name = encodeQueueSize)]
    pub(super) fn queue_size(this: &VideoEncoder) -> u32;
    #[wasm_bindgen(method)]
    pub(super) fn flush(this: &VideoEncoder) -> Promise;
    #[wasm_bindgen(method, catch)]
    pub(super) fn close(this: &VideoEncoder) -> Result<(), JsValue>;

    pub(super) type VideoFrame;
    #[wasm_bindgen(constructor, catch)]
    pub(super) fn new(pixels: &[u8], layout: &JsValue) -> Result<VideoFrame, JsValue>;
    #[wasm_bindgen(method)]
    pub(super) fn close(this: &VideoFrame);

    pub(super) type EncodedVideoChunk;
    #[wasm_bindgen(method, getter, js_name = type)]
    pub(super) fn kind(this: &EncodedVideoChunk) -> String;
    #[wasm_bindgen(method, getter, js_name = byteLength)]
    pub(super) fn length(this: &EncodedVideoChunk) -> usize;
    #[wasm_bindgen(method, js_name = copyTo)]
    pub(super) fn copy_to(this: &EncodedVideoChunk, bytes: &mut [u8]);
}
