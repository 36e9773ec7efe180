//! Alpha compositing: gives a layer its ink, and lays it over its ground.

use super::layer::{Layer, channels};
use crate::scene::{Ground, Rgb};

/// Blank pixels are skipped in stretches of this many, which vector instructions can test at once.
const STRETCH: usize = 16;

/// Puts layers on a ground.
#[derive(Clone, Debug)]
pub struct Compositor {
    ground: Ground,
    /// The finished pixel for each coverage of the ink. The first is the bare ground.
    pub(super) ramp: [[u8; 4]; 256],
}

impl Compositor {
    /// The `ink` is for layers that have no colours of their own.
    pub fn new(ink: Option<Rgb>, ground: Ground) -> Self {
        let Rgb([r, g, b]) = ink.unwrap_or(Rgb([0; 3]));
        Self {
            ground,
            ramp: std::array::from_fn(|coverage| over([r, g, b, coverage as u8], ground)),
        }
    }

    /// One finished pixel, as RGBA.
    pub(super) fn pixel(&self, layer: &Layer, column: u32, from_top: u32) -> [u8; 4] {
        let row = layer.row_from_top(from_top);
        if layer.coloured {
            let (pixels, _) = row.as_chunks();
            over(pixels[column as usize], self.ground)
        } else {
            self.ramp[usize::from(row[column as usize])]
        }
    }

    /// All the finished pixels as RGBA, top row first.
    pub(super) fn rgba(&self, layer: &Layer) -> Vec<u8> {
        let mut bytes = Vec::new();
        for row in 0..layer.height {
            self.row::<4>(layer, row, &mut bytes);
        }
        bytes
    }

    /// Appends the row at `from_top` with `N` bytes a pixel: RGB or RGBA.
    pub fn row<const N: usize>(&self, layer: &Layer, from_top: u32, out: &mut Vec<u8>) {
        // Most of a picture is ground. So the row begins as that, and blank stretches are then skipped.
        let start = out.len();
        append_repeated(&self.ramp[0][..N], layer.width as usize, out);
        let (finished, _) = out[start..].as_chunks_mut::<N>();

        let row = layer.row_from_top(from_top);
        let stretches = row.chunks(STRETCH * channels(layer.coloured));
        for (finished, stretch) in finished.chunks_mut(STRETCH).zip(stretches) {
            if is_blank(stretch) {
                continue;
            }
            if layer.coloured {
                let (pixels, _) = stretch.as_chunks();
                for (finished, &pixel) in finished.iter_mut().zip(pixels) {
                    finished.copy_from_slice(&over(pixel, self.ground)[..N]);
                }
            } else {
                for (finished, &coverage) in finished.iter_mut().zip(stretch) {
                    finished.copy_from_slice(&self.ramp[usize::from(coverage)][..N]);
                }
            }
        }
    }
}

/// Appends `count` copies of `pixel`, at least one. It doubles what it has written, so a few large copies do it all.
fn append_repeated(pixel: &[u8], count: usize, out: &mut Vec<u8>) {
    let start = out.len();
    let end = start + count * pixel.len();
    out.extend_from_slice(pixel);
    while out.len() < end {
        let written = out.len() - start;
        let missing = end - out.len();
        out.extend_from_within(start..start + written.min(missing));
    }
}

/// It looks at every byte, since stopping at the first that is set would keep it from using vector instructions.
#[inline]
fn is_blank(bytes: &[u8]) -> bool {
    bytes.iter().fold(0, |any_bits, byte| any_bits | byte) == 0
}

/// A pixel of a layer, laid over the ground.
fn over([r, g, b, coverage]: [u8; 4], ground: Ground) -> [u8; 4] {
    match ground {
        Ground::Solid(Rgb([ground_r, ground_g, ground_b])) => [
            mix(ground_r, r, coverage),
            mix(ground_g, g, coverage),
            mix(ground_b, b, coverage),
            u8::MAX,
        ],
        Ground::Transparent => [r, g, b, coverage],
    }
}

/// Linear interpolation, by an `amount` out of 255, and rounded to the nearest.
pub(super) fn mix(from: u8, to: u8, amount: u8) -> u8 {
    let weighted_sum =
        u32::from(from) * u32::from(255 - amount) + u32::from(to) * u32::from(amount);
    ((weighted_sum + 127) / 255) as u8
}
