//! `ifs sheet`: a small picture of every entry of a collection, each with its name.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use fern::{Entry, Ground, Rgb, Scene, Style};
use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};
use rayon::prelude::*;

use crate::{
    args::Sheet,
    input::{self, Input, label},
    note, output,
};

/// A page has at most this many cells either way.
const COLUMNS: usize = 10;
const ROWS: usize = 10;
const MARGIN: usize = 8;
const FONT: (FontWeight, RasterHeight) = (FontWeight::Regular, RasterHeight::Size16);
const LINE: usize = FONT.1.val();
const LETTER: usize = get_raster_width(FONT.0, FONT.1);
const GROUND: [u8; 3] = [0x0a, 0x10, 0x0d];
const TEXT: [u8; 3] = [0xdc, 0xe8, 0xdf];
const ALARM: [u8; 3] = [0xff, 0xa0, 0x8c];

pub fn run(flags: &Sheet) -> Result<()> {
    ensure!(
        output::extension(&flags.output) == "png",
        "found the output {}, expected a name that ends in .png",
        label(&flags.output)
    );
    let Input::Text(file) = input::read(&flags.input, &flags.reading)? else {
        bail!("a PNG holds one scene, and a sheet is of a collection")
    };
    let pages: Vec<&[Entry]> = file.entries().chunks(COLUMNS * ROWS).collect();
    let path = |page: usize| {
        if pages.len() == 1 {
            flags.output.clone()
        } else {
            numbered(&flags.output, page + 1, pages.len())
        }
    };
    output::check(&path(0))?;

    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(flags.threads.count())
        .build()?;
    let (side, mut failures) = (usize::from(flags.size), 0);
    for (index, entries) in pages.iter().enumerate() {
        let pictures: Vec<_> = pool.install(|| {
            entries
                .par_iter()
                .map(|entry| picture(entry, side))
                .collect()
        });
        failures += pictures.iter().filter(|picture| picture.is_err()).count();
        let page = Page::of(entries, &pictures, index * COLUMNS * ROWS + 1, side);
        output::write(&path(index), |out| {
            let mut encoder = png::Encoder::new(
                out,
                page.width as u32,
                (page.pixels.len() / page.width) as u32,
            );
            encoder.set_color(png::ColorType::Rgb);
            encoder.set_compression(png::Compression::Fast);
            Ok(encoder
                .write_header()?
                .write_image_data(page.pixels.as_flattened())?)
        })?;
    }
    if pages.len() > 1 {
        note(format_args!(
            "wrote {} pages, {} to {}",
            pages.len(),
            label(&path(0)),
            label(&path(pages.len() - 1))
        ));
    }
    if failures > 0 {
        note(format_args!(
            "{failures} of the {} entries cannot be drawn, and are marked",
            file.entries().len()
        ));
    }
    Ok(())
}

/// `sheet-07.png`, with as many digits as the last page has.
fn numbered(path: &Path, page: usize, pages: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!(
        "-{page:0digits$}.png",
        digits = pages.to_string().len()
    ));
    path.with_file_name(name)
}

/// Four bytes a pixel, or why there are none.
fn picture(entry: &Entry, side: usize) -> Result<Vec<u8>, String> {
    let mut scene = Scene::new(entry.system().map_err(|error| error.to_string())?);
    (scene.width, scene.height, scene.style, scene.exposure) =
        (side as u32, side as u32, Style::Smooth, 0.4);
    scene.ground = Ground::Solid(Rgb(GROUND));
    scene
        .render()
        .map(|image| image.to_rgba())
        .map_err(|error| error.to_string())
}

struct Page {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl Page {
    /// The first entry has the number `first`.
    fn of(
        entries: &[Entry],
        pictures: &[Result<Vec<u8>, String>],
        first: usize,
        side: usize,
    ) -> Self {
        let columns = (entries.len() as f64).sqrt().ceil() as usize;
        let (across, down, letters) = (side + 2 * MARGIN, side + LINE + 2 * MARGIN, side / LETTER);
        let mut page = Self {
            width: columns * across,
            pixels: vec![GROUND; columns * across * entries.len().div_ceil(columns) * down],
        };
        for (index, (entry, picture)) in entries.iter().zip(pictures).enumerate() {
            let (left, top) = (
                index % columns * across + MARGIN,
                index / columns * down + MARGIN,
            );
            let name: Vec<char> = format!("{} {}", first + index, entry.name())
                .trim_end()
                .chars()
                .take(letters)
                .collect();
            page.write(
                &name,
                left + (side - name.len() * LETTER) / 2,
                top + side,
                TEXT,
            );
            match picture {
                Ok(bytes) => {
                    for (at, &[r, g, b, _]) in bytes.as_chunks().0.iter().enumerate() {
                        page.pixels[(top + at / side) * page.width + left + at % side] = [r, g, b];
                    }
                }
                Err(error) => {
                    for (row, line) in wrapped(&format!("Cannot be drawn: {error}"), letters)
                        .iter()
                        .take(side / LINE)
                        .enumerate()
                    {
                        page.write(line, left, top + row * LINE, ALARM);
                    }
                }
            }
        }
        page
    }

    fn write(&mut self, text: &[char], left: usize, top: usize, ink: [u8; 3]) {
        let glyphs = text.iter().filter_map(|&letter| {
            [letter, '?']
                .into_iter()
                .find_map(|letter| get_raster(letter, FONT.0, FONT.1))
        });
        for (place, glyph) in glyphs.enumerate() {
            for (row, levels) in glyph.rows().enumerate() {
                let pixels = &mut self.pixels[(top + row) * self.width + left + place * LETTER..];
                for (pixel, &level) in pixels.iter_mut().zip(levels) {
                    let mix = |channel: usize| {
                        u16::from(GROUND[channel]) * u16::from(255 - level)
                            + u16::from(ink[channel]) * u16::from(level)
                    };
                    *pixel = std::array::from_fn(|channel| (mix(channel) / 255) as u8);
                }
            }
        }
    }
}

/// Lines of at most `width` letters, broken between words.
fn wrapped(text: &str, width: usize) -> Vec<Vec<char>> {
    let mut lines: Vec<Vec<char>> = Vec::new();
    for word in text
        .split(' ')
        .map(|word| word.chars().take(width).collect::<Vec<char>>())
    {
        match lines
            .last_mut()
            .filter(|line| line.len() + word.len() < width)
        {
            Some(line) => line.extend([' '].into_iter().chain(word)),
            None => lines.push(word),
        }
    }
    lines
}
