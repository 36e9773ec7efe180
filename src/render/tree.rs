//! The tree of copies: the attractor is its maps' images of itself, and so is each of those.

use std::collections::BinaryHeap;

use kurbo::Rect;

use crate::{
    sample::{Cover, Frame, Piece, Shading, Window},
    system::{Choice, Outline, System},
};

/// Only a map that barely contracts leaves anything larger than a pixel by this depth.
pub(super) const MAX_DEPTH: u32 = 4096;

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

// Anything larger is copied by a call, which took a tenth of a coloured picture's time.
const _: () = assert!(size_of::<Node>() <= 128);

impl Node {
    /// Two nodes in the same place, each with half the budget and weight and its own random numbers.
    pub(super) fn halves(&self) -> [Self; 2] {
        let first = (self.budget / 2.0).floor();
        [(0, first), (1, self.budget - first)].map(|(half, budget)| {
            let piece = Piece {
                hash: self.piece.draw(half),
                weight: self.piece.weight * budget / self.budget,
                ..self.piece
            };
            Self {
                piece,
                budget,
                ..*self
            }
        })
    }
}

#[derive(Clone, Debug)]
pub(super) struct Tree {
    pub choices: Vec<Choice>,
    pub outline: Outline,
    pub frame: Frame,
    pub roots: Vec<Node>,
    shading: Option<Shading>,
}

impl Tree {
    /// Its roots are the pieces that `cover` found. They have no budget yet.
    pub(super) fn new(system: &System, frame: Frame, cover: &Cover) -> Self {
        let mut tree = Self {
            choices: system.choices().to_vec(),
            outline: cover.outline().clone(),
            frame,
            roots: Vec::new(),
            shading: cover.shading().cloned(),
        };
        let in_pixels = |piece: Piece| Piece {
            affine: frame.pixels_from_relative() * piece.affine,
            ..piece
        };
        tree.roots = cover
            .pieces()
            .into_iter()
            .filter_map(|piece| tree.node(in_pixels(piece)))
            .collect();
        tree
    }

    /// `None` if the piece misses the picture.
    #[inline]
    fn node(&self, piece: Piece) -> Option<Node> {
        let bounds = self
            .outline
            .locate(piece.affine, self.frame.picture().inflate(1.0, 1.0))?;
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
            piece.shade = shading.part(piece.shade, choice.index, || {
                self.outline.size(node.piece.affine) / self.frame.scale()
            });
        }
        self.node(piece)
    }

    /// Appends the parts of `node` that reach the picture, and returns them.
    pub(super) fn cut<'a>(&self, node: &Node, parts: &'a mut Vec<Node>) -> &'a mut [Node] {
        let start = parts.len();
        parts.extend(
            self.choices
                .iter()
                .filter_map(|choice| self.part(node, choice)),
        );
        &mut parts[start..]
    }

    /// Whether cutting the node could still change the picture.
    pub(super) fn is_divisible(&self, node: &Node) -> bool {
        node.bounds.size().max_side() > 1e-3
            && node.piece.depth < MAX_DEPTH + self.roots.first().map_or(0, |root| root.piece.depth)
    }

    /// Replaces the most urgent roots by their parts, until `work` parts are examined or none has any urgency.
    pub(super) fn refine(&mut self, work: usize, urgency: impl Fn(&Self, &Node) -> f64) {
        let (mut parts, mut nodes, mut queue) = (
            std::mem::take(&mut self.roots),
            Vec::new(),
            BinaryHeap::new(),
        );
        for cuts_left in (0..=work.div_ceil(self.choices.len())).rev() {
            for part in parts.drain(..) {
                // The bits of positive doubles sort as the doubles do.
                queue.push((urgency(self, &part).to_bits(), nodes.len()));
                nodes.push(Some(part));
            }
            let next = queue
                .pop()
                .filter(|&(urgency, _)| urgency > 0 && cuts_left > 0);
            let Some(node) = next.and_then(|(_, index)| nodes[index].take()) else {
                break;
            };
            self.cut(&node, &mut parts);
        }
        self.roots = nodes.into_iter().flatten().collect();
    }

    /// The pixels that any root can reach, with `margin` to spare all round.
    pub(super) fn reach(&self, margin: f64) -> Window {
        let bounds = self
            .roots
            .iter()
            .map(|root| root.bounds)
            .reduce(|all, bounds| all.union(bounds));
        bounds.map_or(Window::default(), |bounds| {
            Window::under(bounds.inflate(margin, margin), self.frame.picture())
        })
    }
}
