//! `ifs animate`: a film's frames, drawn a few at a time on all cores and written as they come.

use std::{
    io::{self, IsTerminal},
    ops::Range,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail, ensure};
use fern::{Film, Gif, GifFrame, Ground, Image, Preset, Scene};
use rayon::prelude::*;

use crate::{
    args::{Animate, Reading},
    input::{self, Input, label},
    output,
    picture::Progress,
    staging::{self, Purpose},
    video,
};

/// The frames under way have at most this many pixels together, unless one alone has more.
const BATCH_PIXELS: u64 = 32 << 20;

pub fn run(flags: &Animate) -> Result<()> {
    let path = flags
        .draw
        .output
        .as_deref()
        .context("a film needs --output")?;
    let scene = staging::scene(&flags.draw, Purpose::Film)?;
    let film = film(flags, &scene)?;
    let count = flags
        .frames
        .unwrap_or((film.seconds() * f64::from(flags.fps)).round() as u32);
    let (first, last) = flags.range.unwrap_or((1, count));
    ensure!(
        last <= count,
        "found the range {first}-{last}, but the film has {count} frames"
    );

    let pixels = u64::from(scene.width) * u64::from(scene.height);
    let (threads, size) = (flags.draw.threads.count(), (scene.width, scene.height));
    let batch = (BATCH_PIXELS / pixels.max(1)).clamp(1, 4 * threads as u64) as usize;
    let frames = Frames {
        film,
        count,
        range: first - 1..last,
        threads,
        batch,
    };
    let extension = output::extension(path);
    match extension.as_str() {
        "png" if numbered(path, 0).is_some() => {
            let name = |index: u32| numbered(path, index + 1).unwrap_or_default();
            output::check(&name(first - 1))?;
            let encode = |image: &Image| {
                let mut file = Vec::new();
                image.write_png(&mut file).map(|()| file)
            };
            let write = |index, file: io::Result<Vec<u8>>| {
                output::write(&name(index), |out| out.write_all(&file?))
                    .map_err(|error| io::Error::other(format!("{error:#}")))
            };
            Ok(frames.each(encode, write)?)
        }
        "png" | "apng" => output::write(path, |out| {
            let mut apng = video::apng(out, size, last + 1 - first, flags.fps)?;
            frames.each(Image::to_rgba, |_, pixels| {
                Ok(apng.write_image_data(&pixels)?)
            })?;
            Ok(apng.finish()?)
        }),
        "gif" => {
            Gif::new(io::sink(), size.0, size.1, flags.fps.into())?;
            output::write(path, |out| {
                let mut gif = Gif::new(out, size.0, size.1, flags.fps.into())?;
                frames.each(GifFrame::of, |index, frame| gif.add(frame, index))?;
                gif.finish().map(drop)
            })
        }
        _ if extension == "y4m" || output::is_stdout(path) => {
            ensure!(
                scene.ground != Ground::Transparent,
                "a transparent background needs a GIF or PNG output"
            );
            let is_terminal = output::is_stdout(path) && io::stdout().is_terminal();
            ensure!(
                !is_terminal,
                "Y4M is not for a terminal: send it to a file, or pipe it to ffmpeg -i -"
            );
            output::write(path, |out| {
                let mut y4m = video::Y4m::new(out, size, flags.fps)?;
                frames.each(
                    |image| video::planes(&image.to_rgba(), size),
                    |_, planes| y4m.add(&planes),
                )
            })
        }
        _ => bail!(
            "found the output {}, expected .gif, .apng, .png, frame-%04d.png, .y4m, or - for Y4M; \
             for MP4 or WebM, choose an even size and end with --output - | ffmpeg -i - film.mp4",
            label(path)
        ),
    }
}

fn film(flags: &Animate, scene: &Scene) -> Result<Film> {
    Ok(match (&flags.to, flags.endless) {
        (Some(path), _) => {
            let mut to = target(path, flags)?;
            to.palette = flags.draw.palette.clone().unwrap_or(to.palette);
            Film::morph(scene, &to, flags.and_back)
        }
        (_, Some(number)) => Film::endless_dive(scene, number.checked_sub(1))?,
        _ if flags.dive => Film::dive(scene),
        _ => Film::sway(scene),
    })
}

/// A file if there is one of that name, and otherwise a preset.
fn target(path: &Path, flags: &Animate) -> Result<Scene> {
    if let Some(preset) = path
        .to_str()
        .and_then(Preset::named)
        .filter(|_| !path.is_file())
    {
        return Ok(if flags.draw.best {
            preset.best_scene()
        } else {
            preset.scene()
        }?);
    }
    match input::read(path, &Reading::default())
        .context("--to takes a file, or a name from `ifs presets`")?
    {
        Input::Scene(scene) => Ok(*scene),
        Input::Text(file) => staging::entry_scene(path, &file, flags.to_entry.as_deref()),
    }
}

/// The path with a number in place of the `%d` or `%04d` in its name, if it has one.
fn numbered(path: &Path, number: u32) -> Option<PathBuf> {
    let (before, rest) = path.file_name()?.to_str()?.split_once('%')?;
    let (digits, after) = rest.split_once('d')?;
    let digits = if digits.is_empty() {
        0
    } else {
        usize::from(digits.parse::<u8>().ok()?)
    };
    Some(path.with_file_name(format!("{before}{number:0digits$}{after}")))
}

struct Frames {
    film: Film,
    count: u32,
    /// The indices of those to draw, and how many at a time.
    range: Range<u32>,
    batch: usize,
    threads: usize,
}

impl Frames {
    /// Draws and encodes frames side by side, and writes them in order.
    fn each<T: Send>(
        &self,
        encode: impl Fn(&Image) -> T + Sync,
        mut write: impl FnMut(u32, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let side_by_side = self.threads.min(self.batch).min(self.range.len());
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(side_by_side)
            .build()
            .map_err(io::Error::other)?;
        let progress = Progress::new().map_err(io::Error::other)?;
        // Where few frames are drawn at a time, each gets several threads.
        let draw = |index: u32| {
            let image = self
                .film
                .frame(index, self.count)
                .render_with(self.threads / side_by_side, &|_| {});
            image.map(|image| encode(&image)).map_err(io::Error::other)
        };
        for start in self.range.clone().step_by(self.batch) {
            let indices = start..self.range.end.min(start + self.batch as u32);
            let frames: Vec<io::Result<T>> =
                pool.install(|| indices.clone().into_par_iter().map(draw).collect());
            indices
                .clone()
                .zip(frames)
                .try_for_each(|(index, frame)| write(index, frame?))?;
            progress.show(
                "drawing",
                f64::from(indices.end - self.range.start) / self.range.len() as f64,
            );
        }
        Ok(())
    }
}
