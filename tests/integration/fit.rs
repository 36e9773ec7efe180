//! `ifs fit`, judged by a chaos game and a score of the tests' own.

use std::{
    collections::HashSet,
    process::{Command, Stdio},
    time::Duration,
};

use crate::common::command::Folder;
use crate::common::fits;
use crate::common::{chaos_game, corpus, preset};
use fern::{Collection, Map, Mask, MaskOptions, Scene, System};
use image::{DynamicImage, GrayImage, Luma, Rgb, RgbImage, Rgba, RgbaImage, imageops};
use png::{BitDepth, ColorType};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// The size of the pictures of a letter.
const WIDTH: u32 = 160;
const HEIGHT: u32 = 208;

fn system_in(folder: &Folder, name: &str) -> System {
    let file = Collection::read(&folder.read(name)).unwrap();
    let (_, system) = file.select(None).unwrap();
    system
}

fn picture_in(folder: &Folder, name: &str) -> GrayImage {
    image::open(folder.path(name)).unwrap().into_luma8()
}

/// An L, which no turn or mirror leaves as it is.
fn is_in_letter(x: u32, y: u32) -> bool {
    let is_in_upright = (40..80).contains(&x) && (24..176).contains(&y);
    let is_in_foot = (40..136).contains(&x) && (144..176).contains(&y);
    is_in_upright || is_in_foot
}

/// The letter in black on white.
fn letter() -> GrayImage {
    GrayImage::from_fn(WIDTH, HEIGHT, |x, y| {
        Luma([if is_in_letter(x, y) { 0 } else { 255 }])
    })
}

/// Which pixels have exactly this level.
fn pixels_at(level: u8, picture: &GrayImage) -> Vec<bool> {
    picture.iter().map(|&pixel| pixel == level).collect()
}

fn mask_with(options: &MaskOptions, picture: impl Into<DynamicImage>) -> Vec<bool> {
    let picture = picture.into().into_rgba8();
    let mask = Mask::find(&picture, picture.width(), options).unwrap();
    mask.pixels().to_vec()
}

fn mask_of(picture: impl Into<DynamicImage>) -> Vec<bool> {
    mask_with(&MaskOptions::default(), picture)
}

#[track_caller]
fn assert_same_pixels(found: &[bool], expected: &[bool], case: &str) {
    assert_eq!(found.len(), expected.len(), "{case}: the size");
    let wrong = found.iter().zip(expected).filter(|(p, q)| p != q).count();
    assert_eq!(wrong, 0, "{case}: wrong pixels");
}

#[track_caller]
fn assert_is_letter(mask: &[bool], case: &str) {
    assert_same_pixels(mask, &pixels_at(0, &letter()), case);
}

#[test]
fn finds_the_ferns_four_maps_in_the_pictures_frame_and_says_the_true_score() {
    let folder = Folder::new();
    let picture = fits::picture_of(&preset("fern2"), 0.5, 500.0);
    picture.save(folder.path("leaf.png")).unwrap();
    let (said, notes) = folder.run("fit leaf.png -output leaf.ifs -overlay overlay.png");
    assert_eq!(notes, "");

    let system = system_in(&folder, "leaf.ifs");
    let score = fits::score(&picture, &system);
    let claimed: f64 = said.split(' ').nth(3).unwrap().parse().unwrap();
    assert!(score > 0.97, "{score}");
    assert!((score - claimed).abs() < 0.005, "{score}: {said}");

    assert_eq!(system.maps().len(), 4);
    let contractions = system.maps().iter().map(Map::contraction);
    let frond = contractions.fold(0.0, f64::max);
    assert!((frond - 0.851).abs() < 0.01, "{frond}");

    let overlay = picture_in(&folder, "overlay.png");
    assert_eq!(overlay.dimensions(), picture.dimensions());
}

#[test]
#[ignore = "slow; make test-more runs it"]
fn slow_one_seed_gives_one_result_on_any_threads_and_a_poor_fit_says_so() {
    let folder = Folder::new();
    let picture = fits::picture_of(&preset("sierpinski"), 0.0, 100.0);
    picture.save(folder.path("small.png")).unwrap();

    let (text, notes) = folder.run("fit small.png -maps 2 -seed 5 -threads 1");
    assert!(notes.contains("2 maps"), "{notes}");
    assert!(notes.contains("poor fit"), "{notes}");
    let written = Collection::read(text.as_bytes()).unwrap();

    let png = folder.draw("fit small.png -maps 2 -seed 5 -threads 3", "drawn.png");
    let drawn = Scene::from_png(&png).unwrap().unwrap();
    assert_eq!(drawn.system().maps(), written.entries()[0].maps());
}

/// How many cells, a hundredth of the picture's height across, some points of a system reach.
fn cells_reached(system: &System, points: usize) -> f64 {
    let mut cells = HashSet::new();
    for point in chaos_game(system).take(points) {
        cells.insert([(point.x * 100.0) as i32, (point.y * 100.0) as i32]);
    }
    cells.len() as f64
}

#[test]
#[ignore = "needs IFS_CORPUS; make test-more runs it"]
fn a_real_leaf_is_filled_evenly_by_maps_that_contract() {
    let corpus = corpus().unwrap();
    let folder = Folder::new();
    let photo = std::fs::read(corpus.join("leaves/oak1.jpg")).unwrap();
    folder.write("oak.jpg", photo);
    folder.run("fit oak.jpg -output oak.csv -mask mask.png");
    let system = system_in(&folder, "oak.csv");
    let score = fits::score(&picture_in(&folder, "mask.png"), &system);
    assert!(score > 0.94, "{score}");

    for map in system.maps() {
        let [a, b, c, d, ..] = map.coefficients();
        let from_identity = (a - 1.0).hypot(b).hypot(c).hypot(d - 1.0);
        assert!(map.contraction() < 0.96, "{map:?}");
        assert!(from_identity > 0.1, "{map:?}");
    }

    // Of the cells that a million points reach, a fiftieth of those points already reach most.
    let share = cells_reached(&system, 20_000) / cells_reached(&system, 1_000_000);
    assert!(share > 0.85, "{share}");
}

/// The letter as a camera sees it: unevenly lit, with noise and a few specks.
fn photo_of_letter(ink: [u8; 3], paper: [u8; 3], random: &mut Xoshiro256PlusPlus) -> RgbImage {
    let mut photo = RgbImage::from_fn(WIDTH, HEIGHT, |x, y| {
        let across = f64::from(x) / f64::from(WIDTH);
        let down = f64::from(y) / f64::from(HEIGHT);
        let light = 1.0 - 0.2 * across - 0.15 * down.powi(2);
        let colour = if is_in_letter(x, y) { ink } else { paper };
        Rgb(colour.map(|level| (f64::from(level) * light + random.random_range(-5.0..5.0)) as u8))
    });
    for (x, y) in [(10, 10), (120, 40), (121, 40), (150, 200)] {
        photo.put_pixel(x, y, Rgb(ink));
    }
    photo
}

#[test]
fn the_shape_is_found_on_any_ground_among_specks() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    for (case, ink, paper) in [
        ("black on white", [20, 20, 20], [240, 240, 240]),
        ("white on grey", [250, 250, 250], [70, 70, 80]),
        ("yellow on cream", [215, 200, 40], [225, 220, 205]),
    ] {
        assert_is_letter(&mask_of(photo_of_letter(ink, paper, &mut random)), case);
    }
    let on_nothing = RgbaImage::from_fn(WIDTH, HEIGHT, |x, y| {
        Rgba([255, 255, 255, if is_in_letter(x, y) { 255 } else { 0 }])
    });
    assert_is_letter(&mask_of(on_nothing), "white on transparent");
}

#[test]
fn inverting_takes_the_background_for_the_shape() {
    let mut options = MaskOptions::default();
    options.invert = true;
    let background = pixels_at(255, &letter());
    assert_same_pixels(&mask_with(&options, letter()), &background, "inverted");
}

#[test]
fn what_is_cropped_is_no_part_of_the_shape() {
    let mut options = MaskOptions::default();
    options.crop = [0.0, 0.0, 0.0, 0.5];
    let mut top_half = pixels_at(0, &letter());
    top_half[(WIDTH * HEIGHT / 2) as usize..].fill(false);
    assert_same_pixels(&mask_with(&options, letter()), &top_half, "cropped");
}

#[test]
fn neither_a_shadow_nor_the_paper_on_a_table_is_the_shape() {
    let photo = RgbImage::from_fn(WIDTH, HEIGHT, |x, y| {
        let is_table = x < 4 + y / 40 || y < 5 || x > 154 || y > 200;
        let is_shadow = x >= 5 && y >= 5 && is_in_letter(x - 5, y - 5);
        if is_in_letter(x, y) {
            Rgb([40, 90, 20])
        } else if is_table {
            Rgb([90, 55, 30])
        } else if is_shadow {
            Rgb([150, 147, 140])
        } else {
            Rgb([225, 220, 210])
        }
    });
    assert_is_letter(&mask_of(photo), "with a shadow, on a table");
}

/// A green letter on paper, with a border of some colour.
fn bordered_letter(colour: [u8; 4], is_border: fn(u32, u32) -> bool) -> RgbaImage {
    RgbaImage::from_fn(WIDTH, HEIGHT, |x, y| {
        if is_border(x, y) {
            Rgba(colour)
        } else if is_in_letter(x, y) {
            Rgba([40, 90, 20, 255])
        } else {
            Rgba([235, 230, 220, 255])
        }
    })
}

#[test]
fn a_border_beside_the_paper_is_not_the_shape() {
    let scan = bordered_letter([15, 15, 15, 255], |x, _| x < 9);
    assert_is_letter(&mask_of(scan), "a scanner's border on one side");

    let photo = bordered_letter([90, 55, 30, 255], |x, y| x > 150 || y > 196 - x / 40);
    assert_is_letter(&mask_of(photo), "a table on two sides");

    let is_margin = |x, y| !(6..WIDTH - 6).contains(&x) || !(6..HEIGHT - 6).contains(&y);
    let screenshot = bordered_letter([255, 255, 255, 0], is_margin);
    assert_is_letter(&mask_of(screenshot), "a transparent margin all round");
}

#[test]
fn a_white_carpet_is_no_sheet_with_a_hole_in_it() {
    let mut carpet = fits::picture_of(&preset("carpet"), 0.0, 300.0);
    imageops::invert(&mut carpet);
    let white = pixels_at(255, &carpet);
    assert_same_pixels(&mask_of(carpet), &white, "Sierpinski's carpet");
}

#[test]
fn a_fractals_own_dust_is_kept() {
    let corner = |e, f| Map::new([0.3, 0.0, 0.0, 0.3, e, f], None);
    let corners = vec![
        corner(0.0, 0.0),
        corner(1.0, 0.0),
        corner(0.0, 1.0),
        corner(1.0, 1.0),
    ];
    for (case, system, turn) in [
        ("Cantor's dust", System::new(corners).unwrap(), 0.2),
        ("a random system", fits::random_system(3, 1), 0.0),
    ] {
        let picture = fits::picture_of(&system, turn, 400.0);
        let black = pixels_at(0, &picture);
        assert_same_pixels(&mask_of(picture), &black, case);
    }
}

/// A PNG file of the letter's size. If it has a palette, its two colours differ only in that the second is transparent.
fn png_file(colour: ColorType, depth: BitDepth, data: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, WIDTH, HEIGHT);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if colour == ColorType::Indexed {
        encoder.set_palette(vec![0, 90, 0, 0, 90, 0]);
        encoder.set_trns(vec![255, 0]);
    }
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(data).unwrap();
    writer.finish().unwrap();
    file
}

/// A progressive JPEG file, whose Exif data say how to turn or mirror it.
fn jpeg_file(picture: &GrayImage, orientation: u8) -> Vec<u8> {
    // A big-endian TIFF header, and a directory with only the tag 0x0112, which is the orientation.
    let mut exif = b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0".to_vec();
    exif.push(orientation);
    exif.extend([0; 6]);

    let mut file = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut file, 85);
    encoder.add_app_segment(1, exif).unwrap();
    encoder.set_progressive(true);
    let width = picture.width() as u16;
    let height = picture.height() as u16;
    let grey = jpeg_encoder::ColorType::Luma;
    encoder.encode(picture, width, height, grey).unwrap();
    file
}

/// A black and white picture with eight pixels to a byte.
fn packed_bits(picture: &GrayImage) -> Vec<u8> {
    let mut bytes = Vec::new();
    for eight in picture.chunks(8) {
        let mut byte = 0;
        for level in eight {
            byte = (byte << 1) | (level & 1);
        }
        bytes.push(byte);
    }
    bytes
}

/// The mask that the command finds in a file. That is written first, so the search is ended by a signal.
fn mask_by_command(file: &[u8]) -> Vec<bool> {
    let folder = Folder::new();
    folder.write("picture", file);
    let mut command = folder.command("fit picture -effort 20 -mask mask.png");
    let mut child = command.stdout(Stdio::null()).spawn().unwrap();
    while !folder.path("mask.png").exists() {
        assert_eq!(child.try_wait().unwrap(), None, "it ended without a mask");
        std::thread::sleep(Duration::from_millis(5));
    }
    let kill = format!("kill {}", child.id());
    Command::new("sh").args(["-c", &kill]).status().unwrap();
    let status = child.wait().unwrap();
    assert_eq!(status.code(), None, "a signal must end the search");
    pixels_at(0, &picture_in(&folder, "mask.png"))
}

#[test]
fn reads_pictures_as_phones_and_scanners_save_them() {
    let letter = letter();
    let bits = packed_bits(&letter);
    let one_bit = png_file(ColorType::Grayscale, BitDepth::One, &bits);
    let indexed = png_file(ColorType::Indexed, BitDepth::One, &bits);
    let six_bytes_each: Vec<u8> = letter.iter().flat_map(|&level| [level; 6]).collect();
    let deep = png_file(ColorType::Rgb, BitDepth::Sixteen, &six_bytes_each);

    let mut with_film = jpeg_file(&letter, 1);
    with_film.extend(b"a phone's film \xff\xda");
    let turned = jpeg_file(&imageops::rotate270(&letter), 6);
    let mirrored = jpeg_file(&imageops::flip_horizontal(&letter), 2);

    for (case, file) in [
        ("a PNG of one bit", one_bit),
        ("a PNG with a transparent colour", indexed),
        ("a PNG of sixteen bits", deep),
        ("a JPEG with more after its end", with_film),
        ("a turned JPEG", turned),
        ("a mirrored JPEG", mirrored),
    ] {
        assert_is_letter(&mask_by_command(&file), case);
    }
}

/// A folder of pictures that cannot be fitted, and of `whole.png`, which can.
fn unfit_pictures() -> Folder {
    let folder = Folder::new();
    let blank = GrayImage::from_pixel(90, 90, Luma([200]));
    blank.save(folder.path("blank.png")).unwrap();

    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let noise = GrayImage::from_fn(90, 90, |_, _| Luma([random.random()]));
    noise.save(folder.path("noise.png")).unwrap();

    for extension in ["png", "jpg"] {
        let name = format!("whole.{extension}");
        letter().save(folder.path(&name)).unwrap();
        let whole = folder.read(&name);
        folder.write(&format!("cut.{extension}"), &whole[..whole.len() * 3 / 4]);
    }

    let heic = b"\0\0\0\x18ftypheic\0\0\0\0mif1heic\0\0\0\0meta";
    folder.write("phone.heic", heic);

    // Only a PNG's header, which claims 20,480 pixels either way.
    let mut vast = folder.read("whole.png")[..16].to_vec();
    vast.extend([0, 0, 80, 0, 0, 0, 80, 0, 8, 0, 0, 0, 0]);
    folder.write("vast.png", vast);
    folder
}

#[test]
fn a_jpeg_that_is_damaged_in_its_middle_gets_a_note() {
    let folder = unfit_pictures();
    let mut bytes = folder.read("whole.jpg");
    let middle = bytes.len() * 3 / 4;
    // In the pixels' code this stands for a run of ones, which no Huffman table has.
    bytes[middle..middle + 16].copy_from_slice(&[0xff, 0x00].repeat(8));
    folder.write("damaged.jpg", bytes);
    for (name, is_damaged) in [("whole.jpg", false), ("damaged.jpg", true)] {
        // A tiny crop ends the run once the picture is read, which saves a whole fit.
        let line = format!("fit {name} -crop 0.49,0.49,0.49,0.49 -output out.csv");
        let stderr = folder.command(&line).output().unwrap().stderr;
        let stderr = String::from_utf8_lossy(&stderr);
        assert_eq!(stderr.contains("seems damaged"), is_damaged, "{stderr}");
    }
}

#[test]
fn what_cannot_be_fitted_gets_its_cause_and_a_remedy() {
    let folder = unfit_pictures();
    folder.write("kept.csv", "as it was");
    for (line, expected) in [
        ("blank.png", ["blank", "threshold"]),
        ("noise.png", ["no clear shape", "plain paper"]),
        ("cut.png", ["cut short", "again"]),
        ("cut.jpg", ["cut short", "again"]),
        ("phone.heic", ["HEIC", "PNG or JPEG"]),
        ("fern.txt", ["no picture", "PNG or JPEG"]),
        ("vast.png", ["20480×20480", "250 million"]),
        (
            "whole.png -mask whole.png",
            ["the picture itself", "another name"],
        ),
        ("whole.png -crop 0.6,0,0.6,0", ["--crop", "leaves nothing"]),
    ] {
        folder.refuses(&format!("fit {line} -output kept.csv"), &expected);
    }
    assert_eq!(folder.read("kept.csv"), b"as it was");
}
