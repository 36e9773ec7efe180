//! Pictures to fit, and a score that owes nothing to the fit's own code.

use std::collections::HashSet;

use fern::{Map, System};
use image::{GrayImage, Luma};
use kurbo::{Affine, Point, Rect};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use crate::common::chaos_game;

const POINTS: usize = 1_000_000;

/// The attractor in black on white, turned by some radians, with a longer side of so many pixels and a margin.
pub fn picture_of(system: &System, turn: f64, side: f64) -> GrayImage {
    let points: Vec<Point> = chaos_game(system)
        .take(POINTS)
        .map(|point| Affine::rotate(turn) * point)
        .collect();
    let bounds = points
        .iter()
        .fold(Rect::from_points(points[0], points[0]), |bounds, &point| {
            bounds.union_pt(point)
        });
    let scale = side / bounds.size().max_side();
    let size = bounds.size() * scale;
    let mut picture =
        GrayImage::from_pixel(size.width as u32 + 60, size.height as u32 + 50, Luma([255]));
    for point in points {
        let (x, y) = (
            (point.x - bounds.x0) * scale + 25.3,
            (bounds.y1 - point.y) * scale + 20.6,
        );
        picture.put_pixel(x as u32, y as u32, Luma([0]));
    }
    picture
}

/// Maps that turn, stretch and perhaps mirror, with fixed points spread round a circle.
pub fn random_system(count: usize, seed: u64) -> System {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let map = |index: usize| {
        let mut between = |low: f64, high: f64| random.random_range(low..high);
        let (size, mirror) = (
            between(0.75, 1.0) / (count as f64).sqrt(),
            between(-0.3, 0.7).signum(),
        );
        let stretch = Affine::scale_non_uniform(size * mirror, size * between(0.7, 1.0));
        let linear = Affine::rotate(between(-3.1, 3.1)) * stretch;
        let fixed = Affine::rotate(
            (index as f64 + between(-0.2, 0.2)) * std::f64::consts::TAU / count as f64,
        ) * Point::new(1.0, 0.0);
        let [a, c, b, d, e, f] = linear.with_translation(fixed - linear * fixed).as_coeffs();
        Map::new([a, b, c, d, e, f], None)
    };
    System::new((0..count).map(map).collect()).unwrap()
}

/// Intersection over union of the dark pixels and the attractor's, on 128 cells along the shape's longer side.
pub fn score(mask: &GrayImage, system: &System) -> f64 {
    let lit = mask.enumerate_pixels().filter(|pixel| pixel.2[0] < 128);
    let shape: Vec<Point> = lit
        .map(|(x, y, _)| Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5))
        .collect();
    let bounds = shape
        .iter()
        .fold(Rect::from_points(shape[0], shape[0]), |bounds, &pixel| {
            bounds.union_pt(pixel)
        });
    let bounds = bounds.inflate(0.5, 0.5);
    let cell = |pixel: Point| {
        let place = ((pixel - bounds.origin()) * 128.0 / bounds.size().max_side()).floor();
        (place.x as i32, place.y as i32)
    };
    let height = f64::from(mask.height());
    let pixel = |point: Point| {
        Point::new(
            (point.x * height).floor() + 0.5,
            ((1.0 - point.y) * height).floor() + 0.5,
        )
    };
    let drawn: HashSet<_> = chaos_game(system)
        .take(POINTS)
        .map(pixel)
        .map(cell)
        .collect();
    let wanted: HashSet<_> = shape.into_iter().map(cell).collect();
    drawn.intersection(&wanted).count() as f64 / drawn.union(&wanted).count() as f64
}
