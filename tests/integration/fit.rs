//! `ifs fit`, judged by a chaos game and a score of the tests' own.

use std::process::{Command, Stdio};

use crate::common::command::Folder;
use crate::common::fits;
use crate::common::{chaos_game, corpus, preset};
use fern::{Collection, FitError, Mask, MaskOptions, Scene, System};
use image::{DynamicImage, GrayImage, Luma, Rgb, RgbImage, Rgba, RgbaImage, imageops};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

fn system_in(folder: &Folder, name: &str) -> System {
    Collection::read(&folder.read(name))
        .unwrap()
        .select(None)
        .unwrap()
        .1
}

/// An L, which no turn or mirror leaves as it is.
fn is_in_letter(x: u32, y: u32) -> bool {
    ((40..80).contains(&x) && (24..176).contains(&y))
        || ((40..136).contains(&x) && (144..176).contains(&y))
}

fn letter() -> GrayImage {
    GrayImage::from_fn(160, 208, |x, y| {
        Luma([if is_in_letter(x, y) { 0 } else { 255 }])
    })
}

fn mask_of(picture: impl Into<DynamicImage>, options: &MaskOptions) -> Result<Vec<bool>, FitError> {
    let picture = picture.into().into_rgba8();
    Mask::find(&picture, picture.width(), options).map(|mask| mask.pixels().to_vec())
}

fn wrong_pixels(mask: impl IntoIterator<Item = bool>) -> usize {
    (0..)
        .zip(mask)
        .filter(|&(at, lit)| lit != is_in_letter(at % 160, at / 160))
        .count()
}

#[test]
fn finds_the_ferns_four_maps_in_the_pictures_frame_and_says_the_true_score() {
    let (folder, picture) = (
        Folder::new(),
        fits::picture_of(&preset("fern2"), 0.5, 500.0),
    );
    picture.save(folder.path("leaf.png")).unwrap();
    let (said, notes) = folder.run("fit leaf.png -output leaf.ifs -overlay overlay.png");
    let system = system_in(&folder, "leaf.ifs");
    let (score, claimed) = (
        fits::score(&picture, &system),
        said.split(' ').nth(3).unwrap().parse::<f64>().unwrap(),
    );
    assert!(
        score > 0.97 && (score - claimed).abs() < 0.005 && notes.is_empty(),
        "{score}: {said} {notes}"
    );
    let mut sizes = Vec::from_iter(system.maps().iter().map(fern::Map::contraction));
    sizes.sort_by(f64::total_cmp);
    assert!(
        sizes.len() == 4 && (sizes[3] - 0.851).abs() < 0.01,
        "{sizes:?}"
    );
    assert_eq!(
        image::open(folder.path("overlay.png"))
            .unwrap()
            .into_luma8()
            .dimensions(),
        picture.dimensions()
    );
}

#[test]
fn one_seed_gives_one_result_on_any_threads_and_a_poor_fit_says_so() {
    let folder = Folder::new();
    fits::picture_of(&preset("sierpinski"), 0.0, 100.0)
        .save(folder.path("small.png"))
        .unwrap();
    let (text, notes) = folder.run("fit small.png -maps 2 -seed 5 -threads 1");
    assert!(
        notes.contains("2 maps") && notes.contains("poor fit"),
        "{notes}"
    );
    let drawn = folder.draw("fit small.png -maps 2 -seed 5 -threads 3", "drawn.png");
    let (scene, written) = (
        Scene::from_png(&drawn).unwrap().unwrap(),
        Collection::read(text.as_bytes()).unwrap(),
    );
    assert_eq!(scene.system().maps(), written.entries()[0].maps());
}

#[test]
fn a_real_leaf_is_filled_evenly_by_maps_that_contract() {
    let (Some(corpus), folder) = (corpus(), Folder::new()) else {
        return;
    };
    folder.write(
        "oak.jpg",
        std::fs::read(corpus.join("leaves/oak1.jpg")).unwrap(),
    );
    folder.run("fit oak.jpg -output oak.csv -mask mask.png");
    let (system, mask) = (
        system_in(&folder, "oak.csv"),
        image::open(folder.path("mask.png")).unwrap().into_luma8(),
    );
    assert!(fits::score(&mask, &system) > 0.94);
    for map in system.maps() {
        let [a, b, c, d, ..] = map.coefficients();
        assert!(
            map.contraction() < 0.96 && (a - 1.0).hypot(b).hypot(c).hypot(d - 1.0) > 0.1,
            "{map:?}"
        );
    }
    // Of the cells that a million points reach, a fiftieth of those points already reach most.
    let cells = |count| {
        let cell = |point: kurbo::Point| ((point.x * 100.0) as i32, (point.y * 100.0) as i32);
        chaos_game(&system)
            .take(count)
            .map(cell)
            .collect::<std::collections::HashSet<_>>()
            .len() as f64
    };
    assert!(cells(20_000) > 0.85 * cells(1_000_000));
}

#[test]
fn the_shape_is_found_on_any_ground_among_specks() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    for (ink, paper) in [
        ([20, 20, 20], [240, 240, 240]),
        ([250, 250, 250], [70, 70, 80]),
        ([215, 200, 40], [225, 220, 205]),
    ] {
        let mut photo = RgbImage::from_fn(160, 208, |x, y| {
            let light = 1.0 - 0.2 * f64::from(x) / 160.0 - 0.15 * (f64::from(y) / 208.0).powi(2);
            let colour: [u8; 3] = if is_in_letter(x, y) { ink } else { paper };
            Rgb(colour
                .map(|level| (f64::from(level) * light + random.random_range(-5.0..5.0)) as u8))
        });
        [(10, 10), (120, 40), (121, 40), (150, 200)]
            .into_iter()
            .for_each(|(x, y)| photo.put_pixel(x, y, Rgb(ink)));
        assert_eq!(
            wrong_pixels(mask_of(photo, &MaskOptions::default()).unwrap()),
            0,
            "{ink:?}"
        );
    }
    let clear = RgbaImage::from_fn(160, 208, |x, y| {
        Rgba([255, 255, 255, if is_in_letter(x, y) { 255 } else { 0 }])
    });
    assert_eq!(
        wrong_pixels(mask_of(clear, &MaskOptions::default()).unwrap()),
        0
    );

    let mut options = MaskOptions::default();
    options.invert = true;
    assert_eq!(
        wrong_pixels(
            mask_of(letter(), &options)
                .unwrap()
                .into_iter()
                .map(|lit| !lit)
        ),
        0
    );
    (options.invert, options.crop) = (false, [0.0, 0.0, 0.0, 0.5]);
    assert_eq!(
        mask_of(letter(), &options)
            .unwrap()
            .iter()
            .filter(|&&lit| lit)
            .count(),
        40 * 80
    );
}

#[test]
fn neither_a_shadow_nor_the_paper_on_a_table_is_the_shape() {
    let photo = RgbImage::from_fn(160, 208, |x, y| match (x, y) {
        _ if is_in_letter(x, y) => Rgb([40, 90, 20]),
        _ if x < 4 + y / 40 || y < 5 || x > 154 || y > 200 => Rgb([90, 55, 30]),
        (5.., 5..) if is_in_letter(x - 5, y - 5) => Rgb([150, 147, 140]),
        _ => Rgb([225, 220, 210]),
    });
    assert_eq!(
        wrong_pixels(mask_of(photo, &MaskOptions::default()).unwrap()),
        0
    );
    // A scanner's border on one side, a table on two, and a clear margin round a screenshot.
    type Border = (fn(u32, u32) -> bool, [u8; 4]);
    let borders: [Border; 3] = [
        (|x, _| x < 9, [15, 15, 15, 255]),
        (|x, y| x > 150 || y > 196 - x / 40, [90, 55, 30, 255]),
        (
            |x, y| !(6..154).contains(&x) || !(6..202).contains(&y),
            [255, 255, 255, 0],
        ),
    ];
    for (is_border, colour) in borders {
        let inside = |x, y| {
            if is_in_letter(x, y) {
                [40, 90, 20, 255]
            } else {
                [235, 230, 220, 255]
            }
        };
        let photo = RgbaImage::from_fn(160, 208, |x, y| {
            Rgba(if is_border(x, y) {
                colour
            } else {
                inside(x, y)
            })
        });
        assert_eq!(
            wrong_pixels(mask_of(photo, &MaskOptions::default()).unwrap()),
            0,
            "{colour:?}"
        );
    }
    // Sierpinski's carpet, in white, is no sheet with a hole in it.
    let mut carpet = fits::picture_of(&preset("carpet"), 0.0, 300.0);
    imageops::invert(&mut carpet);
    let light = Vec::from_iter(carpet.pixels().map(|pixel| pixel[0] == 255));
    assert!(mask_of(carpet, &MaskOptions::default()).unwrap() == light);
}

#[test]
fn a_fractals_own_dust_is_kept() {
    let corner = |(e, f)| fern::Map::new([0.3, 0.0, 0.0, 0.3, e, f], None);
    let dust = System::new(
        [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)]
            .map(corner)
            .to_vec(),
    )
    .unwrap();
    for picture in [
        fits::picture_of(&dust, 0.2, 400.0),
        fits::picture_of(&fits::random_system(3, 1), 0.0, 400.0),
    ] {
        let dark = Vec::from_iter(picture.pixels().map(|pixel| pixel[0] == 0));
        assert!(mask_of(picture, &MaskOptions::default()).unwrap() == dark);
    }
}

#[test]
fn reads_pictures_as_phones_and_scanners_save_them() {
    let folder = Folder::new();
    let png = |colour, depth, data: Vec<u8>| {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 160, 208);
        encoder.set_color(colour);
        encoder.set_depth(depth);
        if colour == png::ColorType::Indexed {
            encoder.set_palette(&[0, 90, 0, 0, 90, 0][..]);
            encoder.set_trns(&[255, 0][..]);
        }
        encoder
            .write_header()
            .unwrap()
            .write_image_data(&data)
            .unwrap();
        file
    };
    let bits = Vec::from_iter(letter().chunks(8).map(|eight| {
        eight
            .iter()
            .fold(0, |byte, level| (byte << 1) | (level & 1))
    }));
    let jpeg = |picture: GrayImage, orientation: u8| {
        let mut file = Vec::new();
        let mut encoder = jpeg_encoder::Encoder::new(&mut file, 85);
        let exif = [
            &b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"[..],
            &[orientation],
            &[0; 6],
        ]
        .concat();
        encoder.add_app_segment(1, exif).unwrap();
        encoder.set_progressive(true);
        encoder
            .encode(
                &picture,
                picture.width() as u16,
                picture.height() as u16,
                jpeg_encoder::ColorType::Luma,
            )
            .unwrap();
        file
    };
    let files = [
        png(png::ColorType::Grayscale, png::BitDepth::One, bits.clone()),
        png(png::ColorType::Indexed, png::BitDepth::One, bits),
        png(
            png::ColorType::Rgb,
            png::BitDepth::Sixteen,
            letter().iter().flat_map(|&level| [level; 6]).collect(),
        ),
        [jpeg(letter(), 1), b"a phone's film \xff\xda".to_vec()].concat(),
        jpeg(imageops::rotate270(&letter()), 6),
        jpeg(imageops::flip_horizontal(&letter()), 2),
    ];
    for (index, file) in files.into_iter().enumerate() {
        folder.write("picture", file);
        // The mask is written first, so the search need not be waited for.
        let mut run = folder
            .command(&format!("fit picture -effort 20 -mask {index}.png"))
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        while !folder.path(&format!("{index}.png")).exists() && run.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        Command::new("sh")
            .args(["-c", &format!("kill {}", run.id())])
            .status()
            .unwrap();
        assert_eq!(
            run.wait().unwrap().code(),
            None,
            "a signal must end the search"
        );
        let mask = image::open(folder.path(&format!("{index}.png")))
            .unwrap()
            .into_luma8();
        assert_eq!(
            wrong_pixels(mask.iter().map(|&level| level == 0)),
            0,
            "file {index}"
        );
    }
}

#[test]
fn what_cannot_be_fitted_gets_its_cause_and_a_remedy() {
    let (folder, mut random) = (Folder::new(), Xoshiro256PlusPlus::seed_from_u64(1));
    GrayImage::from_pixel(90, 90, Luma([200]))
        .save(folder.path("blank.png"))
        .unwrap();
    GrayImage::from_fn(90, 90, |_, _| Luma([random.random()]))
        .save(folder.path("noise.png"))
        .unwrap();
    for kind in ["png", "jpg"] {
        letter()
            .save(folder.path(&format!("whole.{kind}")))
            .unwrap();
        let whole = folder.read(&format!("whole.{kind}"));
        folder.write(&format!("cut.{kind}"), &whole[..whole.len() * 3 / 4]);
    }
    folder.write(
        "phone.heic",
        b"\0\0\0\x18ftypheic\0\0\0\0mif1heic\0\0\0\0meta",
    );
    folder.write(
        "vast.png",
        [
            &folder.read("whole.png")[..16],
            &[0, 0, 80, 0, 0, 0, 80, 0, 8, 0, 0, 0, 0],
        ]
        .concat(),
    );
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
