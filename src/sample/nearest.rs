//! The point of the attractor that is nearest to a given one, at any depth.
//!
//! The particle filter finds the copies in the neighbourhood, and branch and bound then narrows them down. A copy's box
//! gives a lower bound on its distance. The image of any known point of the attractor gives an upper bound. Copies are
//! cut into their parts, the most hopeful first, and one whose lower bound cannot beat the best point so far is dropped.
//!
//! What is minimised is a *cost*: the distance, and a penalty for lying in a flat copy.

use std::{cmp::Reverse, collections::BinaryHeap};

use kurbo::{Affine, Point, Rect, Vec2};

use super::{filter::ParticleFilter, piece::Piece};
use crate::system::{Outline, System, WHOLE, stretches};

/// About the most parts that are examined.
const MAX_WORK: usize = 4000;
/// A copy that is smaller than this share of the reach is not cut further.
const PRECISION: f64 = 1.0 / 48.0;
/// A point of a flat copy counts as this share of the reach farther away, since a zoom into it would end on a bare line.
const FLATNESS_PENALTY: f64 = 0.5;
/// Where copies overlap, countless ones could be nearest. Adding this share of its size to a copy's place in the queue
/// puts small ones first, which leads down one of them to the end.
const SIZE_PENALTY: f64 = 0.25;

/// About the nearest point within `reach` of `target`. Of two that are nearly as near, the one in the fuller copy wins.
pub fn nearest(system: &System, target: Point, reach: f64) -> Option<Point> {
    let mut filter = ParticleFilter::around(system, target, reach)?;
    filter.finish();

    // A point in the set of each state.
    let mut typical_points = system.ensemble(0).step().to_vec();
    (typical_points[WHOLE], _) = system.orbit(0).nth(system.attractor().warm_up as usize)?;

    let mut search = BranchAndBound::new(&filter.query().outlines, reach);
    for piece in filter.pieces() {
        search.examine(piece, typical_points[piece.state()]);
    }
    for _ in 0..MAX_WORK.div_ceil(system.choices().len()) {
        let Some(piece) = search.next_to_cut() else {
            break;
        };
        for choice in system.graph().parts(piece.state()) {
            let typical_point = typical_points[choice.next_state];
            // A map's attracting point is exactly on the attractor, and is often one of its tips.
            let known_point = choice.attracting_point.unwrap_or(typical_point);
            search.examine(piece.part(choice), known_point);
        }
    }
    search.best_offset.map(|offset| target + offset)
}

/// The same, looking ever farther afield from `reach` on.
pub fn nearest_anywhere(system: &System, target: Point, mut reach: f64) -> Option<Point> {
    /// Each search reaches this many times as far as the last.
    const WIDENING: f64 = 16.0;
    /// The final search reaches this many times as far as the point that was found.
    const MARGIN: f64 = 1.1;

    let bounds = system.attractor().bounds;
    let reach_of_all = reach + target.distance(bounds.center()) + bounds.size().max_side();
    loop {
        if let Some(rough) = nearest(system, target, reach) {
            // A wide search is a coarse one, so it is made again just wide enough.
            let close_reach = (MARGIN * target.distance(rough)).max(reach / WIDENING);
            return Some(nearest(system, target, close_reach).unwrap_or(rough));
        }
        if reach < reach_of_all {
            reach *= WIDENING;
        } else {
            return None;
        }
    }
}

/// The search's state, in coordinates that have the target as their origin.
struct BranchAndBound<'a> {
    outlines: &'a [Outline],
    reach: f64,
    /// From the target to the best point so far.
    best_offset: Option<Vec2>,
    best_cost: f64,
    /// Every copy that has been queued.
    branches: Vec<BoundedPiece>,
    queue: BinaryHeap<QueuedPiece>,
}

struct BoundedPiece {
    piece: Piece,
    /// About the least that any of its points could cost.
    lower_bound: f64,
}

/// The heap gives the greatest first: the lowest rank, and of equal ones the newest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct QueuedPiece {
    /// The bits of a positive double, which sort as the double does.
    rank: Reverse<u64>,
    branch: usize,
}

impl<'a> BranchAndBound<'a> {
    fn new(outlines: &'a [Outline], reach: f64) -> Self {
        Self {
            outlines,
            reach,
            best_offset: None,
            best_cost: f64::INFINITY,
            branches: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    /// Tries the piece's image of `known_point`, a point of its state's set, and queues the piece if it is worth cutting.
    fn examine(&mut self, piece: Piece, known_point: Point) {
        let reach = self.reach;
        let region = Rect::new(-reach, -reach, reach, reach);
        let outline = &self.outlines[piece.state()];
        let Some(bounds) = outline.locate(piece.affine, region) else {
            return;
        };
        let size = outline.size(piece.affine);
        let is_small = size <= reach * PRECISION;
        let max_penalty = reach * FLATNESS_PENALTY;
        let penalty = max_penalty * flatness(piece.affine);

        // A large copy does not show how flat its parts will be, so its point is charged the most.
        let offset = (piece.affine * known_point).to_vec2();
        let cost = offset.length() + if is_small { penalty } else { max_penalty };
        if cost < self.best_cost && offset.length() <= reach {
            self.best_offset = Some(offset);
            self.best_cost = cost;
        }

        if !is_small {
            let distance = distance_from_origin(bounds);
            let rank = distance + penalty + size * SIZE_PENALTY;
            self.queue.push(QueuedPiece {
                rank: Reverse(rank.to_bits()),
                branch: self.branches.len(),
            });
            // Its parts may be less flat than it is, so the bound counts only half of the penalty.
            let lower_bound = distance + penalty / 2.0;
            self.branches.push(BoundedPiece { piece, lower_bound });
        }
    }

    /// The most hopeful piece that could still hold a better point.
    fn next_to_cut(&mut self) -> Option<Piece> {
        while let Some(queued) = self.queue.pop() {
            let branch = &self.branches[queued.branch];
            if branch.lower_bound < self.best_cost {
                return Some(branch.piece);
            }
        }
        None
    }
}

/// From 0 for a similarity to 1 for a map that squashes the plane into a line.
fn flatness(affine: Affine) -> f64 {
    /// A map is half flat if it stretches 2³ times as much one way as the other.
    const HALF_FLAT_OCTAVES: f64 = 3.0;
    let (most, least) = stretches(affine);
    if least > 0.0 {
        1.0 - HALF_FLAT_OCTAVES / (HALF_FLAT_OCTAVES + libm::log2(most / least))
    } else {
        1.0
    }
}

/// 0 if the box holds the origin.
fn distance_from_origin(bounds: Rect) -> f64 {
    let gap_across = bounds.x0.max(-bounds.x1).max(0.0);
    let gap_up = bounds.y0.max(-bounds.y1).max(0.0);
    libm::hypot(gap_across, gap_up)
}
