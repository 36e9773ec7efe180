//! What the three styles, the inks and the grounds put in a picture.

use std::collections::HashSet;

use crate::common::{Picture, overlapping, preset};
use fern::{Framing, Ground, Ink, Map, Preset, Rgb, Scene, Style, System};

const STYLES: [Style; 3] = [Style::Dots, Style::Smooth, Style::Steps];

fn scene(system: System, style: Style, size: u32) -> Scene {
    let mut scene = Scene::new(system);
    (scene.width, scene.height, scene.style) = (size, size, style);
    scene
}

#[test]
fn steps_fill_the_area_that_the_maps_leave() {
    for (name, kept) in [
        ("carpet", 8.0 / 9.0f64),
        ("vicsek", 5.0 / 9.0),
        ("sierpinski", 0.75),
    ] {
        let mut scene = scene(preset(name), Style::Steps, 900);
        scene.framing = Framing::Course;
        for rounds in 0..5 {
            scene.iters = Some(rounds);
            // The course's frame gives the unit square nine tenths of each side.
            let area = Picture::of(&scene).levels().sum::<f64>() / (810.0 * 810.0);
            // Sierpinski's squares overlap, since its triangle is not as high as they are.
            let (least, most) = (if name == "sierpinski" { 0.75 } else { 0.995 }, 1.005);
            let ratio = area / kept.powi(rounds as i32);
            assert!(
                (least..most).contains(&ratio),
                "{name} after {rounds}: {ratio}"
            );
        }
    }
}

#[test]
fn steps_reach_the_attractor_at_any_depth_with_any_number_of_maps() {
    let cell = |index: u32| {
        Map::new(
            [
                0.03,
                0.0,
                0.0,
                0.03,
                f64::from(index % 32),
                f64::from(index / 32),
            ],
            None,
        )
    };
    let grid = System::new((0..1024).map(cell).collect()).unwrap();
    for system in [preset("fern2"), preset("dragon"), overlapping(), grid] {
        let mut steps = scene(system.clone(), Style::Steps, 96);
        steps.iters = Some(u32::MAX);
        let (steps, smooth) = (
            Picture::of(&steps).blocks(4),
            Picture::of(&scene(system, Style::Smooth, 96)).blocks(4),
        );
        let lit = |one: &[f64], other: &[f64]| {
            one.iter()
                .zip(other)
                .all(|(&one, &other)| one < 0.25 || other > 0.0)
        };
        assert!(
            lit(&steps, &smooth) && lit(&smooth, &steps) && steps.iter().any(|&level| level > 0.5)
        );
    }
}

#[test]
fn smooth_is_neither_fog_nor_a_silhouette() {
    for preset in Preset::all() {
        let picture = Picture::of(&scene(preset.system().unwrap(), Style::Smooth, 128));
        let mut levels: Vec<f64> = picture.levels().filter(|&level| level > 0.0).collect();
        levels.sort_by(f64::total_cmp);
        let [low, middle, high] =
            [0.02, 0.5, 0.98].map(|share| levels[(levels.len() as f64 * share) as usize]);
        assert!(
            (0.3..0.9).contains(&middle) && high - low > 0.3,
            "{}: {low}, {middle}, {high}",
            preset.name()
        );
    }
}

#[test]
fn exposure_and_gamma_brighten() {
    let light = |exposure, gamma| {
        let mut scene = scene(preset("fern2"), Style::Smooth, 64);
        (scene.exposure, scene.gamma) = (exposure, gamma);
        Picture::of(&scene).levels().sum::<f64>()
    };
    let usual = light(0.0, 1.0);
    assert!(
        light(-2.0, 1.0).max(light(0.0, 0.5)) < 0.8 * usual
            && light(2.0, 1.0).min(light(0.0, 2.0)) > 1.1 * usual
    );
}

#[test]
fn each_map_colours_its_own_part() {
    for style in STYLES {
        let mut scene = scene(preset("vicsek"), style, 108);
        (scene.ink, scene.ground) = (Ink::ByMap, Ground::Transparent);
        let picture = Picture::in_colour(&scene);

        // The cross is 100 pixels wide. Its maps fill the bottom, left, middle, right and top ninths.
        let colours_near = |(column, row): (usize, usize)| {
            let pixels = (row - 14..row + 14)
                .flat_map(|row| &picture.pixels[108 * row..][column - 14..column + 14]);
            pixels
                .filter(|pixel| pixel[3] > 0)
                .map(|&[r, g, b, _]| [r, g, b])
                .collect::<HashSet<_>>()
        };
        let parts = [(54, 87), (21, 54), (54, 54), (87, 54), (54, 21)].map(colours_near);
        assert!(
            parts.iter().all(|colours| colours.len() == 1),
            "{style}: {parts:?}"
        );
        assert_eq!(
            parts.iter().flatten().collect::<HashSet<_>>().len(),
            5,
            "{style}"
        );
        assert!(parts[0].contains(&[0xe6, 0x9f, 0x00]), "{style}");
    }
}

#[test]
fn ink_and_ground_change_only_the_colours() {
    for style in STYLES {
        let mut scene = scene(preset("fern1"), style, 64);
        let coverage = Picture::of(&scene);
        (scene.ink, scene.ground) = (Ink::Solid(Rgb([200, 100, 0])), Ground::Transparent);
        let clear = Picture::in_colour(&scene);
        scene.ground = Ground::LIGHT;
        let light = Picture::in_colour(&scene);
        for ((&[level, ..], &clear), &light) in
            coverage.pixels.iter().zip(&clear.pixels).zip(&light.pixels)
        {
            assert_eq!(
                (clear, light[2], light[3]),
                ([200, 100, 0, level], 255 - level, 255),
                "{style}"
            );
        }
    }
}

#[test]
fn points_lines_and_systems_that_contract_on_average_are_drawn() {
    let systems: [(&[[f64; 7]], usize); 4] = [
        (&[[0.5, 0.0, 0.0, 0.5, 1.0, 2.0, 1.0]], 1),
        (
            &[
                [0.5, 0.0, 0.0, 0.5, 0.0, 0.0, 1.0],
                [0.5, 0.0, 0.0, 0.5, 1.0, 0.0, 1.0],
            ],
            55,
        ),
        (
            &[
                [0.5, 0.0, 0.0, 0.5, 1e9, 0.0, 1.0],
                [0.5, 0.0, 0.0, 0.5, 1e9, 1.0, 1.0],
            ],
            55,
        ),
        (
            &[
                [0.3, 0.0, 0.0, 0.3, 1.0, 0.0, 0.7],
                [0.0, -1.3, 1.3, 0.0, 0.0, 0.0, 0.3],
            ],
            500,
        ),
    ];
    for (rows, least) in systems {
        let maps = rows
            .iter()
            .map(|&[a, b, c, d, e, f, p]| Map::new([a, b, c, d, e, f], Some(p)));
        let system = System::new(maps.collect()).unwrap();
        for style in STYLES {
            assert!(
                Picture::of(&scene(system.clone(), style, 64)).inked() >= least,
                "{rows:?} in {style}"
            );
        }
    }
}
