//! What the three styles, the inks and the grounds put in a picture.

use std::collections::HashSet;

use crate::common::{Picture, overlapping, preset};
use fern::{Framing, Ground, Ink, Map, Preset, Rgb, Scene, Style, System};

const STYLES: [Style; 3] = [Style::Dots, Style::Smooth, Style::Steps];

/// The whole attractor in a square picture.
fn scene(system: System, style: Style, size: u32) -> Scene {
    let mut scene = Scene::new(system);
    scene.width = size;
    scene.height = size;
    scene.style = style;
    scene
}

#[test]
fn steps_fill_the_area_that_the_maps_leave() {
    // Sierpinski's squares overlap, since its triangle is not as high as they are. So it may cover less.
    for (name, kept_per_round, least_ratio) in [
        ("carpet", 8.0 / 9.0f64, 0.995),
        ("vicsek", 5.0 / 9.0, 0.995),
        ("sierpinski", 0.75, 0.75),
    ] {
        let mut scene = scene(preset(name), Style::Steps, 900);
        scene.framing = Framing::Course;
        for rounds in 0..5 {
            scene.iters = Some(rounds);
            // The course's frame gives the unit square nine tenths of each side.
            let area = Picture::of(&scene).levels().sum::<f64>() / (810.0 * 810.0);
            let ratio = area / kept_per_round.powi(rounds as i32);
            assert!(
                (least_ratio..1.005).contains(&ratio),
                "{name} after {rounds}: {ratio}"
            );
        }
    }
}

/// 1,024 small maps, in 32 rows of 32.
fn grid_of_maps() -> System {
    let mut maps = Vec::new();
    for row in 0..32 {
        for column in 0..32 {
            let coefficients = [0.03, 0.0, 0.0, 0.03, f64::from(column), f64::from(row)];
            maps.push(Map::new(coefficients, None));
        }
    }
    System::new(maps).unwrap()
}

#[test]
fn steps_reach_the_attractor_at_any_depth_with_any_number_of_maps() {
    for (name, system) in [
        ("fern 2", preset("fern2")),
        ("the dragon", preset("dragon")),
        ("overlapping maps", overlapping()),
        ("1,024 maps", grid_of_maps()),
    ] {
        let mut endless = scene(system.clone(), Style::Steps, 96);
        endless.iters = Some(u32::MAX);
        let steps = Picture::of(&endless).blocks(4);
        let smooth = Picture::of(&scene(system, Style::Smooth, 96)).blocks(4);
        assert!(steps.iter().any(|&level| level > 0.5), "{name} is faint");

        // Where either is clearly lit, the other is not dark.
        for (block, (&steps, &smooth)) in steps.iter().zip(&smooth).enumerate() {
            if steps.max(smooth) >= 0.25 {
                assert!(steps > 0.0, "{name}: steps lack block {block}");
                assert!(smooth > 0.0, "{name}: smooth lacks block {block}");
            }
        }
    }
}

#[test]
fn smooth_is_neither_fog_nor_a_silhouette() {
    for preset in Preset::all() {
        let picture = Picture::of(&scene(preset.system().unwrap(), Style::Smooth, 128));
        let mut levels: Vec<f64> = picture.levels().filter(|&level| level > 0.0).collect();
        levels.sort_by(f64::total_cmp);
        let quantile = |share: f64| levels[(levels.len() as f64 * share) as usize];

        let name = preset.name();
        let median = quantile(0.5);
        assert!((0.3..0.9).contains(&median), "{name}: median {median}");
        let range = quantile(0.98) - quantile(0.02);
        assert!(range > 0.3, "{name}: range {range}");
    }
}

#[test]
fn exposure_and_gamma_brighten() {
    let light = |exposure, gamma| {
        let mut scene = scene(preset("fern2"), Style::Smooth, 64);
        scene.exposure = exposure;
        scene.gamma = gamma;
        Picture::of(&scene).levels().sum::<f64>()
    };
    let usual = light(0.0, 1.0);
    for (exposure, gamma) in [(-2.0, 1.0), (0.0, 0.5)] {
        let ratio = light(exposure, gamma) / usual;
        assert!(ratio < 0.8, "exposure {exposure}, gamma {gamma}: {ratio}");
    }
    for (exposure, gamma) in [(2.0, 1.0), (0.0, 2.0)] {
        let ratio = light(exposure, gamma) / usual;
        assert!(ratio > 1.1, "exposure {exposure}, gamma {gamma}: {ratio}");
    }
}

/// The colours that show within 14 pixels of a place.
fn colours_near(picture: &Picture, column: usize, row: usize) -> HashSet<[u8; 3]> {
    let mut colours = HashSet::new();
    for row in row - 14..row + 14 {
        for column in column - 14..column + 14 {
            let [r, g, b, alpha] = picture.pixels[row * picture.width + column];
            if alpha > 0 {
                colours.insert([r, g, b]);
            }
        }
    }
    colours
}

#[test]
fn each_map_colours_its_own_part() {
    const FIRST_MAPS_COLOUR: [u8; 3] = [0xe6, 0x9f, 0x00];
    for style in STYLES {
        let mut scene = scene(preset("vicsek"), style, 108);
        scene.ink = Ink::ByMap;
        scene.ground = Ground::Transparent;
        let picture = Picture::in_colour(&scene);

        // The cross is 100 pixels wide. Its maps fill the bottom, left, middle, right and top ninths.
        let centres = [(54, 87), (21, 54), (54, 54), (87, 54), (54, 21)];
        let parts = centres.map(|(column, row)| colours_near(&picture, column, row));
        for colours in &parts {
            assert_eq!(colours.len(), 1, "{style}: {parts:?}");
        }
        let all_colours: HashSet<_> = parts.iter().flatten().collect();
        assert_eq!(all_colours.len(), 5, "{style}: {parts:?}");
        assert!(parts[0].contains(&FIRST_MAPS_COLOUR), "{style}: {parts:?}");
    }
}

#[test]
fn ink_and_ground_change_only_the_colours() {
    for style in STYLES {
        let mut scene = scene(preset("fern1"), style, 64);
        let white_on_black = Picture::of(&scene);
        assert!(white_on_black.inked() > 0, "{style}");

        scene.ink = Ink::Solid(Rgb([200, 100, 0]));
        scene.ground = Ground::Transparent;
        let on_clear = Picture::in_colour(&scene);
        scene.ground = Ground::LIGHT;
        let on_white = Picture::in_colour(&scene);

        for (pixel, &[coverage, ..]) in white_on_black.pixels.iter().enumerate() {
            assert_eq!(on_clear.pixels[pixel], [200, 100, 0, coverage], "{style}");
            // The ink has no blue, so what blue there is comes from the ground.
            let [_, _, blue, alpha] = on_white.pixels[pixel];
            assert_eq!(blue, 255 - coverage, "{style}");
            assert_eq!(alpha, 255, "{style}");
        }
    }
}

#[test]
fn points_lines_and_systems_that_contract_on_average_are_drawn() {
    let halving = |e: f64, f: f64| Map::new([0.5, 0.0, 0.0, 0.5, e, f], Some(1.0));
    let point = vec![halving(1.0, 2.0)];
    let line = vec![halving(0.0, 0.0), halving(1.0, 0.0)];
    let distant_line = vec![halving(1e9, 0.0), halving(1e9, 1.0)];
    let one_map_stretches = vec![
        Map::new([0.3, 0.0, 0.0, 0.3, 1.0, 0.0], Some(0.7)),
        Map::new([0.0, -1.3, 1.3, 0.0, 0.0, 0.0], Some(0.3)),
    ];
    for (maps, least_inked) in [
        (point, 1),
        (line, 55),
        (distant_line, 55),
        (one_map_stretches, 500),
    ] {
        let system = System::new(maps.clone()).unwrap();
        for style in STYLES {
            let inked = Picture::of(&scene(system.clone(), style, 64)).inked();
            assert!(inked >= least_inked, "{maps:?} in {style}: {inked}");
        }
    }
}
