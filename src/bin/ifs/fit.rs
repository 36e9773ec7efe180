//! `ifs fit`: a picture becomes a system.

use std::{
    io::{self, Write},
    path::Path,
};

use anyhow::{Context, Result};
use fern::{FitOptions, Format, Framing, Mask, MaskOptions, Scene, Style, System, View};

use crate::{
    args::Fit,
    convert, draw,
    input::label,
    note, output, photo,
    picture::{Kind, Progress},
};

/// The longer side of a drawn output.
const SIDE: u32 = 1000;

enum Form {
    Text(Format),
    Picture(Kind),
}

pub fn run(flags: &Fit) -> Result<()> {
    // Whatever can fail is tried before the long work.
    let (path, to_stdout) = (&flags.output, output::is_stdout(&flags.output));
    let form = match convert::text_format(flags.to, path).or(to_stdout.then_some(Format::Table)) {
        Some(format) => Form::Text(format),
        None => Form::Picture(Kind::of(path).ok().with_context(|| {
            format!(
                "found the output {}, expected .csv, .ifs, .txt, .png, .tga, .jpg or .svg",
                label(path)
            )
        })?),
    };
    for path in [path].into_iter().chain(&flags.mask).chain(&flags.overlay) {
        let is_input = flags
            .picture
            .canonicalize()
            .is_ok_and(|input| path.canonicalize().is_ok_and(|path| path == input));
        anyhow::ensure!(
            !is_input,
            "{} is the picture itself; give the output another name",
            label(path)
        );
        output::check(path)?;
    }
    let (picture, mut options) = (photo::read(&flags.picture)?, MaskOptions::default());
    (options.threshold, options.invert, options.crop) = (
        flags.threshold,
        flags.invert,
        flags.crop.unwrap_or_default(),
    );
    let mask =
        Mask::find(&picture, picture.width(), &options).with_context(|| label(&flags.picture))?;
    if let Some(path) = &flags.mask {
        write_png(
            path,
            picture.dimensions(),
            mask.pixels()
                .iter()
                .map(|&lit| if lit { [0; 3] } else { [255; 3] }),
        )?;
    }

    let system = search(&mask, flags)?;
    let name = flags
        .picture
        .file_stem()
        .filter(|stem| *stem != "-")
        .unwrap_or("fit".as_ref())
        .to_string_lossy();
    match form {
        Form::Text(format) => {
            let text = format.write(&[(&name, system.maps())])?;
            output::write(path, |out| out.write_all(text.as_bytes()))?;
        }
        Form::Picture(kind) => {
            let mut scene = framed_like(picture.dimensions(), &system, flags);
            (scene.name, scene.style) = (
                name.into(),
                if kind == Kind::Svg {
                    Style::Dots
                } else {
                    Style::Smooth
                },
            );
            draw::save(&scene, kind, flags.threads.count(), |fill| {
                output::write(path, fill)
            })?;
        }
    }
    if let Some(path) = &flags.overlay {
        let colour = |(&lit, drawn): (&bool, bool)| match (lit, drawn) {
            (true, true) => [0, 120, 80],
            (true, false) => [245, 170, 40],
            (false, true) => [110, 190, 245],
            (false, false) => [255; 3],
        };
        write_png(
            path,
            picture.dimensions(),
            mask.pixels()
                .iter()
                .zip(mask.pixels_of(&system))
                .map(colour),
        )?;
    }

    let score = mask.score(&system);
    let summary = format!(
        "{} maps, score {score:.3} (intersection over union)",
        system.maps().len()
    );
    if to_stdout {
        note(summary)
    } else {
        writeln!(io::stdout(), "{summary}")?
    }
    if score < Mask::FAIR_SCORE {
        note(
            "this is a poor fit; see with --mask whether the shape was found, or try more --effort or --maps",
        );
    }
    Ok(())
}

fn search(mask: &Mask, flags: &Fit) -> Result<System> {
    let mut options = FitOptions::default();
    (options.most_maps, options.effort, options.seed) =
        (flags.maps.into(), flags.effort, flags.seed);
    let (pool, progress) = (
        rayon::ThreadPoolBuilder::new()
            .num_threads(flags.threads.count())
            .build()?,
        Progress::new()?,
    );
    System::new(pool.install(|| mask.fit(&options, &|done| progress.show("fitting", done))))
        .context("found no fit")
}

/// A scene that shows the picture's own frame, so that the two line up.
fn framed_like((width, height): (u32, u32), system: &System, flags: &Fit) -> Scene {
    let (mut scene, aspect) = (
        Scene::new(system.clone()),
        f64::from(width) / f64::from(height),
    );
    let scaled = |side: u32| (side * SIDE).div_ceil(width.max(height));
    (scene.width, scene.height) = flags.size.unwrap_or((scaled(width), scaled(height)));
    let visible = (aspect * f64::from(scene.height) / f64::from(scene.width)).max(1.0);
    scene.framing = View::new(aspect / 2.0, 0.5, visible).map_or(Framing::Fit, Framing::View);
    scene
}

fn write_png(
    path: &Path,
    (width, height): (u32, u32),
    pixels: impl Iterator<Item = [u8; 3]>,
) -> Result<()> {
    output::write(path, |out| {
        let mut encoder = png::Encoder::new(out, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&Vec::from_iter(pixels.flatten()))?;
        Ok(writer.finish()?)
    })
}
