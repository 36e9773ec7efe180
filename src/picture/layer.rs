//! A finished picture before it meets its ink and ground.

use std::ops::Range;

use super::{Ground, Rgb};

/// Rows of pixels, bottom row first. A pixel is one byte of coverage, which any ink can tint without redrawing, or
/// four bytes of red, green, blue and coverage (not premultiplied) where the maps have their own colours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Layer {
    pub width: u32,
    pub height: u32,
    pub coloured: bool,
    pub bytes: Vec<u8>,
}

impl Layer {
    pub(crate) fn new(width: u32, height: u32, coloured: bool) -> Result<Self, OutOfMemory> {
        let bytes = zeroed(width as usize * height as usize * channels(coloured))?;
        Ok(Self { width, height, coloured, bytes })
    }

    pub(crate) fn row_length(&self) -> usize {
        self.width as usize * channels(self.coloured)
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.bytes.chunks_exact(channels(self.coloured)).all(|pixel| pixel.last() == Some(&0))
    }

    pub(crate) fn rows_mut(&mut self, rows: Range<u32>) -> &mut [u8] {
        let length = self.row_length();
        &mut self.bytes[rows.start as usize * length..rows.end as usize * length]
    }

    /// Lays `colour` over one pixel.
    pub(crate) fn blend(&mut self, pixel: usize, colour: Rgb, opacity: u8) {
        if self.coloured {
            let old = &mut self.bytes[4 * pixel..][..4];
            let total = mix(old[3], 255, opacity);
            let share = (u32::from(opacity) * 255 / u32::from(total).max(1)) as u8;
            (0..3).for_each(|channel| old[channel] = mix(old[channel], colour.0[channel], share));
            old[3] = total;
        } else {
            self.bytes[pixel] = mix(self.bytes[pixel], 255, opacity);
        }
    }
}

pub(crate) fn channels(coloured: bool) -> usize {
    if coloured { 4 } else { 1 }
}

/// Puts layers on a ground.
#[derive(Clone, Debug)]
pub(crate) struct Compositor {
    ground: Ground,
    /// The finished pixel for each coverage of the ink.
    ramp: [[u8; 4]; 256],
}

impl Compositor {
    pub(crate) fn new(ink: Option<Rgb>, ground: Ground) -> Self {
        let [r, g, b] = ink.map_or([0; 3], |ink| ink.0);
        Self { ground, ramp: std::array::from_fn(|coverage| over([r, g, b, coverage as u8], ground)) }
    }

    /// Appends the row at `from_top` with `N` bytes a pixel: RGB or RGBA.
    pub(crate) fn row<const N: usize>(&self, layer: &Layer, from_top: u32, out: &mut Vec<u8>) {
        let row = &layer.bytes[(layer.height - 1 - from_top) as usize * layer.row_length()..][..layer.row_length()];
        let start = out.len();
        out.resize(start + layer.width as usize * N, 0);
        let finished = out[start..].as_chunks_mut::<N>().0.iter_mut();
        if layer.coloured {
            let pixels = row.as_chunks::<4>().0;
            finished.zip(pixels).for_each(|(to, &from)| to.copy_from_slice(&over(from, self.ground)[..N]));
        } else {
            finished.zip(row).for_each(|(to, &from)| to.copy_from_slice(&self.ramp[usize::from(from)][..N]));
        }
    }
}

fn over([r, g, b, coverage]: [u8; 4], ground: Ground) -> [u8; 4] {
    match ground {
        Ground::Solid(Rgb([r0, g0, b0])) => [mix(r0, r, coverage), mix(g0, g, coverage), mix(b0, b, coverage), 255],
        Ground::Transparent => [r, g, b, coverage],
    }
}

fn mix(from: u8, to: u8, amount: u8) -> u8 {
    ((u32::from(from) * u32::from(255 - amount) + u32::from(to) * u32::from(amount) + 127) / 255) as u8
}

/// The system refused a large buffer.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("there is not enough memory for a picture of this size")]
pub(crate) struct OutOfMemory;

/// A large buffer of zeros, or an error where `vec!` would abort the program.
pub(super) fn zeroed<T: bytemuck::Zeroable>(length: usize) -> Result<Vec<T>, OutOfMemory> {
    bytemuck::try_zeroed_vec(length).map_err(|()| OutOfMemory)
}
