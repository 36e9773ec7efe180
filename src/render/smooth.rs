//! The smooth style: the density of the chaos game's points, summed in a histogram and toned.
//!
//! Choosing every map at random leaves each small piece with a random number of samples, which is most of the noise. Here
//! each piece gets its exact share, down the tree and then within a stratified cloud. Samples carry weights, so the shares
//! can follow area rather than probability, and faint parts come out as clean as bright ones.

use bytemuck::{cast_slice, cast_slice_mut};

use super::{
    job::Job,
    layer::channels,
    meter::Meter,
    paint::Paint,
    rasterizer::Rasterizer,
    tone::ToneMap,
    tree::{Node, Tree},
};
use crate::{
    sample::{Cloud, Cover, SPARE_CELLS, Sampler, Source, Window},
    system::Outline,
};

/// Where pieces lie this many deep the density has no sharp edge, so one cell a pixel is as good as four.
const BLURRED_LAYERS: f64 = 64.0;
/// By default: samples for each lit pixel. They leave noise of about 2% of full brightness in those pixels.
const SAMPLES_A_PIXEL: f64 = 64.0;
const FEWEST_SAMPLES: f64 = 1e6;
const DRAFT_SHARE: f64 = 0.08;
/// The cloud holds this many of the largest leaves, so that neighbouring leaves do not repeat each other.
const LEAVES_A_CLOUD: usize = 8;

pub(super) struct Smooth {
    tree: Tree,
    cloud: Cloud,
    /// The most samples in a leaf.
    leaf: usize,
    /// Cells along a pixel's side. Each is toned before they are averaged, which is what smooths the edges.
    grid: u32,
    tone: ToneMap,
    paint: Option<Paint>,
    samples: f64,
}

impl Smooth {
    pub(super) fn cover(job: &Job) -> Cover {
        job.cover(Outline::of(job.scene.system()), u32::MAX)
    }

    pub(super) fn new(job: &Job, cover: &Cover) -> Self {
        let (scene, system) = (&job.scene, job.scene.system());
        let (sampler, leaf) = (
            Sampler::new(system),
            (32 * system.choices().len())
                .next_power_of_two()
                .clamp(1024, 16384),
        );
        let cloud = Cloud::stratified(system, &sampler, LEAVES_A_CLOUD * leaf, scene.seed);

        // Cut the largest pieces until the meter can tell faint regions from bright. Lines overlap however finely
        // they are cut, so they wait longer. The whole is always cut, which gives each piece one colour.
        let mut tree = Tree::new(system, job.frame(), cover);
        tree.refine(2048, |tree, Node { piece, .. }| {
            match tree.outline.size(piece.affine) {
                _ if piece.depth == 0 => f64::MAX,
                size if size <= 6.0 => 0.0,
                size if tree.outline.area(piece.affine) < 1e-6 * size => size / 16.0,
                size => size,
            }
        });
        for index in 0..tree.roots.len() {
            tree.roots[index].budget = extent(&tree, &tree.roots[index]);
        }
        let meter = Meter::new(&tree, &sampler);
        let pixels = tree.frame.pixels() as f64;
        let layers: f64 = tree
            .roots
            .iter()
            .map(|root| (tree.outline.area(root.piece.affine) / pixels).min(1.0))
            .sum();
        let grid = if job.draft || (layers > BLURRED_LAYERS && system.attractor().hull.is_some()) {
            1
        } else {
            2
        };

        let overlap = share_by_light(&mut tree.roots, &meter, &cloud);
        // Where pieces overlap, exact shares remove less of the noise.
        let clean = meter.lit_pixels() * SAMPLES_A_PIXEL * libm::pow(overlap, 0.2).min(2.0);
        let samples = scene
            .samples()
            .map_or(clean.max(FEWEST_SAMPLES), |count| count as f64);
        let samples = if job.draft {
            samples.min(clean * DRAFT_SHARE + FEWEST_SAMPLES / 2.0)
        } else {
            samples
        };
        let rate = samples / tree.roots.iter().map(|root| root.budget).sum::<f64>();
        tree.roots.iter_mut().for_each(|root| root.budget *= rate);
        Self {
            tree,
            cloud,
            leaf,
            grid,
            tone: ToneMap::new(meter.density(grid), scene),
            paint: Paint::of(scene, cover),
            samples,
        }
    }

    fn cell_bytes(&self) -> usize {
        if self.paint.is_some() {
            size_of::<[f32; 4]>()
        } else {
            size_of::<f64>()
        }
    }

    fn overhangs(&self, node: &Node) -> bool {
        let (whole, visible) = (
            node.bounds.size(),
            node.bounds.intersect(self.tree.frame.picture()).size(),
        );
        (whole.width + 1.0) * (whole.height + 1.0)
            > 2.0 * (visible.width + 1.0) * (visible.height + 1.0)
    }
}

/// Changes each root's budget from its extent to its share of the lit area, and returns how deep they typically lie.
fn share_by_light(roots: &mut [Node], meter: &Meter, cloud: &Cloud) -> f64 {
    let probes: Vec<_> = roots.iter().map(|root| meter.probe(root, cloud)).collect();
    let all_lit = probes
        .iter()
        .map(|probe| probe.lit)
        .sum::<f64>()
        .max(f64::MIN_POSITIVE);
    let (extents, mut log_overlap) = (roots.iter().map(|root| root.budget).sum::<f64>(), 0.0);
    for (root, probe) in roots.iter_mut().zip(probes) {
        root.overlap = (root.budget / probe.lit.max(1e-9)).clamp(1.0, 1e4);
        // A little still goes by extent, for what the meter missed.
        root.budget =
            0.9 * probe.lit / all_lit + 0.1 * root.budget / extents * (probe.inside + 0.25);
        log_overlap += root.budget * libm::log2(root.overlap);
    }
    libm::exp2(log_overlap)
}

/// About how many pixels a node covers. Even a line is a pixel or two wide.
fn extent(tree: &Tree, node: &Node) -> f64 {
    let (affine, picture) = (node.piece.affine, tree.frame.picture());
    let visible = node.bounds.intersect(picture).size();
    tree.outline.area(affine).min(visible.area())
        + 2.0 * tree.outline.size(affine).min(visible.max_side())
        + 1.0
}

impl Rasterizer for Smooth {
    fn tree(&self) -> &Tree {
        &self.tree
    }

    /// A cell holds the density as a double, which cannot overflow or stall. Where pieces have colours it holds the
    /// density and its red, green and blue parts as four singles, which one instruction adds. Those stall only beyond
    /// ten million samples in a cell.
    fn buffer_bytes(&self, tile: Window) -> usize {
        (tile.cells() * (self.grid * self.grid) as usize + SPARE_CELLS) * self.cell_bytes()
    }

    fn split(&self, node: &Node, parts: &mut Vec<Node>) -> bool {
        // A leaf that is mostly beyond the picture would waste its samples there, so it is cut further, if
        // it has enough of them to pay for the cut.
        let is_full = node.budget >= self.leaf as f64 * std::f64::consts::SQRT_2;
        let overhangs =
            node.budget >= 192.0 * self.tree.choices.len() as f64 && self.overhangs(node);
        let can_pay = node.budget >= 24.0 * self.tree.choices.len() as f64;
        let for_colour = can_pay
            && self
                .paint
                .as_ref()
                .is_some_and(|paint| paint.wants_cut(node, self.samples))
            && self.tree.is_divisible(node);
        if !is_full && !overhangs && !for_colour {
            return false;
        } else if !self.tree.is_divisible(node) {
            parts.extend(node.halves());
            return true;
        }
        let parts = self.tree.cut(node, parts);
        parts
            .iter_mut()
            .for_each(|part| part.budget = extent(&self.tree, part));
        let add =
            |(extents, weights), part: &Node| (extents + part.budget, weights + part.piece.weight);
        let (extents, weights) = parts.iter().fold((0.0, 0.0), add);
        // A piece that lies alone needs samples for its area. One among many matters only as much as it weighs.
        let overlap = (node.overlap * extents / extent(&self.tree, node)).max(1.0);
        let (by_extent, by_weight) = (0.9 / overlap / extents, (1.0 - 0.9 / overlap) / weights);
        for part in parts {
            (part.budget, part.overlap) = (
                node.budget * (by_extent * part.budget + by_weight * part.piece.weight),
                overlap,
            );
        }
        true
    }

    fn draw(&self, leaf: &Node, tile: Window, buffer: &mut [u8]) -> usize {
        // A leaf that is due less than one sample takes one with that chance.
        if leaf.budget <= leaf.piece.chance() {
            return 0;
        }
        // Only runs of a power of two are evenly spread in the cloud. The weight makes up for the rounding.
        let count = 1
            << ((leaf.budget * std::f64::consts::SQRT_2) as u32)
                .max(1)
                .ilog2();
        let weight = self.tone.relative(
            leaf.piece.weight
                / if leaf.budget < 1.0 {
                    leaf.budget
                } else {
                    count as f64
                },
        );
        let start = leaf.piece.draw(0) as usize & (self.cloud.len() - 1) & !(count - 1);

        let [left, bottom, width, height] =
            [tile.left, tile.bottom, tile.width, tile.height].map(|pixels| pixels * self.grid);
        let (to, window) = (
            leaf.piece.affine.then_scale(self.grid.into()),
            Window {
                left,
                bottom,
                width,
                height,
            },
        );
        let mut source = self.cloud.from(start);
        if let Some(paint) = &self.paint {
            let (weight, [r, g, b]) = (weight.min(1e24) as f32, paint.mean(&leaf.piece));
            let (cells, [r, g, b]): (&mut [[f32; 4]], _) =
                (cast_slice_mut(buffer), [r * weight, g * weight, b * weight]);
            source.cells(count, to, window, move |hit| {
                let [density, red, green, blue] = cells[hit];
                cells[hit] = [density + weight, red + r, green + g, blue + b];
            });
        } else {
            let cells: &mut [f64] = cast_slice_mut(buffer);
            source.cells(count, to, window, move |hit| cells[hit] += weight);
        }
        count
    }

    fn resolve(&self, tile: Window, buffer: &[u8], pixels: &mut [u8]) {
        let (width, channels) = (tile.width as usize, channels(self.paint.is_some()));
        let rows =
            buffer.chunks_exact(width * self.cell_bytes() * (self.grid * self.grid) as usize);
        for (cells, out) in rows.zip(pixels.chunks_exact_mut(width * channels)) {
            match (self.grid, self.paint.is_some()) {
                (1, false) => self.tone.plain_row::<1>(cast_slice(cells), out),
                (_, false) => self.tone.plain_row::<2>(cast_slice(cells), out),
                (1, true) => self
                    .tone
                    .coloured_row::<1>(cast_slice(cells), out.as_chunks_mut().0),
                (_, true) => self
                    .tone
                    .coloured_row::<2>(cast_slice(cells), out.as_chunks_mut().0),
            }
        }
    }
}
