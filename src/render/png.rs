//! Pictures as PNG files.

use std::{
    cell::RefCell,
    io::{self, Write},
    rc::Rc,
};

use base64::prelude::{BASE64_STANDARD, Engine};

use super::{compositor::Compositor, image::Image, layer::Layer};
use crate::scene::{self, Ground, Rgb};

/// The compressed pixels are written in chunks of this many bytes.
const CHUNK_BYTES: usize = 1 << 16;

impl Image {
    /// Writes a PNG file, with the scene inside it.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_png(&self, out: impl Write) -> io::Result<()> {
        self.write_png_with(out, &|_| {})
    }

    /// The same, while `progress` is often told how much is done, from 0 to 1.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_png_with(&self, mut out: impl Write, progress: &dyn Fn(f64)) -> io::Result<()> {
        let mut rows = PngRows::new(self)?;
        while !rows.advance(self, &mut out)? {
            progress(f64::from(rows.row) / f64::from(self.height()));
        }
        Ok(())
    }
}

/// A small layer as the address of a PNG file, on a clear ground.
pub fn data_url(layer: &Layer, ink: Option<Rgb>) -> io::Result<String> {
    let pixels = Compositor::new(ink, Ground::Transparent).rgba(layer);
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, layer.width, layer.height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    encoder
        .write_header()?
        .stream_writer()?
        .write_all(&pixels)?;
    let base64 = BASE64_STANDARD.encode(file);
    Ok(format!("data:image/png;base64,{base64}"))
}

/// Encodes a PNG file a row at a time, so that a poster is never held twice and the page can pause between rows.
pub struct PngRows {
    /// `None` once the file is finished.
    encoder: Option<png::StreamWriter<'static, SharedBuffer>>,
    /// What the encoder has written and has not been passed on.
    encoded: SharedBuffer,
    /// How many rows have been encoded.
    pub row: u32,
}

impl PngRows {
    /// Begins the file, with its header and the scene.
    pub fn new(image: &Image) -> io::Result<Self> {
        let encoded = SharedBuffer::default();
        let mut encoder = png::Encoder::new(encoded.clone(), image.width(), image.height());
        encoder.set_color(match image.scene.ground {
            Ground::Transparent => png::ColorType::Rgba,
            Ground::Solid(_) => png::ColorType::Rgb,
        });
        encoder.set_compression(png::Compression::Fast);
        // Each row is stored as its difference from the one above, which turns any ground into runs of zeros.
        encoder.set_filter(png::Filter::Up);
        let mut writer = encoder.write_header()?;
        writer.write_chunk(png::chunk::iTXt, &scene::png::chunk(&image.scene))?;
        Ok(Self {
            encoder: Some(writer.into_stream_writer_with_size(CHUNK_BYTES)?),
            encoded,
            row: 0,
        })
    }

    /// Encodes the next row, and passes on whatever is ready. Returns whether the file is finished.
    pub fn advance(&mut self, image: &Image, out: &mut dyn Write) -> io::Result<bool> {
        if self.row == image.height() {
            if let Some(encoder) = self.encoder.take() {
                encoder.finish()?;
            }
        } else if let Some(encoder) = &mut self.encoder {
            encoder.write_all(&row_bytes(image, self.row))?;
            self.row += 1;
        }
        out.write_all(&self.encoded.bytes.take())?;
        Ok(self.encoder.is_none())
    }
}

/// A row has alpha only if the ground is transparent.
fn row_bytes(image: &Image, row: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    match image.scene.ground {
        Ground::Transparent => image.compositor.row::<4>(&image.layer, row, &mut bytes),
        Ground::Solid(_) => image.compositor.row::<3>(&image.layer, row, &mut bytes),
    }
    bytes
}

/// A buffer that can be emptied while the encoder, which must own its writer, still holds it.
#[derive(Clone, Default)]
struct SharedBuffer {
    bytes: Rc<RefCell<Vec<u8>>>,
}

impl Write for SharedBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
