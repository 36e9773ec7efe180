//! The convex hull of an attractor, by fixed-point iteration.
//!
//! An affine map takes a polygon's corners to its image's corners. So apply every map to the corners of a hull, take
//! the hull of the old and the new points together, and repeat until it stops growing.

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
    pub corners: Vec<Point>,
    /// Whether it holds all the images that were asked for. If not, it was still growing when it was given up.
    pub is_finished: bool,
}

impl GrownHull {
    fn finished(corners: Vec<Point>) -> Self {
        Self {
            corners,
            is_finished: true,
        }
    }

    pub(crate) fn unfinished(corners: Vec<Point>) -> Self {
        Self {
            corners,
            is_finished: false,
        }
    }
}

/// Grows the hull of `seeds` until it holds its own images, or those of `max_rounds` rounds of all the maps.
///
/// Seeds on the attractor give the attractor's hull, approached from inside.
pub(crate) fn grow(choices: &[Choice], seeds: Vec<Point>, max_rounds: u32) -> GrownHull {
    let work_limit = WORK_LIMIT.max(choices.len() * MAX_CORNERS * ROUNDS_ALLOWED);
    let mut hull = simplified_hull(seeds);
    let mut to_map = hull.clone();
    let mut record = GrowthRecord::default();
    let mut work = 0;
    let mut rounds = 0;
    while work < work_limit {
        if rounds == max_rounds {
            return GrownHull::finished(hull);
        }
        rounds += 1;
        work += hull.len() * (choices.len() + 1);

        let mut points = images(choices, &to_map);
        points.extend_from_slice(&hull);
        if points.iter().any(|p| p.x.abs() + p.y.abs() > MAX_REACH) {
            break;
        }
        let larger = simplified_hull(points);

        record.update(&larger);
        if record.quiet_rounds == QUIET_ROUNDS {
            return GrownHull::finished(larger);
        }
        // The images of old corners are inside already. A last round of all makes sure that none was simplified away.
        to_map = if record.quiet_rounds == QUIET_ROUNDS - 1 {
            larger.clone()
        } else {
            new_corners(&larger, &hull)
        };
        hull = larger;
    }
    GrownHull::unfinished(hull)
}

/// The largest that a hull has been, and how long ago it last grew.
#[derive(Default)]
struct GrowthRecord {
    /// The width and the height, added.
    span: f64,
    /// The area shows a thin, slanting hull getting thicker, which its box does not.
    area: f64,
    quiet_rounds: u32,
}

impl GrowthRecord {
    fn update(&mut self, hull: &[Point]) {
        let size = bounding_box(hull.iter().copied()).size();
        let span = size.width + size.height;
        let area = area(hull);

        let is_wider = span > self.span * (1.0 + SPAN_TOLERANCE);
        let is_thicker = area > self.area + AREA_TOLERANCE * span * span;
        if is_wider || is_thicker {
            self.quiet_rounds = 0;
        } else {
            self.quiet_rounds += 1;
        }
        self.span = span.max(self.span);
        self.area = area.max(self.area);
    }
}

/// Every point under every map.
fn images(choices: &[Choice], points: &[Point]) -> Vec<Point> {
    let mut images = Vec::with_capacity(choices.len() * points.len());
    for choice in choices {
        for &point in points {
            images.push(choice.affine * point);
        }
    }
    images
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
