//! Every preset in every style and colouring looks as it did in release 46f2fa5.
//!
//! `tests/fixtures/reference/` holds a sheet for each preset, with a row for each style and a column for each colouring.
//! Another release may roll other dice, so pictures are compared by the mean colours of small blocks, with a tolerance.
//! A failure saves the expected sheet, the actual one and their difference, and says where.

use std::path::{Path, PathBuf};

use fern::{Ink, Preset, Scene, Style};
use image::{GenericImageView, RgbImage, RgbaImage, buffer::ConvertBuffer, imageops};

/// The side of one picture on a sheet, and of the blocks that are compared, in pixels.
const SIDE: u32 = 96;
const BLOCK: u32 = 8;

/// How far a channel of a block's colour may be off, out of 255: in the worst block, and in the mean over those that
/// are not ground. The last two tests show that these let another seed through, and no real change.
fn tolerance(style: Style) -> (f64, f64) {
    // Chance shows most in single dots.
    if style == Style::Dots {
        (36.0, 5.0)
    } else {
        (12.0, 1.5)
    }
}

const STYLES: [Style; 3] = [Style::Dots, Style::Smooth, Style::Steps];
const INKS: [Ink; 5] = [
    Ink::Green(0),
    Ink::ByMap,
    Ink::Structure,
    Ink::Density,
    Ink::Age,
];

/// The scenes of one row: the preset in each ink, and then in the colours of its own best look.
fn row_of_scenes(preset: &Preset, style: Style) -> Vec<Scene> {
    let mut scenes = Vec::new();
    for ink in INKS {
        let mut scene = preset.scene().unwrap();
        scene.ink = ink;
        scenes.push(scene);
    }
    scenes.push(preset.best_scene().unwrap());

    for scene in &mut scenes {
        scene.width = SIDE;
        scene.height = SIDE;
        scene.style = style;
        if style == Style::Dots {
            // As on the page. Solid dots would fill so small a picture, and show nothing of their density.
            scene.translucent = Some([1.0, 0.1]);
        }
    }
    scenes
}

fn draw(scene: &Scene) -> RgbImage {
    let pixels = scene.render().unwrap().to_rgba();
    RgbaImage::from_raw(SIDE, SIDE, pixels).unwrap().convert()
}

fn draw_sheet(preset: &Preset) -> RgbImage {
    let mut sheet = RgbImage::new(SIDE * (INKS.len() as u32 + 1), SIDE * STYLES.len() as u32);
    for (row, style) in (0..).zip(STYLES) {
        for (column, scene) in (0..).zip(row_of_scenes(preset, style)) {
            imageops::replace(
                &mut sheet,
                &draw(&scene),
                column * i64::from(SIDE),
                row * i64::from(SIDE),
            );
        }
    }
    sheet
}

/// The mean red, green and blue of each block.
fn block_colours(picture: &RgbImage) -> Vec<[f64; 3]> {
    let across = SIDE / BLOCK;
    let mut colours = vec![[0.0; 3]; (across * across) as usize];
    for (x, y, pixel) in picture.enumerate_pixels() {
        let colour = &mut colours[(y / BLOCK * across + x / BLOCK) as usize];
        for (sum, channel) in colour.iter_mut().zip(pixel.0) {
            *sum += f64::from(channel) / f64::from(BLOCK * BLOCK);
        }
    }
    colours
}

/// Says by how much two pictures differ, if that is beyond the tolerance.
fn compare(style: Style, expected: &RgbImage, actual: &RgbImage) -> Result<(), String> {
    let mut errors = Vec::new();
    for (one, other) in block_colours(expected)
        .into_iter()
        .zip(block_colours(actual))
    {
        // The dark ground has no channel above 16.
        if one.iter().chain(&other).any(|&channel| channel > 17.0) {
            errors.push(
                (0..3)
                    .map(|channel| (one[channel] - other[channel]).abs())
                    .fold(0.0, f64::max),
            );
        }
    }
    let worst = errors.iter().copied().fold(0.0, f64::max);
    let mean = errors.iter().sum::<f64>() / errors.len() as f64;
    let (worst_allowed, mean_allowed) = tolerance(style);
    if worst <= worst_allowed && mean <= mean_allowed {
        Ok(())
    } else {
        Err(format!(
            "off by {worst:.1} in the worst block and {mean:.1} in the mean"
        ))
    }
}

/// Returns the folder that they are in.
fn save_evidence(name: &str, expected: &RgbImage, actual: &RgbImage) -> PathBuf {
    let mut difference = expected.clone();
    for (channel, other) in difference.iter_mut().zip(actual.iter()) {
        *channel = channel.abs_diff(*other);
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("reference");
    std::fs::create_dir_all(&folder).unwrap();
    for (kind, sheet) in [
        ("expected", expected),
        ("actual", actual),
        ("difference", &difference),
    ] {
        sheet
            .save(folder.join(format!("{name}-{kind}.png")))
            .unwrap();
    }
    folder
}

#[test]
fn every_preset_looks_as_it_did_in_every_style_and_colouring() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/reference");
    let mut faults = Vec::new();
    for preset in Preset::all() {
        let name = preset.name();
        let actual = draw_sheet(preset);
        // A new preset has no sheet yet. It fails against a black one, and its actual sheet is saved to be looked at.
        let expected = match image::open(fixtures.join(format!("{name}.png"))) {
            Ok(sheet) => sheet.into_rgb8(),
            Err(_) => RgbImage::new(actual.width(), actual.height()),
        };
        for (row, style) in (0..).zip(STYLES) {
            for column in 0..actual.width() / SIDE {
                let cell =
                    |sheet: &RgbImage| sheet.view(column * SIDE, row * SIDE, SIDE, SIDE).to_image();
                if let Err(fault) = compare(style, &cell(&expected), &cell(&actual)) {
                    let folder = save_evidence(name, &expected, &actual);
                    faults.push(format!(
                        "{name}, {style}, column {}: {fault}; see {}",
                        column + 1,
                        folder.display()
                    ));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_tolerance_lets_another_seed_through() {
    for name in ["fern1", "carpet", "spiral"] {
        for style in STYLES {
            for mut scene in row_of_scenes(Preset::named(name).unwrap(), style) {
                let expected = draw(&scene);
                scene.seed += 1;
                assert_eq!(
                    compare(style, &expected, &draw(&scene)),
                    Ok(()),
                    "{name}, {style}, {}",
                    scene.ink
                );
            }
        }
    }
}

#[test]
fn the_tolerance_lets_no_real_change_through() {
    let scenes = |name| row_of_scenes(Preset::named(name).unwrap(), Style::Smooth);
    let fern = &scenes("fern1")[0];
    assert!(
        compare(Style::Smooth, &draw(fern), &draw(&scenes("fern2")[0])).is_err(),
        "the other fern"
    );

    type Change = fn(&mut Scene);
    let changes: [(&str, Change); 3] = [
        ("the next green", |scene| scene.ink = Ink::Green(1)),
        ("half a stop more", |scene| scene.exposure += 0.5),
        ("another gamma", |scene| scene.gamma = 1.2),
    ];
    for (what, change) in changes {
        let mut changed = fern.clone();
        change(&mut changed);
        assert!(
            compare(Style::Smooth, &draw(fern), &draw(&changed)).is_err(),
            "{what}"
        );
    }
}
