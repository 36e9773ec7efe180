//! The deterministic algorithm: a shape after some rounds of all the maps.
//!
//! The copies are visited depth first, so memory is small. Copies smaller than a pixel are not cut further. Each branch
//! has a share of a fixed budget, and where that is too little a random one of its copies stands for the rest.

use kurbo::{Point, Rect};
use rand::{RngExt, rngs::Xoshiro256PlusPlus};

use super::{Cover, Cutter, Frame, Piece, random_stream};
use crate::system::{System, hull};

/// Only a map that barely contracts leaves anything larger than a pixel by this depth.
const MAX_DEPTH: u32 = 4096;

/// What to make the copies of.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StepsOrder {
    pub frame: Frame,
    pub shape: Rect,
    pub rounds: u32,
}

impl StepsOrder {
    /// The search that comes first. It finds the copies in view, however deep the zoom.
    pub(crate) fn cover(self, system: &System) -> Cover {
        let rounds = self.rounds.min(MAX_DEPTH);
        match system.zooms_deeply().then(|| hull::grow(system.choices(), hull::corners(self.shape).to_vec())) {
            Some((all_rounds, true)) => Cover::within(system, self.frame, 0, hull::enclose(&all_rounds), rounds),
            // Copies may wander anywhere and return, so none can be dropped for being out of view.
            _ => {
                let mut cover = Cover::plain(system, self.frame);
                cover.cutter = Cutter::new(
                    system.choices(),
                    hull::corners(self.shape).to_vec(),
                    Rect::new(-1e150, -1e150, 1e150, 1e150),
                );
                cover
            }
        }
    }
}

/// Yields each copy's corners in pixels, with its first map.
#[derive(Clone, Debug)]
pub(crate) struct Steps {
    order: StepsOrder,
    cutter: Cutter,
    /// Pieces to visit, each with the total work by which it should be done.
    stack: Vec<(Piece, f64)>,
    parts: Vec<Piece>,
    budget: f64,
    /// The work of drawing, in units of one part examined.
    drawing: f64,
    random: Xoshiro256PlusPlus,
}

impl Steps {
    pub(crate) fn new(order: StepsOrder, cover: &mut Cover) -> Self {
        let parts = cover.finish(false, 0, |_| false);
        let mut cutter = cover.cutter.clone();
        cutter.work = 0;
        let budget = (8.0 * order.frame.pixels() as f64).clamp(4e6, 1e9);
        let order = StepsOrder { rounds: order.rounds.min(MAX_DEPTH), ..order };
        // Starting in credit lets early branches run over their estimates.
        let (drawing, random) = (-budget / 4.0, random_stream(0, 0));
        let mut steps = Self { order, cutter, stack: Vec::new(), parts, budget, drawing, random };
        steps.schedule(0.0, budget);
        steps
    }

    /// The work done so far, in parts examined.
    pub(crate) fn spent(&self) -> f64 {
        self.cutter.work as f64 + self.drawing
    }

    /// From 0 to 1.
    pub(crate) fn progress(&self) -> f64 {
        self.stack.last().map_or(1.0, |&(_, deadline)| (deadline / self.budget).clamp(0.0, 1.0))
    }

    /// Visits one piece, calling `draw` if it is a finished copy. Returns whether all have been visited.
    pub(crate) fn advance(&mut self, draw: impl FnOnce([Point; 4], usize)) -> bool {
        let Some((piece, deadline)) = self.stack.pop() else { return true };
        let (frame, start) = (self.order.frame, self.spent());
        if start >= deadline {
            return false;
        }
        if piece.depth >= self.order.rounds || (piece.depth > 0 && piece.size() * frame.scale() <= 1.0) {
            let on_screen = piece.bounds.intersect(frame.visible()).size() * frame.scale();
            self.drawing += on_screen.height * (1.0 + on_screen.width / 512.0);
            draw(
                hull::corners(self.order.shape).map(|corner| frame.pixels_from_relative() * (piece.affine * corner)),
                piece.first_map,
            );
            return false;
        }

        self.cutter.cut(&piece, &mut self.parts);
        if deadline.is_finite() && deadline > self.spent() {
            self.schedule(start, deadline);
        } else if !self.parts.is_empty() {
            // Out of budget: follow one part to the end, at the expense of the branches that come next.
            self.stack.push((self.parts[self.random.random_range(0..self.parts.len() as u32) as usize], f64::INFINITY));
            self.parts.clear();
        }
        false
    }

    /// Stacks the waiting parts, sharing out the work up to `deadline` by how many copies each is likely to hold.
    fn schedule(&mut self, start: f64, deadline: f64) {
        let (maps, scale, rounds) = (self.cutter.maps() as u64, self.order.frame.scale(), self.order.rounds);
        let copies = |part: &Piece| {
            let side = (part.size() * scale).min(1e5) + 1.0;
            (side * side).min(maps.saturating_pow(rounds.saturating_sub(part.depth).min(64)) as f64 * side)
        };
        let (total, mut later) = (self.parts.iter().map(copies).sum::<f64>(), 0.0);
        for part in self.parts.drain(..).rev() {
            self.stack.push((part, deadline - (deadline - start) * later / total));
            later += copies(&part);
        }
    }
}
