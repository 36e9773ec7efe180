//! `ifs animate`: draws a film, as a GIF, an APNG, numbered PNGs or Y4M.

use std::{
    io,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail, ensure};
use fern::{Film, Gif, GifFrame, Ground, Image, Scene};

use crate::{
    args::{
        AnimateFlags, ReadFlags,
        values::{FrameRange, MapChoice},
    },
    files::{
        destination,
        names::{extension, label},
        output,
    },
    frames::FilmFrames,
    media::{
        apng,
        y4m::{FFMPEG_RECIPE, Y4mFrame, Y4mWriter},
    },
    scene_setup,
    systems::{self, SystemFile},
};

pub fn run(flags: &AnimateFlags) -> Result<()> {
    let Some(path) = &flags.draw.output else {
        bail!("a film needs --output")
    };
    let scene = scene_setup::for_film(&flags.draw)?;
    let frames = frames_to_draw(&scene, flags)?;

    match extension(path).as_str() {
        "png" => match NumberedName::parse(path) {
            Some(name) => write_numbered_pngs(&frames, &name),
            None => write_apng(&frames, path, flags.fps),
        },
        "apng" => write_apng(&frames, path, flags.fps),
        "gif" => write_gif(&frames, path, flags.fps),
        "y4m" => write_y4m(&frames, path, flags.fps, scene.ground),
        _ if destination::is_stdout(path) => write_y4m(&frames, path, flags.fps, scene.ground),
        _ => bail!(
            "found the output {}, expected .gif, .apng, .png, frame-%04d.png, .y4m, or - for Y4M; \
             for MP4, choose an even size and end with --output - | {FFMPEG_RECIPE}",
            label(path)
        ),
    }
}

fn frames_to_draw(scene: &Scene, flags: &AnimateFlags) -> Result<FilmFrames> {
    let film = film(scene, flags)?;
    let natural_total = (film.seconds() * f64::from(flags.fps)).round() as u32;
    let total = flags.frames.unwrap_or(natural_total);

    let mut indices = 0..total;
    if let Some(FrameRange { first, last }) = flags.range {
        ensure!(
            last <= total,
            "found the range {first}-{last}, but the film has {total} frames"
        );
        indices = first - 1..last;
    }
    Ok(FilmFrames {
        film,
        total,
        indices,
        width: scene.width,
        height: scene.height,
        threads: flags.draw.threads.count(),
    })
}

/// The film of the motion that was asked for. The parser has made sure that there is exactly one.
fn film(scene: &Scene, flags: &AnimateFlags) -> Result<Film> {
    if let Some(to) = &flags.to {
        let mut end = end_of_morph(to, flags)?;
        if let Some(palette) = &flags.draw.palette {
            end.palette = palette.clone();
        }
        Ok(Film::try_morph(scene, &end, flags.and_back)?)
    } else if let Some(choice) = flags.endless {
        let map = match choice {
            MapChoice::Any => None,
            MapChoice::Index(index) => Some(index),
        };
        Ok(Film::endless_dive(scene, map)?)
    } else if flags.dive {
        Ok(Film::dive(scene))
    } else {
        Ok(Film::sway(scene))
    }
}

/// The scene of the file or preset that `--to` names.
fn end_of_morph(to: &Path, flags: &AnimateFlags) -> Result<Scene> {
    if let Some(preset) = systems::preset_unless_file(to) {
        return systems::preset_scene(preset, flags.draw.best);
    }
    let file = systems::read(to, &ReadFlags::default(), flags.to_entry.as_deref())
        .context("--to takes a file, or a name from `ifs presets`")?;
    match file {
        SystemFile::Scene(scene) => Ok(*scene),
        SystemFile::Collection(collection) => {
            systems::entry_scene(to, &collection, flags.to_entry.as_deref())
        }
    }
}

fn write_apng(frames: &FilmFrames, path: &Path, fps: u16) -> Result<()> {
    output::write(path, |out| {
        let count = frames.indices.len() as u32;
        let mut apng = apng::begin(out, frames.width, frames.height, count, fps)?;
        frames.draw(Image::to_rgba, |_, rgba| Ok(apng.write_image_data(&rgba)?))?;
        Ok(apng.finish()?)
    })
}

fn write_gif(frames: &FilmFrames, path: &Path, fps: u16) -> Result<()> {
    // A trial that writes to nowhere refuses a rate that a GIF cannot have, without blaming the output file.
    Gif::new(io::sink(), frames.width, frames.height, fps.into())?;
    output::write(path, |out| {
        let mut gif = Gif::new(out, frames.width, frames.height, fps.into())?;
        frames.draw(GifFrame::of, |index, frame| gif.add(frame, index))?;
        gif.finish()?;
        Ok(())
    })
}

fn write_y4m(frames: &FilmFrames, path: &Path, fps: u16, background: Ground) -> Result<()> {
    ensure!(
        background != Ground::Transparent,
        "a transparent background needs a GIF or PNG output"
    );
    ensure!(
        !destination::is_terminal(path),
        "Y4M is not for a terminal: send it to a file, or pipe it to ffmpeg -i -"
    );
    output::write(path, |out| {
        let mut video = Y4mWriter::new(out, frames.width, frames.height, fps)?;
        frames.draw(Y4mFrame::of, |_, frame| video.add(&frame))
    })
}

fn write_numbered_pngs(frames: &FilmFrames, name: &NumberedName<'_>) -> Result<()> {
    output::check_writable(&name.of_frame(frames.indices.start))?;
    frames.draw(encode_png, |index, png| {
        let outcome = output::write(&name.of_frame(index), |out| out.write_all(&png?));
        // The message keeps the file's name and the cause, though the type of error changes.
        outcome.map_err(|error| io::Error::other(format!("{error:#}")))
    })?;
    Ok(())
}

fn encode_png(image: &Image) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    image.write_png(&mut bytes)?;
    Ok(bytes)
}

/// A path such as `frame-%04d.png`, whose file name has a place for a number, written as for C's `printf`.
struct NumberedName<'a> {
    path: &'a Path,
    /// The file name before the `%`.
    prefix: &'a str,
    /// The number is padded with zeros to this many digits.
    digits: usize,
    /// The file name after the `d`.
    suffix: &'a str,
}

impl<'a> NumberedName<'a> {
    /// `None` if the file name has nothing like `%d` or `%04d`.
    fn parse(path: &'a Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?;
        let (prefix, rest) = name.split_once('%')?;
        let (digits, suffix) = rest.split_once('d')?;
        let digits: u8 = if digits.is_empty() {
            0
        } else {
            digits.parse().ok()?
        };
        Some(Self {
            path,
            prefix,
            digits: digits.into(),
            suffix,
        })
    }

    /// The path of a frame. Indices count from 0, and the files from 1.
    fn of_frame(&self, index: u32) -> PathBuf {
        let number = format!("{:0digits$}", index + 1, digits = self.digits);
        let name = format!("{}{number}{}", self.prefix, self.suffix);
        self.path.with_file_name(name)
    }
}
