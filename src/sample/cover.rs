//! Zoom without end: find the small copies of the attractor that make up what is in view.
//!
//! Ordinary attractor points, pushed through those copies, then land on screen at any magnification. Copies that
//! overlap (all those on a stem do) multiply without limit, so they are thinned at random on the way down, and the
//! survivors' weights are raised to match.

use std::collections::BinaryHeap;

use kurbo::Point;
use rand::{RngExt, rngs::Xoshiro256PlusPlus};

use super::{Cutter, Frame, Piece, random_stream, share};
use crate::system::System;

/// The most pieces followed down one line.
const LINE_LIMIT: usize = 64;
/// The most pieces followed in all, when they are much broader than the view and when they are not.
const BROAD_LIMIT: usize = 192;
const SLENDER_LIMIT: usize = 2048;
/// The most pieces in a cover, before refining.
const COVER_LIMIT: usize = 1 << 15;
/// Beyond this many parts examined the search follows ever fewer pieces, and at 16 times as many it stops.
const WORK_LIMIT: usize = 1 << 20;

/// A search for the pieces in view. It runs a round at a time, so that a page can stay responsive.
#[derive(Clone, Debug)]
pub(crate) struct Cover {
    pub cutter: Cutter,
    /// Pieces still to be cut, in the order of their addresses.
    open: Vec<Piece>,
    done: Vec<Piece>,
    max_depth: u32,
    /// Without an outline that is sure to hold the attractor, no piece may be dropped for missing the view.
    plain: bool,
    /// Whether fewer pieces are followed, for a picture whose own grain hides the difference.
    grainy: bool,
    random: Xoshiro256PlusPlus,
}

impl Cover {
    /// Begins a search for pieces of the attractor.
    pub(crate) fn new(system: &System, frame: Frame, seed: u64) -> Self {
        let survey = system.survey();
        let Some(outline) = &survey.outline else { return Self::plain(system, frame) };
        let mut cover = Self::within(system, frame, seed, outline.clone(), u32::MAX);
        if frame.visible().contains_rect(survey.bounds - frame.centre().to_vec2()) {
            cover.done.append(&mut cover.open);
        }
        cover
    }

    /// Begins a search for copies of any convex `outline` that holds its own images, at most `max_depth` deep.
    pub(crate) fn within(system: &System, frame: Frame, seed: u64, outline: Vec<Point>, max_depth: u32) -> Self {
        let cutter = Cutter::new(system.choices(), outline, frame.visible());
        let whole = cutter.whole(frame.relative_from_system());
        let random = random_stream(seed, u64::MAX);
        let mut cover =
            Self { cutter, open: Vec::new(), done: Vec::new(), max_depth, plain: false, grainy: false, random };
        cover.sort_out(whole.into_iter().collect());
        cover
    }

    /// The whole attractor as one piece, wherever the view is.
    pub(crate) fn plain(system: &System, frame: Frame) -> Self {
        let mut cover = Self::within(system, frame, 0, Vec::new(), 0);
        let (affine, bounds) = (frame.relative_from_system(), frame.visible());
        cover.done = vec![Piece { affine, log_weight: 0.0, bounds, first_map: 0, depth: 0, line: None }];
        Self { plain: true, ..cover }
    }

    /// Follows fewer overlapping pieces, which is enough for dots.
    pub(crate) fn grainy(self) -> Self {
        Self { grainy: true, ..self }
    }

    /// Cuts the largest pieces once. Returns whether the search is over.
    pub(crate) fn advance(&mut self) -> bool {
        let largest = self.open.iter().map(Piece::size).fold(0.0, f64::max);
        let mut next = Vec::with_capacity(self.open.len() * 2);
        for piece in std::mem::take(&mut self.open) {
            if piece.size() >= largest / 2.0 { self.cutter.cut(&piece, &mut next) } else { next.push(piece) }
        }
        self.cutter.work += next.len() / 8;
        self.sort_out(next);

        self.thin(largest < 4.0 * self.small_enough());
        if self.done.len() > 2 * COVER_LIMIT {
            self.done = thinned(std::mem::take(&mut self.done), COVER_LIMIT, &mut self.random);
        }

        if self.cutter.work > 16 * WORK_LIMIT {
            self.done.append(&mut self.open);
        }
        self.open.is_empty()
    }

    /// Ends the search, cutting about `extra` more parts from the largest pieces that `worth_cutting` accepts.
    /// With `by_map` the whole is always cut, so that each piece has one colour. Pieces come sorted by colour.
    pub(crate) fn finish(&mut self, by_map: bool, extra: usize, worth_cutting: impl Fn(&Piece) -> bool) -> Vec<Piece> {
        let mut pieces = std::mem::take(&mut self.done);
        if by_map && let [whole @ Piece { depth: 0, .. }] = pieces[..] {
            pieces.clear();
            match self.plain {
                true => self.cutter.cut_blindly(&whole, &mut pieces),
                false => self.cutter.cut(&whole, &mut pieces),
            }
        }
        if !self.plain {
            pieces = self.refine(pieces, extra, worth_cutting);
        }
        // Strip by strip, and along each: neighbours in the list are neighbours in the picture, which suits the cache.
        let visible = self.cutter.visible;
        let place = |Point { x, y }: Point| (16.0 * y / visible.height()).floor() + x / (4.0 * visible.width());
        let order = share::ranked(pieces.iter().map(|piece| (piece.first_map, place(piece.bounds.center()))).collect());
        order.into_iter().map(|index| pieces[index]).collect()
    }

    /// Far above the view's size, thinning changes only the overall weight. `near` it, it costs detail, so it eases off.
    fn thin(&mut self, near: bool) {
        let mut kept = Vec::with_capacity(self.open.len());
        for group in self.open.chunk_by(|p, q| p.line == q.line) {
            match group[0].line {
                Some(_) => {
                    kept.extend(thinned(group.to_vec(), LINE_LIMIT * if near { 4 } else { 1 }, &mut self.random))
                }
                None => kept.extend_from_slice(group),
            }
        }

        // Many pieces that each dwarf the view can only be overlapping, and a few of them tell as much as all.
        // Slender pieces may lie side by side, each a feature of the picture, so far more of those are followed.
        let is_broad = |piece: &&Piece| self.cutter.area(piece.affine) > 8.0 * self.small_enough() * piece.size();
        let mostly_broad = kept.iter().filter(is_broad).count() * 10 > kept.len() * 9;
        let most = match (mostly_broad, self.grainy) {
            (true, false) => BROAD_LIMIT,
            (true, true) => BROAD_LIMIT / 2,
            (false, false) => SLENDER_LIMIT * if near { 2 } else { 1 },
            (false, true) => SLENDER_LIMIT / if near { 2 } else { 4 },
        };
        let affordable = (65_536 / self.cutter.maps()).max(if near { 512 } else { 128 });
        self.open = thinned(kept, most.min(affordable) / (1 + self.cutter.work / WORK_LIMIT), &mut self.random);
    }

    fn refine(&mut self, mut parts: Vec<Piece>, extra: usize, worth_cutting: impl Fn(&Piece) -> bool) -> Vec<Piece> {
        let (mut pieces, mut queue) = (Vec::new(), BinaryHeap::new());
        let work_limit = self.cutter.work + extra;
        loop {
            for part in parts.drain(..) {
                // Pieces on a line overlap however finely they are cut, so they wait longer.
                let urgency = if part.line.is_some() { part.size() / 16.0 } else { part.size() };
                if worth_cutting(&part) {
                    queue.push((urgency.to_bits(), pieces.len()));
                }
                pieces.push(Some(part));
            }
            let next = queue.pop().filter(|_| self.cutter.work < work_limit);
            let Some(piece) = next.and_then(|(_, index)| pieces[index].take()) else { break };
            self.cutter.cut(&piece, &mut parts);
        }
        pieces.into_iter().flatten().collect()
    }

    /// Pieces this small put most of their points on screen.
    fn small_enough(&self) -> f64 {
        let visible = self.cutter.visible;
        visible.width().sqrt() * visible.height().sqrt() / 2.0
    }

    fn sort_out(&mut self, pieces: Vec<Piece>) {
        let (small, visible) = (self.small_enough(), self.cutter.visible);
        for piece in pieces {
            let finished =
                piece.size() <= small || visible.contains_rect(piece.bounds) || piece.depth >= self.max_depth;
            if finished { self.done.push(piece) } else { self.open.push(piece) }
        }
    }
}

/// Keeps about `limit` pieces. Each survivor's weight is divided by its chance, so on average nothing changes.
fn thinned(mut pieces: Vec<Piece>, limit: usize, random: &mut Xoshiro256PlusPlus) -> Vec<Piece> {
    if pieces.len() <= limit {
        return pieces;
    }
    // Favour the pieces that bring most points to the view, but leave every one a chance: faint ones may lie alone.
    let density = |(weight, piece): (f64, &Piece)| weight / piece.size().max(1e-160);
    let densities: Vec<f64> = share::weights(&pieces).into_iter().zip(&pieces).map(density).collect();
    let (total, count) = (densities.iter().sum::<f64>(), pieces.len() as f64);

    // One random offset and evenly spaced picks spread the survivors over the addresses.
    let (mut credit, mut densities) = (random.random::<f64>(), densities.into_iter());
    pieces.retain_mut(|piece| {
        let chance = (limit as f64 * (0.7 * densities.next().unwrap_or(0.0) / total + 0.3 / count)).min(1.0);
        credit += chance;
        let survives = credit >= 1.0;
        if survives {
            credit -= 1.0;
            piece.log_weight -= libm::log(chance);
        }
        survives
    });
    pieces
}
