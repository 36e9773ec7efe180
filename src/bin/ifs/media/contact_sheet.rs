//! Lays out one page of a contact sheet: a grid of small square pictures, each with a caption beneath it.

use std::path::Path;

use anyhow::Result;
use noto_sans_mono_bitmap::{
    FontWeight, RasterHeight, RasterizedChar, get_raster, get_raster_width,
};

use super::rgb_png;

pub const BACKGROUND: [u8; 3] = [0x0a, 0x10, 0x0d];
const CAPTION_COLOUR: [u8; 3] = [0xdc, 0xe8, 0xdf];
const ERROR_COLOUR: [u8; 3] = [0xff, 0xa0, 0x8c];

/// The pixels that are left free on each side of a cell.
const MARGIN: usize = 8;

const FONT_WEIGHT: FontWeight = FontWeight::Regular;
const FONT_SIZE: RasterHeight = RasterHeight::Size16;
const LINE_HEIGHT: usize = FONT_SIZE.val();
/// The font is monospaced, so every letter is this wide.
const LETTER_WIDTH: usize = get_raster_width(FONT_WEIGHT, FONT_SIZE);

/// What one cell of the grid shows.
pub struct SheetCell {
    pub caption: String,
    /// The picture as red, green, blue and alpha bytes, top row first, or the reason why there is none.
    pub picture: Result<Vec<u8>>,
}

/// A page as red, green and blue pixels, top row first.
pub struct SheetPage {
    width: usize,
    height: usize,
    pixels: Vec<[u8; 3]>,
}

impl SheetPage {
    /// Lays out one or more cells, row by row, in a grid that is about square. Each picture is `side` pixels a side.
    pub fn new(cells: &[SheetCell], side: usize) -> Self {
        let columns = (cells.len() as f64).sqrt().ceil() as usize;
        let rows = cells.len().div_ceil(columns);
        let cell_width = side + 2 * MARGIN;
        let cell_height = side + LINE_HEIGHT + 2 * MARGIN;

        let width = columns * cell_width;
        let height = rows * cell_height;
        let mut page = Self {
            width,
            height,
            pixels: vec![BACKGROUND; width * height],
        };
        for (index, cell) in cells.iter().enumerate() {
            let left = (index % columns) * cell_width + MARGIN;
            let top = (index / columns) * cell_height + MARGIN;
            page.draw_caption(&cell.caption, left, top + side, side);
            match &cell.picture {
                Ok(rgba) => page.draw_picture(rgba, left, top, side),
                Err(error) => page.draw_error(error, left, top, side),
            }
        }
        page
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        rgb_png::write(
            path,
            self.width as u32,
            self.height as u32,
            &self.pixels,
            png::Compression::Fast,
        )
    }

    fn draw_picture(&mut self, rgba: &[u8], left: usize, top: usize, side: usize) {
        let (picture, _) = rgba.as_chunks::<4>();
        for (y, picture_row) in picture.chunks(side).enumerate() {
            let page_row = self.pixels_from(left, top + y);
            for (pixel, &[red, green, blue, _alpha]) in page_row.iter_mut().zip(picture_row) {
                *pixel = [red, green, blue];
            }
        }
    }

    /// Centres as much of the caption as fits in `width` pixels.
    fn draw_caption(&mut self, caption: &str, left: usize, top: usize, width: usize) {
        let letters = first_letters(caption.trim_end(), width / LETTER_WIDTH);
        let indent = (width - letters.len() * LETTER_WIDTH) / 2;
        self.draw_text(&letters, left + indent, top, CAPTION_COLOUR);
    }

    /// Fills the picture's square with as much of the error as fits.
    fn draw_error(&mut self, error: &anyhow::Error, left: usize, top: usize, side: usize) {
        let mut lines = wrap(&format!("Cannot be drawn: {error}"), side / LETTER_WIDTH);
        lines.truncate(side / LINE_HEIGHT);
        for (index, line) in lines.iter().enumerate() {
            self.draw_text(line, left, top + index * LINE_HEIGHT, ERROR_COLOUR);
        }
    }

    /// Draws one line of text. A letter that the font lacks becomes a question mark.
    fn draw_text(&mut self, letters: &[char], left: usize, top: usize, colour: [u8; 3]) {
        for (index, &letter) in letters.iter().enumerate() {
            if let Some(glyph) = glyph(letter).or_else(|| glyph('?')) {
                self.draw_glyph(&glyph, left + index * LETTER_WIDTH, top, colour);
            }
        }
    }

    fn draw_glyph(&mut self, glyph: &RasterizedChar, left: usize, top: usize, colour: [u8; 3]) {
        for (y, coverages) in glyph.rows().enumerate() {
            let page_row = self.pixels_from(left, top + y);
            for (pixel, &coverage) in page_row.iter_mut().zip(coverages) {
                *pixel = over_background(colour, coverage);
            }
        }
    }

    /// The pixel at (`x`, `y`) and those that follow it.
    fn pixels_from(&mut self, x: usize, y: usize) -> &mut [[u8; 3]] {
        &mut self.pixels[y * self.width + x..]
    }
}

fn glyph(letter: char) -> Option<RasterizedChar> {
    get_raster(letter, FONT_WEIGHT, FONT_SIZE)
}

/// Alpha blending: a coverage of 0 gives the background, and 255 gives the colour.
fn over_background(colour: [u8; 3], coverage: u8) -> [u8; 3] {
    let coverage = u16::from(coverage);
    std::array::from_fn(|channel| {
        let behind = u16::from(BACKGROUND[channel]) * (255 - coverage);
        let in_front = u16::from(colour[channel]) * coverage;
        ((behind + in_front) / 255) as u8
    })
}

/// Greedy word wrapping into lines of at most `width` letters. A word that is longer than a line is cut short.
fn wrap(text: &str, width: usize) -> Vec<Vec<char>> {
    let mut lines: Vec<Vec<char>> = Vec::new();
    for word in text.split(' ') {
        let word = first_letters(word, width);
        match lines.last_mut() {
            // The comparison is strict, to leave room for the space.
            Some(line) if line.len() + word.len() < width => {
                line.push(' ');
                line.extend(word);
            }
            _ => lines.push(word),
        }
    }
    lines
}

fn first_letters(text: &str, count: usize) -> Vec<char> {
    text.chars().take(count).collect()
}
