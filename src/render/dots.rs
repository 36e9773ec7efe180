//! The dots style: the chaos game, a dot a point.
//!
//! How many of n independent points fall in each map's part is a multinomial draw. Drawing it at each node deals the dots
//! down the tree just as rolling for each dot would, at a tiny share of the cost. A leaf then needs only its dots' inner
//! steps, and takes those from a cloud that all leaves share.

use bytemuck::{cast_slice, cast_slice_mut};
use kurbo::Rect;
use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
use rand_distr::{Binomial, Distribution};

use super::{
    dot_budget::deal_dots_in_view,
    job::Job,
    layer::channels,
    paint::{Mark, Paint},
    rasterizer::{Parallelogram, Rasterizer},
    solid_dot::SolidDot,
    sprite::Sprite,
    tree::{Node, Tree},
};
use crate::{
    sample::{Cloud, Cover, PointSource, Stream, Supply, Window},
    scene::{Rgb, Scene},
    system::{Outline, System, hull},
};

/// So few dots are quickest made by the kernel alone, with no cloud. It takes a millisecond or so over them.
const FEW_DOTS: u64 = 1 << 17;
/// The most dots that a leaf takes from a cloud.
const MAX_LEAF_DOTS: usize = 2048;
/// A leaf's dots start anywhere among this many points. That is far more than it takes, so no two leaves look alike.
const CLOUD_STARTS: usize = 8 * MAX_LEAF_DOTS;
const CLOUD_POINTS: usize = CLOUD_STARTS + MAX_LEAF_DOTS;
/// The most steps of a dot that the tree takes over. Each needs a cloud of its own.
const MAX_OUTER_STEPS: u32 = 48;
/// A dot that is translucent, or is made by the kernel, counts as this much work. A solid one from a cloud counts as 1.
const SLOW_DOT_WORK: usize = 16;

pub(super) struct Dots {
    tree: Tree,
    system: System,
    /// If set, each dot starts in the unit square and takes this many steps. Otherwise dots lie on the attractor.
    steps: Option<u32>,
    supply: Supply,
    /// With `steps`, one for each depth. Without, one for each state. There is none if the supply does as well.
    clouds: Vec<Cloud>,
    kind: DotKind,
    paint: Option<Paint>,
    total_dots: f64,
}

#[derive(Clone, Copy)]
enum DotKind {
    Solid(SolidDot),
    Translucent(Sprite),
}

impl DotKind {
    fn of(scene: &Scene) -> Self {
        match scene.translucent {
            Some([size, opacity]) => Self::Translucent(Sprite { size, opacity }),
            None => Self::Solid(SolidDot {
                size: scene.dot_size,
            }),
        }
    }
}

impl Dots {
    /// Begins the search for what is in view.
    pub(super) fn cover(job: &Job) -> Cover {
        let Some(steps) = job.scene.steps_per_dot() else {
            return job.cover_of_attractor();
        };
        // Dots that are still on their way to the attractor do not lie in its pieces, so the search stays at depth 0.
        let unit_square = Rect::new(0.0, 0.0, 1.0, 1.0);
        let outlines = Outline::of_rounds(job.scene.system(), unit_square, steps);
        job.cover(outlines, 0)
    }

    pub(super) fn new(job: &Job, cover: &Cover) -> Self {
        let scene = &job.scene;
        let system = scene.system();
        let steps = scene.steps_per_dot();
        let total_dots = scene.dots();
        let supply = match steps {
            Some(steps) => Supply::from_square(system, steps),
            None => Supply::new(system),
        };

        let mut tree = Tree::new(system, cover);
        let is_zoomed = steps.is_none() && !tree.frame.holds(system.attractor().bounds);
        if is_zoomed {
            deal_dots_in_view(&mut tree, system, &supply, total_dots);
        } else if let Some(whole) = tree.roots.first_mut() {
            whole.budget = total_dots as f64;
        }

        // The kernel is quick, but cannot follow a rule. And a cloud for each state at each depth would be too many.
        let has_kernel = system.graph().has_one_state();
        let kernel_is_enough = has_kernel && total_dots <= FEW_DOTS && !is_zoomed;
        let clouds = match steps {
            None if !kernel_is_enough => Cloud::for_each_state(system, CLOUD_POINTS, scene.seed),
            Some(steps) if has_kernel && !kernel_is_enough => {
                let max_depth = steps.min(MAX_OUTER_STEPS);
                Cloud::for_each_depth(system, steps, max_depth, CLOUD_POINTS, scene.seed)
            }
            _ => Vec::new(),
        };
        Self {
            paint: Paint::of(scene, &tree),
            tree,
            system: system.clone(),
            steps,
            supply,
            clouds,
            kind: DotKind::of(scene),
            total_dots: total_dots as f64,
        }
    }

    /// The cloud for pieces of this depth and state, if there is one.
    fn cloud_at(&self, depth: u32, state: usize) -> Option<&Cloud> {
        match self.steps {
            Some(_) => self.clouds.get(depth as usize),
            None => self.clouds.get(state),
        }
    }

    /// Whether the node has too many dots to take from a cloud, while its parts could take theirs from one.
    fn wants_cut_for_speed(&self, node: &Node) -> bool {
        node.budget > MAX_LEAF_DOTS as f64
            && self
                .cloud_at(node.piece.depth() + 1, node.piece.state())
                .is_some()
            && self.tree.is_divisible(node)
    }

    fn wants_cut_for_colour(&self, node: &Node) -> bool {
        let Some(paint) = &self.paint else {
            return false;
        };
        let depth = node.piece.depth();
        let has_steps_left = self.steps.is_none_or(|steps| depth < steps);
        let can_differ = depth == 0 || (node.budget > 1.0 && self.tree.is_divisible(node));
        has_steps_left && can_differ && paint.wants_cut(node, self.total_dots)
    }

    /// Deals the node's dots to its parts, by a multinomial draw.
    ///
    /// That is a binomial draw for each map in turn. A dot that the earlier maps left goes to this one with its
    /// probability divided by the probability that is left.
    fn deal_to_parts(&self, node: &Node, parts: &mut Vec<Node>) {
        /// Makes sure that the last map's chance is not rounded to just below 1.
        const ROUND_UP: f64 = 1.0 + 1e-12;

        let mut random = Xoshiro256PlusPlus::seed_from_u64(node.piece.hash);
        let mut dots_left = node.budget as u64;
        let mut probability_left = 1.0;
        for choice in self.tree.choices(node) {
            let chance = choice.probability / probability_left * ROUND_UP;
            let dots = match Binomial::new(dots_left, chance) {
                Ok(binomial) => binomial.sample(&mut random),
                // The chance is above 1, so this map takes all the rest.
                Err(_) => dots_left,
            };
            dots_left -= dots;
            probability_left -= choice.probability;
            if dots > 0
                && let Some(mut part) = self.tree.part(node, choice)
            {
                part.budget = dots as f64;
                parts.push(part);
            }
        }
    }

    /// The most dots for a leaf that cannot be cut. A leaf cannot be paused, so it must be over in a millisecond or so.
    fn max_dots_uncut(&self, depth: u32) -> f64 {
        /// Each so many steps of a dot count as one dot more.
        const STEPS_PER_DOT: u32 = 8;
        /// The kernel makes this many dots at once, so fewer would be no quicker.
        const ONE_BATCH: f64 = 16.0;

        let inner_steps = self.steps.map_or(0, |steps| steps - depth);
        let cost_per_dot = inner_steps.div_ceil(STEPS_PER_DOT).max(1);
        let affordable = FEW_DOTS as f64 / f64::from(cost_per_dot);
        if self.clouds.is_empty() {
            affordable.max(ONE_BATCH)
        } else {
            affordable.max(MAX_LEAF_DOTS as f64)
        }
    }

    /// The leaf's own stretch of a cloud, unless there is no cloud or it has too many dots.
    fn cloud_for(&self, leaf: &Node) -> Option<impl PointSource> {
        if leaf.budget as usize > MAX_LEAF_DOTS {
            return None;
        }
        let cloud = self.cloud_at(leaf.piece.depth(), leaf.piece.state())?;
        // Only 32 bits are used, so that machines with either size of `usize` agree.
        let start = leaf.piece.random_word(0) as u32 as usize % CLOUD_STARTS;
        Some(cloud.starting_at(start))
    }

    /// Calls `action` with points of the leaf's own, which take those of its dots' steps that the tree has not.
    fn with_stream_for<T>(&self, leaf: &Node, action: impl FnOnce(Stream<'_>) -> T) -> T {
        let piece = &leaf.piece;
        let for_fewer_steps;
        let supply = match self.steps {
            Some(steps) if piece.depth() > 0 => {
                for_fewer_steps = Supply::from_square(&self.system, steps - piece.depth());
                &for_fewer_steps
            }
            _ => &self.supply,
        };
        let mut stream = supply.stream(piece.hash, 0);
        stream.in_state(piece.state());
        action(stream)
    }

    /// Draws the leaf's dots into a tile's buffer, with their inner steps taken from `source`.
    fn plot(&self, mut source: impl PointSource, leaf: &Node, tile: Window, buffer: &mut [u8]) {
        let count = leaf.budget as usize;
        let affine = leaf.piece.affine;
        match self.kind {
            DotKind::Translucent(sprite) => {
                let colour = self.colour(leaf);
                for point in source.points(count, affine) {
                    sprite.splat(point, colour, tile, buffer);
                }
            }
            DotKind::Solid(dot) => {
                let centres = dot.centres_for(tile, self.tree.frame);
                if let Some(paint) = &self.paint {
                    let mark = paint.mark(&leaf.piece);
                    let highest_covered = paint.highest_mark_covered(&leaf.piece);
                    let marks: &mut [Mark] = cast_slice_mut(buffer);
                    source.visit_cells(count, affine, centres, move |cell| {
                        // Writing in either case saves a branch.
                        let old = marks[cell];
                        marks[cell] = if old <= highest_covered { mark } else { old };
                    });
                } else {
                    source.visit_cells(count, affine, centres, move |cell| buffer[cell] = 1);
                }
            }
        }
    }

    fn colour(&self, leaf: &Node) -> Option<Rgb> {
        self.paint.as_ref().map(|paint| paint.colour(&leaf.piece))
    }
}

impl Rasterizer for Dots {
    fn tree(&self) -> &Tree {
        &self.tree
    }

    fn margin(&self) -> f64 {
        let size = match self.kind {
            DotKind::Solid(dot) => f64::from(dot.size),
            DotKind::Translucent(sprite) => f64::from(sprite.size),
        };
        1.0 + size / 2.0
    }

    /// Solid dots leave marks at their centres. Translucent ones are blended straight into pixels.
    fn buffer_bytes(&self, tile: Window) -> usize {
        match self.kind {
            DotKind::Solid(dot) if self.paint.is_some() => dot.marks_for(tile) * size_of::<Mark>(),
            DotKind::Solid(dot) => dot.marks_for(tile),
            DotKind::Translucent(_) => tile.cells() * channels(self.paint.is_some()),
        }
    }

    fn split(&self, node: &Node, parts: &mut Vec<Node>) -> bool {
        if self.wants_cut_for_speed(node) || self.wants_cut_for_colour(node) {
            self.deal_to_parts(node, parts);
            true
        } else if node.budget > self.max_dots_uncut(node.piece.depth()) {
            parts.extend(node.halves());
            true
        } else {
            false
        }
    }

    fn draw(&self, leaf: &Node, tile: Window, buffer: &mut [u8]) -> usize {
        let work_per_dot = if let Some(cloud) = self.cloud_for(leaf) {
            self.plot(cloud, leaf, tile, buffer);
            match self.kind {
                DotKind::Solid(_) => 1,
                DotKind::Translucent(_) => SLOW_DOT_WORK,
            }
        } else {
            self.with_stream_for(leaf, |stream| self.plot(stream, leaf, tile, buffer));
            SLOW_DOT_WORK.max(self.steps.unwrap_or(0) as usize)
        };
        leaf.budget as usize * work_per_dot
    }

    fn append_shapes(&self, leaf: &Node, shapes: &mut Vec<Parallelogram>) {
        let count = leaf.budget as usize;
        let affine = leaf.piece.affine;
        let points = match self.cloud_for(leaf) {
            Some(mut cloud) => cloud.points(count, affine),
            None => self.with_stream_for(leaf, |mut stream| stream.points(count, affine)),
        };
        let colour = self.colour(leaf);
        for point in points {
            let square = match self.kind {
                DotKind::Solid(dot) => dot.square_at(point),
                DotKind::Translucent(sprite) => sprite.square_at(point),
            };
            let visible = square.intersect(self.tree.frame.picture());
            if square.is_finite() && visible.area() > 0.0 {
                let corners = hull::corners(square);
                shapes.push(Parallelogram { corners, colour });
            }
        }
    }

    fn resolve(&self, tile: Window, buffer: &[u8], pixels: &mut [u8]) {
        match self.kind {
            DotKind::Solid(dot) => {
                let centres = dot.centres_for(tile, self.tree.frame);
                match &self.paint {
                    Some(paint) => {
                        dot.resolve_coloured(centres, cast_slice(buffer), paint, tile, pixels)
                    }
                    None => dot.resolve_plain(centres, buffer, tile, pixels),
                }
            }
            DotKind::Translucent(_) => pixels.copy_from_slice(&buffer[..pixels.len()]),
        }
    }
}
