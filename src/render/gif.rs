//! Films as GIF files. Each frame has its own 256 colours, so frames can be made apart and in any order.

use std::io::{self, Write};

use color_quant::NeuQuant;

use super::image::Image;
use crate::scene::Ground;

/// The quantiser learns from this many pixels.
const TRAINING_PIXELS: usize = 20_000;
/// They are taken this far apart. It is a prime, so that they come from all over the picture.
const TRAINING_STRIDE: usize = 1009;
/// On a transparent ground, a pixel with less coverage than this is clear.
const MIN_OPAQUE_COVERAGE: u8 = 64;
/// The ground has this entry of the palette to itself, or it would flicker from frame to frame.
const GROUND_INDEX: u8 = 0;

/// A picture in 256 colours, compressed.
#[derive(Debug)]
pub struct GifFrame(gif::Frame<'static>);

impl GifFrame {
    /// A pixel of a transparent ground is either clear or opaque, which is all that GIF has.
    pub fn of(image: &Image) -> Self {
        let indexed = if image.layer.coloured {
            IndexedPixels::of_many_colours(image)
        } else {
            IndexedPixels::of_one_ink(image)
        };
        let mut frame = gif::Frame {
            width: image.width() as u16,
            height: image.height() as u16,
            palette: Some(indexed.palette),
            buffer: indexed.indices.into(),
            dispose: gif::DisposalMethod::Keep,
            ..gif::Frame::default()
        };
        if image.scene.ground == Ground::Transparent {
            // The frame must be wiped before the next, or it would show through that one's clear pixels.
            frame.transparent = Some(GROUND_INDEX);
            frame.dispose = gif::DisposalMethod::Background;
        }
        frame.make_lzw_pre_encoded();
        Self(frame)
    }
}

struct IndexedPixels {
    /// Red, green and blue for each of 256 colours.
    palette: Vec<u8>,
    /// Each pixel's colour in the palette, top row first.
    indices: Vec<u8>,
}

impl IndexedPixels {
    /// One ink has just 256 levels, so a pixel's coverage is its index.
    fn of_one_ink(image: &Image) -> Self {
        let mut palette = Vec::new();
        for [r, g, b, _] in image.compositor.ramp {
            palette.extend([r, g, b]);
        }
        let mut indices = Vec::with_capacity(image.layer.bytes.len());
        for row in 0..image.height() {
            indices.extend_from_slice(image.layer.row_from_top(row));
        }
        if image.scene.ground == Ground::Transparent {
            for index in &mut indices {
                if *index < MIN_OPAQUE_COVERAGE {
                    *index = GROUND_INDEX;
                }
            }
        }
        Self { palette, indices }
    }

    /// Many colours are reduced to 255 and the ground's.
    fn of_many_colours(image: &Image) -> Self {
        let ground = image.compositor.ramp[0];
        let bytes = image.to_rgba();
        let (pixels, _) = bytes.as_chunks();

        let inked: Vec<[u8; 4]> = pixels
            .iter()
            .filter_map(|&pixel| opaque_ink(pixel, ground))
            .collect();
        let quantiser = train_quantiser(&inked);
        let index_of = |&pixel: &[u8; 4]| match opaque_ink(pixel, ground) {
            Some(colour) => 1 + quantiser.index_of(&colour) as u8,
            None => GROUND_INDEX,
        };

        let mut palette = ground[..3].to_vec();
        palette.extend(quantiser.color_map_rgb());
        Self {
            palette,
            indices: pixels.iter().map(index_of).collect(),
        }
    }
}

/// The pixel made opaque, or `None` if it counts as ground.
fn opaque_ink(pixel: [u8; 4], ground: [u8; 4]) -> Option<[u8; 4]> {
    let [r, g, b, alpha] = pixel;
    if pixel == ground || alpha < MIN_OPAQUE_COVERAGE {
        return None;
    }
    Some([r, g, b, u8::MAX])
}

/// Finds 255 colours that suit these pixels, by Dekker's NeuQuant, which is a self-organising map.
fn train_quantiser(inked: &[[u8; 4]]) -> NeuQuant {
    /// The pixels are a sample already, so it is to learn from every one.
    const SAMPLING_FACTOR: i32 = 1;
    /// It needs something to learn from, even for a blank picture.
    const BLANK_PIXELS: usize = 1024;

    let training: Vec<[u8; 4]> = if inked.is_empty() {
        vec![[0; 4]; BLANK_PIXELS]
    } else {
        (0..TRAINING_PIXELS)
            .map(|sample| inked[sample * TRAINING_STRIDE % inked.len()])
            .collect()
    };
    NeuQuant::new(SAMPLING_FACTOR, 255, training.as_flattened())
}

/// A GIF file under way, which plays for ever.
pub struct Gif<W: Write> {
    encoder: gif::Encoder<W>,
    /// Frames a second.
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
        let too_much =
            || io::Error::other("a GIF has at most 65535 pixels a side and 50 frames a second");
        let width = u16::try_from(width).map_err(|_| too_much())?;
        let height = u16::try_from(height).map_err(|_| too_much())?;
        if !(1..=Self::MAX_RATE).contains(&rate) {
            return Err(too_much());
        }
        let mut encoder = gif::Encoder::new(out, width, height, &[]).map_err(io_error)?;
        encoder
            .set_repeat(gif::Repeat::Infinite)
            .map_err(io_error)?;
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
        let index = u64::from(index);
        frame.delay = (self.start_of(index + 1) - self.start_of(index)) as u16;
        self.encoder
            .write_lzw_pre_encoded_frame(&frame)
            .map_err(io_error)
    }

    /// When the frame at `index` appears, to the nearest hundredth of a second.
    fn start_of(&self, index: u64) -> u64 {
        (100 * index + self.rate / 2) / self.rate
    }

    /// Ends the file.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn finish(self) -> io::Result<W> {
        self.encoder.into_inner().map_err(io_error)
    }
}

/// The writer's own error is passed on as it was, so that callers can still match its kind.
fn io_error(error: gif::EncodingError) -> io::Error {
    match error {
        gif::EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
