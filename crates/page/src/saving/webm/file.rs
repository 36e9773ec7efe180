//! Feeds a recording's frames to the encoder, and writes the file once the last has come back.

use fern::internal::Queue;
use fern_browser::dom::{self, Fallible};
use fern_viewer::save::Recording;

use super::{container, encoder::Vp8Encoder, video::VideoFormat};
use crate::saving::producer::Producer;

pub(crate) struct WebmFile {
    encoder: Vp8Encoder,
    format: VideoFormat,
    recording: Recording,
}

impl WebmFile {
    pub(crate) const FRAME_RATE: u32 = 30;

    /// Whether this browser has an encoder.
    pub(crate) fn is_possible() -> bool {
        Vp8Encoder::is_available()
    }

    pub(crate) fn new(recording: Recording) -> Fallible<Self> {
        let (width, height) = recording.size;
        let rate = recording.rate;
        let format = VideoFormat {
            width,
            height,
            rate,
        };
        Ok(Self {
            encoder: Vp8Encoder::new(format)?,
            format,
            recording,
        })
    }
}

impl Producer for WebmFile {
    /// Hands over one frame, if the next is drawn and the encoder has room for it.
    fn work(
        &mut self,
        queue: &mut Queue,
        out: &mut Vec<u8>,
        _time_left: &mut dyn FnMut() -> bool,
    ) -> Fallible<bool> {
        let frame_count = self.recording.count;
        match &*self.encoder.output() {
            Err(error) => return Err(error.clone()),
            Ok(frames) if frames.len() == frame_count as usize => {
                container::write(frames, self.format, out)?;
                return Ok(true);
            }
            Ok(_) => {}
        }
        if self.encoder.has_room()
            && let Some((index, image)) = self.recording.take(queue).map_err(dom::thrown)?
        {
            self.encoder.encode(index, &image.to_rgba())?;
            if index + 1 == frame_count {
                self.encoder.flush();
            }
        }
        Ok(false)
    }

    fn progress(&self) -> f64 {
        self.recording.progress()
    }

    fn media_type(&self) -> &'static str {
        "video/webm"
    }
}
