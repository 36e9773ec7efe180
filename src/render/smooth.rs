//! The smooth style: the density of the chaos game's points, summed in a histogram and toned.
//!
//! Choosing every map at random leaves each small piece with a random number of samples, which is most of the noise. Two
//! methods remove it.
//!
//! - **Stratified sampling.** Each piece gets its exact share, down the tree and then within a stratified cloud.
//! - **Importance sampling.** A piece with the weight w and n samples gives each the weight w / n, so n can be chosen
//!   freely. It follows area rather than probability, and faint parts come out as clean as bright ones.

use std::f64::consts::SQRT_2;

use bytemuck::{cast_slice, cast_slice_mut};

use super::{
    job::Job,
    layer::channels,
    meter::Meter,
    paint::Paint,
    rasterizer::Rasterizer,
    sample_budget::{extent, share_among_parts, share_among_roots, total_samples},
    tone::{ColouredCell, ToneMap},
    tree::{Node, Tree},
};
use crate::{
    sample::{Cloud, Cover, PointSource, SPARE_CELLS, Supply, Window},
    scene::Ink,
    system::System,
};

/// The parts that may be examined to make the roots small enough for the meter.
const REFINING_WORK: usize = 2048;
/// Where pieces lie this many deep the density has no sharp edge, so one cell a pixel is as good as four.
const BLURRED_LAYERS: f64 = 64.0;
/// The cloud holds this many of the largest leaves, so that neighbouring leaves do not repeat each other.
const LEAVES_PER_CLOUD: usize = 8;
/// A cut takes time for each map. To pay for one, a node needs this many samples for each map, depending on whether the
/// cut would sharpen its colours or only save samples that fall outside the picture.
const SAMPLES_TO_CUT_FOR_COLOUR: f64 = 24.0;
const SAMPLES_TO_CUT_AN_OVERHANG: f64 = 192.0;
/// No sample in a cell of singles is heavier than this, so that their sums cannot overflow.
const MAX_COLOURED_WEIGHT: f64 = 1e24;

pub(super) struct Smooth {
    tree: Tree,
    /// One for each state.
    clouds: Vec<Cloud>,
    /// A power of two.
    max_leaf_samples: usize,
    /// The cells along a pixel's side, 1 or 2. Each is toned before they are averaged, which is what smooths the edges.
    supersampling: u32,
    tone: ToneMap,
    paint: Option<Paint>,
    total_samples: f64,
}

impl Smooth {
    pub(super) fn new(job: &Job, cover: &Cover) -> Self {
        let scene = &job.scene;
        let system = scene.system();
        let max_leaf_samples = max_leaf_samples(system);
        let cloud_points = LEAVES_PER_CLOUD * max_leaf_samples;
        let clouds = Cloud::stratified(system, cloud_points, scene.seed);

        let mut tree = Tree::new(system, cover);
        tree.refine(REFINING_WORK, refining_priority);
        let extents: Vec<f64> = tree.roots.iter().map(|root| extent(&tree, root)).collect();
        let meter = Meter::new(&tree, &extents, &Supply::new(system));

        // The roots get their shares first, since the number of samples depends on what that finds.
        let overlap = share_among_roots(&mut tree.roots, &extents, &meter, &clouds);
        let total_samples = total_samples(job, meter.lit_pixels(), overlap);
        let samples_per_share = total_samples / Node::total_budget(&tree.roots);
        for root in &mut tree.roots {
            root.budget *= samples_per_share;
        }

        let has_sharp_edges = !is_blurred(system, &tree);
        let supersampling = if has_sharp_edges && !job.draft { 2 } else { 1 };
        let gain = if job.draft {
            draft_gain(job, meter.box_dimension(), has_sharp_edges)
        } else {
            1.0
        };
        Self {
            tone: ToneMap::new(meter.density(supersampling), scene, gain),
            paint: Paint::of(scene, &tree),
            tree,
            clouds,
            max_leaf_samples,
            supersampling,
            total_samples,
        }
    }

    /// A plain cell holds the density as a double, which cannot overflow or stall. See also [`ColouredCell`].
    fn cell_bytes(&self) -> usize {
        if self.paint.is_some() {
            size_of::<ColouredCell>()
        } else {
            size_of::<f64>()
        }
    }

    fn can_pay_for_cut(&self, node: &Node, samples_per_map: f64) -> bool {
        node.budget >= samples_per_map * self.tree.choices(node).len() as f64
    }

    /// Whether it would waste most of its samples beyond the picture.
    fn wants_cut_for_overhang(&self, node: &Node) -> bool {
        if !self.can_pay_for_cut(node, SAMPLES_TO_CUT_AN_OVERHANG) {
            return false;
        }
        // A pixel is added to each side, so that even a line has an area.
        let whole = node.bounds.size();
        let visible = node.bounds.intersect(self.tree.frame.picture()).size();
        let whole_area = (whole.width + 1.0) * (whole.height + 1.0);
        let visible_area = (visible.width + 1.0) * (visible.height + 1.0);
        whole_area > 2.0 * visible_area
    }

    fn wants_cut_for_colour(&self, node: &Node) -> bool {
        let Some(paint) = &self.paint else {
            return false;
        };
        self.can_pay_for_cut(node, SAMPLES_TO_CUT_FOR_COLOUR)
            && paint.wants_cut(node, self.total_samples)
            && self.tree.is_divisible(node)
    }
}

/// With more maps a cut is dearer and its parts are smaller, so leaves are allowed more samples. The limits keep a leaf
/// worth its upkeep, and the cloud small.
fn max_leaf_samples(system: &System) -> usize {
    const SAMPLES_PER_MAP: usize = 32;
    const FEWEST: usize = 1024;
    const MOST: usize = 16_384;
    let wanted = SAMPLES_PER_MAP * system.choices().len();
    // Under a rule there is a cloud for each state, and they share the room.
    let most = MOST / system.graph().states().next_power_of_two();
    wanted.next_power_of_two().min(most).max(FEWEST)
}

/// The largest roots are cut first, until the meter can tell faint regions from bright ones.
fn refining_priority(tree: &Tree, root: &Node) -> f64 {
    /// In pixels.
    const SMALL_ENOUGH: f64 = 6.0;
    /// Lines overlap however finely they are cut, so they count as this many times smaller.
    const LINE_DISCOUNT: f64 = 16.0;

    let size = tree.size(root);
    if root.piece.depth() == 0 {
        // The whole is always cut, which gives each root an outermost map, and so a colour.
        f64::MAX
    } else if size <= SMALL_ENOUGH {
        0.0
    } else if tree.is_flat(root) {
        size / LINE_DISCOUNT
    } else {
        size
    }
}

/// Whether so many roots lie over each pixel that no edge shows. Without a hull, their areas are too rough to tell.
fn is_blurred(system: &System, tree: &Tree) -> bool {
    let pixels = tree.frame.pixels() as f64;
    let mut layers = 0.0;
    for root in &tree.roots {
        layers += (tree.area(root) / pixels).min(1.0);
    }
    layers > BLURRED_LAYERS && system.attractor().hulls.is_some()
}

/// What a draft's brightness is multiplied by, so that it gives as much light as the exact picture.
///
/// A draft's cells are larger, and a cell is lit however little of it the attractor touches. Of the k² small cells in a
/// lit one that is k times as wide, a fractal of dimension d lights only kᵈ.
fn draft_gain(job: &Job, dimension: f64, has_sharp_edges: bool) -> f64 {
    let share_lit = |k: f64| libm::pow(k, dimension - 2.0);
    let mut gain = 1.0;
    if has_sharp_edges {
        // The exact picture tones quarters of pixels, and a pixel is as bright as the root of the share that is lit.
        gain *= share_lit(2.0).sqrt();
    }
    // Where brightness chooses the colour, dimming larger pixels would give them another colour.
    if !matches!(job.scene.ink, Ink::Density | Ink::Age) {
        gain *= share_lit(job.pixel_size);
    }
    gain.min(1.0)
}

/// The power of two that is nearest to `budget` by ratio, and at least 1. From 2ⁿ / √2 up to 2ⁿ · √2 that is 2ⁿ.
fn nearest_power_of_two(budget: f64) -> usize {
    let upper_limit = (budget * SQRT_2) as u32;
    1 << upper_limit.max(1).ilog2()
}

impl Rasterizer for Smooth {
    fn tree(&self) -> &Tree {
        &self.tree
    }

    fn buffer_bytes(&self, tile: Window) -> usize {
        let cells = tile.subdivided(self.supersampling).cells();
        (cells + SPARE_CELLS) * self.cell_bytes()
    }

    fn split(&self, node: &Node, parts: &mut Vec<Node>) -> bool {
        // From here on the budget would be rounded to a larger power of two than a leaf may have.
        let is_overfull = node.budget >= self.max_leaf_samples as f64 * SQRT_2;
        if !is_overfull && !self.wants_cut_for_overhang(node) && !self.wants_cut_for_colour(node) {
            return false;
        }
        if self.tree.is_divisible(node) {
            share_among_parts(&self.tree, node, self.tree.cut(node, parts));
        } else {
            parts.extend(node.halves());
        }
        true
    }

    fn draw(&self, leaf: &Node, tile: Window, buffer: &mut [u8]) -> usize {
        // Russian roulette: a leaf that is due less than one sample takes one with that chance.
        if leaf.budget <= leaf.piece.random_fraction() {
            return 0;
        }
        // Only an aligned run of a power of two is evenly spread in the cloud.
        let count = nearest_power_of_two(leaf.budget);
        let cloud = &self.clouds[leaf.piece.state()];
        let random_point = leaf.piece.random_word(0) as usize & (cloud.len() - 1);
        let mut source = cloud.starting_at(random_point & !(count - 1));

        // Dividing by the number of samples that it takes on average makes up for both the roulette and the rounding.
        let mean_count = if leaf.budget < 1.0 {
            leaf.budget
        } else {
            count as f64
        };
        let weight = self.tone.relative_weight(leaf.piece.weight / mean_count);

        let window = tile.subdivided(self.supersampling);
        let to_cells = leaf.piece.affine.then_scale(self.supersampling.into());
        if let Some(paint) = &self.paint {
            let weight = weight.min(MAX_COLOURED_WEIGHT) as f32;
            let [r, g, b] = paint.mean_colour(&leaf.piece).map(|part| part * weight);
            let cells: &mut [ColouredCell] = cast_slice_mut(buffer);
            source.visit_cells(count, to_cells, window, move |cell| {
                let [density, red, green, blue] = cells[cell];
                cells[cell] = [density + weight, red + r, green + g, blue + b];
            });
        } else {
            let cells: &mut [f64] = cast_slice_mut(buffer);
            source.visit_cells(count, to_cells, window, move |cell| cells[cell] += weight);
        }
        count
    }

    fn resolve(&self, tile: Window, buffer: &[u8], pixels: &mut [u8]) {
        let width = tile.width as usize;
        let cells_per_pixel = (self.supersampling * self.supersampling) as usize;
        let cell_rows = buffer.chunks_exact(width * cells_per_pixel * self.cell_bytes());
        let pixel_rows = pixels.chunks_exact_mut(width * channels(self.paint.is_some()));
        for (cells, pixels) in cell_rows.zip(pixel_rows) {
            if self.paint.is_some() {
                let (pixels, _) = pixels.as_chunks_mut();
                match self.supersampling {
                    1 => self.tone.coloured_row::<1>(cast_slice(cells), pixels),
                    _ => self.tone.coloured_row::<2>(cast_slice(cells), pixels),
                }
            } else {
                match self.supersampling {
                    1 => self.tone.plain_row::<1>(cast_slice(cells), pixels),
                    _ => self.tone.plain_row::<2>(cast_slice(cells), pixels),
                }
            }
        }
    }
}
