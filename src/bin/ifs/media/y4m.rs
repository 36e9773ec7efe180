//! Writes Y4M, the uncompressed video that ffmpeg reads.
//!
//! Video stores a pixel as its brightness (the luma, Y) and two differences of colour (the chroma, Cb and Cr). The form
//! here is the one that ffmpeg assumes: BT.601 in limited range, with 4:2:0 chroma subsampling.
//! For R, G and B from 0 to 1, and L = 0.299 R + 0.587 G + 0.114 B, that standard has
//!
//! ```text
//! Y  =  16 + 219 L
//! Cb = 128 + 224 (B - L) / 1.772
//! Cr = 128 + 224 (R - L) / 1.402
//! ```
//!
//! The eye sees less detail in colour than in brightness, so 4:2:0 keeps one Cb and one Cr for each 2 × 2 pixels.
//!
//! Y4M cannot name its standard, and players take a large video that names none to be BT.709. So [`FFMPEG_RECIPE`] has
//! ffmpeg convert to that, and say so in the file.

use std::io::{self, Write};

use fern::Image;

/// The command that makes an MP4 with the right colours from this stream.
pub const FFMPEG_RECIPE: &str =
    "ffmpeg -i - -vf colorspace=all=bt709:iall=bt709:ispace=smpte170m:irange=tv film.mp4";

// The formulas above as weights of red, green and blue bytes, in fixed point with 8 bits of fraction.
// For example, the weight of red in Y is 219 × 0.299 / 255, which is 66 / 256.
const LUMA_WEIGHTS: [i32; 3] = [66, 129, 25];
const BLUE_CHROMA_WEIGHTS: [i32; 3] = [-38, -74, 112];
const RED_CHROMA_WEIGHTS: [i32; 3] = [112, -94, -18];
const FRACTION_BITS: u32 = 8;

const LUMA_OF_BLACK: i32 = 16;
const CHROMA_OF_GREY: i32 = 128;

/// A Y4M stream whose header has been written.
pub struct Y4mWriter<W: Write> {
    encoder: y4m::Encoder<W>,
}

impl<W: Write> Y4mWriter<W> {
    pub fn new(out: W, width: u32, height: u32, fps: u16) -> io::Result<Self> {
        let frame_rate = y4m::Ratio::new(fps.into(), 1);
        let encoder = y4m::encode(width as usize, height as usize, frame_rate)
            .with_colorspace(y4m::Colorspace::C420jpeg)
            .write_header(out)
            .map_err(to_io_error)?;
        Ok(Self { encoder })
    }

    pub fn add(&mut self, frame: &Y4mFrame) -> io::Result<()> {
        let planes = [&frame.luma[..], &frame.blue_chroma, &frame.red_chroma];
        self.encoder
            .write_frame(&y4m::Frame::new(planes, None))
            .map_err(to_io_error)
    }
}

/// Unwraps the writer's own errors, so that a broken pipe is still known as one.
fn to_io_error(error: y4m::Error) -> io::Error {
    match error {
        y4m::Error::IoError(error) => error,
        other => io::Error::other(other),
    }
}

/// One frame as three planes of bytes, each with its top row first.
pub struct Y4mFrame {
    luma: Vec<u8>,
    blue_chroma: Vec<u8>,
    red_chroma: Vec<u8>,
}

impl Y4mFrame {
    pub fn of(image: &Image) -> Self {
        let rgba = image.to_rgba();
        let (pixels, _) = rgba.as_chunks::<4>();
        let width = image.width() as usize;
        let height = image.height() as usize;
        Self {
            luma: pixels.iter().map(|&pixel| luma(pixel)).collect(),
            blue_chroma: chroma_plane(pixels, width, height, BLUE_CHROMA_WEIGHTS),
            red_chroma: chroma_plane(pixels, width, height, RED_CHROMA_WEIGHTS),
        }
    }
}

fn luma(pixel: [u8; 4]) -> u8 {
    let sum = weighted_sum(pixel, LUMA_WEIGHTS);
    (LUMA_OF_BLACK + shift_rounding(sum, FRACTION_BITS)) as u8
}

/// The chroma of each 2 × 2 pixels. If a side is odd, its last row or column counts twice.
fn chroma_plane(pixels: &[[u8; 4]], width: usize, height: usize, weights: [i32; 3]) -> Vec<u8> {
    let mut plane = Vec::with_capacity(width.div_ceil(2) * height.div_ceil(2));
    for top in (0..height).step_by(2) {
        let bottom = (top + 1).min(height - 1);
        let upper_pairs = pixels[top * width..][..width].chunks(2);
        let lower_pairs = pixels[bottom * width..][..width].chunks(2);
        let blocks = upper_pairs.zip(lower_pairs);
        plane.extend(blocks.map(|(upper, lower)| chroma(upper, lower, weights)));
    }
    plane
}

/// The mean chroma of a block, given the one or two pixels in each of its rows.
#[inline]
fn chroma(upper: &[[u8; 4]], lower: &[[u8; 4]], weights: [i32; 3]) -> u8 {
    let sum = weighted_sum(upper[0], weights)
        + weighted_sum(upper[upper.len() - 1], weights)
        + weighted_sum(lower[0], weights)
        + weighted_sum(lower[lower.len() - 1], weights);
    // Shifting by two more bits divides by the four pixels.
    (CHROMA_OF_GREY + shift_rounding(sum, FRACTION_BITS + 2)) as u8
}

fn weighted_sum(pixel: [u8; 4], weights: [i32; 3]) -> i32 {
    let [red, green, blue, _alpha] = pixel.map(i32::from);
    weights[0] * red + weights[1] * green + weights[2] * blue
}

/// Divides by 2 to the power `bits`. Adding half the divisor first rounds to the nearest whole number.
fn shift_rounding(value: i32, bits: u32) -> i32 {
    let half = 1 << (bits - 1);
    (value + half) >> bits
}
