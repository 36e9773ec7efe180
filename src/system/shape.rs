//! Whether maps draw a point, a line or something wider. These tests are quick, and the maps need not make a system.

use kurbo::{Point, Vec2};

use super::map::{Map, stretches};

/// Anything thinner than this share of its length is a line, but for rounding.
const FLATNESS: f64 = 1e-9;
/// Points closer than this share of their distance from the origin are one point, but for rounding.
const COINCIDENCE: f64 = 1e-12;
/// The shape is judged by at least this many points of the attractor.
const SAMPLE_POINTS: usize = 64;
/// Only the first few points are mapped again, so that a thousand maps do not make a million points.
const POINTS_MAPPED: usize = 16;

/// Whether a map squashes the plane into a line.
pub(crate) fn is_flat(map: &Map) -> bool {
    let (most, least) = stretches(map.affine());
    least <= FLATNESS * most
}

/// The dimension of the attractor's affine span: 0 if it is one point, 1 if it lies on one line, and otherwise 2.
/// It is also 2 if no point of the attractor is known.
pub(crate) fn span(maps: &[Map]) -> usize {
    let points = sample_points(maps);
    let Some(&origin) = points.first() else {
        return 2;
    };
    let offsets = points.iter().map(|&point| point - origin);
    let longest = offsets
        .max_by(|p, q| p.hypot2().total_cmp(&q.hypot2()))
        .unwrap_or(Vec2::ZERO);

    let has_length = longest.length() > COINCIDENCE * origin.to_vec2().length();
    if !has_length {
        return 0;
    }
    // The cross product is a point's distance from the longest line, times that line's length.
    let is_off_the_line =
        |&point: &Point| longest.cross(point - origin).abs() > FLATNESS * longest.hypot2();
    let has_width = points.iter().any(is_off_the_line);
    if has_width { 2 } else { 1 }
}

/// Some points of the attractor: the maps' attracting points, and the images of those.
fn sample_points(maps: &[Map]) -> Vec<Point> {
    let mut points: Vec<Point> = maps.iter().filter_map(Map::attracting_point).collect();
    // However many attracting points there are, they may lie on a line that their images leave.
    let wanted = SAMPLE_POINTS.max(points.len() + 1);
    while !points.is_empty() && points.len() < wanted {
        let mut images = Vec::new();
        for &point in points.iter().take(POINTS_MAPPED) {
            for map in maps {
                images.push(map.affine() * point);
            }
        }
        points.extend(images);
    }
    points
}
