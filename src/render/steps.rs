//! The steps style, which is the deterministic algorithm: a rectangle after some rounds of all the maps.
//!
//! Copies smaller than a pixel are not cut further. Each branch has a share of a fixed budget, and where that is too
//! little a random choice of its copies stands for all.

use bytemuck::{cast_slice, cast_slice_mut};
use kurbo::Rect;

use super::{
    coverage::{CoverageMasks, widened},
    job::Job,
    paint::Paint,
    rasterizer::{Rasterizer, Shape},
    tree::{MAX_DEPTH, Node, Tree},
};
use crate::{
    sample::{Cover, Window},
    scene::{Framing, Scene},
    system::{Outline, hull, stretches},
};

/// The budget for each pixel and its limits, in nodes visited or rows of pixels filled.
const WORK_A_PIXEL: f64 = 24.0;
const WORK: [f64; 2] = [8e6, 2e9];
const DRAFT_WORK: f64 = 200_000.0;

pub(super) struct Steps {
    tree: Tree,
    shape: Rect,
    rounds: u32,
    /// By how many octaves a round shrinks a copy, on average.
    octaves_a_round: f64,
    paint: Option<Paint>,
}

fn shape(scene: &Scene) -> Rect {
    if scene.framing == Framing::Course {
        Rect::new(0.0, 0.0, 1.0, 1.0)
    } else {
        scene.system().attractor().bounds
    }
}

fn rounds(scene: &Scene) -> u32 {
    scene.rounds().min(MAX_DEPTH)
}

impl Steps {
    pub(super) fn cover(job: &Job) -> Cover {
        let scene = &job.scene;
        job.cover(
            Outline::of_rounds(scene.system(), shape(scene), rounds(scene)),
            rounds(scene),
        )
    }

    pub(super) fn new(job: &Job, cover: &Cover) -> Self {
        let (scene, tree) = (
            &job.scene,
            Tree::new(job.scene.system(), job.frame(), cover),
        );
        let octaves: f64 = tree
            .choices
            .iter()
            .map(|map| -libm::log2(stretches(map.affine).0.max(1e-3)))
            .sum();
        let octaves_a_round = (octaves / tree.choices.len() as f64).max(0.02);
        let work = if job.draft {
            DRAFT_WORK
        } else {
            (WORK_A_PIXEL * tree.frame.pixels() as f64).clamp(WORK[0], WORK[1])
        };

        let mut steps = Self {
            tree,
            shape: shape(scene),
            rounds: rounds(scene),
            octaves_a_round,
            paint: Paint::of(scene, cover),
        };
        let mut roots = std::mem::take(&mut steps.tree.roots);
        steps.share(work, &mut roots, 0, 0.5);
        steps.tree.roots = roots;
        steps
    }

    /// Shares `budget` among the nodes from `start` on, by how many copies each is likely to hold. One that gets too
    /// little for a single copy saves it for the next, starting from `luck`, a random number from 0 to 1.
    fn share(&self, budget: f64, nodes: &mut Vec<Node>, start: usize, luck: f64) {
        let maps = self.tree.choices.len() as u64;
        for node in &mut nodes[start..] {
            let side = self.side(node) + 1.0;
            node.budget = side
                * side.min(maps.saturating_pow((self.rounds - node.piece.depth).min(64)) as f64);
        }
        let (rate, mut credit, mut kept) = (
            budget / nodes[start..].iter().map(|node| node.budget).sum::<f64>(),
            luck,
            start,
        );
        for index in start..nodes.len() {
            let (node, least) = (nodes[index], self.cost_of_a_copy(&nodes[index]));
            credit += (node.budget * rate / least).min(1.0);
            if credit >= 1.0 {
                nodes[kept] = Node {
                    budget: (node.budget * rate).max(least),
                    ..node
                };
                (credit, kept) = (credit - 1.0, kept + 1);
            }
        }
        nodes.truncate(kept);
    }

    fn side(&self, node: &Node) -> f64 {
        self.tree
            .outline
            .size(node.piece.affine)
            .min(self.tree.frame.picture().size().max_side())
    }

    /// The work of following one line of parts to the end, and of filling the copy there.
    fn cost_of_a_copy(&self, node: &Node) -> f64 {
        // A double's bits are close to its logarithm, and that is close enough here.
        const ONE: f64 = (1023u64 << 52) as f64;
        const OCTAVE: f64 = (1u64 << 52) as f64;
        let octaves = ((self.side(node) + 1.0).to_bits() as i64 as f64 - ONE) / OCTAVE;
        let rounds = f64::from(self.rounds - node.piece.depth).min(octaves / self.octaves_a_round);
        let last_side = f64::from_bits(
            (ONE + OCTAVE * (octaves - rounds * self.octaves_a_round)) as i64 as u64,
        );
        rounds * (self.tree.choices.len() as f64 / 4.0).max(0.5)
            + last_side * (1.0 + last_side / 512.0)
    }
}

impl Rasterizer for Steps {
    fn tree(&self) -> &Tree {
        &self.tree
    }

    /// A tile fills only its own part of a copy.
    fn footprint(&self, _: &Node) -> f64 {
        0.0
    }

    fn buffer_bytes(&self, tile: Window) -> usize {
        tile.cells() * size_of::<[u16; 2]>()
    }

    fn split(&self, node: &Node, parts: &mut Vec<Node>) -> bool {
        let depth = node.piece.depth;
        let is_copy = depth >= self.rounds
            || (depth > 0 && self.side(node).min(node.bounds.size().max_side()) <= 1.0);
        if !is_copy {
            let start = parts.len();
            self.tree.cut(node, parts);
            self.share(
                node.budget,
                parts,
                start,
                (node.piece.draw(0) >> 11) as f64 / (1u64 << 53) as f64,
            );
        }
        !is_copy
    }

    fn draw(&self, leaf: &Node, tile: Window, buffer: &mut [u8]) -> usize {
        let corners = hull::corners(self.shape).map(|corner| leaf.piece.affine * corner);
        let mark = self
            .paint
            .as_ref()
            .map_or(0, |paint| paint.mark(&leaf.piece));
        CoverageMasks {
            tile,
            pixels: cast_slice_mut(buffer),
        }
        .fill(corners, mark.into());
        128 * (1 + self.side(leaf).min(tile.height.into()) as usize)
    }

    fn outline(&self, leaf: &Node, shapes: &mut Vec<Shape>) {
        let corners = widened(hull::corners(self.shape).map(|corner| leaf.piece.affine * corner));
        shapes.push(Shape {
            corners,
            colour: self.paint.as_ref().map(|paint| paint.colour(&leaf.piece)),
        });
    }

    fn resolve(&self, _: Window, buffer: &[u8], pixels: &mut [u8]) {
        let covered = cast_slice(buffer)
            .iter()
            .map(|&[mask, mark]: &[u16; 2]| ((mask.count_ones() * 255 / 16) as u8, mark as u8));
        if let Some(paint) = &self.paint {
            for (pixel, (coverage, mark)) in pixels
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(covered)
                .filter(|(_, covered)| covered.0 > 0)
            {
                let [r, g, b] = paint.marked(mark).0;
                *pixel = [r, g, b, coverage];
            }
        } else {
            pixels
                .iter_mut()
                .zip(covered)
                .for_each(|(pixel, (coverage, _))| *pixel = coverage);
        }
    }
}
