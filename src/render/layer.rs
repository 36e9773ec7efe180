//! A finished picture before it meets its ink and ground.

use serde::{Deserialize, Serialize};

use crate::{
    sample::Window,
    scene::{Ground, Rgb, SceneError, SceneErrorKind},
};

/// Rows of pixels, bottom row first. A pixel is one byte of coverage, which any ink can tint without redrawing, or
/// four bytes of red, green, blue and coverage (not premultiplied) where there are many colours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layer {
    pub width: u32,
    pub height: u32,
    pub coloured: bool,
    pub bytes: Vec<u8>,
    /// Whether no tile has been pasted. Tiles in which nothing shows are never made.
    pub blank: bool,
}

impl Layer {
    pub fn new(width: u32, height: u32, coloured: bool) -> Result<Self, SceneError> {
        let bytes = zeroed(width as usize * height as usize * channels(coloured))?;
        Ok(Self {
            width,
            height,
            coloured,
            bytes,
            blank: true,
        })
    }

    pub fn row_length(&self) -> usize {
        self.width as usize * channels(self.coloured)
    }

    /// Copies a finished tile into its place.
    pub fn paste(&mut self, tile: &Tile) {
        let (channels, length) = (channels(self.coloured), self.row_length());
        self.blank = false;
        let rows = self
            .bytes
            .chunks_exact_mut(length)
            .skip(tile.window.bottom as usize);
        for (row, part) in rows.zip(
            tile.bytes
                .chunks_exact(tile.window.width as usize * channels),
        ) {
            row[tile.window.left as usize * channels..][..part.len()].copy_from_slice(part);
        }
    }
}

/// A finished rectangle of a layer, with pixels of the same kind.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tile {
    pub window: Window,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

pub(crate) fn channels(coloured: bool) -> usize {
    if coloured { 4 } else { 1 }
}

/// Puts layers on a ground.
#[derive(Clone, Debug)]
pub struct Compositor {
    ground: Ground,
    /// The finished pixel for each coverage of the ink.
    pub(super) ramp: [[u8; 4]; 256],
}

impl Compositor {
    pub fn new(ink: Option<Rgb>, ground: Ground) -> Self {
        let [r, g, b] = ink.map_or([0; 3], |ink| ink.0);
        Self {
            ground,
            ramp: std::array::from_fn(|coverage| over([r, g, b, coverage as u8], ground)),
        }
    }

    /// One finished pixel, as RGBA.
    pub(super) fn pixel(&self, layer: &Layer, column: u32, from_top: u32) -> [u8; 4] {
        let from_bottom = layer.height - 1 - from_top;
        let index = from_bottom as usize * layer.width as usize + column as usize;
        if layer.coloured {
            over(layer.bytes.as_chunks().0[index], self.ground)
        } else {
            self.ramp[usize::from(layer.bytes[index])]
        }
    }

    /// Appends the row at `from_top` with `N` bytes a pixel: RGB or RGBA.
    pub fn row<const N: usize>(&self, layer: &Layer, from_top: u32, out: &mut Vec<u8>) {
        let row = &layer.bytes[(layer.height - 1 - from_top) as usize * layer.row_length()..]
            [..layer.row_length()];
        let start = out.len();
        // Most of a picture is ground. The row begins as that, by doubling, and blank stretches are then skipped.
        out.extend_from_slice(&self.ramp[0][..N]);
        while let missing @ 1.. = start + layer.width as usize * N - out.len() {
            out.extend_from_within(start..start + missing.min(out.len() - start));
        }
        let stretches = out[start..]
            .as_chunks_mut::<N>()
            .0
            .chunks_mut(16)
            .zip(row.chunks(16 * channels(layer.coloured)));
        for (finished, pixels) in
            stretches.filter(|(_, pixels)| pixels.iter().fold(0, |any, byte| any | byte) != 0)
        {
            if layer.coloured {
                let pixels = pixels.as_chunks::<4>().0;
                finished
                    .iter_mut()
                    .zip(pixels)
                    .for_each(|(to, &from)| to.copy_from_slice(&over(from, self.ground)[..N]));
            } else {
                finished
                    .iter_mut()
                    .zip(pixels)
                    .for_each(|(to, &from)| to.copy_from_slice(&self.ramp[usize::from(from)][..N]));
            }
        }
    }
}

fn over([r, g, b, coverage]: [u8; 4], ground: Ground) -> [u8; 4] {
    match ground {
        Ground::Solid(Rgb([r0, g0, b0])) => [
            mix(r0, r, coverage),
            mix(g0, g, coverage),
            mix(b0, b, coverage),
            255,
        ],
        Ground::Transparent => [r, g, b, coverage],
    }
}

pub(super) fn mix(from: u8, to: u8, amount: u8) -> u8 {
    ((u32::from(from) * u32::from(255 - amount) + u32::from(to) * u32::from(amount) + 127) / 255)
        as u8
}

/// A large buffer of zeros, or an error where `vec!` would abort the program.
pub(super) fn zeroed<T: bytemuck::Zeroable>(length: usize) -> Result<Vec<T>, SceneError> {
    bytemuck::try_zeroed_vec(length).map_err(|()| {
        SceneError::new(
            SceneErrorKind::OutOfMemory,
            "there is not enough memory for a picture of this size",
        )
    })
}
