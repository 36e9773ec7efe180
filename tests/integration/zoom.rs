//! Zoomed pictures against brute force where that is feasible, and against self-similarity where it is not.

use std::collections::HashSet;

use crate::common::{Picture, affine, chaos_game, mismatch, overlapping, preset};
use fern::{Framing, Map, Scene, Style, System, View};
use kurbo::{Affine, Point, Rect, Vec2};

fn scene(system: &System, style: Style, size: u32, centre: Point, height: f64) -> Scene {
    let mut scene = Scene::new(system.clone());
    (scene.width, scene.height, scene.style) = (size, size, style);
    scene.framing = Framing::View(View::new(centre.x, centre.y, height).unwrap());
    scene.points = Some(if style == Style::Dots {
        20_000
    } else {
        1_000_000
    });
    scene
}

/// Where repeating the maps at `address` leads.
fn fixed_point(system: &System, address: &[usize]) -> Point {
    address
        .iter()
        .cycle()
        .take(600 * address.len())
        .fold(Point::ZERO, |point, &map| affine(system, map) * point)
}

fn span(system: &System) -> f64 {
    let [_, bottom, _, top] = system.bounds();
    top - bottom
}

/// Points that are on their attractors at any magnification.
fn places() -> Vec<(&'static str, System, Point)> {
    let places: [(&str, System, &[usize]); 7] = [
        ("fern 1", preset("fern1"), &[1, 3, 3, 2]),
        ("fern 2", preset("fern2"), &[1, 3, 3, 2]),
        ("fern 1's stem", preset("fern1"), &[3, 3, 3, 0]),
        ("a stalk of fern 2", preset("fern2"), &[3, 3, 0, 1, 3]),
        ("Sierpinski", preset("sierpinski"), &[0, 1, 2, 2, 1]),
        ("the dragon", preset("dragon"), &[0, 1, 1, 0, 1]),
        ("overlapping maps", overlapping(), &[0, 1, 2]),
    ];
    places
        .into_iter()
        .map(|(name, system, address)| (name, system.clone(), fixed_point(&system, address)))
        .collect()
}

/// The column and row of each point of a plain chaos game that falls in a picture of `side` pixels.
fn brute_force(
    system: &System,
    centre: Point,
    height: f64,
    side: usize,
) -> impl Iterator<Item = (usize, usize)> {
    let offsets = chaos_game(system)
        .take(12_000_000)
        .map(move |point| (point - centre) / height);
    let pixel = move |share: f64| (share * side as f64) as usize;
    offsets
        .filter(|at| at.x.abs() < 0.5 && at.y.abs() < 0.5)
        .map(move |at| (pixel(0.5 + at.x), pixel(0.5 - at.y)))
}

/// How many of the pixels lie in each square of `side`, in a picture that is `across` squares wide.
fn counts(
    pixels: impl IntoIterator<Item = (usize, usize)>,
    side: usize,
    across: usize,
) -> Vec<f64> {
    let mut counts = vec![0.0; across * across];
    pixels
        .into_iter()
        .for_each(|(column, row)| counts[row / side * across + column / side] += 1.0);
    counts
}

#[test]
fn zoomed_pictures_agree_with_brute_force() {
    let mut places = places();
    places.retain(|(name, ..)| !name.contains("stem") && !name.contains("stalk"));
    places.push(("the maple leaf", preset("maple"), Point::new(0.8, 0.3)));
    for (name, system, centre) in places {
        let height = span(&system) / 25.0;

        // Equally many dots ink equally many pixels in each square.
        let inked: HashSet<_> = brute_force(&system, centre, height, 1200)
            .take(20_000)
            .collect();
        let ours = Picture::of(&scene(&system, Style::Dots, 1200, centre, height));
        let dots = mismatch(&ours.blocks(200), &counts(inked, 200, 6));
        assert!(dots < 0.06, "{name}: {dots} of the dots are misplaced");

        // Smooth is lit where points fall, and nowhere else but in squares too faint for brute force to find.
        let truth = counts(brute_force(&system, centre, height, 128), 4, 32);
        let mut smooth = scene(&system, Style::Smooth, 128, centre, height);
        smooth.points = Some(12_000_000);
        let smooth = Picture::of(&smooth).blocks(4);
        let missed = smooth
            .iter()
            .zip(&truth)
            .filter(|&(&level, &count)| level == 0.0 && count > 2.0)
            .count();
        let invented = smooth
            .iter()
            .zip(&truth)
            .filter(|&(&level, &count)| level > 0.4 && count == 0.0)
            .count();
        assert_eq!((missed, invented), (0, 0), "{name}");
    }
}

#[test]
fn a_view_mapped_by_a_similarity_shows_the_same_picture() {
    // Each run of maps turns by nothing in all, and each view meets no other part of the attractor.
    let cases: [(&str, &[usize], Point, f64); 4] = [
        ("sierpinski", &[0, 2, 1], Point::new(0.47, 0.3), 0.4),
        ("carpet", &[1, 7, 2], Point::new(0.45, 0.4), 0.55),
        ("koch", &[1, 2], Point::new(0.45, 0.16), 0.25),
        ("dragon", &[0; 8], Point::new(0.01, 0.02), 0.15),
    ];
    for (name, address, centre, height) in cases {
        let system = preset(name);
        let once = address
            .iter()
            .fold(Affine::IDENTITY, |run, &map| run * affine(&system, map));
        let [ratio, turn, ..] = once.as_coeffs();
        assert!(ratio > 0.0 && turn.abs() < 1e-12, "{name}: {once:?}");
        let most = (1e-12 * span(&system) / height).log(ratio).ceil() as i32;

        for (style, size) in [(Style::Dots, 960), (Style::Smooth, 96)] {
            let blocks = |times: i32| {
                let centre = (0..times).fold(centre, |point, _| once * point);
                Picture::of(&scene(
                    &system,
                    style,
                    size,
                    centre,
                    height * ratio.powi(times),
                ))
                .blocks(size as usize / 8)
            };
            let whole = blocks(0);
            for times in [1, most / 2, most] {
                let deep = blocks(times);
                let (moved, brighter) = (
                    mismatch(&whole, &deep),
                    deep.iter().sum::<f64>() / whole.iter().sum::<f64>(),
                );
                assert!(
                    moved < 0.04 && (brighter - 1.0).abs() < 0.1,
                    "{name} in {style}, {times}: {moved}, {brighter}"
                );
            }
        }
    }
}

#[test]
fn deep_views_are_full_and_their_brightness_does_not_jump() {
    for (name, system, centre) in places() {
        for magnification in [1.0, 4.0, 1e3, 1e8, 1e12] {
            // Two views a twentieth apart are compared by the light in the part that they share.
            let [far, near] = [(1.05, 3), (1.0, 0)].map(|(wider, margin)| {
                let height = span(&system) * wider / magnification;
                let picture = Picture::of(&scene(&system, Style::Smooth, 126, centre, height));
                assert!(
                    picture.levels().filter(|&level| level > 0.2).count() >= 126,
                    "{name} at {magnification:e}"
                );
                let shared = margin..126 - margin;
                let levels = (0..)
                    .zip(picture.levels())
                    .filter(|(at, _)| shared.contains(&(at % 126)) && shared.contains(&(at / 126)));
                levels.map(|(_, level)| level).sum::<f64>() / (shared.len() * shared.len()) as f64
            });
            assert!(
                (near / far - 1.0).abs() < 0.12,
                "{name} at {magnification:e}: {far} to {near}"
            );
        }
    }
}

#[test]
fn a_stem_stays_an_unbroken_line() {
    for name in ["fern1", "fern2"] {
        for style in [Style::Dots, Style::Smooth] {
            for height in [1e-5, 1e-11] {
                let picture = Picture::of(&scene(
                    &preset(name),
                    style,
                    100,
                    Point::new(height / 4.1, 0.8),
                    height,
                ));
                let lit: Vec<usize> = (0..10_000)
                    .filter(|&pixel| picture.pixels[pixel][1] > 0)
                    .collect();
                assert_eq!(
                    lit,
                    (0..100).map(|row| 100 * row + 25).collect::<Vec<_>>(),
                    "{name} in {style} at {height}"
                );
            }
        }
    }
}

#[test]
fn a_single_point_is_there_at_any_depth_and_a_hole_is_empty() {
    let point = System::new(vec![Map::new([0.5, 0.0, 0.0, 0.5, 1.0, 2.0], None)]).unwrap();
    for style in [Style::Dots, Style::Smooth] {
        for height in [1.0, 1e-11] {
            assert!((1..=4).contains(
                &Picture::of(&scene(&point, style, 51, Point::new(2.0, 4.0), height)).inked()
            ));
        }
        assert_eq!(
            Picture::of(&scene(
                &preset("carpet"),
                style,
                50,
                Point::new(0.5, 0.5),
                0.3
            ))
            .inked(),
            0
        );
    }
}

#[test]
fn brightness_changes_little_with_how_the_pixels_line_up() {
    // At this scale all of the gasket's edges cross the pixels at once, which is the worst case.
    let system = preset("sierpinski");
    for height in [0.5, 0.5 / 2f64.powi(36)] {
        // The gasket's corner stays in view, and so does all that is measured.
        let light = |step: i32| {
            let centre =
                Point::new(0.3, 0.3) + Vec2::new(1.0, 0.7) * f64::from(step) / (8.0 * 256.0);
            let scene = scene(
                &system,
                Style::Smooth,
                256,
                (centre.to_vec2() * height).to_point(),
                height,
            );
            Picture::of(&scene).levels().sum::<f64>()
        };
        let lights: Vec<f64> = (0..12).map(light).collect();
        assert!(
            lights
                .windows(2)
                .all(|pair| (pair[1] / pair[0] - 1.0).abs() < 0.045),
            "{lights:?}"
        );
    }
}

#[test]
fn a_stem_keeps_its_brightness_as_the_last_leaf_leaves() {
    for name in ["fern1", "fern2"] {
        // The view slides down the bare foot of the stem, a pixel at a time. One stretch of it stays in view.
        let stem = |step: i32| {
            let centre = Point::new(0.001, 0.45 - 0.002 * f64::from(step));
            let picture = Picture::of(&scene(&preset(name), Style::Smooth, 200, centre, 0.4));
            let levels: Vec<f64> = picture.levels().collect();
            (
                levels[(131 - step as usize) * 200..][..64 * 200]
                    .iter()
                    .sum::<f64>(),
                picture.inked(),
            )
        };
        let stems: Vec<(f64, usize)> = (0..128).map(stem).collect();
        assert!(stems[0].1 > 500 && stems[127].1 <= 200, "{stems:?}");
        assert!(
            stems
                .windows(2)
                .all(|pair| (pair[1].0 / pair[0].0 - 1.0).abs() < 0.03),
            "{name}: {stems:?}"
        );
    }
}

#[test]
fn zoomed_steps_are_the_rectangles_that_the_maps_make() {
    let stretching = [
        [0.3, 0.0, 0.0, 0.3, 1.0, 0.0],
        [0.0, -1.2, 0.5, 0.0, 0.0, 0.2],
    ]
    .map(|row| Map::new(row, None));
    let systems = [
        (preset("dragon"), 14),
        (preset("maple"), 7),
        (System::new(stretching.to_vec()).unwrap(), 12),
    ];
    for (system, rounds) in systems {
        let ([x0, y0, x1, y1], maps) = (system.bounds(), 0..system.maps().len());
        let round = |copies: Vec<Affine>, _| {
            copies
                .iter()
                .flat_map(|&copy| maps.clone().map(move |map| (copy, map)))
                .map(|(copy, map)| copy * affine(&system, map))
                .collect()
        };
        let copies: Vec<Affine> = (0..rounds).fold(vec![Affine::IDENTITY], round);
        let inverses: Vec<Affine> = copies.iter().map(|copy| copy.inverse()).collect();
        let (centre, height) = (fixed_point(&system, &[0, 1, 1, 1, 1]), span(&system) / 30.0);

        let mut scene = scene(&system, Style::Steps, 48, centre, height);
        scene.iters = Some(rounds);
        let covered = |pixel: u32| {
            let offset = Vec2::new(f64::from(pixel % 48) - 23.5, 23.5 - f64::from(pixel / 48))
                * height
                / 48.0;
            inverses
                .iter()
                .any(|&inverse| Rect::new(x0, y0, x1, y1).contains(inverse * (centre + offset)))
        };
        let truth: Vec<bool> = (0..48 * 48).map(covered).collect();
        let wrong = Picture::of(&scene)
            .levels()
            .zip(&truth)
            .filter(|&(level, &lit)| if lit { level < 0.1 } else { level > 0.9 })
            .count();
        assert!(
            wrong <= 4 && truth.iter().filter(|&&lit| lit).count() > 50,
            "{rounds} rounds: {wrong}"
        );
    }
}

#[test]
fn awkward_systems_zoom_and_a_search_that_gives_up_says_so() {
    let tile = |index: u32| {
        [
            0.04,
            0.0,
            0.0,
            0.04,
            f64::from(index % 32),
            f64::from(index / 32),
            1.0,
        ]
    };
    let systems: [(&str, Vec<[f64; 7]>); 5] = [
        (
            "shear",
            vec![
                [0.5, 4.0, 0.0, 0.5, 0.0, 0.0, 1.0],
                [-0.5, 0.0, 0.0, 0.5, 1.0, 1.0, 1.0],
            ],
        ),
        (
            "stretch",
            vec![
                [0.3, 0.0, 0.0, 0.3, 1.0, 0.0, 0.7],
                [0.0, -1.3, 1.3, 0.0, 0.0, 0.0, 0.3],
            ],
        ),
        (
            "barely",
            vec![
                [0.99, -0.1, 0.1, 0.99, 0.0, 0.0, 0.98],
                [0.1, 0.0, 0.0, 0.1, 1.0, 0.0, 0.02],
            ],
        ),
        (
            "tiny weight",
            vec![
                [0.5, 0.0, 0.0, 0.5, 0.0, 0.0, 1.0],
                [0.5, 0.0, 0.0, 0.5, 1.0, 0.0, 1.0],
                [0.5, 0.0, 0.0, 0.5, 0.0, 1.0, 1e-9],
            ],
        ),
        ("1,024 maps", (0..1024).map(tile).collect()),
    ];
    for (name, rows) in systems {
        let maps = rows
            .iter()
            .map(|&[a, b, c, d, e, f, p]| Map::new([a, b, c, d, e, f], Some(p)));
        let system = System::new(maps.collect()).unwrap();
        let centre = fixed_point(&system, &[0, rows.len() - 1, 1, 0]);
        for magnification in [1e3, 1e12] {
            let image = scene(
                &system,
                Style::Smooth,
                64,
                centre,
                span(&system) / magnification,
            )
            .render()
            .unwrap();
            assert!(
                !image.is_blank() && !image.is_incomplete(),
                "{name} at {magnification:e}"
            );
        }
    }
    // Ten million turns of this spiral lie between the whole and the view.
    let spiral = [
        ([0.6, -0.799_999, 0.799_999, 0.6, 0.0, 0.0], 1.0),
        ([0.1, 0.0, 0.0, 0.1, 1.0, 0.0], 0.01),
    ];
    let system = System::new(spiral.map(|(row, p)| Map::new(row, Some(p))).to_vec()).unwrap();
    assert!(
        scene(&system, Style::Smooth, 64, Point::ZERO, 1e-9)
            .render()
            .unwrap()
            .is_incomplete()
    );
}
