//! Films as GIF files. Each frame has its own 256 colours, so frames can be made apart and in any order.

use std::io::{self, Write};

use color_quant::NeuQuant;

use super::image::Image;
use crate::scene::Ground;

/// The quantiser learns from about this many pixels.
const TRAINING_PIXELS: usize = 20_000;

/// A picture in 256 colours, compressed.
#[derive(Debug)]
pub struct GifFrame(gif::Frame<'static>);

impl GifFrame {
    /// A pixel of a transparent ground is either clear or opaque, which is all that GIF has.
    pub fn of(image: &Image) -> Self {
        let (layer, ramp) = (&image.layer, &image.compositor.ramp);
        let is_clear = image.scene.ground == Ground::Transparent;
        let (palette, indices) = if layer.coloured {
            quantise(image.to_rgba().as_chunks().0, ramp[0])
        } else {
            // One ink has just 256 levels.
            let rows = layer.bytes.chunks(layer.row_length()).rev().flatten();
            let index = |&coverage: &u8| {
                if is_clear && coverage < 64 {
                    0
                } else {
                    coverage
                }
            };
            (
                ramp.iter().flat_map(|&[r, g, b, _]| [r, g, b]).collect(),
                rows.map(index).collect(),
            )
        };
        let mut frame = gif::Frame {
            width: layer.width as u16,
            height: layer.height as u16,
            palette: Some(palette),
            buffer: indices.into(),
            transparent: is_clear.then_some(0),
            dispose: if is_clear {
                gif::DisposalMethod::Background
            } else {
                gif::DisposalMethod::Keep
            },
            ..gif::Frame::default()
        };
        frame.make_lzw_pre_encoded();
        Self(frame)
    }
}

/// A palette, and each pixel's index in it. The ground has index 0 to itself, or it would flicker.
fn quantise(pixels: &[[u8; 4]], ground: [u8; 4]) -> (Vec<u8>, Vec<u8>) {
    let lit = |&[r, g, b, alpha]: &[u8; 4]| {
        ([r, g, b, alpha] != ground && alpha >= 64).then_some([r, g, b, 255])
    };
    let inked: Vec<[u8; 4]> = pixels.iter().filter_map(lit).collect();
    let training: Vec<[u8; 4]> = inked
        .iter()
        .copied()
        .cycle()
        .step_by(1009)
        .take(TRAINING_PIXELS)
        .collect();
    let colours = NeuQuant::new(
        1,
        255,
        if inked.is_empty() {
            &[0; 4096]
        } else {
            training.as_flattened()
        },
    );
    let index = |pixel| lit(pixel).map_or(0, |pixel| 1 + colours.index_of(&pixel) as u8);
    (
        [&ground[..3], &colours.color_map_rgb()].concat(),
        pixels.iter().map(index).collect(),
    )
}

/// A GIF file under way, which plays for ever.
pub struct Gif<W: Write> {
    encoder: gif::Encoder<W>,
    rate: u64,
}

impl<W: Write> Gif<W> {
    /// Browsers slow down a GIF with more frames a second than this.
    pub const MAX_RATE: u32 = 50;

    /// Begins a file with `rate` frames a second.
    ///
    /// # Errors
    /// If `out` fails, or a side or the rate is more than a GIF can have.
    pub fn new(out: W, width: u32, height: u32, rate: u32) -> io::Result<Self> {
        let (Ok(width), Ok(height), true) = (
            width.try_into(),
            height.try_into(),
            (1..=Self::MAX_RATE).contains(&rate),
        ) else {
            return Err(io::Error::other(
                "a GIF has at most 65535 pixels a side and 50 frames a second",
            ));
        };
        let mut encoder = gif::Encoder::new(out, width, height, &[]).map_err(plain)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(plain)?;
        Ok(Self {
            encoder,
            rate: rate.into(),
        })
    }

    /// Adds the film's frame at `index`. Delays are whole hundredths of a second, rounded so that no error builds up.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn add(&mut self, GifFrame(mut frame): GifFrame, index: u32) -> io::Result<()> {
        let start = |index: u64| (100 * index + self.rate / 2) / self.rate;
        frame.delay = (start(u64::from(index) + 1) - start(index.into())) as u16;
        self.encoder
            .write_lzw_pre_encoded_frame(&frame)
            .map_err(plain)
    }

    /// Ends the file.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn finish(self) -> io::Result<W> {
        self.encoder.into_inner().map_err(plain)
    }
}

fn plain(error: gif::EncodingError) -> io::Error {
    if let gif::EncodingError::Io(error) = error {
        error
    } else {
        io::Error::other(error)
    }
}
