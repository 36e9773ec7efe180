//! Zoomed pictures against brute force where that is feasible, and against self-similarity where it is not.

use std::collections::HashSet;

use crate::common::{Picture, affine, chaos_game, mismatch, overlapping, preset};
use fern::{Framing, Map, Scene, Style, System, View};
use kurbo::{Affine, Point, Rect, Vec2};

/// The points of a plain chaos game that stand for the truth.
const BRUTE_FORCE_POINTS: usize = 12_000_000;
const DOTS: usize = 20_000;

/// A square picture of `size` pixels, which shows this much `height` round `centre`.
fn scene(system: &System, style: Style, size: u32, centre: Point, height: f64) -> Scene {
    let mut scene = Scene::new(system.clone());
    scene.width = size;
    scene.height = size;
    scene.style = style;
    scene.framing = Framing::View(View::new(centre.x, centre.y, height).unwrap());
    scene.points = match style {
        Style::Dots => Some(DOTS as u64),
        _ => Some(1_000_000),
    };
    scene
}

fn picture(system: &System, style: Style, size: u32, centre: Point, height: f64) -> Picture {
    Picture::of(&scene(system, style, size, centre, height))
}

/// Each row is a to f, and then the weight.
fn system_of(rows: &[[f64; 7]]) -> System {
    let mut maps = Vec::new();
    for &[a, b, c, d, e, f, p] in rows {
        maps.push(Map::new([a, b, c, d, e, f], Some(p)));
    }
    System::new(maps).unwrap()
}

/// Where repeating these maps leads. That point is on the attractor at any magnification.
fn fixed_point(system: &System, maps: &[usize]) -> Point {
    let mut point = Point::ZERO;
    for _ in 0..600 {
        for &map in maps {
            point = affine(system, map) * point;
        }
    }
    point
}

fn attractor_height(system: &System) -> f64 {
    let [_, bottom, _, top] = system.bounds();
    top - bottom
}

/// A point of an attractor to zoom in on.
struct Spot {
    name: &'static str,
    system: System,
    centre: Point,
}

impl Spot {
    /// The fixed point of a run of maps.
    fn new(name: &'static str, system: System, maps: &[usize]) -> Self {
        Self {
            name,
            centre: fixed_point(&system, maps),
            system,
        }
    }
}

fn spots_off_stems() -> Vec<Spot> {
    vec![
        Spot::new("fern 1", preset("fern1"), &[1, 3, 3, 2]),
        Spot::new("fern 2", preset("fern2"), &[1, 3, 3, 2]),
        Spot::new("Sierpinski", preset("sierpinski"), &[0, 1, 2, 2, 1]),
        Spot::new("the dragon", preset("dragon"), &[0, 1, 1, 0, 1]),
        Spot::new("overlapping maps", overlapping(), &[0, 1, 2]),
    ]
}

fn spots_on_stems() -> Vec<Spot> {
    vec![
        Spot::new("fern 1's stem", preset("fern1"), &[3, 3, 3, 0]),
        Spot::new("a stalk of fern 2", preset("fern2"), &[3, 3, 0, 1, 3]),
    ]
}

#[derive(PartialEq, Eq, Hash)]
struct PixelPosition {
    column: usize,
    /// From the top.
    row: usize,
}

/// The pixel of each point of a plain chaos game that falls in a picture of `size` pixels.
fn brute_force(spot: &Spot, height: f64, size: usize) -> impl Iterator<Item = PixelPosition> {
    let points = chaos_game(&spot.system).take(BRUTE_FORCE_POINTS);
    points.filter_map(move |point| {
        let offset = (point - spot.centre) / height;
        if offset.x.abs() >= 0.5 || offset.y.abs() >= 0.5 {
            return None;
        }
        Some(PixelPosition {
            column: ((0.5 + offset.x) * size as f64) as usize,
            row: ((0.5 - offset.y) * size as f64) as usize,
        })
    })
}

/// How many of the pixels lie in each square of `block` pixels, in a picture of `size` pixels.
fn count_in_blocks(
    pixels: impl IntoIterator<Item = PixelPosition>,
    size: usize,
    block: usize,
) -> Vec<f64> {
    let across = size / block;
    let mut counts = vec![0.0; across * across];
    for pixel in pixels {
        counts[pixel.row / block * across + pixel.column / block] += 1.0;
    }
    counts
}

/// Equally many dots ink equally many pixels in each block.
fn assert_dots_agree_with_brute_force(spot: &Spot, height: f64) {
    let inked: HashSet<_> = brute_force(spot, height, 1200).take(DOTS).collect();
    let truth = count_in_blocks(inked, 1200, 200);
    let ours = picture(&spot.system, Style::Dots, 1200, spot.centre, height);
    let misplaced = mismatch(&ours.blocks(200), &truth);
    assert!(
        misplaced < 0.06,
        "{}: {misplaced} of the dots are misplaced",
        spot.name
    );
}

/// Smooth is lit where points fall, and nowhere else but in blocks too faint for brute force to find.
fn assert_smooth_agrees_with_brute_force(spot: &Spot, height: f64) {
    let truth = count_in_blocks(brute_force(spot, height, 128), 128, 4);
    let mut scene = scene(&spot.system, Style::Smooth, 128, spot.centre, height);
    scene.points = Some(BRUTE_FORCE_POINTS as u64);
    let levels = Picture::of(&scene).blocks(4);

    let name = spot.name;
    for (block, (&level, &count)) in levels.iter().zip(&truth).enumerate() {
        if count > 2.0 {
            assert!(level > 0.0, "{name}: block {block} lacks {count} points");
        } else if count == 0.0 {
            assert!(level <= 0.4, "{name}: empty block {block} has {level}");
        }
    }
}

#[test]
fn zoomed_pictures_agree_with_brute_force() {
    let mut spots = spots_off_stems();
    spots.push(Spot {
        name: "the maple leaf",
        system: preset("maple"),
        centre: Point::new(0.8, 0.3),
    });
    for spot in spots {
        let height = attractor_height(&spot.system) / 25.0;
        assert_dots_agree_with_brute_force(&spot, height);
        assert_smooth_agrees_with_brute_force(&spot, height);
    }
}

/// Takes a view through the maps at `address` again and again, down to a magnification of 10¹².
/// Together they must turn by nothing, and the view must meet no other part of the attractor.
fn assert_self_similar(name: &str, address: &[usize], centre: Point, height: f64) {
    let system = preset(name);
    let mut similarity = Affine::IDENTITY;
    for &map in address {
        similarity *= affine(&system, map);
    }
    let [ratio, turn, ..] = similarity.as_coeffs();
    assert!(ratio > 0.0, "{name}: {similarity:?}");
    assert!(turn.abs() < 1e-12, "{name}: {similarity:?}");
    let least_height = 1e-12 * attractor_height(&system);
    let most_times = (least_height / height).log(ratio).ceil() as i32;

    for (style, size) in [(Style::Dots, 960), (Style::Smooth, 96)] {
        let blocks_after = |times: i32| {
            let mut centre = centre;
            for _ in 0..times {
                centre = similarity * centre;
            }
            let height = height * ratio.powi(times);
            picture(&system, style, size, centre, height).blocks(size as usize / 8)
        };
        let first = blocks_after(0);
        for times in [1, most_times / 2, most_times] {
            let deep = blocks_after(times);
            let moved = mismatch(&first, &deep);
            assert!(moved < 0.04, "{name} in {style}, {times}: {moved} moved");
            let brightness = deep.iter().sum::<f64>() / first.iter().sum::<f64>();
            assert!(
                (brightness - 1.0).abs() < 0.1,
                "{name} in {style}, {times}: {brightness} times as bright"
            );
        }
    }
}

#[test]
fn a_view_mapped_by_a_similarity_shows_the_same_picture() {
    assert_self_similar("sierpinski", &[0, 2, 1], Point::new(0.47, 0.3), 0.4);
    assert_self_similar("carpet", &[1, 7, 2], Point::new(0.45, 0.4), 0.55);
    assert_self_similar("koch", &[1, 2], Point::new(0.45, 0.16), 0.25);
    assert_self_similar("dragon", &[0; 8], Point::new(0.01, 0.02), 0.15);
}

/// The mean level of a square picture, without a `margin` of pixels all round.
fn mean_level_within(picture: &Picture, margin: usize) -> f64 {
    let size = picture.width;
    let kept = margin..size - margin;
    let mut sum = 0.0;
    for (pixel, level) in picture.levels().enumerate() {
        if kept.contains(&(pixel % size)) && kept.contains(&(pixel / size)) {
            sum += level;
        }
    }
    sum / (kept.len() * kept.len()) as f64
}

#[test]
fn deep_views_are_full_and_their_brightness_does_not_jump() {
    for spot in spots_off_stems().into_iter().chain(spots_on_stems()) {
        let name = spot.name;
        for magnification in [1.0, 4.0, 1e3, 1e8, 1e12] {
            let view = |widening: f64| {
                let height = attractor_height(&spot.system) * widening / magnification;
                let picture = picture(&spot.system, Style::Smooth, 126, spot.centre, height);
                let lit = picture.levels().filter(|&level| level > 0.2).count();
                assert!(lit >= 126, "{name} at {magnification:e}: {lit} are lit");
                picture
            };
            // Two views a twentieth apart are compared by the light in the part that they share.
            let far = mean_level_within(&view(1.05), 3);
            let near = mean_level_within(&view(1.0), 0);
            assert!(
                (near / far - 1.0).abs() < 0.12,
                "{name} at {magnification:e}: {far} to {near}"
            );
        }
    }
}

#[test]
fn a_stem_stays_an_unbroken_line() {
    // The stem is at x = 0, which these views put in column 25.
    let column: Vec<usize> = (0..100).map(|row| 100 * row + 25).collect();
    for name in ["fern1", "fern2"] {
        for style in [Style::Dots, Style::Smooth] {
            for height in [1e-5, 1e-11] {
                let centre = Point::new(height / 4.1, 0.8);
                let picture = picture(&preset(name), style, 100, centre, height);
                let mut lit = Vec::new();
                for (pixel, level) in picture.levels().enumerate() {
                    if level > 0.0 {
                        lit.push(pixel);
                    }
                }
                assert_eq!(lit, column, "{name} in {style} at {height}");
            }
        }
    }
}

#[test]
fn a_single_point_is_there_at_any_depth_and_a_hole_is_empty() {
    let point = System::new(vec![Map::new([0.5, 0.0, 0.0, 0.5, 1.0, 2.0], None)]).unwrap();
    for style in [Style::Dots, Style::Smooth] {
        for height in [1.0, 1e-11] {
            let inked = picture(&point, style, 51, Point::new(2.0, 4.0), height).inked();
            assert!((1..=4).contains(&inked), "{style} at {height}: {inked}");
        }
        let hole = picture(&preset("carpet"), style, 50, Point::new(0.5, 0.5), 0.3);
        assert_eq!(hole.inked(), 0, "{style}");
    }
}

/// Fails if any of the numbers differs from the one before by this `share` or more.
#[track_caller]
fn assert_changes_by_less_than(share: f64, lights: &[f64]) {
    for (step, pair) in lights.windows(2).enumerate() {
        let change = pair[1] / pair[0] - 1.0;
        assert!(change.abs() < share, "{change} after {step} of {lights:?}");
    }
}

#[test]
fn brightness_changes_little_with_how_the_pixels_line_up() {
    // At this scale all of the gasket's edges cross the pixels at once, which is the worst case.
    let system = preset("sierpinski");
    for height in [0.5, 0.5 / 2f64.powi(36)] {
        // The view slides by an eighth of a pixel at a time. The gasket's corner stays in it.
        let mut lights = Vec::new();
        for step in 0..12 {
            let slide = Vec2::new(1.0, 0.7) * f64::from(step) / (8.0 * 256.0);
            let centre = ((Vec2::new(0.3, 0.3) + slide) * height).to_point();
            let picture = picture(&system, Style::Smooth, 256, centre, height);
            lights.push(picture.levels().sum());
        }
        assert_changes_by_less_than(0.045, &lights);
    }
}

#[test]
fn a_stem_keeps_its_brightness_as_the_last_leaf_leaves() {
    for name in ["fern1", "fern2"] {
        // The view slides down the bare foot of the stem, a pixel at a time. One stretch of 64 rows stays in view.
        let mut stretch_lights = Vec::new();
        let mut inked = Vec::new();
        for step in 0..128 {
            let centre = Point::new(0.001, 0.45 - 0.002 * step as f64);
            let picture = picture(&preset(name), Style::Smooth, 200, centre, 0.4);
            let first_row = 131 - step;
            let stretch = picture.levels().skip(first_row * 200).take(64 * 200);
            stretch_lights.push(stretch.sum());
            inked.push(picture.inked());
        }
        assert!(inked[0] > 500, "{name} begins with no leaf: {inked:?}");
        assert!(inked[127] <= 200, "{name} ends with a leaf: {inked:?}");
        assert_changes_by_less_than(0.03, &stretch_lights);
    }
}

/// Every run of so many maps, composed into one.
fn all_copies(system: &System, rounds: u32) -> Vec<Affine> {
    let mut copies = vec![Affine::IDENTITY];
    for _ in 0..rounds {
        let mut parts = Vec::new();
        for copy in copies {
            for map in 0..system.maps().len() {
                parts.push(copy * affine(system, map));
            }
        }
        copies = parts;
    }
    copies
}

#[test]
fn zoomed_steps_are_the_rectangles_that_the_maps_make() {
    let stretching = vec![
        Map::new([0.3, 0.0, 0.0, 0.3, 1.0, 0.0], None),
        Map::new([0.0, -1.2, 0.5, 0.0, 0.0, 0.2], None),
    ];
    for (system, rounds) in [
        (preset("dragon"), 14),
        (preset("maple"), 7),
        (System::new(stretching).unwrap(), 12),
    ] {
        let centre = fixed_point(&system, &[0, 1, 1, 1, 1]);
        let height = attractor_height(&system) / 30.0;
        let mut scene = scene(&system, Style::Steps, 48, centre, height);
        scene.iters = Some(rounds);

        // A point is in a copy if the copy's inverse takes it into the attractor's box.
        let [x0, y0, x1, y1] = system.bounds();
        let bounds = Rect::new(x0, y0, x1, y1);
        let copies = all_copies(&system, rounds);
        let inverses: Vec<Affine> = copies.into_iter().map(Affine::inverse).collect();
        let is_covered = |point: Point| inverses.iter().any(|&map| bounds.contains(map * point));

        let mut covered = 0;
        let mut wrong = 0;
        for (pixel, level) in Picture::of(&scene).levels().enumerate() {
            let from_middle = Vec2::new((pixel % 48) as f64 - 23.5, 23.5 - (pixel / 48) as f64);
            if is_covered(centre + from_middle * height / 48.0) {
                covered += 1;
                wrong += usize::from(level < 0.1);
            } else {
                wrong += usize::from(level > 0.9);
            }
        }
        assert!(covered > 50, "{rounds} rounds: {covered} are covered");
        assert!(wrong <= 4, "{rounds} rounds: {wrong} are wrong");
    }
}

#[test]
fn awkward_systems_zoom() {
    let shear = system_of(&[
        [0.5, 4.0, 0.0, 0.5, 0.0, 0.0, 1.0],
        [-0.5, 0.0, 0.0, 0.5, 1.0, 1.0, 1.0],
    ]);
    let stretch = system_of(&[
        [0.3, 0.0, 0.0, 0.3, 1.0, 0.0, 0.7],
        [0.0, -1.3, 1.3, 0.0, 0.0, 0.0, 0.3],
    ]);
    let slow_spiral = system_of(&[
        [0.99, -0.1, 0.1, 0.99, 0.0, 0.0, 0.98],
        [0.1, 0.0, 0.0, 0.1, 1.0, 0.0, 0.02],
    ]);
    let tiny_weight = system_of(&[
        [0.5, 0.0, 0.0, 0.5, 0.0, 0.0, 1.0],
        [0.5, 0.0, 0.0, 0.5, 1.0, 0.0, 1.0],
        [0.5, 0.0, 0.0, 0.5, 0.0, 1.0, 1e-9],
    ]);
    let mut grid = Vec::new();
    for row in 0..32 {
        for column in 0..32 {
            grid.push([0.04, 0.0, 0.0, 0.04, f64::from(column), f64::from(row), 1.0]);
        }
    }
    for (name, system) in [
        ("a shear", shear),
        ("a stretch", stretch),
        ("a map that barely contracts", slow_spiral),
        ("a tiny weight", tiny_weight),
        ("1,024 maps", system_of(&grid)),
    ] {
        let last_map = system.maps().len() - 1;
        let centre = fixed_point(&system, &[0, last_map, 1, 0]);
        for magnification in [1e3, 1e12] {
            let height = attractor_height(&system) / magnification;
            let scene = scene(&system, Style::Smooth, 64, centre, height);
            let image = scene.render().unwrap();
            assert!(!image.is_blank(), "{name} at {magnification:e}");
            assert!(!image.is_incomplete(), "{name} at {magnification:e}");
        }
    }
}

#[test]
fn a_search_that_gives_up_says_so() {
    // Ten million turns of this spiral lie between the whole and the view.
    let spiral = system_of(&[
        [0.6, -0.799_999, 0.799_999, 0.6, 0.0, 0.0, 1.0],
        [0.1, 0.0, 0.0, 0.1, 1.0, 0.0, 0.01],
    ]);
    let scene = scene(&spiral, Style::Smooth, 64, Point::ZERO, 1e-9);
    assert!(scene.render().unwrap().is_incomplete());
}
