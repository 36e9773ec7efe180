//! The point of the attractor that is nearest to a given one, at any depth.
//!
//! The filter finds the copies in the neighbourhood. Branch and bound then narrows them down: a copy's box says how near it
//! could be, and the image of a map's fixed point, which is exactly on the attractor, says how near it is at least.

use std::{cmp::Reverse, collections::BinaryHeap};

use kurbo::{Affine, Point, Rect};

use super::{filter::Filter, piece::Piece};
use crate::system::{Orbit, System, stretches};

/// The most parts examined, and the size of the smallest as a share of the reach.
const WORK: usize = 4000;
const PRECISION: f64 = 1.0 / 48.0;
/// A point of a flat copy counts as this share of the reach farther away, since a zoom into it would end on a bare line.
const FLATNESS_PENALTY: f64 = 0.5;

/// About the nearest point within `reach` of `target`. Of two that are nearly as near, the one in the fuller copy wins.
pub fn nearest(system: &System, target: Point, reach: f64) -> Option<Point> {
    let filter = Filter::around(system, target, reach)?.finish();
    let (outline, survey, region) = (
        filter.outline(),
        system.attractor(),
        Rect::new(-reach, -reach, reach, reach),
    );
    let (typical, _) =
        Orbit::new(system.choices(), survey.start, 0).nth(2 * survey.warm_up as usize)?;

    // The target is the origin here.
    let (mut best, mut least_cost) = (None, f64::INFINITY);
    let (mut queue, mut queued) = (BinaryHeap::new(), Vec::new());
    let mut fresh: Vec<(Piece, Point)> = filter
        .pieces()
        .into_iter()
        .map(|piece| (piece, typical))
        .collect();
    for _ in 0..=WORK.div_ceil(system.choices().len()) {
        for (piece, known) in fresh.drain(..) {
            let Some(bounds) = outline.locate(piece.affine, region) else {
                continue;
            };
            let (point, size) = ((piece.affine * known).to_vec2(), outline.size(piece.affine));
            let (most, is_small) = (reach * FLATNESS_PENALTY, size <= reach * PRECISION);
            let penalty = most * flatness(piece.affine);
            // A large copy does not show how flat its parts will be.
            let cost = point.length() + if is_small { penalty } else { most };
            if cost < least_cost && point.length() <= reach {
                (best, least_cost) = (Some(target + point), cost);
            }
            // Where copies overlap, countless ones could be nearest. Taking small ones first leads down one of them.
            if !is_small {
                queue.push((
                    Reverse((distance_to(bounds) + penalty + size / 4.0).to_bits()),
                    queued.len(),
                ));
                queued.push((piece, distance_to(bounds) + penalty / 2.0));
            }
        }
        let mut in_order = std::iter::from_fn(|| queue.pop()).map(|(_, index)| queued[index]);
        let Some((piece, _)) = in_order.find(|&(_, could_cost)| could_cost < least_cost) else {
            break;
        };
        fresh.extend(
            system
                .choices()
                .iter()
                .map(|map| (piece.part(map), map.attracting_point.unwrap_or(typical))),
        );
    }
    best
}

/// The same, looking ever farther afield from `reach` on.
pub fn nearest_anywhere(system: &System, target: Point, reach: f64) -> Option<Point> {
    let bounds = system.attractor().bounds;
    let farthest = reach + target.distance(bounds.center()) + bounds.size().max_side();
    let reaches = std::iter::successors(Some(reach), |&reach| {
        (reach < farthest).then_some(16.0 * reach)
    });
    // A wide search is a coarse one, so it is made again just wide enough.
    let (rough, reach) = reaches
        .filter_map(|reach| Some((nearest(system, target, reach)?, reach)))
        .next()?;
    nearest(
        system,
        target,
        (1.1 * target.distance(rough)).max(reach / 16.0),
    )
    .or(Some(rough))
}

/// From 0 for a similarity to 1 for a map that squashes the plane into a line.
fn flatness(affine: Affine) -> f64 {
    let (most, least) = stretches(affine);
    if least > 0.0 {
        1.0 - 3.0 / (3.0 + libm::log2(most / least))
    } else {
        1.0
    }
}

fn distance_to(bounds: Rect) -> f64 {
    libm::hypot(
        bounds.x0.max(-bounds.x1).max(0.0),
        bounds.y0.max(-bounds.y1).max(0.0),
    )
}
