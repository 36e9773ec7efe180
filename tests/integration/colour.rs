//! Many colours, judged by a plain chaos game that follows flam3's rule.

use fern::{
    Collection, Entry, Framing, Ground, Ink, Palette, Preset, Rgb, Scene, Style, System, View,
};
use kurbo::Point;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use serde_json::{Value, json};

use crate::common::{affine, overlapping, preset};

/// A picture's side in pixels.
const SIDE: usize = 200;
/// Pictures are compared in square blocks of this side, which averages their noise away.
const BLOCK: usize = 10;
/// A block with no more lit pixels than this is too noisy to compare.
const FEW_PIXELS: u32 = 30;

/// The places and speeds that the first four maps are given.
const PLACES: [f64; 4] = [0.0, 1.0, 0.4, 0.9];
const SPEEDS: [f64; 4] = [0.5, 0.3, 0.8, 0.1];

/// For each pixel, row by row, its place in the palette. It is `None` where nothing is drawn.
type PlaceImage = Vec<Option<f64>>;

#[derive(Clone, Copy, Default)]
struct RunningMean {
    sum: f64,
    count: u32,
}

impl RunningMean {
    fn add(&mut self, value: f64) {
        self.sum += value;
        self.count += 1;
    }

    /// The mean, if there are more than `count` values.
    fn of_more_than(self, count: u32) -> Option<f64> {
        (self.count > count).then(|| self.sum / f64::from(self.count))
    }
}

/// A palette whose red is 255 times the place, so that a pixel tells its place.
fn red_ramp() -> Palette {
    Palette::new((0..=255).map(|red| Rgb([red, 128, 0])).collect()).unwrap()
}

fn structural(system: System, style: Style) -> Scene {
    let mut scene = Scene::new(system);
    scene.width = SIDE as u32;
    scene.height = SIDE as u32;
    scene.ground = Ground::Transparent;
    scene.style = style;
    scene.ink = Ink::Structure;
    scene.palette = red_ramp();
    scene
}

fn pixels(scene: &Scene) -> Vec<[u8; 4]> {
    let bytes = scene.render().unwrap().to_rgba();
    let (pixels, _) = bytes.as_chunks();
    pixels.to_vec()
}

fn places(scene: &Scene) -> PlaceImage {
    let place = |[red, _, _, alpha]: [u8; 4]| (alpha > 0).then(|| f64::from(red) / 255.0);
    pixels(scene).into_iter().map(place).collect()
}

/// Draws the scene `scale` times as large, and keeps the middle pixel of each square.
fn subsampled_places(scene: &Scene, scale: usize) -> PlaceImage {
    let large_side = SIDE * scale;
    let mut scene = scene.clone();
    scene.width = large_side as u32;
    scene.height = large_side as u32;
    let large = places(&scene);

    let mut small = Vec::new();
    for row in (scale / 2..large_side).step_by(scale) {
        for column in (scale / 2..large_side).step_by(scale) {
            small.push(large[row * large_side + column]);
        }
    }
    small
}

/// The mean place in each block that is well filled.
fn block_means(places: &PlaceImage) -> Vec<Option<f64>> {
    const BLOCKS: usize = SIDE / BLOCK;
    let mut means = [RunningMean::default(); BLOCKS * BLOCKS];
    for row in 0..SIDE {
        for column in 0..SIDE {
            if let Some(place) = places[row * SIDE + column] {
                means[row / BLOCK * BLOCKS + column / BLOCK].add(place);
            }
        }
    }
    means.map(|mean| mean.of_more_than(FEW_PIXELS)).to_vec()
}

/// The mean difference in place, over the blocks that are well filled in both pictures.
fn difference(one: &PlaceImage, other: &PlaceImage) -> f64 {
    let mut gap = RunningMean::default();
    for pair in block_means(one).into_iter().zip(block_means(other)) {
        if let (Some(one), Some(other)) = pair {
            gap.add((one - other).abs());
        }
    }
    gap.of_more_than(20).expect("too few blocks to compare")
}

/// The index whose share of the numbers from 0 to 1 holds `roll`.
fn choose(probabilities: &[f64], mut roll: f64) -> usize {
    for (index, probability) in probabilities.iter().enumerate() {
        roll -= probability;
        if roll < 0.0 {
            return index;
        }
    }
    0
}

/// Plays the chaos game with a colour that follows the point, and averages the colours that land in each pixel.
fn by_flam3s_rule(system: &System) -> PlaceImage {
    const STEPS: usize = 2_000_000;
    const WARM_UP: usize = 100;

    let [centre_x, centre_y, height] = View::fit(system, 1, 1).numbers();
    let to_pixel = |offset: f64| ((offset / height + 0.5) * SIDE as f64) as usize;
    let probabilities = system.probabilities();
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut means = vec![RunningMean::default(); SIDE * SIDE];
    let mut point = Point::ZERO;
    let mut colour = 0.5;
    for step in 0..STEPS {
        let map = choose(&probabilities, dice.random());
        point = affine(system, map) * point;
        colour = SPEEDS[map] * PLACES[map] + (1.0 - SPEEDS[map]) * colour;
        if step > WARM_UP {
            let column = to_pixel(point.x - centre_x);
            let row = to_pixel(centre_y - point.y);
            means[row * SIDE + column].add(colour);
        }
    }
    means.iter().map(|mean| mean.of_more_than(0)).collect()
}

#[track_caller]
fn assert_follows_flam3s_rule(system: &System, styles: &[Style]) {
    let truth = by_flam3s_rule(system);
    let maps = 0..system.maps().len();
    let settings: Vec<_> = maps.map(|map| (PLACES[map], Some(SPEEDS[map]))).collect();
    for &style in styles {
        let mut scene = structural(system.clone(), style);
        scene.set_places(&settings).unwrap();
        let drawn = if style == Style::Steps {
            // Each copy's rectangle hides a pixel or so of its neighbours, so steps are drawn finer and then sampled.
            scene.iters = Some(30);
            subsampled_places(&scene, 5)
        } else {
            places(&scene)
        };
        let gap = difference(&drawn, &truth);
        let tolerance = if style == Style::Smooth { 0.01 } else { 0.025 };
        assert!(gap < tolerance, "{style}: {gap}");
    }
}

#[test]
fn structural_colour_follows_flam3s_rule_in_every_style() {
    let every_style = [Style::Smooth, Style::Dots, Style::Steps];
    assert_follows_flam3s_rule(&preset("sierpinski"), &every_style);
    assert_follows_flam3s_rule(&preset("dragon"), &every_style);
    assert_follows_flam3s_rule(&preset("fern2"), &[Style::Smooth, Style::Dots]);
    assert_follows_flam3s_rule(&overlapping(), &[Style::Smooth]);
}

/// How much of the palette a picture uses: the range from its 5th percentile to its 95th.
fn spread(places: &PlaceImage) -> f64 {
    let mut lit: Vec<f64> = places.iter().flatten().copied().collect();
    lit.sort_by(f64::total_cmp);
    lit[lit.len() * 19 / 20] - lit[lit.len() / 20]
}

/// A point of the attractor to every digit, found by repeating a mixed run of maps.
fn point_on(system: &System) -> Point {
    let maps = system.maps().len();
    let run = [1, maps - 1, maps - 1, 2 % maps, 1, maps - 2];
    let mut point = Point::ZERO;
    for map in run.repeat(50) {
        point = affine(system, map) * point;
    }
    point
}

#[test]
fn a_deep_view_is_as_rich_as_the_whole_and_changes_smoothly() {
    for name in ["fern2", "sierpinski", "dragon", "carpet"] {
        let mut scene = structural(preset(name), Style::Smooth);
        let whole = spread(&places(&scene));

        let Point { x, y } = point_on(scene.system());
        let mut views = Vec::new();
        for step in 0..24 {
            let height = 1e-11 * 0.95f64.powi(step);
            scene.framing = Framing::View(View::new(x, y, height).unwrap());
            views.push(places(&scene));
        }

        let deep = views.iter().map(spread).sum::<f64>() / views.len() as f64;
        assert!(deep > 0.7 * whole, "{name}: {deep} against {whole}");
        for pair in views.windows(2) {
            let change = difference(&pair[0], &pair[1]);
            assert!(change < 0.06, "{name}: {change}");
        }
    }
}

#[test]
fn colour_by_density_rises_with_the_brightness_of_one_ink() {
    let mut scene = structural(preset("maple"), Style::Smooth);
    scene.ink = Ink::Density;
    let coloured = pixels(&scene);
    scene.ink = Ink::Green(0);
    let plain = pixels(&scene);

    // On a transparent ground, one ink's brightness is its alpha. Sort the pixels by that.
    let mut pairs = Vec::new();
    for ([.., alpha], [red, ..]) in plain.into_iter().zip(coloured) {
        pairs.push((alpha, red));
    }
    pairs.sort_unstable();
    let reds: Vec<u8> = pairs.into_iter().map(|(_, red)| red).collect();
    assert!(reds.is_sorted());

    let brightest = reds[reds.len() - 1];
    assert!(brightest > 240, "{brightest}");
}

#[test]
fn each_map_takes_the_colour_that_is_picked() {
    let picked = [Rgb([1, 2, 3]), Rgb([200, 0, 0]), Rgb([0, 0, 200])];
    for style in [Style::Dots, Style::Smooth, Style::Steps] {
        let mut scene = structural(preset("sierpinski"), style);
        scene.ink = Ink::ByMap;
        scene.set_map_colours(&picked).unwrap();
        let pixels = pixels(&scene);
        for Rgb(colour) in picked {
            let count = pixels.iter().filter(|pixel| pixel[..3] == colour).count();
            assert!(count > 800, "{style}: {count} pixels of {colour:?}");
        }
    }
}

/// What a preset's best scene chooses: its palette, its exposure, and its maps' places.
fn look_of(preset: &Preset) -> Value {
    let scene = preset.best_scene().unwrap();
    assert!(scene.exposure > 0.0, "{} has no look", preset.name());

    let stored: Value = serde_json::from_str(&scene.to_json()).unwrap();
    let tints = stored["tints"].as_array().unwrap();
    let places: Vec<&Value> = tints.iter().map(|tint| &tint[1]).collect();
    json!([stored["palette"], stored["exposure"], places])
}

#[test]
fn only_fern_1_and_fern_2_share_a_look() {
    let presets = Preset::all();
    let looks: Vec<Value> = presets.iter().map(look_of).collect();
    let mut sharing = Vec::new();
    for second in 0..presets.len() {
        for first in 0..second {
            if looks[first] == looks[second] {
                sharing.push([presets[first].name(), presets[second].name()]);
            }
        }
    }
    assert_eq!(sharing, [["fern1", "fern2"]]);
}

/// A flame of two maps, with these elements for its colours.
fn flame(colours: &str) -> Entry {
    let text = format!(
        r#"<flame><xform weight="1" color="0.25" symmetry="0.5" linear="1" coefs=".5 0 0 .5 0 0"/>
        <xform weight="1" linear="1" coefs=".5 0 0 .5 1 1"/>{colours}</flame>"#
    );
    Collection::read(text.as_bytes()).unwrap().entries()[0].clone()
}

#[test]
fn a_flame_brings_its_palette_in_each_notation_and_its_places() {
    let mut expected = Scene::new(flame("").system().unwrap());
    expected.style = Style::Smooth;
    expected.ink = Ink::Structure;
    expected.palette = red_ramp();
    let places = [(0.25, Some(0.25)), (1.0, Some(0.5))];
    expected.set_places(&places).unwrap();

    let mut elements = String::new();
    let mut six_digits = String::new();
    let mut eight_digits = String::new();
    for red in 0..256 {
        elements += &format!(r#"<color index="{red}" rgb="{red} 128 0"/>"#);
        six_digits += &format!("{red:02X}8000\n");
        eight_digits += &format!("00{red:02X}8000\n");
    }
    for colours in [
        elements,
        format!(r#"<palette count="256" format="RGB">{six_digits}</palette>"#),
        format!(r#"<colors count="256" data="{eight_digits}"/>"#),
    ] {
        assert_eq!(flame(&colours).scene().unwrap(), expected);
    }
}

#[test]
fn a_flame_whose_palette_cannot_be_read_is_green_and_says_so() {
    let entry = flame("<palette>12345G</palette>");
    assert_eq!(entry.scene().unwrap().ink, Ink::Green(0));

    let warnings = entry.warnings().join(";");
    assert!(warnings.contains("palette cannot be read"), "{warnings}");
}
