//! Writes a PNG of pixels that the command has put together itself, and that are no scene's picture.

use std::path::Path;

use anyhow::Result;

use crate::files::output;

/// Writes red, green and blue pixels, top row first.
pub fn write(
    path: &Path,
    width: u32,
    height: u32,
    pixels: &[[u8; 3]],
    compression: png::Compression,
) -> Result<()> {
    output::write(path, |out| {
        let mut encoder = png::Encoder::new(out, width, height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(compression);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(pixels.as_flattened())?;
        Ok(writer.finish()?)
    })
}
