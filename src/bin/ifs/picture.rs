//! The kinds of picture file, and a bar that shows how far one has come.

use std::{
    io::{self, Write},
    path::Path,
    time::{Duration, Instant},
};

use anyhow::{Result, bail, ensure};
use fern::{Ground, Image, Scene};
use indicatif::{ProgressBar, ProgressStyle};

use crate::{input::label, output};

const JPEG_QUALITY: u8 = 92;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Png,
    Tga,
    Jpeg,
    Svg,
}

impl Kind {
    pub fn of(path: &Path) -> Result<Self> {
        Ok(match output::extension(path).as_str() {
            "png" => Self::Png,
            "tga" => Self::Tga,
            "jpg" | "jpeg" => Self::Jpeg,
            "svg" => Self::Svg,
            _ if output::is_stdout(path) => Self::Png,
            _ => bail!(
                "found the output {}, expected a name that ends in .png, .tga, .jpg or .svg",
                label(path)
            ),
        })
    }

    pub fn check(self, scene: &Scene) -> Result<()> {
        let is_opaque = matches!(self, Self::Tga | Self::Jpeg);
        ensure!(
            !is_opaque || scene.ground != Ground::Transparent,
            "a transparent background needs a .png or .svg output"
        );
        Ok(())
    }

    /// Writes any kind that is made of pixels.
    pub fn write(
        self,
        scene: &Scene,
        image: &Image,
        out: &mut dyn Write,
        progress: &Progress,
    ) -> io::Result<()> {
        match self {
            Self::Tga => image.write_tga(out),
            Self::Jpeg => {
                // Thin lines of colour need all their colour samples.
                let mut encoder = jpeg_encoder::Encoder::new(out, JPEG_QUALITY);
                encoder.set_sampling_factor(jpeg_encoder::SamplingFactor::F_1_1);
                encoder
                    .encode(
                        &image.to_rgba(),
                        scene.width as u16,
                        scene.height as u16,
                        jpeg_encoder::ColorType::Rgba,
                    )
                    .map_err(io::Error::other)
            }
            _ => image.write_png_with(out, &|done| progress.show("writing", done)),
        }
    }
}

/// It appears only if the work takes long and stderr is a terminal, and goes when it is dropped.
pub struct Progress {
    bar: ProgressBar,
    start: Instant,
}

impl Progress {
    pub fn new() -> Result<Self> {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%, {eta} left")?;
        Ok(Self {
            bar: ProgressBar::new(1000).with_style(style),
            start: Instant::now(),
        })
    }

    /// `done` runs from 0 to 1 in each `stage`.
    pub fn show(&self, stage: &'static str, done: f64) {
        if self.start.elapsed() > Duration::from_millis(300) {
            if self.bar.message() != stage {
                self.bar.set_message(stage);
                self.bar.reset();
            }
            self.bar
                .set_position(self.bar.position().max((done * 1000.0) as u64));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
