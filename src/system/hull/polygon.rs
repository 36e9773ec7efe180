//! The plain geometry of boxes and polygons.

use kurbo::{Point, Rect};

/// The smallest upright rectangle round the points; a point at the origin if there are none.
pub fn bounding_box(points: impl IntoIterator<Item = Point>) -> Rect {
    let mut points = points.into_iter();
    let first = points.next().unwrap_or_default();
    let mut bounds = Rect::from_points(first, first);
    for point in points {
        bounds = bounds.union_pt(point);
    }
    bounds
}

/// Whether `rect` sticks out of `frame` by more than this `share` of the frame's longer side.
pub(crate) fn reaches_beyond(rect: Rect, frame: Rect, share: f64) -> bool {
    let slack = share * frame.size().max_side();
    !frame.inflate(slack, slack).contains_rect(rect)
}

/// Bottom left, bottom right, top right, top left.
pub fn corners(rect: Rect) -> [Point; 4] {
    [
        Point::new(rect.x0, rect.y0),
        Point::new(rect.x1, rect.y0),
        Point::new(rect.x1, rect.y1),
        Point::new(rect.x0, rect.y1),
    ]
}

/// Each side of a closed polygon, as its start and its end.
pub fn edges(polygon: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    let starts = polygon.iter().copied();
    let ends = polygon.iter().copied().cycle().skip(1);
    starts.zip(ends)
}

/// The area of a polygon whose corners come anticlockwise, by the shoelace formula.
///
/// Each side makes a triangle with the first corner, and a cross product is twice a triangle's area.
pub(crate) fn area(polygon: &[Point]) -> f64 {
    let twice_area: f64 = edges(polygon)
        .map(|(from, to)| (from - polygon[0]).cross(to - polygon[0]))
        .sum();
    twice_area / 2.0
}
