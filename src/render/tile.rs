//! Draws one tile of a plan, a millisecond or so at a time.
//!
//! It walks the tree of copies depth first, and skips each branch that misses the tile. The walk keeps a stack of its
//! own, where recursion could not be paused.

use bytemuck::{cast_slice, cast_slice_mut};
use kurbo::Rect;

use super::{
    layer::{Tile, channels, zeroed},
    plan::Plan,
    tree::Node,
};
use crate::{sample::Window, scene::SceneError};

/// The work of one turn, in samples.
const WORK_PER_TURN: usize = 1 << 19;
/// Visiting a node counts as this many samples.
const WORK_PER_NODE: usize = 64;

/// It keeps its memory from one tile to the next, since clearing is many times quicker than getting new pages.
#[derive(Debug, Default)]
pub(super) struct TileRenderer {
    window: Window,
    /// The nodes that are still to be visited. The last is the next.
    stack: Vec<Node>,
    /// The stack's budget when the tile began.
    initial_budget: f64,
    /// It is made of words, so that any kind of cell is aligned.
    buffer: Vec<u64>,
    /// The buffer is cleared only at the first leaf, as many tiles have none.
    has_leaves: bool,
}

impl TileRenderer {
    pub(super) fn begin(&mut self, plan: &Plan, window: Window) {
        self.window = window;
        self.has_leaves = false;
        self.stack.clear();
        let region = self.region(plan);
        for root in plan.rasterizer.tree().roots.iter().rev() {
            if root.bounds.overlaps(region) {
                self.stack.push(*root);
            }
        }
        self.initial_budget = Node::total_budget(&self.stack);
    }

    /// Walks on for one turn. Returns whether every leaf is drawn.
    pub(super) fn advance(&mut self, plan: &Plan) -> Result<bool, SceneError> {
        let rasterizer = plan.rasterizer.as_ref();
        let tree = rasterizer.tree();
        let region = self.region(plan);
        let mut work = 0;
        while work < WORK_PER_TURN {
            let Some(node) = self.stack.pop() else {
                return Ok(true);
            };
            work += WORK_PER_NODE;
            if !tree
                .outline(&node)
                .meets(node.piece.affine, node.bounds, region)
            {
                continue;
            }
            let first_part = self.stack.len();
            if rasterizer.split(&node, &mut self.stack) {
                // The first map's part goes on top of the stack, so that later maps are drawn over earlier ones.
                self.stack[first_part..].reverse();
                continue;
            }
            if !self.has_leaves {
                self.has_leaves = true;
                self.clear_buffer(rasterizer.buffer_bytes(self.window))?;
            }
            work += rasterizer.draw(&node, self.window, cast_slice_mut(&mut self.buffer));
        }
        Ok(false)
    }

    /// Roughly how much is done, from 0 to 1.
    pub(super) fn progress(&self) -> f64 {
        let budget_left = Node::total_budget(&self.stack);
        let share_left = budget_left / self.initial_budget.max(f64::MIN_POSITIVE);
        (1.0 - share_left).max(0.0)
    }

    /// The finished tile, or `None` if nothing shows in it.
    pub(super) fn finish(&self, plan: &Plan) -> Option<Tile> {
        if !self.has_leaves {
            return None;
        }
        let window = self.window;
        let style_makes_colours = plan.coloured && plan.ramp.is_none();
        let mut bytes = vec![0; window.cells() * channels(style_makes_colours)];
        let buffer = cast_slice(&self.buffer);
        plan.rasterizer.resolve(window, buffer, &mut bytes);

        if let Some(ramp) = &plan.ramp {
            let colour_of = |&coverage: &u8| ramp[usize::from(coverage)];
            let pixels: Vec<[u8; 4]> = bytes.iter().map(colour_of).collect();
            bytes = pixels.into_flattened();
        }

        // The last byte of either kind of pixel is its coverage.
        let mut pixels = bytes.chunks_exact(channels(plan.coloured));
        if pixels.all(|pixel| pixel.last() == Some(&0)) {
            return None;
        }
        Some(Tile { window, bytes })
    }

    /// A leaf must reach into this to draw on the tile.
    fn region(&self, plan: &Plan) -> Rect {
        let margin = plan.rasterizer.margin();
        self.window.rect().inflate(margin, margin)
    }

    fn clear_buffer(&mut self, bytes: usize) -> Result<(), SceneError> {
        let words = bytes.div_ceil(size_of::<u64>());
        if words <= self.buffer.capacity() {
            self.buffer.clear();
            self.buffer.resize(words, 0);
        } else {
            // The old buffer is freed first, so that the two are never held together.
            self.buffer = Vec::new();
            self.buffer = zeroed(words)?;
        }
        Ok(())
    }
}
