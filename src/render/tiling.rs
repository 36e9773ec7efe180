//! Cuts a picture into tiles of a good size.
//!
//! Points land all over a tile, so its buffer should fit the processor's cache. But a leaf that straddles several tiles
//! is drawn in full by each of them, so tiles should also be a good deal larger than the leaves.

use super::{rasterizer::Rasterizer, tree::Node};
use crate::sample::{Window, split_mix, unit_interval};

/// A buffer of this size fits the second-level cache.
const CACHE_BYTES: usize = 600 << 10;
/// However large the leaves are, no buffer is larger than this.
const MAX_TILE_BYTES: usize = 9 << 20;
const MIN_SIDE: u32 = 32;
/// A tile's side is this much less than a power of two. Rows of just such a length would all compete for the same few
/// lines of the cache.
const SIDE_SHORTFALL: u32 = 4;
/// Unless leaves are large, there are this many tiles along the longer side, which is enough for a few threads.
const MIN_TILES_ALONG: u32 = 4;
/// A tile should be this many times as wide as a leaf.
const MIN_LEAVES_ALONG: f64 = 4.0;

/// Squares over all that the roots reach, row by row from the bottom left.
pub(super) fn tiles(rasterizer: &dyn Rasterizer) -> Vec<Window> {
    let reach = rasterizer.tree().reach(rasterizer.margin());
    let side = tile_side(rasterizer, reach.width.max(reach.height));
    let mut tiles = Vec::new();
    for bottom in (reach.bottom..reach.top()).step_by(side as usize) {
        for left in (reach.left..reach.right()).step_by(side as usize) {
            tiles.push(Window {
                left,
                bottom,
                width: side.min(reach.right() - left),
                height: side.min(reach.top() - bottom),
            });
        }
    }
    tiles
}

/// Doubles the side for as long as that is harmless, or is called for by the leaves.
fn tile_side(rasterizer: &dyn Rasterizer, longer_side: u32) -> u32 {
    let footprint = mean_footprint(rasterizer);
    let mut side = MIN_SIDE;
    loop {
        let doubled = 2 * side;
        let bytes = rasterizer.buffer_bytes(Window::at_origin(doubled, doubled));
        let is_harmless = bytes <= CACHE_BYTES && MIN_TILES_ALONG * doubled <= longer_side;

        let leaves_straddle = f64::from(side) < MIN_LEAVES_ALONG * footprint;
        let leaves_several_tiles = 2 * (side - SIDE_SHORTFALL) < longer_side;
        let is_called_for = leaves_straddle && leaves_several_tiles && bytes <= MAX_TILE_BYTES;

        if !is_harmless && !is_called_for {
            return side - SIDE_SHORTFALL;
        }
        side = doubled;
    }
}

/// How wide the leaves are on which the budget is spent, by a few random walks down the tree.
fn mean_footprint(rasterizer: &dyn Rasterizer) -> f64 {
    const TRIALS: u32 = 16;
    let picture_side = rasterizer.tree().frame.picture().size().max_side();
    let mut picker = NodePicker { state: 0 };
    let mut total = 0.0;
    for _ in 0..TRIALS {
        if let Some(leaf) = picker.pick_leaf(rasterizer) {
            total += rasterizer.footprint(&leaf).min(picture_side);
        }
    }
    total / f64::from(TRIALS)
}

/// Picks nodes at random, in proportion to their budgets.
struct NodePicker {
    state: u64,
}

impl NodePicker {
    /// `None` if the walk ends in a node that has no part in the picture.
    fn pick_leaf(&mut self, rasterizer: &dyn Rasterizer) -> Option<Node> {
        let mut node = self.pick(&rasterizer.tree().roots)?;
        let mut parts = Vec::new();
        while rasterizer.split(&node, &mut parts) {
            node = self.pick(&parts)?;
            parts.clear();
        }
        Some(node)
    }

    fn pick(&mut self, nodes: &[Node]) -> Option<Node> {
        self.state = split_mix(self.state, 0);
        let mut roll = unit_interval(self.state) * Node::total_budget(nodes);
        for node in nodes {
            roll -= node.budget;
            if roll < 0.0 {
                return Some(*node);
            }
        }
        None
    }
}
