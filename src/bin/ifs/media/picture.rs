//! Draws a scene for a PNG, TGA, JPEG or SVG file, and writes it.

use std::{
    io::{self, Write},
    path::Path,
};

use anyhow::{Result, bail, ensure};
use fern::{Framing, Ground, Image, Ink, Scene};
use jpeg_encoder::{ColorType, SamplingFactor};

use crate::{
    files::{
        destination,
        names::{extension, label},
    },
    messages::note,
    progress::Progress,
};

/// Out of 100. A higher quality blurs fine detail less, and makes a larger file.
const JPEG_QUALITY: u8 = 92;

#[derive(Clone, Copy, PartialEq)]
pub enum PictureFormat {
    Png,
    Tga,
    Jpeg,
    Svg,
}

impl PictureFormat {
    /// The format that the output's extension stands for. Stdout gets a PNG.
    pub fn of(path: &Path) -> Result<Self> {
        match extension(path).as_str() {
            "png" => Ok(Self::Png),
            "tga" => Ok(Self::Tga),
            "jpg" | "jpeg" => Ok(Self::Jpeg),
            "svg" => Ok(Self::Svg),
            _ if destination::is_stdout(path) => Ok(Self::Png),
            _ => bail!(
                "found the output {}, expected a name that ends in .png, .tga, .jpg or .svg",
                label(path)
            ),
        }
    }

    /// Refuses a transparent background, if the format cannot hold one.
    pub fn check_background(self, background: Ground) -> Result<()> {
        if background == Ground::Transparent {
            ensure!(
                matches!(self, Self::Png | Self::Svg),
                "a transparent background needs a .png or .svg output"
            );
        }
        Ok(())
    }
}

/// A scene that has been drawn, and that waits to be written in its format.
pub enum DrawnPicture {
    Png(Image),
    Tga(Image),
    Jpeg(Image),
    Svg(String),
}

impl DrawnPicture {
    pub fn draw(scene: &Scene, format: PictureFormat, threads: usize) -> Result<Self> {
        Ok(match format {
            PictureFormat::Png => Self::Png(render(scene, threads)?),
            PictureFormat::Tga => Self::Tga(render(scene, threads)?),
            PictureFormat::Jpeg => Self::Jpeg(render(scene, threads)?),
            PictureFormat::Svg => Self::Svg(scene.to_svg()?),
        })
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Png(image) => {
                let progress = Progress::new("writing");
                image.write_png_with(out, &|done| progress.show(done))
            }
            Self::Tga(image) => image.write_tga(out),
            Self::Jpeg(image) => write_jpeg(image, out),
            Self::Svg(text) => out.write_all(text.as_bytes()),
        }
    }
}

fn render(scene: &Scene, threads: usize) -> Result<Image> {
    let progress = Progress::new("drawing");
    let image = scene.render_with(threads, &|done| progress.show(done))?;
    // The bar must be erased before a note is printed.
    drop(progress);
    note_surprises(scene, &image);
    Ok(image)
}

/// Tells the user why a picture is blank, or that it may be incomplete.
fn note_surprises(scene: &Scene, image: &Image) {
    if let Ink::Solid(colour) = scene.ink
        && scene.ground == Ground::Solid(colour)
    {
        note("the picture is blank, as --color and --background are the same");
    } else if image.is_incomplete() {
        note(
            "the search for what lies in this view ran out of budget, so something may be missing",
        );
    } else if image.is_blank() && scene.points != Some(0) {
        let advice = match scene.framing {
            Framing::Fit => "more --iters would bring the points to the attractor",
            _ => "--frame fit shows the whole attractor",
        };
        note(format!("the picture is blank; {advice}"));
    }
}

fn write_jpeg(image: &Image, out: &mut dyn Write) -> io::Result<()> {
    let mut encoder = jpeg_encoder::Encoder::new(out, JPEG_QUALITY);
    // Chroma subsampling would smear thin lines of colour, so every pixel keeps its own.
    encoder.set_sampling_factor(SamplingFactor::F_1_1);
    // A side is at most `fern::MAX_SIDE`, which fits in 16 bits.
    let width = image.width() as u16;
    let height = image.height() as u16;
    encoder
        .encode(&image.to_rgba(), width, height, ColorType::Rgba)
        .map_err(io::Error::other)
}
