//! Films as files: GIF, and WebM from the browser's own encoder.

use std::{cell::RefCell, rc::Rc};

use fern::{Gif, GifFrame, internal::Queue};
use fern_browser::dom::{self, Fallible};
use fern_viewer::save::Recording;
use js_sys::{Array, JSON, Object, Promise, Reflect};
use wasm_bindgen::prelude::*;
use webm_iterable::{
    WebmWriter,
    matroska_spec::{Master, MatroskaSpec as Tag, SimpleBlock},
};

use super::download::Producer;

/// Fine detail in motion needs many bits for each pixel.
const BITS_A_PIXEL: f64 = 0.6;
const FRAMES_A_KEYFRAME: u32 = 60;

pub(crate) struct GifFile(Recording, Option<Gif<Vec<u8>>>);

impl GifFile {
    pub(crate) fn new(recording: Recording) -> Fallible<Self> {
        let gif = Gif::new(
            Vec::new(),
            recording.size.0,
            recording.size.1,
            recording.rate,
        )
        .map_err(dom::thrown)?;
        Ok(Self(recording, Some(gif)))
    }
}

impl Producer for GifFile {
    fn work(
        &mut self,
        queue: &mut Queue,
        out: &mut Vec<u8>,
        _: &mut dyn FnMut() -> bool,
    ) -> Fallible<bool> {
        let Self(recording, gif) = self;
        if let (Some((index, image)), Some(gif)) =
            (recording.take(queue).map_err(dom::thrown)?, gif.as_mut())
        {
            gif.add(GifFrame::of(&image), index).map_err(dom::thrown)?;
        }
        if let Some(gif) = gif.take_if(|_| recording.progress() == 1.0) {
            *out = gif.finish().map_err(dom::thrown)?;
        }
        Ok(gif.is_none())
    }

    fn progress(&self) -> f64 {
        self.0.progress()
    }
}

// web-sys has WebCodecs only behind a flag for unstable interfaces.
#[wasm_bindgen]
extern "C" {
    type VideoEncoder;
    #[wasm_bindgen(constructor, catch)]
    fn new(callbacks: &Object) -> Result<VideoEncoder, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn configure(this: &VideoEncoder, settings: &JsValue) -> Result<(), JsValue>;
    #[wasm_bindgen(method, catch)]
    fn encode(this: &VideoEncoder, frame: &VideoFrame, options: &JsValue) -> Result<(), JsValue>;
    #[wasm_bindgen(method, getter, js_name = encodeQueueSize)]
    fn waiting(this: &VideoEncoder) -> u32;
    #[wasm_bindgen(method)]
    fn flush(this: &VideoEncoder) -> Promise;
    #[wasm_bindgen(method, catch)]
    fn close(this: &VideoEncoder) -> Result<(), JsValue>;

    type VideoFrame;
    #[wasm_bindgen(constructor, catch)]
    fn new(pixels: &[u8], layout: &JsValue) -> Result<VideoFrame, JsValue>;
    #[wasm_bindgen(method)]
    fn close(this: &VideoFrame);

    type EncodedVideoChunk;
    #[wasm_bindgen(method, getter, js_name = type)]
    fn kind(this: &EncodedVideoChunk) -> String;
    #[wasm_bindgen(method, getter, js_name = byteLength)]
    fn length(this: &EncodedVideoChunk) -> usize;
    #[wasm_bindgen(method, js_name = copyTo)]
    fn copy_to(this: &EncodedVideoChunk, bytes: &mut [u8]);
}

/// An encoded frame, and whether it is a keyframe.
type Chunk = (Vec<u8>, bool);

pub(crate) struct WebmFile {
    recording: Recording,
    encoder: VideoEncoder,
    /// What the encoder has made, or why it has stopped.
    chunks: Rc<RefCell<Fallible<Vec<Chunk>>>>,
    _callbacks: [Closure<dyn FnMut(JsValue)>; 2],
}

impl Drop for WebmFile {
    fn drop(&mut self) {
        self.encoder.close().ok();
    }
}

impl WebmFile {
    pub(crate) fn is_possible() -> bool {
        Reflect::has(&js_sys::global(), &"VideoEncoder".into()).unwrap_or(false)
    }

    /// It takes VP8, which every browser with WebCodecs can encode.
    pub(crate) fn new(recording: Recording) -> Fallible<Self> {
        let (chunks, handlers) = (Rc::new(RefCell::new(Ok(Vec::new()))), Object::new());
        let (made, failed) = (chunks.clone(), chunks.clone());
        let output = move |chunk: JsValue| {
            let chunk: EncodedVideoChunk = chunk.unchecked_into();
            let mut bytes = vec![0; chunk.length()];
            chunk.copy_to(&mut bytes);
            if let Ok(chunks) = &mut *made.borrow_mut() {
                chunks.push((bytes, chunk.kind() == "key"));
            }
        };
        let callbacks = [
            Closure::new(output),
            Closure::new(move |error: JsValue| *failed.borrow_mut() = Err(error)),
        ];
        for (name, callback) in ["output", "error"].into_iter().zip(&callbacks) {
            Reflect::set(&handlers, &name.into(), callback.as_ref())?;
        }
        let (encoder, (width, height), rate) = (
            VideoEncoder::new(&handlers)?,
            recording.size,
            recording.rate,
        );
        let bitrate = (BITS_A_PIXEL * f64::from(width * height * rate)) as u32;
        let settings = format!(
            r#"{{"codec":"vp8","width":{width},"height":{height},"framerate":{rate},"bitrate":{bitrate}}}"#
        );
        encoder.configure(&JSON::parse(&settings)?)?;
        Ok(Self {
            recording,
            encoder,
            chunks,
            _callbacks: callbacks,
        })
    }

    /// The whole file. Times are in milliseconds, and each keyframe begins a cluster.
    fn write(&self, chunks: &[Chunk], out: &mut Vec<u8>) -> Fallible {
        let ((width, height), rate) = (self.recording.size, u64::from(self.recording.rate));
        let (mut writer, time) = (WebmWriter::new(out), |frame: usize| {
            (1000 * frame as u64 + rate / 2) / rate
        });
        let mut write = |tags: &[Tag]| {
            tags.iter()
                .try_for_each(|tag| writer.write(tag))
                .map_err(|_| "WebM was not written.")
        };
        write(&[
            Tag::Ebml(Master::Start),
            Tag::DocType("webm".into()),
            Tag::DocTypeVersion(2),
            Tag::DocTypeReadVersion(2),
            Tag::Ebml(Master::End),
            Tag::Segment(Master::Start),
            Tag::Info(Master::Start),
            Tag::TimestampScale(1_000_000),
            Tag::Duration(time(chunks.len()) as f64),
            Tag::MuxingApp("Fern".into()),
            Tag::WritingApp("Fern".into()),
            Tag::Info(Master::End),
            Tag::Tracks(Master::Start),
            Tag::TrackEntry(Master::Start),
            Tag::TrackNumber(1),
            Tag::TrackUID(1),
            Tag::TrackType(1),
            Tag::DefaultDuration(1_000_000_000 / rate),
            Tag::CodecID("V_VP8".into()),
            Tag::Video(Master::Start),
            Tag::PixelWidth(width.into()),
            Tag::PixelHeight(height.into()),
            Tag::Video(Master::End),
            Tag::TrackEntry(Master::End),
            Tag::Tracks(Master::End),
        ])?;
        let mut first = 0;
        for cluster in chunks.chunk_by(|_, next| !next.1) {
            write(&[Tag::Cluster(Master::Start), Tag::Timestamp(time(first))])?;
            for (frame, (bytes, is_key)) in (first..).zip(cluster) {
                let offset = (time(frame) - time(first)) as i16;
                write(&[
                    SimpleBlock::new_uncheked(bytes, 1, offset, false, None, false, *is_key).into(),
                ])?;
            }
            write(&[Tag::Cluster(Master::End)])?;
            first += cluster.len();
        }
        Ok(write(&[Tag::Segment(Master::End)])?)
    }
}

impl Producer for WebmFile {
    fn work(
        &mut self,
        queue: &mut Queue,
        out: &mut Vec<u8>,
        _: &mut dyn FnMut() -> bool,
    ) -> Fallible<bool> {
        let Recording {
            size: (width, height),
            rate,
            count,
            ..
        } = self.recording;
        match &*self.chunks.borrow() {
            Err(error) => return Err(error.clone()),
            Ok(chunks) if chunks.len() == count as usize => {
                return self.write(chunks, out).map(|()| true);
            }
            Ok(_) if self.encoder.waiting() > 3 => return Ok(false),
            Ok(_) => {}
        }
        if let Some((index, image)) = self.recording.take(queue).map_err(dom::thrown)? {
            let microseconds = u64::from(index) * 1_000_000 / u64::from(rate);
            let layout = format!(
                r#"{{"format":"RGBX","codedWidth":{width},"codedHeight":{height},"timestamp":{microseconds}}}"#
            );
            let frame = VideoFrame::new(&image.to_rgba(), &JSON::parse(&layout)?)?;
            let outcome = self.encoder.encode(
                &frame,
                &JSON::parse(&format!(
                    r#"{{"keyFrame":{}}}"#,
                    index % FRAMES_A_KEYFRAME == 0
                ))?,
            );
            frame.close();
            outcome?;
            if index + 1 == count {
                // Cancelling breaks this promise, which is no fault.
                _ = Promise::all_settled(&Array::of1(&self.encoder.flush()));
            }
        }
        Ok(false)
    }

    fn progress(&self) -> f64 {
        self.recording.progress()
    }
}
