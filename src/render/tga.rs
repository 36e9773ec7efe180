//! Pictures as TGA files: a header of 18 bytes, and then the pixels as they are.

use std::io::{self, Write};

use super::image::Image;
use crate::scene::Ground;

impl Image {
    /// Writes the uncompressed 24-bit TGA file that the tools of MIT 6.837 read.
    ///
    /// # Errors
    /// If `out` fails, or the ground is transparent, which that file cannot hold.
    pub fn write_tga(&self, mut out: impl Write) -> io::Result<()> {
        if self.scene.ground == Ground::Transparent {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "a transparent background needs a PNG file",
            ));
        }
        out.write_all(&header(self.width() as u16, self.height() as u16))?;
        let mut bytes = Vec::new();
        for row in 0..self.height() {
            bytes.clear();
            self.compositor.row::<3>(&self.layer, row, &mut bytes);
            // The file wants blue, green and red.
            let (pixels, _) = bytes.as_chunks_mut::<3>();
            for pixel in pixels {
                pixel.reverse();
            }
            out.write_all(&bytes)?;
        }
        Ok(())
    }
}

/// The bytes that stay 0 say that there is no label, no colour map and no offset.
fn header(width: u16, height: u16) -> [u8; 18] {
    const UNCOMPRESSED_TRUE_COLOUR: u8 = 2;
    const BITS_PER_PIXEL: u8 = 24;
    const TOP_ROW_FIRST: u8 = 0x20;

    let mut header = [0; 18];
    header[2] = UNCOMPRESSED_TRUE_COLOUR;
    header[12..14].copy_from_slice(&width.to_le_bytes());
    header[14..16].copy_from_slice(&height.to_le_bytes());
    header[16] = BITS_PER_PIXEL;
    header[17] = TOP_ROW_FIRST;
    header
}
