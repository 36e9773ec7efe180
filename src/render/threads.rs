//! Draws a scene to the end, sharing chunks of dots or bands of rows among threads.

use std::{
    sync::{Mutex, MutexGuard, PoisonError},
    thread,
};

use super::{Drawing, Image, bands::Bands, drawing::Stage};
use crate::{
    picture::{Layer, OutOfMemory},
    scene::{Scene, SceneError},
};

/// More threads than this would only cut the work too fine.
const MAX_THREADS: usize = 256;

impl Scene {
    /// Draws the scene on this thread.
    ///
    /// # Errors
    /// If a number is out of range, the view is deeper than doubles can tell apart, or memory runs out.
    pub fn render(&self) -> Result<Image, SceneError> {
        self.render_with(1, &|_| {})
    }

    /// Draws the scene on up to `threads` threads. The image is the same for any number.
    /// `progress` is often told how much is done, from 0 to 1, from any of the threads.
    ///
    /// # Errors
    /// As [`Self::render`].
    pub fn render_with(&self, threads: usize, progress: &(dyn Fn(f64) + Sync)) -> Result<Image, SceneError> {
        let (mut drawing, threads) = (Drawing::new(self)?, threads.clamp(1, MAX_THREADS));
        while let Stage::Searching(_) = drawing.stage {
            drawing.advance()?;
        }
        match &mut drawing.stage {
            Stage::Dots { dots, marks, chunks } if threads > 1 => {
                let total = chunks.end;
                share_out(threads.min(total.try_into().unwrap_or(usize::MAX)), chunks, |chunk| {
                    dots.pixels(chunk, |map, hits| marks.mark(map, hits));
                    progress(chunk as f64 / total as f64);
                    Ok(())
                })?;
            }
            Stage::Smooth { bands, waiting, .. } if threads > 1 => {
                draw_bands(bands, threads, &mut drawing.layer, progress)?;
                waiting.clear();
            }
            _ => {}
        }
        while !drawing.advance()? {
            progress(drawing.progress());
        }
        Ok(drawing.into_image())
    }
}

fn draw_bands(
    bands: &Bands,
    threads: usize,
    layer: &mut Layer,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<(), OutOfMemory> {
    let (cuts, threads) = bands.cut(threads);
    let (Some(first), Some(last)) = (cuts.first(), cuts.last()) else { return Ok(()) };
    let length = first.len() * layer.row_length();
    let parts = layer.rows_mut(first.start..last.end).chunks_mut(length);

    let (done, finished) = (Mutex::new(0.0), Mutex::new(Vec::new()));
    share_out(threads.min(cuts.len()), cuts.iter().zip(parts), |(rows, out)| {
        let spare = locked(&finished).pop();
        let (mut band, mut reported) = (bands.begin(rows.clone(), spare)?, 0.0);
        while !bands.advance(&mut band, out) {
            let now = band.histogram.progress();
            if now - reported > 0.01 {
                let mut done = locked(&done);
                *done += (now - reported) / cuts.len() as f64;
                progress(*done);
                reported = now;
            }
        }
        locked(&finished).push(band);
        Ok(())
    })
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` on every task. This thread takes part, so the work gets done even if the system refuses new threads.
fn share_out<T>(
    threads: usize,
    tasks: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> Result<(), OutOfMemory> + Sync,
) -> Result<(), OutOfMemory> {
    let tasks = Mutex::new(tasks);
    let next = || locked(&tasks).next();
    let worker = || std::iter::from_fn(next).try_for_each(&work);
    thread::scope(|scope| {
        let others: Vec<_> =
            (1..threads).map_while(|_| thread::Builder::new().spawn_scoped(scope, worker).ok()).collect();
        let mut outcome = worker();
        for other in others {
            outcome = outcome.and(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        outcome
    })
}
