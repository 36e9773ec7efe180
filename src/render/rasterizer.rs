//! What a style must say: how to share a node's budget among its parts, and how to draw a leaf.

use kurbo::Point;

use super::tree::{Node, Tree};
use crate::{sample::Window, scene::Rgb};

/// A dot or a copy as an SVG file wants it: its corners in pixels, and its colour if it has its own.
pub(super) struct Parallelogram {
    pub corners: [Point; 4],
    pub colour: Option<Rgb>,
}

/// A style, prepared for one picture.
///
/// A tile begins with a buffer of zeros, whose meaning is the style's own. It calls `split` down the tree, `draw` for
/// each leaf, and at last `resolve`.
pub(super) trait Rasterizer: Send + Sync {
    fn tree(&self) -> &Tree;

    /// How many pixels beyond its bounds a leaf may draw.
    fn margin(&self) -> f64 {
        1.0
    }

    /// How wide a leaf is, as far as every tile that it reaches must repeat all its work.
    fn footprint(&self, leaf: &Node) -> f64 {
        leaf.bounds.size().max_side()
    }

    /// The bytes that a tile's buffer needs.
    fn buffer_bytes(&self, tile: Window) -> usize;

    /// Appends the parts of `node`, each with its budget, or returns `false` for a leaf. It knows nothing of tiles, so
    /// they all see the same tree.
    fn split(&self, node: &Node, parts: &mut Vec<Node>) -> bool;

    /// Adds a leaf to a tile's buffer. Returns the work, in samples or their equal.
    fn draw(&self, leaf: &Node, tile: Window, buffer: &mut [u8]) -> usize;

    /// Appends what a leaf draws, if that has edges.
    fn append_shapes(&self, _leaf: &Node, _shapes: &mut Vec<Parallelogram>) {}

    /// Turns a tile's buffer into its pixels, which start as zeros.
    fn resolve(&self, tile: Window, buffer: &[u8], pixels: &mut [u8]);
}
