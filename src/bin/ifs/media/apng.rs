//! Writes APNG, the kind of PNG that moves.

use std::io::{self, Write};

/// As a number of times to play, APNG takes 0 to mean without end.
const PLAY_FOR_EVER: u32 = 0;

/// Writes the header of an APNG file. The writer then takes each frame as red, green, blue and alpha bytes.
pub fn begin<W: Write>(
    out: W,
    width: u32,
    height: u32,
    frame_count: u32,
    fps: u16,
) -> io::Result<png::Writer<W>> {
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    encoder.set_animated(frame_count, PLAY_FOR_EVER)?;
    // The delay is a fraction of a second: 1 / fps.
    encoder.set_frame_delay(1, fps)?;
    Ok(encoder.write_header()?)
}
