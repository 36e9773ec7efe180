//! A film as a GIF file.

use fern::{Gif, GifFrame, internal::Queue};
use fern_browser::dom::{self, Fallible};
use fern_viewer::save::Recording;

use super::producer::Producer;

pub(crate) struct GifFile {
    recording: Recording,
    /// `None` once the file is finished.
    gif: Option<Gif<Vec<u8>>>,
}

impl GifFile {
    /// A GIF counts time in hundredths of a second, so at this rate every frame lasts equally long.
    pub(crate) const FRAME_RATE: u32 = 25;

    pub(crate) fn new(recording: Recording) -> Fallible<Self> {
        let (width, height) = recording.size;
        let gif = Gif::new(Vec::new(), width, height, recording.rate).map_err(dom::thrown)?;
        Ok(Self {
            recording,
            gif: Some(gif),
        })
    }
}

impl Producer for GifFile {
    /// Adds one frame, if the next is drawn.
    fn work(
        &mut self,
        queue: &mut Queue,
        out: &mut Vec<u8>,
        _time_left: &mut dyn FnMut() -> bool,
    ) -> Fallible<bool> {
        if let Some((index, image)) = self.recording.take(queue).map_err(dom::thrown)?
            && let Some(gif) = &mut self.gif
        {
            gif.add(GifFrame::of(&image), index).map_err(dom::thrown)?;
        }
        if self.recording.progress() == 1.0
            && let Some(gif) = self.gif.take()
        {
            *out = gif.finish().map_err(dom::thrown)?;
        }
        Ok(self.gif.is_none())
    }

    fn progress(&self) -> f64 {
        self.recording.progress()
    }

    fn media_type(&self) -> &'static str {
        "image/gif"
    }
}
