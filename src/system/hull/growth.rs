//! The convex hull of an attractor, by fixed-point iteration.
//!
//! An affine map takes a polygon's corners to its image's corners. So apply every map to the corners of a hull, take
//! the hull of the old and the new points together, and repeat until it stops growing. Under a rule each state
//! has a hull of its own, which grows by the images of the hulls of its parts.

use kurbo::Point;

use super::{
    convex::{MAX_CORNERS, simplified_hull},
    polygon::{area, bounding_box},
};
use crate::system::choice::Choice;

/// The points that may be handled before giving up on a hull that is still growing.
const WORK_LIMIT: usize = 300_000;
/// A system of many maps may exceed that, to get about this many rounds with a hull of the most corners.
const ROUNDS_ALLOWED: usize = 8;
/// No graph, however large, gets more work than this.
const MAX_WORK: usize = 4_000_000;
/// A hull that reaches this far is running away. Much farther, and products of its coordinates would overflow.
const MAX_REACH: f64 = 1e140;
/// A hull has settled after this many rounds in a row without growth.
const QUIET_ROUNDS: u32 = 4;
/// Growth in width and height by less than this share does not count. It is strict, because people are shown the box.
const SPAN_TOLERANCE: f64 = 1e-10;
/// Growth in area by less than this share of the span squared does not count.
const AREA_TOLERANCE: f64 = 1e-6;

/// What [`grow`] found.
pub(crate) struct GrownHull {
    /// The corners for each state.
    pub hulls: Vec<Vec<Point>>,
    /// Whether it holds all the images that were asked for. If not, it was still growing when it was given up.
    pub is_finished: bool,
}

impl GrownHull {
    fn finished(hulls: Vec<Vec<Point>>) -> Self {
        Self {
            hulls,
            is_finished: true,
        }
    }

    pub(crate) fn unfinished(hulls: Vec<Vec<Point>>) -> Self {
        Self {
            hulls,
            is_finished: false,
        }
    }
}

/// Grows each state's hull of `seeds` until it holds its parts, or the images of `max_rounds` rounds of all the maps.
///
/// Seeds on the attractor give the attractor's hull, approached from inside.
pub(crate) fn grow(all_parts: &[&[Choice]], seeds: Vec<Vec<Point>>, max_rounds: u32) -> GrownHull {
    let edges: usize = all_parts.iter().map(|parts| parts.len()).sum();
    let work_limit = (WORK_LIMIT * all_parts.len()).max(edges * MAX_CORNERS * ROUNDS_ALLOWED);
    let mut hulls: Vec<Vec<Point>> = seeds.into_iter().map(simplified_hull).collect();
    let mut to_map = hulls.clone();
    let mut records = vec![GrowthRecord::default(); hulls.len()];
    let mut quiet_rounds = 0;
    let mut work = 0;
    let mut rounds = 0;
    while work < work_limit {
        if rounds == max_rounds {
            return GrownHull::finished(hulls);
        }
        rounds += 1;
        work += work_of_a_round(all_parts, &hulls);
        if work > MAX_WORK {
            break;
        }
        let Some(larger) = with_images(all_parts, &hulls, &to_map) else {
            break;
        };

        quiet_rounds += 1;
        for (record, hull) in records.iter_mut().zip(&larger) {
            if record.is_broken_by(hull) {
                quiet_rounds = 0;
            }
        }
        if quiet_rounds == QUIET_ROUNDS {
            return GrownHull::finished(larger);
        }
        // The images of old corners are inside already. A last round of all makes sure that none was simplified away.
        to_map = if quiet_rounds == QUIET_ROUNDS - 1 {
            larger.clone()
        } else {
            let pairs = larger.iter().zip(&hulls);
            pairs
                .map(|(hull, earlier)| new_corners(hull, earlier))
                .collect()
        };
        hulls = larger;
    }
    GrownHull::unfinished(hulls)
}

/// The most points that a round may have to handle.
fn work_of_a_round(all_parts: &[&[Choice]], hulls: &[Vec<Point>]) -> usize {
    let corners: usize = hulls.iter().map(Vec::len).sum();
    let parts = all_parts.iter().copied().flatten();
    corners
        + parts
            .map(|part| hulls[part.next_state].len())
            .sum::<usize>()
}

/// Each state's hull, widened to hold its parts' images of the points `to_map`. `None` if they run away.
fn with_images(
    all_parts: &[&[Choice]],
    hulls: &[Vec<Point>],
    to_map: &[Vec<Point>],
) -> Option<Vec<Vec<Point>>> {
    let mut larger = Vec::with_capacity(hulls.len());
    for (&parts, hull) in all_parts.iter().zip(hulls) {
        let mut points = Vec::new();
        for part in parts {
            points.extend(
                to_map[part.next_state]
                    .iter()
                    .map(|&point| part.affine * point),
            );
        }
        points.extend_from_slice(hull);
        if points.iter().any(|p| p.x.abs() + p.y.abs() > MAX_REACH) {
            return None;
        }
        larger.push(simplified_hull(points));
    }
    Some(larger)
}

/// The largest that a hull has been.
#[derive(Clone, Default)]
struct GrowthRecord {
    /// The width and the height, added.
    span: f64,
    /// The area shows a thin, slanting hull getting thicker, which its box does not.
    area: f64,
}

impl GrowthRecord {
    /// Whether `hull` is larger still, by enough to count. The record is brought up to date.
    fn is_broken_by(&mut self, hull: &[Point]) -> bool {
        let size = bounding_box(hull.iter().copied()).size();
        let span = size.width + size.height;
        let area = area(hull);

        let is_wider = span > self.span * (1.0 + SPAN_TOLERANCE);
        let is_thicker = area > self.area + AREA_TOLERANCE * span * span;
        self.span = span.max(self.span);
        self.area = area.max(self.area);
        is_wider || is_thicker
    }
}

/// The corners of `hull` that `earlier` lacks, and perhaps a few more.
///
/// Both run the same way from their leftmost corner, so each search can start where the last match was found.
fn new_corners(hull: &[Point], earlier: &[Point]) -> Vec<Point> {
    let mut new = Vec::new();
    let mut unmatched = earlier;
    for &corner in hull {
        match unmatched.iter().position(|&other| other == corner) {
            Some(index) => unmatched = &unmatched[index + 1..],
            None => new.push(corner),
        }
    }
    new
}
