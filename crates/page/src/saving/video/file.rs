//! Feeds a recording's frames to the encoder, and writes the file once the last has come back.

use fern::internal::Queue;
use fern_browser::dom::{self, Fallible};
use fern_viewer::save::Recording;

use super::{
    encoder::Encoder,
    format::{EncodedFrame, VideoFormat, VideoKind},
    mp4, webm,
};
use crate::saving::producer::Producer;

pub(crate) struct VideoFile {
    encoder: Encoder,
    format: VideoFormat,
    recording: Recording,
}

impl VideoFile {
    pub(crate) const FRAME_RATE: u32 = 30;

    pub(crate) fn new(recording: Recording, kind: VideoKind) -> Fallible<Self> {
        let (width, height) = recording.size;
        let format = VideoFormat {
            kind,
            width,
            height,
            rate: recording.rate,
        };
        Ok(Self {
            encoder: Encoder::new(format)?,
            format,
            recording,
        })
    }

    fn write(&self, frames: &[EncodedFrame], out: &mut Vec<u8>) -> Fallible {
        let count = self.recording.count as usize;
        if frames.len() != count {
            let made = frames.len();
            return Err(format!("The browser encoded {made} frames of {count}.").into());
        }
        match self.format.kind {
            VideoKind::Mp4 => mp4::write(frames, self.format, out),
            VideoKind::Webm => webm::write(frames, self.format, out),
        }
    }
}

impl Producer for VideoFile {
    /// Hands over one frame, if the next is drawn and the encoder has room for it.
    fn work(
        &mut self,
        queue: &mut Queue,
        out: &mut Vec<u8>,
        _time_left: &mut dyn FnMut() -> bool,
    ) -> Fallible<bool> {
        if let Some(frames) = self.encoder.take_result()? {
            self.write(&frames, out)?;
            return Ok(true);
        }
        if self.encoder.has_room()
            && let Some((index, image)) = self.recording.take(queue).map_err(dom::thrown)?
        {
            self.encoder.encode(index, &image.to_rgba())?;
            if index + 1 == self.recording.count {
                self.encoder.flush()?;
            }
        }
        Ok(false)
    }

    fn progress(&self) -> f64 {
        self.recording.progress()
    }

    fn media_type(&self) -> &'static str {
        match self.format.kind {
            VideoKind::Mp4 => "video/mp4",
            VideoKind::Webm => "video/webm",
        }
    }
}
