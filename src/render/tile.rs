//! Draws one tile of a plan, a millisecond or so at a time.

use bytemuck::{cast_slice, cast_slice_mut};

use super::{
    layer::{Tile, channels, zeroed},
    plan::Plan,
    tree::Node,
};
use crate::{sample::Window, scene::SceneError};

/// The work of one call, in samples, and what visiting a node counts as.
const SLICE: usize = 1 << 19;
const VISIT: usize = 64;

/// It keeps its memory from one tile to the next, since clearing is many times quicker than getting new pages.
#[derive(Debug, Default)]
pub(super) struct TileRenderer {
    window: Window,
    /// The nodes still to visit, depth first, and the budget that they began with.
    stack: Vec<Node>,
    budget: f64,
    /// Words, so that any kind of cell is aligned. It is prepared at the first leaf, as many tiles have none.
    buffer: Vec<u64>,
    touched: bool,
}

impl TileRenderer {
    pub(super) fn begin(&mut self, plan: &Plan, window: Window) {
        let (margin, roots) = (plan.rasterizer.margin(), &plan.rasterizer.tree().roots);
        let region = window.rect().inflate(margin, margin);
        self.stack.clear();
        self.stack.extend(
            roots
                .iter()
                .rev()
                .filter(|root| root.bounds.overlaps(region)),
        );
        (self.window, self.budget, self.touched) = (window, self.budget_left(), false);
    }

    /// Walks on. Returns whether every leaf is drawn.
    pub(super) fn advance(&mut self, plan: &Plan) -> Result<bool, SceneError> {
        let (rasterizer, mut work) = (plan.rasterizer.as_ref(), 0);
        let (outline, margin) = (&rasterizer.tree().outline, rasterizer.margin());
        let region = self.window.rect().inflate(margin, margin);
        while work < SLICE {
            let Some(node) = self.stack.pop() else {
                return Ok(true);
            };
            work += VISIT;
            let parts = self.stack.len();
            if !outline.meets(node.piece.affine, node.bounds, region) {
                continue;
            } else if rasterizer.split(&node, &mut self.stack) {
                // Later maps are drawn over earlier ones.
                self.stack[parts..].reverse();
                continue;
            }
            if !std::mem::replace(&mut self.touched, true) {
                self.clear(rasterizer.buffer_bytes(self.window).div_ceil(8))?;
            }
            work += rasterizer.draw(&node, self.window, cast_slice_mut(&mut self.buffer));
        }
        Ok(false)
    }

    /// Roughly how much is done, from 0 to 1.
    pub(super) fn progress(&self) -> f64 {
        (1.0 - self.budget_left() / self.budget.max(f64::MIN_POSITIVE)).max(0.0)
    }

    /// The finished tile, or `None` if it is empty.
    pub(super) fn finish(&self, plan: &Plan) -> Option<Tile> {
        let mut bytes = self.touched.then(|| {
            vec![0; self.window.cells() * channels(plan.coloured && plan.ramp.is_none())]
        })?;
        plan.rasterizer
            .resolve(self.window, cast_slice(&self.buffer), &mut bytes);
        if let Some(ramp) = &plan.ramp {
            bytes = Vec::from_iter(bytes.iter().map(|&coverage| ramp[usize::from(coverage)]))
                .into_flattened();
        }
        let shows = |pixel: &[u8]| pixel.last() != Some(&0);
        bytes
            .chunks_exact(channels(plan.coloured))
            .any(shows)
            .then_some(Tile {
                window: self.window,
                bytes,
            })
    }

    fn budget_left(&self) -> f64 {
        self.stack.iter().map(|node| node.budget).sum()
    }

    fn clear(&mut self, words: usize) -> Result<(), SceneError> {
        self.buffer.clear();
        if words > self.buffer.capacity() {
            self.buffer = Vec::new();
            self.buffer = zeroed(words)?;
        }
        self.buffer.resize(words, 0);
        Ok(())
    }
}
