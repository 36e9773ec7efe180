//! Many colours, judged by a plain chaos game that follows flam3's rule.

use crate::common::{affine, overlapping, preset};
use fern::{Collection, Framing, Ground, Ink, Palette, Preset, Rgb, Scene, Style, System, View};
use kurbo::Point;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

const SIDE: usize = 200;
const BLOCK: usize = 10;

/// The red of its palette is 255 times the place.
fn structural(system: System, style: Style) -> Scene {
    let mut scene = Scene::new(system);
    (scene.width, scene.height, scene.ground) = (SIDE as u32, SIDE as u32, Ground::Transparent);
    (scene.style, scene.ink) = (style, Ink::Structure);
    scene.palette = Palette::new((0..=255).map(|red| Rgb([red, 128, 0])).collect()).unwrap();
    scene
}

/// The place in the palette of each pixel that is lit.
fn places(scene: &Scene) -> Vec<Option<f64>> {
    let pixels = scene.render().unwrap().to_rgba();
    pixels
        .as_chunks()
        .0
        .iter()
        .map(|&[red, _, _, alpha]| (alpha > 0).then(|| f64::from(red) / 255.0))
        .collect()
}

/// The mean of each block that is well filled.
fn blocks(places: &[Option<f64>]) -> Vec<Option<f64>> {
    let mut sums = vec![(0.0, 0); (SIDE / BLOCK).pow(2)];
    for (at, place) in places
        .iter()
        .enumerate()
        .filter_map(|(at, place)| Some((at, (*place)?)))
    {
        let sum = &mut sums[at / SIDE / BLOCK * (SIDE / BLOCK) + at % SIDE / BLOCK];
        *sum = (sum.0 + place, sum.1 + 1);
    }
    sums.into_iter()
        .map(|(sum, count)| (count > 30).then(|| sum / f64::from(count)))
        .collect()
}

fn difference(one: &[Option<f64>], other: &[Option<f64>]) -> f64 {
    let gaps: Vec<f64> = blocks(one)
        .iter()
        .zip(blocks(other))
        .filter_map(|(p, q)| Some(((*p)? - q?).abs()))
        .collect();
    assert!(gaps.len() > 20);
    gaps.iter().sum::<f64>() / gaps.len() as f64
}

fn by_the_rule(system: &System, pulls: &[(f64, Option<f64>)]) -> Vec<Option<f64>> {
    let ([x, y, height], chances) = (View::fit(system, 1, 1).numbers(), system.probabilities());
    let (mut random, mut sums) = (
        Xoshiro256PlusPlus::seed_from_u64(1),
        vec![(0.0, 0.0); SIDE * SIDE],
    );
    let (mut point, mut colour) = (Point::ZERO, 0.5);
    for step in 0..2_000_000 {
        let mut roll: f64 = random.random();
        let map = chances.iter().position(|chance| {
            roll -= chance;
            roll < 0.0
        });
        let map = map.unwrap_or(0);
        let (place, speed) = (pulls[map].0, pulls[map].1.unwrap());
        (point, colour) = (
            affine(system, map) * point,
            speed * place + (1.0 - speed) * colour,
        );
        let [column, row] = [point.x - x, y - point.y]
            .map(|offset| ((offset / height + 0.5) * SIDE as f64) as usize);
        if let Some(sum) = sums.get_mut(row * SIDE + column).filter(|_| step > 100) {
            *sum = (sum.0 + colour, sum.1 + 1.0);
        }
    }
    sums.into_iter()
        .map(|(sum, count)| (count > 0.0).then(|| sum / count))
        .collect()
}

#[test]
fn structural_colour_follows_flam3s_rule_in_every_style() {
    let all = [Style::Smooth, Style::Dots, Style::Steps];
    let systems = [
        (preset("sierpinski"), &all[..]),
        (preset("dragon"), &all),
        (preset("fern2"), &all[..2]),
        (overlapping(), &all[..1]),
    ];
    for (system, styles) in systems {
        let pulls = &[
            (0.0, Some(0.5)),
            (1.0, Some(0.3)),
            (0.4, Some(0.8)),
            (0.9, Some(0.1)),
        ][..system.maps().len()];
        let truth = by_the_rule(&system, pulls);
        for &style in styles {
            let mut scene = structural(system.clone(), style);
            scene.iters = (style == Style::Steps).then_some(30);
            scene.set_places(pulls).unwrap();
            // Each copy's rectangle hides a pixel or so of its neighbours, so steps are drawn finer and then sampled.
            let times = if style == Style::Steps { 5 } else { 1 };
            (scene.width, scene.height) = ((SIDE * times) as u32, (SIDE * times) as u32);
            let drawn = places(&scene);
            let middle = |at: usize| {
                drawn
                    [(at / SIDE * times + times / 2) * SIDE * times + at % SIDE * times + times / 2]
            };
            let gap = difference(&Vec::from_iter((0..SIDE * SIDE).map(middle)), &truth);
            assert!(
                gap < if style == Style::Smooth { 0.01 } else { 0.025 },
                "{style}, {} maps: {gap}",
                pulls.len()
            );
        }
    }
}

#[test]
fn a_deep_view_is_as_rich_as_the_whole_and_changes_smoothly() {
    let spread = |places: &[Option<f64>]| {
        let mut lit: Vec<f64> = places.iter().flatten().copied().collect();
        lit.sort_by(f64::total_cmp);
        lit[lit.len() * 19 / 20] - lit[lit.len() / 20]
    };
    for name in ["fern2", "sierpinski", "dragon", "carpet"] {
        let mut scene = structural(preset(name), Style::Smooth);
        let (whole, maps) = (spread(&places(&scene)), scene.system().maps().len());
        let address = [1, maps - 1, maps - 1, 2 % maps, 1, maps - 2]
            .into_iter()
            .cycle()
            .take(300);
        let Point { x, y } = address.fold(Point::ZERO, |point, map| {
            affine(scene.system(), map) * point
        });
        let mut at = |height: f64| {
            scene.framing = Framing::View(View::new(x, y, height).unwrap());
            places(&scene)
        };
        let views: Vec<_> = (0..24).map(|step| at(1e-11 * 0.95f64.powi(step))).collect();
        let deep = views.iter().map(|view| spread(view)).sum::<f64>() / 24.0;
        assert!(deep > 0.7 * whole, "{name}: {deep} against {whole}");
        let largest_step = views
            .windows(2)
            .map(|pair| difference(&pair[0], &pair[1]))
            .fold(0.0, f64::max);
        assert!(largest_step < 0.06, "{name}: {largest_step}");
    }
}

#[test]
fn colour_by_density_rises_with_the_brightness_of_one_ink() {
    let mut scene = structural(preset("maple"), Style::Smooth);
    let [coloured, plain] = [Ink::Density, Ink::Green(0)].map(|ink| {
        scene.ink = ink;
        scene.render().unwrap().to_rgba()
    });
    let mut pairs: Vec<(u8, u8)> = plain
        .chunks(4)
        .zip(coloured.chunks(4))
        .map(|(p, q)| (p[3], q[0]))
        .collect();
    pairs.sort_unstable();
    assert!(pairs.is_sorted_by_key(|pair| pair.1) && pairs.last().unwrap().1 > 240);
}

#[test]
fn each_map_takes_the_colour_that_is_picked() {
    let picked = [Rgb([1, 2, 3]), Rgb([200, 0, 0]), Rgb([0, 0, 200])];
    for style in [Style::Dots, Style::Smooth, Style::Steps] {
        let mut scene = structural(preset("sierpinski"), style);
        scene.ink = Ink::ByMap;
        scene.set_map_colours(&picked).unwrap();
        let pixels = scene.render().unwrap().to_rgba();
        assert!(
            picked.iter().all(|colour| pixels
                .chunks(4)
                .filter(|pixel| pixel[..3] == colour.0)
                .count()
                > 800),
            "{style}"
        );
    }
}

#[test]
fn every_preset_has_a_look_of_its_own() {
    let looks: Vec<Scene> = Preset::all()
        .iter()
        .map(|preset| preset.best_scene().unwrap())
        .collect();
    assert!(
        looks.iter().all(|look| look.exposure > 0.0)
            && looks.iter().any(|look| look.palette != Palette::default())
    );
}

#[test]
fn a_flame_brings_its_palette_in_each_notation_and_its_places() {
    let xforms = r#"<xform weight="1" color="0.25" symmetry="0.5" linear="1" coefs=".5 0 0 .5 0 0"/>
        <xform weight="1" linear="1" coefs=".5 0 0 .5 1 1"/>"#;
    let read = |colours: &str| {
        let file =
            Collection::read(format!("<flame>{xforms}{colours}</flame>").as_bytes()).unwrap();
        (
            file.entries()[0].scene().unwrap(),
            file.entries()[0].warnings().join(";"),
        )
    };
    let listed: String = (0..256)
        .map(|index| format!(r#"<color index="{index}" rgb="{index} 128 0"/>"#))
        .collect();
    let hex = |before: &str| {
        (0..256)
            .map(|red| format!("{before}{red:02X}8000\n"))
            .collect::<String>()
    };
    let mut expected = structural(read("").0.system().clone(), Style::Smooth);
    (expected.width, expected.height, expected.ground) = (1000, 1000, Ground::DARK);
    expected
        .set_places(&[(0.25, Some(0.25)), (1.0, Some(0.5))])
        .unwrap();
    for colours in [
        listed,
        format!(r#"<palette count="256" format="RGB">{}</palette>"#, hex("")),
        format!(r#"<colors count="256" data="{}"/>"#, hex("00")),
    ] {
        assert_eq!(read(&colours).0, expected);
    }
    let (plain, note) = read("<palette>12345G</palette>");
    assert!(plain.ink == Ink::Green(0) && note.contains("palette cannot be read"));
}
