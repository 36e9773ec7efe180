//! The tree of copies: the attractor is its maps' images of itself, and so is each of those.
//!
//! Only the roots are stored. They are the pieces that the search found in view, and the nodes below them are made
//! afresh by whoever walks there.

use std::collections::BinaryHeap;

use kurbo::Rect;

use crate::{
    sample::{Cover, Frame, Piece, Shading, Window},
    system::{Choice, Graph, Outline, System, WHOLE},
};

/// Only a map that barely contracts leaves anything larger than a pixel by this depth.
pub(super) const MAX_DEPTH: u32 = 4096;
/// A piece that is smaller than this many pixels is as good as a point.
const POINT_SIZE: f64 = 1e-3;
/// A piece that is thinner than this many pixels is as good as a line.
const LINE_THICKNESS: f64 = 1e-6;

/// A piece that reaches the picture, in pixels, and what may be spent on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub piece: Piece,
    pub bounds: Rect,
    /// Dots, samples or work, as the style counts.
    pub budget: f64,
    /// About how many pieces of its size lie over each other here.
    pub overlap: f64,
}

// Anything larger is copied by a call, which costs a tenth of a coloured picture's time.
const _: () = assert!(size_of::<Node>() <= 128);

impl Node {
    pub(super) fn total_budget(nodes: &[Self]) -> f64 {
        nodes.iter().map(|node| node.budget).sum()
    }

    /// Two nodes in the same place, each with half the budget and weight and its own random numbers. This divides the
    /// work of a node that cannot be cut.
    pub(super) fn halves(&self) -> [Self; 2] {
        let first_budget = (self.budget / 2.0).floor();
        let second_budget = self.budget - first_budget;
        [self.half(0, first_budget), self.half(1, second_budget)]
    }

    fn half(&self, index: u64, budget: f64) -> Self {
        let mut half = *self;
        half.budget = budget;
        half.piece.weight = self.piece.weight * budget / self.budget;
        half.piece.hash = self.piece.random_word(index);
        half
    }
}

#[derive(Clone, Debug)]
pub(super) struct Tree {
    graph: Graph,
    /// One for each state.
    outlines: Vec<Outline>,
    pub frame: Frame,
    pub roots: Vec<Node>,
    pub shading: Option<Shading>,
}

impl Tree {
    /// Its roots are the pieces that `cover` found. They have no budget yet.
    pub(super) fn new(system: &System, cover: &Cover) -> Self {
        let query = cover.query();
        let mut tree = Self {
            graph: system.graph().clone(),
            outlines: query.outlines.clone(),
            frame: query.frame,
            roots: Vec::new(),
            shading: query.shading.clone(),
        };
        for mut piece in cover.pieces() {
            piece.affine = tree.frame.pixels_from_relative() * piece.affine;
            if let Some(root) = tree.node(piece) {
                tree.roots.push(root);
            }
        }
        tree
    }

    /// Every map that is ever chosen.
    #[inline]
    pub(super) fn all_choices(&self) -> &[Choice] {
        self.graph.parts(WHOLE)
    }

    /// The maps that make the parts of `node`.
    #[inline]
    pub(super) fn choices(&self, node: &Node) -> &[Choice] {
        self.graph.parts(node.piece.state())
    }

    /// The outline that `node` is a copy of.
    #[inline]
    pub(super) fn outline(&self, node: &Node) -> &Outline {
        &self.outlines[node.piece.state()]
    }

    /// `None` if the piece misses the picture by more than a pixel.
    #[inline]
    fn node(&self, piece: Piece) -> Option<Node> {
        let region = self.frame.picture().inflate(1.0, 1.0);
        let bounds = self.outlines[piece.state()].locate(piece.affine, region)?;
        Some(Node {
            piece,
            bounds,
            budget: 0.0,
            overlap: 1.0,
        })
    }

    /// The part of `node` that one map makes, if it reaches the picture.
    #[inline]
    pub(super) fn part(&self, node: &Node, choice: &Choice) -> Option<Node> {
        let mut piece = node.piece.part(choice);
        if let Some(shading) = &self.shading {
            let size_in_system = || self.size(node) / self.frame.scale();
            piece.shade = shading.part(piece.shade, choice.index, size_in_system);
        }
        self.node(piece)
    }

    /// Appends the parts of `node` that reach the picture, and returns them.
    pub(super) fn cut<'a>(&self, node: &Node, parts: &'a mut Vec<Node>) -> &'a mut [Node] {
        let start = parts.len();
        for choice in self.choices(node) {
            if let Some(part) = self.part(node, choice) {
                parts.push(part);
            }
        }
        &mut parts[start..]
    }

    /// About the node's longer side, in pixels.
    #[inline]
    pub(super) fn size(&self, node: &Node) -> f64 {
        self.outline(node).size(node.piece.affine)
    }

    /// About the area within the node's outline, in pixels.
    #[inline]
    pub(super) fn area(&self, node: &Node) -> f64 {
        self.outline(node).area(node.piece.affine)
    }

    /// Whether the node has been squashed into a line.
    pub(super) fn is_flat(&self, node: &Node) -> bool {
        self.area(node) < LINE_THICKNESS * self.size(node)
    }

    /// Whether cutting the node could still change the picture.
    pub(super) fn is_divisible(&self, node: &Node) -> bool {
        let root_depth = self.roots.first().map_or(0, |root| root.piece.depth());
        node.bounds.size().max_side() > POINT_SIZE && node.piece.depth() < root_depth + MAX_DEPTH
    }

    /// Replaces the root of the highest `priority` by its parts, again and again, until about `work` parts have been
    /// examined or every priority is 0. No priority may be negative.
    pub(super) fn refine(&mut self, work: usize, priority: impl Fn(&Self, &Node) -> f64) {
        let mut queue = RootQueue::default();
        for root in &self.roots {
            queue.push(*root, priority(self, root));
        }
        for _ in 0..work.div_ceil(self.all_choices().len()) {
            let Some(root) = queue.pop() else { break };
            for choice in self.choices(&root) {
                if let Some(part) = self.part(&root, choice) {
                    queue.push(part, priority(self, &part));
                }
            }
        }
        self.roots = queue.into_roots();
    }

    /// The pixels that any root can reach, with `margin` to spare all round.
    pub(super) fn reach(&self, margin: f64) -> Window {
        let boxes = self.roots.iter().map(|root| root.bounds);
        match boxes.reduce(|all, bounds| all.union(bounds)) {
            Some(all) => Window::under(all.inflate(margin, margin), self.frame.picture()),
            None => Window::default(),
        }
    }
}

/// A priority queue of roots, which also remembers the order in which they came.
#[derive(Default)]
struct RootQueue {
    /// A root that has been taken out leaves a `None`.
    roots: Vec<Option<Node>>,
    heap: BinaryHeap<QueuedRoot>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct QueuedRoot {
    /// The bits of a positive double, which sort as the double does.
    priority: u64,
    index: usize,
}

impl RootQueue {
    /// A root whose priority is 0 is kept, but never taken out.
    fn push(&mut self, root: Node, priority: f64) {
        if priority != 0.0 {
            self.heap.push(QueuedRoot {
                priority: priority.to_bits(),
                index: self.roots.len(),
            });
        }
        self.roots.push(Some(root));
    }

    fn pop(&mut self) -> Option<Node> {
        let highest = self.heap.pop()?;
        self.roots[highest.index].take()
    }

    fn into_roots(self) -> Vec<Node> {
        self.roots.into_iter().flatten().collect()
    }
}
