//! `ifs fit`: finds a system whose attractor is like the shape in a picture.

use std::{
    ffi::OsStr,
    io::{self, Write},
    path::Path,
};

use anyhow::{Context, Result, bail, ensure};
use fern::{FitOptions, Format, Framing, Mask, MaskOptions, Scene, Style, System, View};
use image::RgbaImage;

use crate::{
    args::{self, FitFlags, values::PictureSize},
    files::{
        destination,
        names::{self, label},
        output,
    },
    media::{
        photo,
        picture::{DrawnPicture, PictureFormat},
        rgb_png,
    },
    messages::note,
    progress::Progress,
};

/// The longer side of a drawn output in pixels, unless `--size` is given.
const DEFAULT_LONGER_SIDE: u32 = 1000;

// The colours of `--mask` and `--overlay`.
const BLACK: [u8; 3] = [0, 0, 0];
const WHITE: [u8; 3] = [255, 255, 255];
const MATCHED_GREEN: [u8; 3] = [0, 120, 80];
const MISSED_ORANGE: [u8; 3] = [245, 170, 40];
const SURPLUS_BLUE: [u8; 3] = [110, 190, 245];

/// How the fitted system is written.
enum OutputFormat {
    Text(Format),
    Picture(PictureFormat),
}

pub fn run(flags: &FitFlags) -> Result<()> {
    // The search takes long, so whatever can fail is tried before it.
    let format = output_format(flags)?;
    check_output(&flags.output, &flags.picture)?;
    if let Some(path) = &flags.mask {
        check_output(path, &flags.picture)?;
    }
    if let Some(path) = &flags.overlay {
        check_output(path, &flags.picture)?;
    }

    let photo = photo::read(&flags.picture)?;
    let mask = find_shape(&photo, flags)?;
    if let Some(path) = &flags.mask {
        write_photo_sized_png(path, &photo, &mask_pixels(&mask))?;
    }

    let system = search(&mask, flags)?;
    write_system(&system, format, &photo, flags)?;
    if let Some(path) = &flags.overlay {
        write_photo_sized_png(path, &photo, &overlay_pixels(&mask, &system))?;
    }
    report_score(&mask, &system, flags)
}

fn output_format(flags: &FitFlags) -> Result<OutputFormat> {
    let path = &flags.output;
    if let Some(format) = args::text_format(flags.to, path) {
        Ok(OutputFormat::Text(format))
    } else if destination::is_stdout(path) {
        Ok(OutputFormat::Text(Format::Table))
    } else if let Ok(format) = PictureFormat::of(path) {
        Ok(OutputFormat::Picture(format))
    } else {
        bail!(
            "found the output {}, expected .csv, .ifs, .txt, .png, .tga, .jpg or .svg",
            label(path)
        )
    }
}

/// Makes sure that an output can be written, and that it would not replace the user's photo.
fn check_output(path: &Path, photo_path: &Path) -> Result<()> {
    ensure!(
        !is_same_file(path, photo_path),
        "{} is the picture itself; give the output another name",
        label(path)
    );
    output::check_writable(path)
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    match (one.canonicalize(), other.canonicalize()) {
        (Ok(one), Ok(other)) => one == other,
        _ => false,
    }
}

fn find_shape(photo: &RgbaImage, flags: &FitFlags) -> Result<Mask> {
    let mut options = MaskOptions::default();
    options.threshold = flags.threshold;
    options.invert = flags.invert;
    options.crop = flags.crop.unwrap_or_default();
    Mask::find(photo, photo.width(), &options).with_context(|| label(&flags.picture))
}

fn search(mask: &Mask, flags: &FitFlags) -> Result<System> {
    let mut options = FitOptions::default();
    options.most_maps = flags.maps.into();
    options.effort = flags.effort;
    options.seed = flags.seed;

    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(flags.threads.count())
        .build()?;
    let progress = Progress::new("fitting");
    let maps = pool.install(|| mask.fit(&options, &|done| progress.show(done)));
    System::new(maps).context("found no fit")
}

/// Writes the system as text or as a picture, and names it after the photo.
fn write_system(
    system: &System,
    format: OutputFormat,
    photo: &RgbaImage,
    flags: &FitFlags,
) -> Result<()> {
    let name = names::stem(&flags.picture).unwrap_or(OsStr::new("fit"));
    let name = name.to_string_lossy();
    match format {
        OutputFormat::Text(format) => {
            let text = format.write(&[(&name, system.maps())])?;
            output::write(&flags.output, |out| out.write_all(text.as_bytes()))
        }
        OutputFormat::Picture(format) => {
            let size = flags.size.unwrap_or_else(|| default_size(photo));
            let mut scene = Scene::new(system.clone());
            scene.name = name.into();
            scene.width = size.width;
            scene.height = size.height;
            scene.framing = framing_like(photo, size);
            // An SVG is made of shapes, so it cannot be smooth.
            scene.set_style(match format {
                PictureFormat::Svg => Style::Dots,
                _ => Style::Smooth,
            });
            let picture = DrawnPicture::draw(&scene, format, flags.threads.count())?;
            output::write(&flags.output, |out| picture.write(out))
        }
    }
}

/// A size of the same shape as the photo. Rounding up keeps the shorter side above zero.
fn default_size(photo: &RgbaImage) -> PictureSize {
    let longer_side = photo.width().max(photo.height());
    PictureSize {
        width: (photo.width() * DEFAULT_LONGER_SIDE).div_ceil(longer_side),
        height: (photo.height() * DEFAULT_LONGER_SIDE).div_ceil(longer_side),
    }
}

/// The framing that shows the photo's own rectangle in a picture of this size, so that the two line up.
///
/// In the system's coordinates, the photo runs from (0, 0) to (`aspect`, 1). A view that is h high is
/// h × width / height wide. So it holds the whole photo if h is at least 1 and at least `aspect` × height / width.
fn framing_like(photo: &RgbaImage, size: PictureSize) -> Framing {
    let aspect = f64::from(photo.width()) / f64::from(photo.height());
    let view_height = (aspect * f64::from(size.height) / f64::from(size.width)).max(1.0);
    match View::new(aspect / 2.0, 0.5, view_height) {
        Some(view) => Framing::View(view),
        None => Framing::Fit,
    }
}

/// The shape in black on white.
fn mask_pixels(mask: &Mask) -> Vec<[u8; 3]> {
    let colour = |&in_shape: &bool| if in_shape { BLACK } else { WHITE };
    mask.pixels().iter().map(colour).collect()
}

/// The shape and the attractor on top of each other, coloured by where they agree.
fn overlay_pixels(mask: &Mask, system: &System) -> Vec<[u8; 3]> {
    let mut pixels = Vec::with_capacity(mask.pixels().len());
    for (&in_shape, in_attractor) in mask.pixels().iter().zip(mask.pixels_of(system)) {
        pixels.push(match (in_shape, in_attractor) {
            (true, true) => MATCHED_GREEN,
            (true, false) => MISSED_ORANGE,
            (false, true) => SURPLUS_BLUE,
            (false, false) => WHITE,
        });
    }
    pixels
}

fn write_photo_sized_png(path: &Path, photo: &RgbaImage, pixels: &[[u8; 3]]) -> Result<()> {
    let compression = png::Compression::default();
    rgb_png::write(path, photo.width(), photo.height(), pixels, compression)
}

fn report_score(mask: &Mask, system: &System, flags: &FitFlags) -> Result<()> {
    let score = mask.score(system);
    let map_count = system.maps().len();
    let summary = format!("{map_count} maps, score {score:.3} (intersection over union)");
    // If the system went to stdout, nothing else may.
    if destination::is_stdout(&flags.output) {
        note(summary);
    } else {
        writeln!(io::stdout(), "{summary}")?;
    }
    if score < Mask::FAIR_SCORE {
        note(
            "this is a poor fit; see with --mask whether the shape was found, or try more --effort or --maps",
        );
    }
    Ok(())
}
