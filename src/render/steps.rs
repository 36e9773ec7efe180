//! The steps style, which is the deterministic algorithm: a rectangle after some rounds of all the maps.
//!
//! After n rounds of k maps there are kⁿ copies, which is soon too many. So copies that are smaller than a pixel are not
//! cut further. Each branch also has a share of a fixed budget of work, and where that is too little, a random choice of
//! its copies stands for all.

use bytemuck::{cast_slice, cast_slice_mut};
use kurbo::{Point, Rect};

use super::{
    coverage::{CoverageMasks, MaskedPixel, coverage_of, widened},
    job::Job,
    paint::Paint,
    rasterizer::{Parallelogram, Rasterizer},
    tree::{MAX_DEPTH, Node, Tree},
};
use crate::{
    sample::{Cover, Window, unit_interval},
    scene::{Framing, Rgb, Scene},
    system::{Choice, Outline, hull, stretches},
};

/// The budget for each pixel and its limits, in nodes visited or rows of pixels filled.
const WORK_PER_PIXEL: f64 = 24.0;
const MIN_WORK: f64 = 8e6;
const MAX_WORK: f64 = 2e9;
const DRAFT_WORK: f64 = 200_000.0;
/// Filling a row counts as this many samples of the other styles, in a tile's turn.
const SAMPLES_PER_ROW: usize = 128;

pub(super) struct Steps {
    tree: Tree,
    /// The rectangle that the first round starts from.
    shape: Rect,
    rounds: u32,
    /// How many times a round halves a copy's size, on average.
    octaves_per_round: f64,
    paint: Option<Paint>,
}

impl Steps {
    /// Begins the search for the copies in view.
    pub(super) fn cover(job: &Job) -> Cover {
        let scene = &job.scene;
        let outlines = Outline::of_rounds(scene.system(), starting_shape(scene), rounds(scene));
        job.cover(outlines, rounds(scene))
    }

    pub(super) fn new(job: &Job, cover: &Cover) -> Self {
        let scene = &job.scene;
        let tree = Tree::new(scene.system(), cover);
        let work = if job.draft {
            DRAFT_WORK
        } else {
            (WORK_PER_PIXEL * tree.frame.pixels() as f64).clamp(MIN_WORK, MAX_WORK)
        };
        let mut steps = Self {
            shape: starting_shape(scene),
            rounds: rounds(scene),
            octaves_per_round: octaves_per_round(tree.all_choices()),
            paint: Paint::of(scene, &tree),
            tree,
        };
        let mut roots = steps.tree.roots.clone();
        let kept = steps.share(work, &mut roots, 0.5);
        roots.truncate(kept);
        steps.tree.roots = roots;
        steps
    }

    /// Shares `budget` among `nodes`. Those that get any are moved to the front, and their number is returned.
    ///
    /// A node whose share would pay for only a third of one copy is kept one time in three, and then gets enough. The
    /// choice is by systematic sampling: such fractions are added up from `offset`, a random number from 0 to 1, and a
    /// node is kept whenever the total passes 1.
    fn share(&self, budget: f64, nodes: &mut [Node], offset: f64) -> usize {
        for node in nodes.iter_mut() {
            node.budget = self.work_wanted(node);
        }
        let share_granted = budget / Node::total_budget(nodes);

        let mut running_total = offset;
        let mut kept = 0;
        for index in 0..nodes.len() {
            let node = nodes[index];
            let granted = node.budget * share_granted;
            let needed = self.work_for_one_copy(&node);
            running_total += (granted / needed).min(1.0);
            if running_total >= 1.0 {
                running_total -= 1.0;
                nodes[kept] = node;
                nodes[kept].budget = granted.max(needed);
                kept += 1;
            }
        }
        kept
    }

    /// About the node's side in pixels, as far as it can be in the picture.
    fn side(&self, node: &Node) -> f64 {
        let picture_side = self.tree.frame.picture().size().max_side();
        self.tree.size(node).min(picture_side)
    }

    fn rounds_left(&self, node: &Node) -> u32 {
        self.rounds - node.piece.depth()
    }

    /// In proportion to the work of drawing the node in full: its side for each copy, but no more than its area.
    fn work_wanted(&self, node: &Node) -> f64 {
        let side = self.side(node) + 1.0;
        let maps = self.tree.all_choices().len() as u64;
        let copies = maps.saturating_pow(self.rounds_left(node).min(u64::BITS));
        side * side.min(copies as f64)
    }

    /// The work of following one line of parts to the end, and of filling the copy there.
    fn work_for_one_copy(&self, node: &Node) -> f64 {
        /// A cut costs one unit for so many maps, and never less than this.
        const MAPS_PER_UNIT: f64 = 4.0;
        const MIN_CUT_WORK: f64 = 0.5;
        /// A row costs one unit, and another for so many pixels.
        const PIXELS_PER_UNIT: f64 = 512.0;

        // The line ends when the rounds do, or sooner if its copy has shrunk to a pixel.
        let octaves = rough_log2(self.side(node) + 1.0);
        let rounds = f64::from(self.rounds_left(node)).min(octaves / self.octaves_per_round);
        let last_side = rough_exp2(octaves - rounds * self.octaves_per_round);

        let work_per_cut = (self.tree.all_choices().len() as f64 / MAPS_PER_UNIT).max(MIN_CUT_WORK);
        let work_per_row = 1.0 + last_side / PIXELS_PER_UNIT;
        rounds * work_per_cut + last_side * work_per_row
    }

    fn is_leaf(&self, node: &Node) -> bool {
        let depth = node.piece.depth();
        let side = self.side(node).min(node.bounds.size().max_side());
        depth >= self.rounds || (depth > 0 && side <= 1.0)
    }

    /// Where the leaf puts the rectangle's corners, in pixels.
    fn corners(&self, leaf: &Node) -> [Point; 4] {
        hull::corners(self.shape).map(|corner| leaf.piece.affine * corner)
    }
}

impl Rasterizer for Steps {
    fn tree(&self) -> &Tree {
        &self.tree
    }

    /// A tile fills only its own part of a copy, so no work is repeated.
    fn footprint(&self, _: &Node) -> f64 {
        0.0
    }

    fn buffer_bytes(&self, tile: Window) -> usize {
        tile.cells() * size_of::<MaskedPixel>()
    }

    fn split(&self, node: &Node, parts: &mut Vec<Node>) -> bool {
        if self.is_leaf(node) {
            return false;
        }
        let first_part = parts.len();
        let offset = unit_interval(node.piece.random_word(0));
        let kept = self.share(node.budget, self.tree.cut(node, parts), offset);
        parts.truncate(first_part + kept);
        true
    }

    fn draw(&self, leaf: &Node, tile: Window, buffer: &mut [u8]) -> usize {
        let mark = match &self.paint {
            Some(paint) => paint.mark(&leaf.piece),
            None => 0,
        };
        let pixels = cast_slice_mut(buffer);
        CoverageMasks { tile, pixels }.fill(self.corners(leaf), mark);

        let rows = 1 + self.side(leaf).min(tile.height.into()) as usize;
        rows * SAMPLES_PER_ROW
    }

    fn append_shapes(&self, leaf: &Node, shapes: &mut Vec<Parallelogram>) {
        shapes.push(Parallelogram {
            corners: widened(self.corners(leaf)),
            colour: self.paint.as_ref().map(|paint| paint.colour(&leaf.piece)),
        });
    }

    fn resolve(&self, _: Window, buffer: &[u8], pixels: &mut [u8]) {
        let masked: &[MaskedPixel] = cast_slice(buffer);
        if let Some(paint) = &self.paint {
            let (pixels, _) = pixels.as_chunks_mut();
            for (pixel, &[mask, mark]) in pixels.iter_mut().zip(masked) {
                if mask != 0 {
                    let Rgb([r, g, b]) = paint.colour_of_mark(mark);
                    *pixel = [r, g, b, coverage_of(mask)];
                }
            }
        } else {
            for (pixel, &[mask, _]) in pixels.iter_mut().zip(masked) {
                *pixel = coverage_of(mask);
            }
        }
    }
}

/// The course starts from the unit square. Otherwise it is the attractor's own box.
fn starting_shape(scene: &Scene) -> Rect {
    if scene.framing == Framing::Course {
        Rect::new(0.0, 0.0, 1.0, 1.0)
    } else {
        scene.system().attractor().bounds
    }
}

fn rounds(scene: &Scene) -> u32 {
    scene.rounds().min(MAX_DEPTH)
}

fn octaves_per_round(choices: &[Choice]) -> f64 {
    /// These keep the mean finite if a map shrinks everything to a point, and positive if the maps do not shrink.
    const MIN_STRETCH: f64 = 1e-3;
    const MIN_OCTAVES: f64 = 0.02;

    let mut octaves = 0.0;
    for choice in choices {
        let (stretch, _) = stretches(choice.affine);
        octaves -= libm::log2(stretch.max(MIN_STRETCH));
    }
    (octaves / choices.len() as f64).max(MIN_OCTAVES)
}

/// The bits of 1.0, read as a whole number, and what each doubling adds to them.
const BITS_OF_ONE: f64 = 1.0f64.to_bits() as f64;
const BITS_PER_OCTAVE: f64 = (2.0f64.to_bits() - 1.0f64.to_bits()) as f64;

/// Mitchell's approximation: a double's bits rise as its logarithm does, but in a straight line between powers of two.
/// It is within 0.09 of the truth, and far quicker.
fn rough_log2(value: f64) -> f64 {
    (value.to_bits() as i64 as f64 - BITS_OF_ONE) / BITS_PER_OCTAVE
}

/// The inverse of [`rough_log2`].
fn rough_exp2(octaves: f64) -> f64 {
    f64::from_bits((BITS_OF_ONE + BITS_PER_OCTAVE * octaves) as i64 as u64)
}
