//! Draws a film's frames on all cores, and hands them over in order.
//!
//! A whole film may not fit in memory, so it is made in batches. The frames of a batch are drawn and encoded in
//! parallel, and are then written one after another before the next batch begins.

use std::{io, ops::Range};

use fern::{Film, Image};
use rayon::prelude::*;

use crate::progress::Progress;

/// A batch has at most this many pixels, unless one frame alone has more. At four bytes a pixel that is 128 MiB.
const MAX_BATCH_PIXELS: u64 = 32 << 20;
/// Threads wait for each other at the end of a batch. Longer batches mean less waiting, but need more memory.
const MAX_FRAMES_PER_THREAD: u64 = 4;

/// A stretch of a film that is ready to be drawn.
pub struct FilmFrames {
    pub film: Film,
    /// The number of frames in the whole film.
    pub total: u32,
    /// The frames to draw, counted from 0.
    pub indices: Range<u32>,
    /// The size of every frame, in pixels.
    pub width: u32,
    pub height: u32,
    pub threads: usize,
}

impl FilmFrames {
    /// Draws every frame. `encode` is called on many threads at once, so it should do the slow part of the writing.
    /// `write` is then called with each frame's index and encoding, in order.
    pub fn draw<T: Send>(
        &self,
        encode: impl Fn(&Image) -> T + Sync,
        mut write: impl FnMut(u32, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let batch_length = self.batch_length();
        let frames_at_once = self.threads.min(batch_length).min(self.indices.len());
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(frames_at_once)
            .build()
            .map_err(io::Error::other)?;
        let progress = Progress::new("drawing");

        let draw_frame = |index: u32| -> io::Result<T> {
            // Where few frames are drawn at once, each gets several threads.
            let threads = self.threads / frames_at_once;
            let scene = self.film.frame(index, self.total);
            let image = scene
                .render_with(threads, &|_| {})
                .map_err(io::Error::other)?;
            Ok(encode(&image))
        };

        for start in self.indices.clone().step_by(batch_length) {
            let end = self.indices.end.min(start + batch_length as u32);
            let batch: Vec<io::Result<T>> =
                pool.install(|| (start..end).into_par_iter().map(draw_frame).collect());
            for (index, frame) in (start..end).zip(batch) {
                write(index, frame?)?;
            }
            let written = end - self.indices.start;
            progress.show(f64::from(written) / self.indices.len() as f64);
        }
        Ok(())
    }

    /// The number of frames in a full batch.
    fn batch_length(&self) -> usize {
        let frame_pixels = u64::from(self.width) * u64::from(self.height);
        let frames_that_fit = MAX_BATCH_PIXELS / frame_pixels.max(1);
        frames_that_fit.clamp(1, MAX_FRAMES_PER_THREAD * self.threads as u64) as usize
    }
}
