//! Has the browser compress frames as VP8, which every browser with WebCodecs can encode.

use std::{
    cell::{Ref, RefCell},
    rc::Rc,
};

use fern_browser::dom::Fallible;
use js_sys::{Array, JSON, Object, Promise, Reflect};
use wasm_bindgen::prelude::*;

use super::{
    video::{EncodedFrame, VideoFormat},
    web_codecs::{EncodedVideoChunk, VideoEncoder, VideoFrame},
};

/// Fine detail in motion needs many bits for each pixel.
const BITS_PER_PIXEL: f64 = 0.6;
/// Every so many frames comes a keyframe. More of them make seeking quicker, and the file larger.
const KEYFRAME_INTERVAL: u32 = 60;
/// Frames wait uncompressed, so no more are given to an encoder that has more than this many waiting.
const MAX_WAITING: u32 = 3;
const MICROSECONDS_PER_SECOND: u64 = 1_000_000;

/// The browser works in the background, and calls back with each frame. Dropping this stops it.
pub(super) struct Vp8Encoder {
    encoder: VideoEncoder,
    format: VideoFormat,
    /// What the encoder has made, or why it has stopped.
    output: Rc<RefCell<Fallible<Vec<EncodedFrame>>>>,
    _on_output: Closure<dyn FnMut(JsValue)>,
    _on_error: Closure<dyn FnMut(JsValue)>,
}

impl Vp8Encoder {
    pub(super) fn is_available() -> bool {
        Reflect::has(&js_sys::global(), &"VideoEncoder".into()).unwrap_or(false)
    }

    pub(super) fn new(format: VideoFormat) -> Fallible<Self> {
        let output = Rc::new(RefCell::new(Ok(Vec::new())));
        let shared = output.clone();
        let on_output = Closure::new(move |chunk: JsValue| {
            let frame = copy_out(chunk.unchecked_ref());
            if let Ok(frames) = &mut *shared.borrow_mut() {
                frames.push(frame);
            }
        });
        let shared = output.clone();
        let on_error = Closure::new(move |error: JsValue| *shared.borrow_mut() = Err(error));

        let callbacks = Object::new();
        Reflect::set(&callbacks, &"output".into(), on_output.as_ref())?;
        Reflect::set(&callbacks, &"error".into(), on_error.as_ref())?;
        let encoder = VideoEncoder::new(&callbacks)?;
        encoder.configure(&settings(format)?)?;
        Ok(Self {
            encoder,
            format,
            output,
            _on_output: on_output,
            _on_error: on_error,
        })
    }

    /// The frames that are encoded so far, or why the encoder has stopped.
    pub(super) fn output(&self) -> Ref<'_, Fallible<Vec<EncodedFrame>>> {
        self.output.borrow()
    }

    pub(super) fn has_room(&self) -> bool {
        self.encoder.queue_size() <= MAX_WAITING
    }

    /// Hands over the frame with this index. Its alpha is ignored.
    pub(super) fn encode(&self, index: u32, rgba: &[u8]) -> Fallible {
        let VideoFormat {
            width,
            height,
            rate,
        } = self.format;
        let timestamp = u64::from(index) * MICROSECONDS_PER_SECOND / u64::from(rate);
        let layout = JSON::parse(&format!(
            r#"{{"format":"RGBX","codedWidth":{width},"codedHeight":{height},"timestamp":{timestamp}}}"#
        ))?;
        let is_keyframe = index.is_multiple_of(KEYFRAME_INTERVAL);
        let options = JSON::parse(&format!(r#"{{"keyFrame":{is_keyframe}}}"#))?;

        let frame = VideoFrame::new(rgba, &layout)?;
        let outcome = self.encoder.encode(&frame, &options);
        frame.close();
        outcome
    }

    /// Says that there are no more frames, so that the encoder gives up any that it is holding back.
    pub(super) fn flush(&self) {
        // Cancelling breaks the flush's promise, which is no fault. Waiting for it keeps the browser from reporting one.
        let _settled = Promise::all_settled(&Array::of1(&self.encoder.flush()));
    }
}

impl Drop for Vp8Encoder {
    fn drop(&mut self) {
        self.encoder.close().ok();
    }
}

fn settings(
    VideoFormat {
        width,
        height,
        rate,
    }: VideoFormat,
) -> Fallible<JsValue> {
    let bitrate = (BITS_PER_PIXEL * f64::from(width * height * rate)) as u32;
    JSON::parse(&format!(
        r#"{{"codec":"vp8","width":{width},"height":{height},"framerate":{rate},"bitrate":{bitrate}}}"#
    ))
}

fn copy_out(chunk: &EncodedVideoChunk) -> EncodedFrame {
    let mut bytes = vec![0; chunk.length()];
    chunk.copy_to(&mut bytes);
    EncodedFrame {
        bytes,
        is_keyframe: chunk.kind() == "key",
    }
}
