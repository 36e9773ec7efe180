//! APNG and Y4M files.

use std::io::{self, Write};

/// Begins an APNG file that plays for ever. Each frame is four bytes a pixel.
pub fn apng<W: Write>(
    out: W,
    (width, height): (u32, u32),
    frames: u32,
    rate: u16,
) -> io::Result<png::Writer<W>> {
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    encoder.set_animated(frames, 0)?;
    encoder.set_frame_delay(1, rate)?;
    Ok(encoder.write_header()?)
}

/// A Y4M stream in the form that ffmpeg assumes and every player takes: BT.601, limited range, 4:2:0.
pub struct Y4m<W: Write>(y4m::Encoder<W>);

impl<W: Write> Y4m<W> {
    pub fn new(out: W, (width, height): (u32, u32), rate: u16) -> io::Result<Self> {
        let header = y4m::encode(
            width as usize,
            height as usize,
            y4m::Ratio::new(rate.into(), 1),
        );
        header
            .with_colorspace(y4m::Colorspace::C420jpeg)
            .write_header(out)
            .map(Self)
            .map_err(plain)
    }

    pub fn add(&mut self, [luma, blue, red]: &[Vec<u8>; 3]) -> io::Result<()> {
        self.0
            .write_frame(&y4m::Frame::new([luma, blue, red], None))
            .map_err(plain)
    }
}

fn plain(error: y4m::Error) -> io::Error {
    if let y4m::Error::IoError(error) = error {
        error
    } else {
        io::Error::other(error)
    }
}

/// Luma for each pixel, and the two differences of colour for each two by two.
pub fn planes(rgba: &[u8], (width, height): (u32, u32)) -> [Vec<u8>; 3] {
    let (pixels, width, height) = (rgba.as_chunks::<4>().0, width as usize, height as usize);
    // The weights are in 256ths.
    let weigh = |[r, g, b, _]: [u8; 4], [p, q, s]: [i32; 3]| {
        p * i32::from(r) + q * i32::from(g) + s * i32::from(b)
    };
    let luma = pixels
        .iter()
        .map(|&pixel| (16 + ((weigh(pixel, [66, 129, 25]) + 128) >> 8)) as u8)
        .collect();
    let chroma = |weights: [i32; 3]| {
        let mut plane = Vec::with_capacity(width.div_ceil(2) * height.div_ceil(2));
        for top in (0..height).step_by(2) {
            let [upper, lower] =
                [top, (top + 1).min(height - 1)].map(|row| &pixels[row * width..][..width]);
            plane.extend(upper.chunks(2).zip(lower.chunks(2)).map(|(upper, lower)| {
                let four = [
                    upper[0],
                    upper[upper.len() - 1],
                    lower[0],
                    lower[lower.len() - 1],
                ];
                (128 + ((four.iter().map(|&pixel| weigh(pixel, weights)).sum::<i32>() + 512) >> 10))
                    as u8
            }));
        }
        plane
    };
    [luma, chroma([-38, -74, 112]), chroma([112, -94, -18])]
}
