//! Quick facts about maps that need not make a system.

use kurbo::{Point, Vec2};

use super::{Map, map::stretches};

/// Whether a map squashes the plane into a line.
pub(crate) fn is_flat(map: &Map) -> bool {
    let (most, least) = stretches(map.affine());
    least <= 1e-9 * most
}

/// Some points of the attractor: the maps' fixed points, and a few maps' images of those.
pub(crate) fn landmarks(maps: &[Map]) -> Vec<Point> {
    let mut points: Vec<Point> = maps.iter().filter_map(Map::attracting_point).collect();
    while !points.is_empty() && points.len() < 64 {
        let images: Vec<Point> = points
            .iter()
            .take(16)
            .flat_map(|&point| maps.iter().map(move |map| map.affine() * point))
            .collect();
        points.extend(images);
    }
    points
}

/// 0 if the attractor is one point, 1 if it lies on one line, and otherwise 2.
pub(crate) fn span(maps: &[Map]) -> usize {
    let points = landmarks(maps);
    let Some(&origin) = points.first() else {
        return 2;
    };
    let longest = points
        .iter()
        .map(|&point| point - origin)
        .max_by(|p, q| p.hypot2().total_cmp(&q.hypot2()));
    let longest = longest.unwrap_or(Vec2::ZERO);
    match longest.length() > 1e-12 * origin.to_vec2().length() {
        true => {
            1 + usize::from(
                points
                    .iter()
                    .any(|&point| longest.cross(point - origin).abs() > 1e-9 * longest.hypot2()),
            )
        }
        false => 0,
    }
}
