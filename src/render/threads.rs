//! The native executor: a plan's tiles on rayon's threads.

use std::sync::{
    Mutex, PoisonError,
    atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed},
};

use super::{
    image::{Image, Rendering},
    job::Job,
    layer::Layer,
    plan::{Plan, Planner},
    tile::TileRenderer,
};
use crate::{
    sample::Window,
    scene::{Scene, SceneError},
};

/// More threads than this would only get in each other's way.
const MAX_THREADS: usize = 256;
/// The threads' buffers may take this much together, or so much for each pixel of the picture if that is more.
const BUFFER_BYTES: usize = 28 << 20;
const BUFFER_BYTES_PER_PIXEL: usize = 2;
/// Progress is counted in whole ticks, which threads can add up atomically.
const TICKS_PER_TILE: u64 = 1 << 16;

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
        let layer = Layer::new(self.width, self.height, self.is_coloured())?;
        let plan = planner.finish(&job);

        let shared = SharedTiles {
            plan: &plan,
            layer: Mutex::new(layer),
            next_tile: AtomicUsize::new(0),
            ticks_done: AtomicU64::new(0),
            progress,
        };
        shared.draw_on_threads(threads.min(useful_threads(&plan)))?;

        let layer = shared.layer.into_inner();
        let rendering = Rendering {
            layer: layer.unwrap_or_else(PoisonError::into_inner),
            search: plan.search,
        };
        Ok(Image::new(job.scene, rendering))
    }
}

/// The most threads for which there are both tiles and memory.
fn useful_threads(plan: &Plan) -> usize {
    // No tile is larger than the first.
    let Some(&first_tile) = plan.tiles.first() else {
        return 0;
    };
    let pixels = plan.rasterizer.tree().frame.pixels();
    let memory = BUFFER_BYTES.max(BUFFER_BYTES_PER_PIXEL * pixels);
    let affordable = memory / plan.rasterizer.buffer_bytes(first_tile);
    affordable.min(plan.tiles.len()).min(MAX_THREADS)
}

/// What the threads of one picture share.
struct SharedTiles<'a> {
    plan: &'a Plan,
    layer: Mutex<Layer>,
    /// The index of the first tile that no thread has taken.
    next_tile: AtomicUsize,
    ticks_done: AtomicU64,
    progress: &'a (dyn Fn(f64) + Sync),
}

impl SharedTiles<'_> {
    /// If the system refuses new threads, this one does it all.
    fn draw_on_threads(&self, threads: usize) -> Result<(), SceneError> {
        if threads > 1
            && let Ok(pool) = rayon::ThreadPoolBuilder::new().num_threads(threads).build()
        {
            let results = pool.broadcast(|_| self.draw_tiles());
            results.into_iter().collect()
        } else {
            self.draw_tiles()
        }
    }

    /// One thread's work. It takes the next free tile until there is none, and keeps one buffer for all of them.
    fn draw_tiles(&self) -> Result<(), SceneError> {
        let mut renderer = TileRenderer::default();
        while let Some(&window) = self.plan.tiles.get(self.next_tile.fetch_add(1, Relaxed)) {
            self.draw_tile(&mut renderer, window)?;
        }
        Ok(())
    }

    fn draw_tile(&self, renderer: &mut TileRenderer, window: Window) -> Result<(), SceneError> {
        renderer.begin(self.plan, window);
        let mut ticks_reported = 0;
        let mut is_finished = false;
        while !is_finished {
            is_finished = renderer.advance(self.plan)?;
            let ticks = (renderer.progress() * TICKS_PER_TILE as f64) as u64;
            let new_ticks = ticks.saturating_sub(ticks_reported);
            ticks_reported += new_ticks;
            self.report(new_ticks);
        }
        if let Some(tile) = renderer.finish(self.plan) {
            let mut layer = self.layer.lock().unwrap_or_else(PoisonError::into_inner);
            layer.paste(&tile);
        }
        Ok(())
    }

    fn report(&self, new_ticks: u64) {
        let ticks_done = self.ticks_done.fetch_add(new_ticks, Relaxed) + new_ticks;
        let all_ticks = TICKS_PER_TILE * self.plan.tiles.len() as u64;
        (self.progress)(ticks_done as f64 / all_ticks as f64);
    }
}
