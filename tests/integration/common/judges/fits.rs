//! Pictures to fit, and a score that owes nothing to the fit's own code.

use std::{collections::HashSet, f64::consts::TAU};

use fern::{Map, System};
use image::{GrayImage, Luma};
use kurbo::{Affine, Point, Rect};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::chaos_game::chaos_game;

/// The points of the chaos game that stand for a whole attractor.
const POINTS: usize = 1_000_000;

/// The pixels that a picture has beyond its shape, and how many of them are to the left and above. They are uneven and
/// not whole, so that the shape is neither centred nor in line with the pixels, just as in a photo.
const EXTRA_WIDTH: u32 = 60;
const EXTRA_HEIGHT: u32 = 50;
const LEFT_MARGIN: f64 = 25.3;
const TOP_MARGIN: f64 = 20.6;

/// The score is defined on a grid with this many cells along the shape's longer side.
const CELLS: f64 = 128.0;

const BLACK: Luma<u8> = Luma([0]);
const WHITE: Luma<u8> = Luma([255]);
const MID_GREY: u8 = 128;

/// The attractor in black on white, turned by `turn` radians, with a longer side of `side` pixels and a margin.
pub fn picture_of(system: &System, turn: f64, side: f64) -> GrayImage {
    let rotation = Affine::rotate(turn);
    let points: Vec<Point> = chaos_game(system)
        .take(POINTS)
        .map(|point| rotation * point)
        .collect();
    let bounds = bounding_box(&points);
    let scale = side / bounds.size().max_side();

    let width = (bounds.width() * scale) as u32 + EXTRA_WIDTH;
    let height = (bounds.height() * scale) as u32 + EXTRA_HEIGHT;
    let mut picture = GrayImage::from_pixel(width, height, WHITE);
    for point in points {
        // Rows count downwards, and y upwards.
        let column = (point.x - bounds.x0) * scale + LEFT_MARGIN;
        let row = (bounds.y1 - point.y) * scale + TOP_MARGIN;
        picture.put_pixel(column as u32, row as u32, BLACK);
    }
    picture
}

/// `count` maps that turn, stretch and perhaps mirror, with fixed points spread round a circle.
pub fn random_system(count: usize, seed: u64) -> System {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut maps = Vec::new();
    for index in 0..count {
        // At a scale of 1 / √count the copies' areas would add up to the whole's. These are a little smaller.
        let scale = random.random_range(0.75..1.0) / (count as f64).sqrt();
        // Three maps in ten mirror.
        let mirror = f64::signum(random.random_range(-0.3..0.7));
        let squash = random.random_range(0.7..1.0);
        let turn = random.random_range(-3.1..3.1);
        let linear =
            Affine::rotate(turn) * Affine::scale_non_uniform(scale * mirror, scale * squash);

        let place = index as f64 + random.random_range(-0.2..0.2);
        let fixed_point = Affine::rotate(place * TAU / count as f64) * Point::new(1.0, 0.0);
        // The map p ↦ Lp + t leaves p where it is if t = p - Lp.
        let map = linear.with_translation(fixed_point - linear * fixed_point);
        let [a, c, b, d, e, f] = map.as_coeffs();
        maps.push(Map::new([a, b, c, d, e, f], None));
    }
    System::new(maps).unwrap()
}

/// Intersection over union of the cells that the mask's dark pixels reach and those that the attractor reaches.
pub fn score(mask: &GrayImage, system: &System) -> f64 {
    let shape = dark_pixel_centres(mask);
    // From the outermost pixels' centres to their edges.
    let bounds = bounding_box(&shape).inflate(0.5, 0.5);

    let mut wanted = HashSet::new();
    for pixel in shape {
        wanted.insert(GridCell::of(pixel, bounds));
    }

    // A fitted system has its origin at the picture's bottom left corner, and the picture's height as its unit.
    let height = f64::from(mask.height());
    let mut drawn = HashSet::new();
    for point in chaos_game(system).take(POINTS) {
        let column = (point.x * height).floor();
        let row = ((1.0 - point.y) * height).floor();
        drawn.insert(GridCell::of(pixel_centre(column, row), bounds));
    }

    drawn.intersection(&wanted).count() as f64 / drawn.union(&wanted).count() as f64
}

/// A cell of the score's grid, which goes on beyond the shape in every direction.
#[derive(PartialEq, Eq, Hash)]
struct GridCell {
    column: i32,
    row: i32,
}

impl GridCell {
    /// The cell that holds `pixel`, on the grid of a shape with these bounds.
    fn of(pixel: Point, bounds: Rect) -> Self {
        let place = (pixel - bounds.origin()) * CELLS / bounds.size().max_side();
        Self {
            column: place.x.floor() as i32,
            row: place.y.floor() as i32,
        }
    }
}

fn dark_pixel_centres(mask: &GrayImage) -> Vec<Point> {
    let mut centres = Vec::new();
    for (column, row, &Luma([level])) in mask.enumerate_pixels() {
        if level < MID_GREY {
            centres.push(pixel_centre(column.into(), row.into()));
        }
    }
    centres
}

fn pixel_centre(column: f64, row: f64) -> Point {
    Point::new(column + 0.5, row + 0.5)
}

/// There must be at least one point.
fn bounding_box(points: &[Point]) -> Rect {
    let mut bounds = Rect::from_points(points[0], points[0]);
    for &point in points {
        bounds = bounds.union_pt(point);
    }
    bounds
}
