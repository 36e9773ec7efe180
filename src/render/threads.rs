//! The native executor: a plan's tiles on rayon's threads.

use std::sync::{
    Mutex, PoisonError,
    atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed},
};

use super::{
    image::{Image, Rendering},
    job::Job,
    layer::Layer,
    plan::Planner,
    tile::TileRenderer,
};
use crate::scene::{Scene, SceneError};

/// More threads than this would only get in each other's way.
const MAX_THREADS: usize = 256;
/// The threads' buffers may take this much together, or two bytes a pixel if that is more.
const BUFFER_BYTES: usize = 28 << 20;
/// Progress is counted in these many parts of a tile.
const PARTS: u64 = 1 << 16;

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
    pub fn render_with(
        &self,
        threads: usize,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Image, SceneError> {
        let job = Job::new(self.clone());
        let planner = Planner::new(&job)?;
        let layer = Mutex::new(Layer::new(self.width, self.height, self.is_coloured())?);
        let plan = planner.finish(&job);

        // Each thread takes the next tile that is free, and keeps one buffer for all of them.
        let (next, done) = (AtomicUsize::new(0), AtomicU64::new(0));
        let draw_tiles = || {
            let mut renderer = TileRenderer::default();
            while let Some(&window) = plan.tiles.get(next.fetch_add(1, Relaxed)) {
                renderer.begin(&plan, window);
                let (mut reported, mut finished) = (0, false);
                while !finished {
                    finished = renderer.advance(&plan)?;
                    let more =
                        ((renderer.progress() * PARTS as f64) as u64).saturating_sub(reported);
                    reported += more;
                    progress(
                        (done.fetch_add(more, Relaxed) + more) as f64
                            / (PARTS * plan.tiles.len() as u64) as f64,
                    );
                }
                if let Some(tile) = renderer.finish(&plan) {
                    layer
                        .lock()
                        .unwrap_or_else(PoisonError::into_inner)
                        .paste(&tile);
                }
            }
            Ok(())
        };

        let buffer = plan
            .tiles
            .first()
            .map_or(1, |&tile| plan.rasterizer.buffer_bytes(tile));
        let affordable = BUFFER_BYTES.max(2 * job.frame().pixels()) / buffer;
        let threads = threads
            .min(MAX_THREADS)
            .min(plan.tiles.len())
            .min(affordable);
        // If the system refuses new threads, this one does it all.
        match (threads > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build()) {
            Some(Ok(pool)) => pool.broadcast(|_| draw_tiles()).into_iter().collect(),
            _ => draw_tiles(),
        }?;
        let layer = layer.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(Image::new(
            job.scene,
            Rendering {
                layer,
                search: plan.search,
            },
        ))
    }
}
