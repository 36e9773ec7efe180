//! The dots style: the chaos game, a dot a point.
//!
//! How many of n independent points fall in each map's part is a multinomial draw. Drawing it at each node deals the dots
//! down the tree just as rolling for each dot would, at a tiny share of the cost. A leaf then needs only its dots' inner
//! steps, and takes those from a cloud that all leaves share.

use std::collections::BTreeMap;

use kurbo::{Affine, Rect};
use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
use rand_distr::{Binomial, Distribution};

use super::{
    job::Job,
    layer::channels,
    paint::Paint,
    rasterizer::{Rasterizer, Shape},
    sprite::Sprite,
    tree::{Node, Tree},
};
use crate::{
    sample::{Cloud, Cover, NUDGE, SPARE_CELLS, Sampler, Source, Window},
    system::{Outline, System, hull},
};

/// So few dots are quickest made one by one.
const FEW: u64 = 1 << 17;
/// The most dots that a leaf takes from a cloud. The cloud is far larger, so that no two leaves look alike.
const LEAF: usize = 2048;
const CLOUD: usize = 8 * LEAF;
/// The most steps of a dot that the tree takes over. Each needs a cloud of its own.
const MAX_OUTER_STEPS: u32 = 48;

pub(super) struct Dots {
    tree: Tree,
    system: System,
    /// If set, each dot starts in the unit square and takes this many steps.
    steps: Option<u32>,
    sampler: Sampler,
    /// With `steps`, one for each depth. Without, one for all. None if the dots are few.
    clouds: Vec<Cloud>,
    /// A solid dot's side, or a translucent dot.
    size: u32,
    sprite: Option<Sprite>,
    paint: Option<Paint>,
    count: f64,
}

/// Where dots go: into a tile's buffer, or onto a list of x and y.
enum Target<'a> {
    Tile(Window, &'a mut [u8]),
    List(&'a mut Vec<f32>),
}

impl Dots {
    /// Dots that are still on their way to the attractor do not lie in its pieces, so there is no search for them.
    pub(super) fn cover(job: &Job) -> Cover {
        let system = job.scene.system();
        match job.scene.steps_per_dot() {
            Some(steps) => job.cover(
                Outline::of_rounds(system, Rect::new(0.0, 0.0, 1.0, 1.0), steps),
                0,
            ),
            None => job.cover(Outline::of(system), u32::MAX),
        }
    }

    pub(super) fn new(job: &Job, cover: &Cover) -> Self {
        let (scene, system, steps) = (&job.scene, job.scene.system(), job.scene.steps_per_dot());
        let (mut tree, count) = (Tree::new(system, job.frame(), cover), scene.dots());
        let sampler = steps.map_or_else(
            || Sampler::new(system),
            |steps| Sampler::from_square(system, steps),
        );
        let zoomed = steps.is_none() && !tree.frame.holds(system.attractor().bounds);
        let clouds = match steps {
            _ if count <= FEW && !zoomed => Vec::new(),
            Some(steps) => Cloud::from_square(
                system,
                steps,
                steps.min(MAX_OUTER_STEPS),
                CLOUD + LEAF,
                scene.seed,
            ),
            None => vec![Cloud::random(&sampler, CLOUD + LEAF, scene.seed)],
        };
        match zoomed {
            true => deal_in_view(&mut tree, system, &sampler, count),
            false => tree
                .roots
                .iter_mut()
                .for_each(|whole| whole.budget = count as f64),
        }
        let (size, sprite, paint) = (scene.dot_size, Sprite::of(scene), Paint::of(scene, cover));
        Self {
            tree,
            system: system.clone(),
            steps,
            sampler,
            clouds,
            size,
            sprite,
            paint,
            count: count as f64,
        }
    }

    /// The pixels whose solid dots reach into a tile.
    fn surround(&self, tile: Window) -> Window {
        let margin = f64::from(self.size / 2);
        Window::under(
            tile.rect().inflate(margin, margin),
            self.tree.frame.picture(),
        )
    }

    /// Makes a leaf's dots. Returns the work.
    fn make(&self, leaf: &Node, target: Target) -> usize {
        let (count, depth, hash) = (leaf.budget as usize, leaf.piece.depth, leaf.piece.hash);
        if let Some(cloud) = self
            .clouds
            .get(self.steps.map_or(0, |_| depth as usize))
            .filter(|_| count <= LEAF)
        {
            self.plot(
                cloud.from(leaf.piece.draw(0) as u32 as usize % CLOUD),
                leaf,
                target,
            );
            return count * if self.sprite.is_some() { 16 } else { 1 };
        }
        let inner = self
            .steps
            .filter(|_| depth > 0)
            .map(|steps| Sampler::from_square(&self.system, steps - depth));
        self.plot(
            inner.as_ref().unwrap_or(&self.sampler).walk(hash, 0),
            leaf,
            target,
        );
        count * self.steps.unwrap_or(0).max(16) as usize
    }

    fn plot(&self, mut source: impl Source, leaf: &Node, target: Target) {
        let (count, affine) = (leaf.budget as usize, leaf.piece.affine);
        let (tile, buffer) = match target {
            Target::Tile(tile, buffer) => (tile, buffer),
            Target::List(points) => return source.points(count, affine, points),
        };
        if let Some(sprite) = self.sprite {
            let (mut points, colour) = (
                Vec::new(),
                self.paint.as_ref().map(|paint| paint.colour(&leaf.piece)),
            );
            source.points(count, affine, &mut points);
            points
                .as_chunks()
                .0
                .iter()
                .for_each(|&point| sprite.splat(point, colour, tile, buffer));
        } else if let Some(paint) = &self.paint {
            let (mark, covers) = (paint.mark(&leaf.piece), paint.covers(&leaf.piece));
            source.cells(count, affine, self.surround(tile), move |hit| {
                buffer[hit] = if buffer[hit] <= covers {
                    mark
                } else {
                    buffer[hit]
                };
            });
        } else {
            source.cells(count, affine, self.surround(tile), move |hit| {
                buffer[hit] = 1
            });
        }
    }
}

impl Rasterizer for Dots {
    fn tree(&self) -> &Tree {
        &self.tree
    }

    fn margin(&self) -> f64 {
        1.0 + self
            .sprite
            .map_or(self.size.into(), |sprite| f64::from(sprite.size))
            / 2.0
    }

    fn buffer_bytes(&self, tile: Window) -> usize {
        let surround = (tile.width + self.size) as usize * (tile.height + self.size) as usize;
        if self.sprite.is_some() {
            tile.cells() * channels(self.paint.is_some())
        } else {
            surround + SPARE_CELLS
        }
    }

    fn split(&self, node: &Node, parts: &mut Vec<Node>) -> bool {
        let depth = node.piece.depth;
        let has_cloud_below = self.clouds.len() > self.steps.map_or(0, |_| depth as usize + 1);
        let for_speed =
            node.budget > LEAF as f64 && has_cloud_below && self.tree.is_divisible(node);
        let has_parts = node.budget > 1.0 && self.tree.is_divisible(node) || depth == 0;
        let for_colour = self
            .paint
            .as_ref()
            .is_some_and(|paint| has_parts && paint.wants_cut(node, self.count))
            && self.steps.is_none_or(|steps| depth < steps);
        if for_speed || for_colour {
            // A multinomial draw is a binomial one for each map, among the dots that the earlier maps left.
            let mut random = Xoshiro256PlusPlus::seed_from_u64(node.piece.hash);
            let (mut dots_left, mut chance_left) = (node.budget as u64, 1.0);
            for choice in &self.tree.choices {
                let binomial =
                    Binomial::new(dots_left, choice.probability / chance_left * (1.0 + 1e-12));
                let dots = binomial.map_or(dots_left, |binomial| binomial.sample(&mut random));
                (dots_left, chance_left) = (dots_left - dots, chance_left - choice.probability);
                let part = (dots > 0).then(|| self.tree.part(node, choice)).flatten();
                parts.extend(part.map(|part| Node {
                    budget: dots as f64,
                    ..part
                }));
            }
            return true;
        }
        // A leaf that takes its own steps must still be over in a millisecond or so.
        let steps = self
            .steps
            .map_or(1, |steps| (steps - depth).div_ceil(8).max(1));
        let too_long = node.budget
            > (FEW as f64 / f64::from(steps)).max(if self.clouds.is_empty() {
                16.0
            } else {
                LEAF as f64
            });
        parts.extend(too_long.then(|| node.halves()).into_iter().flatten());
        too_long
    }

    fn draw(&self, leaf: &Node, tile: Window, buffer: &mut [u8]) -> usize {
        self.make(leaf, Target::Tile(tile, buffer))
    }

    fn outline(&self, leaf: &Node, shapes: &mut Vec<Shape>) {
        let mut points = Vec::new();
        self.make(leaf, Target::List(&mut points));
        // Either kind of dot covers whole pixels.
        let square = |&point: &[f32; 2]| {
            let [(x0, x1), (y0, y1)] = point.map(f64::from).map(|at| {
                match self.sprite.map(|sprite| f64::from(sprite.size)) {
                    Some(size) => (
                        (at + 0.5 - size / 2.0).floor(),
                        (at + 0.5 + size / 2.0).floor(),
                    ),
                    None => (
                        (at + NUDGE).floor() - f64::from((self.size - 1) / 2),
                        (at + NUDGE).floor() + f64::from(self.size / 2 + 1),
                    ),
                }
            });
            Rect::new(x0, y0, x1, y1)
        };
        let shown =
            points.as_chunks().0.iter().map(square).filter(|dot| {
                dot.intersect(self.tree.frame.picture()).area() > 0.0 && dot.is_finite()
            });
        let colour = self.paint.as_ref().map(|paint| paint.colour(&leaf.piece));
        shapes.extend(shown.map(|dot| Shape {
            corners: hull::corners(dot),
            colour,
        }));
    }

    fn resolve(&self, tile: Window, buffer: &[u8], pixels: &mut [u8]) {
        if self.sprite.is_some() {
            return pixels.copy_from_slice(&buffer[..pixels.len()]);
        }
        // Each mark grows to the dot's size: first down the columns, and then along the row.
        let marks = self.surround(tile);
        let near = |at: u32, first: u32, count: u32| {
            (at - first).saturating_sub(self.size / 2) as usize
                ..(at - first + self.size.div_ceil(2)).min(count) as usize
        };
        let (mut tall, mut wide) = (vec![0; marks.width as usize], vec![0; tile.width as usize]);
        for (row, out) in (tile.bottom..)
            .zip(pixels.chunks_exact_mut(tile.width as usize * channels(self.paint.is_some())))
        {
            tall.fill(0);
            for source in near(row, marks.bottom, marks.height) {
                let source = &buffer[source * tall.len()..];
                tall.iter_mut()
                    .zip(source)
                    .for_each(|(mark, &other)| *mark = other.max(*mark));
            }
            if self.size > 1 {
                for (column, mark) in (tile.left..).zip(&mut wide) {
                    *mark = tall[near(column, marks.left, marks.width)]
                        .iter()
                        .copied()
                        .max()
                        .unwrap_or(0);
                }
            }
            let grown = if self.size > 1 { &wide } else { &tall };
            if let Some(paint) = &self.paint {
                for (pixel, &mark) in out
                    .as_chunks_mut()
                    .0
                    .iter_mut()
                    .zip(grown)
                    .filter(|(_, mark)| **mark > 0)
                {
                    let [r, g, b] = paint.marked(mark).0;
                    *pixel = [r, g, b, 255];
                }
            } else {
                out.iter_mut()
                    .zip(grown)
                    .for_each(|(pixel, mark)| *pixel = mark * 255);
            }
        }
    }
}

/// Gives the roots of a zoomed view their dots, by weight, so that about `count` land in the picture.
fn deal_in_view(tree: &mut Tree, system: &System, sampler: &Sampler, count: u64) {
    let picture = tree.frame.picture();
    tree.refine(768, |tree, node| {
        if picture.contains_rect(node.bounds) {
            0.0
        } else {
            tree.outline.size(node.piece.affine)
        }
    });

    // Lines are told apart by their distance from the picture's middle. Broad pieces count as line 0.
    let (mut walk, window) = (sampler.walk(0, 0), Window::under(picture, picture));
    let (centred, mut lines) = (
        Affine::translate(-tree.frame.middle()),
        BTreeMap::<u64, f64>::new(),
    );
    let line = |tree: &Tree, node: &Node| {
        let piece = crate::sample::Piece {
            affine: centred * node.piece.affine,
            ..node.piece
        };
        let flat = tree.outline.area(piece.affine) < 1e-6 * tree.outline.size(piece.affine);
        piece
            .line(&tree.outline, picture.height() / 64.0)
            .filter(|_| flat)
            .unwrap_or(0)
    };
    tree.roots
        .iter()
        .for_each(|root| *lines.entry(line(tree, root)).or_default() += root.piece.weight);
    let weights = std::mem::take(&mut lines);
    for root in &tree.roots {
        // The heavier a piece is among its line, the more it matters how much of it is in view. One that no probe finds
        // there may still be, so it counts for a little.
        let (line, mut hits) = (line(tree, root), 0.01);
        let probes = 32
            + (root.piece.weight / weights[&line] * if line == 0 { 16_384.0 } else { 1024.0 })
                as usize;
        walk.cells(probes, root.piece.affine, window, |cell| {
            hits += f64::from(cell < window.cells())
        });
        *lines.entry(line).or_default() += root.piece.weight * hits / probes as f64;
    }

    // Deep down, a stem outweighs everything near it, though a few dots fill it. So no line gets more than a ceiling,
    // which comes down gradually: zooming shows no jump, and modest views keep their true density.
    let magnification = system.attractor().bounds.size().max_side() / tree.frame.view.height();
    let ceiling = 0.25 + 0.6 / (1.0 + magnification / 300.0) + 2.0 / magnification;
    let capped = |total: f64| {
        lines.iter().map(move |(&line, &weight)| {
            if line == 0 {
                weight
            } else {
                weight.min(ceiling * total)
            }
        })
    };
    let mut total: f64 = lines.values().sum();
    for _ in 0..64 {
        total = capped(total).sum();
    }
    let shares: BTreeMap<u64, f64> = lines
        .iter()
        .zip(capped(total))
        .map(|((&line, weight), kept)| (line, kept / weight))
        .collect();
    let total: f64 = capped(total).sum();
    for index in 0..tree.roots.len() {
        let root = tree.roots[index];
        let dots = count as f64 * root.piece.weight * shares[&line(tree, &root)] / total;
        tree.roots[index].budget = (dots + root.piece.chance()).floor();
    }
    tree.roots.retain(|root| root.budget > 0.0);
}
