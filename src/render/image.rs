//! A finished picture, and its PNG and TGA files.

use std::{
    cell::RefCell,
    io::{self, Write},
    rc::Rc,
};

use base64::prelude::{BASE64_STANDARD, Engine};

use super::layer::{Compositor, Layer};
use crate::{
    sample::SearchOutcome,
    scene::{self, Ground, Rgb, Scene},
};

/// A finished layer, and how the search for the copies in its view went.
#[derive(Clone, Debug)]
pub struct Rendering {
    pub layer: Layer,
    pub search: SearchOutcome,
}

/// A drawn scene.
#[derive(Clone, Debug)]
pub struct Image {
    pub(super) scene: Scene,
    pub(super) layer: Layer,
    search: SearchOutcome,
    pub(super) compositor: Compositor,
}

impl Image {
    pub(crate) fn new(scene: Scene, Rendering { layer, search }: Rendering) -> Self {
        Self {
            compositor: Compositor::new(scene.ink.on(scene.ground), scene.ground),
            scene,
            layer,
            search,
        }
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.layer.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.layer.height
    }

    /// Red, green, blue and alpha of the pixel `x` from the left and `y` from the top. `None` outside the image.
    /// [`Self::to_rgba`] is the quicker way to all of them.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 4]> {
        let is_inside = x < self.width() && y < self.height();
        is_inside.then(|| self.compositor.pixel(&self.layer, x, y))
    }

    /// Four bytes a pixel (red, green, blue, and alpha that is not premultiplied), top row first.
    pub fn to_rgba(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        (0..self.layer.height)
            .for_each(|row| self.compositor.row::<4>(&self.layer, row, &mut bytes));
        bytes
    }

    /// Whether nothing but ground shows.
    pub fn is_blank(&self) -> bool {
        self.layer.blank
    }

    /// Whether the search for what lies in a zoomed view ran out of budget, so that the picture may lack something.
    pub fn is_incomplete(&self) -> bool {
        self.search.ran_out(self.layer.blank)
    }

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
            progress(f64::from(rows.row) / f64::from(self.layer.height));
        }
        Ok(())
    }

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
        // True colour; the size; 24 bits a pixel; top row first.
        let ([w0, w1, ..], [h0, h1, ..]) = (
            self.layer.width.to_le_bytes(),
            self.layer.height.to_le_bytes(),
        );
        out.write_all(&[0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, w0, w1, h0, h1, 24, 0x20])?;
        let mut bytes = Vec::new();
        for row in 0..self.layer.height {
            bytes.clear();
            self.compositor.row::<3>(&self.layer, row, &mut bytes);
            bytes
                .as_chunks_mut::<3>()
                .0
                .iter_mut()
                .for_each(|pixel| pixel.reverse());
            out.write_all(&bytes)?;
        }
        Ok(())
    }
}

/// A small layer as the address of a PNG file, on a clear ground.
pub fn data_url(layer: &Layer, ink: Option<Rgb>) -> io::Result<String> {
    let (compositor, mut pixels, mut file) = (
        Compositor::new(ink, Ground::Transparent),
        Vec::new(),
        Vec::new(),
    );
    (0..layer.height).for_each(|row| compositor.row::<4>(layer, row, &mut pixels));
    let mut encoder = png::Encoder::new(&mut file, layer.width, layer.height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    encoder
        .write_header()?
        .stream_writer()?
        .write_all(&pixels)?;
    Ok(format!(
        "data:image/png;base64,{}",
        BASE64_STANDARD.encode(file)
    ))
}

/// Encodes a PNG file a row at a time, so that a poster is never held twice and the page can pause between rows.
pub struct PngRows {
    /// `None` once the file is finished.
    encoder: Option<png::StreamWriter<'static, Outbox>>,
    outbox: Outbox,
    pub row: u32,
}

impl PngRows {
    pub fn new(image: &Image) -> io::Result<Self> {
        let outbox = Outbox::default();
        let mut encoder = png::Encoder::new(outbox.clone(), image.layer.width, image.layer.height);
        let transparent = image.scene.ground == Ground::Transparent;
        encoder.set_color(if transparent {
            png::ColorType::Rgba
        } else {
            png::ColorType::Rgb
        });
        encoder.set_compression(png::Compression::Fast);
        encoder.set_filter(png::Filter::Up);
        let mut writer = encoder.write_header()?;
        writer.write_chunk(png::chunk::iTXt, &scene::png::chunk(&image.scene))?;
        Ok(Self {
            encoder: Some(writer.into_stream_writer_with_size(1 << 16)?),
            outbox,
            row: 0,
        })
    }

    /// Encodes the next row, and passes on whatever is ready. Returns whether the file is finished.
    pub fn advance(&mut self, image: &Image, out: &mut dyn Write) -> io::Result<bool> {
        if let Some(encoder) = self.encoder.take_if(|_| self.row == image.layer.height) {
            encoder.finish()?;
        } else if let Some(encoder) = &mut self.encoder {
            let mut bytes = Vec::new();
            match image.scene.ground {
                Ground::Transparent => {
                    image
                        .compositor
                        .row::<4>(&image.layer, self.row, &mut bytes)
                }
                Ground::Solid(_) => image
                    .compositor
                    .row::<3>(&image.layer, self.row, &mut bytes),
            }
            encoder.write_all(&bytes)?;
            self.row += 1;
        }
        out.write_all(&self.outbox.0.take())?;
        Ok(self.encoder.is_none())
    }
}

/// A buffer that can be emptied while the encoder, which must own its writer, still holds it.
#[derive(Clone, Default)]
struct Outbox(Rc<RefCell<Vec<u8>>>);

impl Write for Outbox {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
