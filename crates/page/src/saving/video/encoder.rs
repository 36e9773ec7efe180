//! Has the browser compress frames, as H.264 or as VP8.

use std::{cell::RefCell, mem, rc::Rc};

use fern_browser::dom::{self, Fallible};
use fern_viewer::save::ColourMatrix;
use js_sys::{Array, Function, JSON, Object, Promise, Reflect};
use wasm_bindgen::prelude::*;

use super::{
    format::{EncodedFrame, VideoFormat, VideoKind},
    h264,
    web_codecs::{EncodedVideoChunk, VideoEncoder, VideoFrame},
};

/// Fine detail in motion needs many bits for each pixel.
const BITS_PER_PIXEL: f64 = 0.6;
/// Every so many frames comes a keyframe. More of them make seeking quicker, and the file larger.
const KEYFRAME_INTERVAL: u32 = 60;
/// Frames wait uncompressed, so no more are given to an encoder that has more than this many waiting.
const MAX_WAITING: u32 = 3;
const MICROSECONDS_PER_SECOND: u64 = 1_000_000;

/// What the encoder has called back with so far.
#[derive(Default)]
struct Output {
    frames: Vec<EncodedFrame>,
    /// Why it has stopped.
    error: Option<JsValue>,
    is_flushed: bool,
}

/// The browser works in the background, and calls back with each frame. Dropping this stops it.
pub(super) struct Encoder {
    encoder: VideoEncoder,
    format: VideoFormat,
    output: Rc<RefCell<Output>>,
    _on_output: Closure<dyn FnMut(JsValue)>,
    _on_error: Closure<dyn FnMut(JsValue)>,
}

impl Encoder {
    pub(super) fn new(format: VideoFormat) -> Fallible<Self> {
        let output = Rc::new(RefCell::new(Output::default()));
        let shared = output.clone();
        let on_output = Closure::new(move |chunk: JsValue| {
            let frame = copy_out(chunk.unchecked_ref());
            shared.borrow_mut().frames.push(frame);
        });
        let shared = output.clone();
        let on_error = Closure::new(move |error: JsValue| shared.borrow_mut().error = Some(error));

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

    /// All the frames, once the encoder has finished. An error if it has given up.
    pub(super) fn take_result(&self) -> Fallible<Option<Vec<EncodedFrame>>> {
        let mut output = self.output.borrow_mut();
        if let Some(error) = &output.error {
            let VideoFormat { width, height, .. } = self.format;
            let reason = dom::describe(error);
            let text = format!("The browser could not encode {width} × {height} pixels. {reason}");
            return Err(text.into());
        }
        if output.is_flushed {
            Ok(Some(mem::take(&mut output.frames)))
        } else {
            Ok(None)
        }
    }

    pub(super) fn has_room(&self) -> bool {
        self.encoder.queue_size() <= MAX_WAITING
    }

    /// Hands over the frame with this index. Its alpha is ignored.
    pub(super) fn encode(&self, index: u32, rgba: &[u8]) -> Fallible {
        let planes = self
            .format
            .matrix()
            .to_i420(rgba, self.format.width as usize);
        let is_keyframe = index.is_multiple_of(KEYFRAME_INTERVAL);
        let options = JSON::parse(&format!(r#"{{"keyFrame":{is_keyframe}}}"#))?;

        let frame = VideoFrame::new(&planes, &layout(self.format, index)?)?;
        let outcome = self.encoder.encode(&frame, &options);
        frame.close();
        outcome
    }

    /// Says that there are no more frames, so that the encoder gives up any that it is holding back.
    pub(super) fn flush(&self) -> Fallible {
        // Cancelling breaks the flush's promise, which is no fault. Waiting for it keeps the browser from reporting one.
        let settled = Promise::all_settled(&Array::of1(&self.encoder.flush()));
        let shared = self.output.clone();
        let on_settled = Closure::once_into_js(move || shared.borrow_mut().is_flushed = true);
        let then: Function = Reflect::get(&settled, &"then".into())?.unchecked_into();
        then.call1(&settled, &on_settled)?;
        Ok(())
    }
}

impl Drop for Encoder {
    fn drop(&mut self) {
        self.encoder.close().ok();
    }
}

/// A promise of an object, whose `supported` says whether the browser can encode this format.
pub(super) fn ask_about(format: VideoFormat) -> Fallible<Promise> {
    VideoEncoder::is_supported(&settings(format)?)
}

fn settings(format: VideoFormat) -> Fallible<JsValue> {
    let VideoFormat {
        kind,
        width,
        height,
        rate,
    } = format;
    let codec = match kind {
        VideoKind::Mp4 => h264::codec_name(format),
        VideoKind::Webm => "vp8".into(),
    };
    let bitrate = (BITS_PER_PIXEL * f64::from(width * height * rate)) as u32;
    // Only H.264 heeds `avc`.
    JSON::parse(&format!(
        r#"{{"codec":"{codec}","width":{width},"height":{height},"framerate":{rate},"bitrate":{bitrate},
            "avc":{{"format":"annexb"}}}}"#
    ))
}

/// Tells the browser what the bytes of the frame with this index mean.
fn layout(format: VideoFormat, index: u32) -> Fallible<JsValue> {
    let VideoFormat { width, height, .. } = format;
    let timestamp = u64::from(index) * MICROSECONDS_PER_SECOND / u64::from(format.rate);
    let matrix = match format.matrix() {
        ColourMatrix::Bt601 => "smpte170m",
        ColourMatrix::Bt709 => "bt709",
    };
    // IEC 61966-2-1 is sRGB.
    JSON::parse(&format!(
        r#"{{"format":"I420","codedWidth":{width},"codedHeight":{height},"timestamp":{timestamp},
            "colorSpace":{{"matrix":"{matrix}","primaries":"bt709","transfer":"iec61966-2-1","fullRange":false}}}}"#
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
