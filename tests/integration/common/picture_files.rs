//! Pictures in their own colours, as a user gets them: from a scene, or from a file that the command wrote.

use std::io::Cursor;

use fern::Scene;

use super::judges::picture::Picture;

const OPAQUE: u8 = 255;

/// A TGA file starts with 18 bytes: these twelve, the width, the height, and the pixel format. The 2 stands for
/// uncompressed true colour. The zeros say that there is no name, no colour map and no offset.
const TGA_START: [u8; 12] = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0];
/// 24 bits a pixel, and the top row first.
const TGA_PIXEL_FORMAT: [u8; 2] = [24, 0x20];
const TGA_HEADER_BYTES: usize = 18;

impl Picture {
    /// The scene in its own ink, on its own ground.
    pub fn in_colour(scene: &Scene) -> Self {
        Self::render(scene).unwrap()
    }

    /// Reads a PNG file of any colour type.
    pub fn from_png(bytes: &[u8]) -> Self {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut samples).unwrap();

        let mut pixels = Vec::new();
        for pixel in samples.chunks(frame.color_type.samples()) {
            pixels.push(match *pixel {
                [red, green, blue, alpha] => [red, green, blue, alpha],
                [red, green, blue] => [red, green, blue, OPAQUE],
                [grey, alpha] => [grey, grey, grey, alpha],
                [grey] => [grey, grey, grey, OPAQUE],
                _ => unreachable!("a pixel has one to four samples"),
            });
        }
        Self {
            width: frame.width as usize,
            pixels,
        }
    }

    /// Reads a TGA file as strictly as the course's reader does.
    pub fn from_tga(bytes: &[u8]) -> Self {
        let (header, body) = bytes.split_at(TGA_HEADER_BYTES);
        assert_eq!(header[..12], TGA_START);
        let width = usize::from(u16::from_le_bytes([header[12], header[13]]));
        let height = usize::from(u16::from_le_bytes([header[14], header[15]]));
        assert_eq!(header[16..], TGA_PIXEL_FORMAT);
        assert_eq!(body.len(), 3 * width * height);

        let mut pixels = Vec::new();
        for &[blue, green, red] in body.as_chunks().0 {
            pixels.push([red, green, blue, OPAQUE]);
        }
        Self { width, pixels }
    }

    /// The column and row of each dark pixel. The course's pictures are black dots on white.
    pub fn dark_dots(&self) -> Vec<(usize, usize)> {
        let mut dots = Vec::new();
        for (index, level) in self.levels().enumerate() {
            if level < 0.5 {
                dots.push((index % self.width, index / self.width));
            }
        }
        dots
    }
}
