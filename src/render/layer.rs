//! A finished picture before it meets its ink and ground.

use serde::{Deserialize, Serialize};

use crate::{
    sample::Window,
    scene::{SceneError, SceneErrorKind},
};

/// Rows of pixels, bottom row first. A pixel is one byte of coverage, which any ink can tint without redrawing, or
/// four bytes of red, green, blue and coverage (not premultiplied) where there are many colours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layer {
    /// The width in pixels.
    pub width: u32,
    /// The height in pixels.
    pub height: u32,
    /// Whether a pixel has four bytes.
    pub coloured: bool,
    /// The pixels.
    pub bytes: Vec<u8>,
    /// Whether no tile has been pasted. Tiles in which nothing shows are never made.
    pub blank: bool,
}

impl Layer {
    /// A blank layer, or an error if there is not enough memory for it.
    pub fn new(width: u32, height: u32, coloured: bool) -> Result<Self, SceneError> {
        let bytes = zeroed(width as usize * height as usize * channels(coloured))?;
        Ok(Self {
            width,
            height,
            coloured,
            bytes,
            blank: true,
        })
    }

    /// The bytes in one row.
    pub fn row_length(&self) -> usize {
        self.width as usize * channels(self.coloured)
    }

    /// One row's bytes. Files count their rows from the top.
    pub(super) fn row_from_top(&self, from_top: u32) -> &[u8] {
        let from_bottom = (self.height - 1 - from_top) as usize;
        &self.bytes[from_bottom * self.row_length()..][..self.row_length()]
    }

    /// Copies a finished tile into its place.
    pub fn paste(&mut self, tile: &Tile) {
        let channels = channels(self.coloured);
        let row_length = self.row_length();
        let left = tile.window.left as usize * channels;
        let bottom = tile.window.bottom as usize;
        let tile_row_length = tile.window.width as usize * channels;

        let rows = self.bytes.chunks_exact_mut(row_length).skip(bottom);
        for (row, tile_row) in rows.zip(tile.bytes.chunks_exact(tile_row_length)) {
            row[left..][..tile_row_length].copy_from_slice(tile_row);
        }
        self.blank = false;
    }
}

/// A finished rectangle of a layer, with pixels of the same kind.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tile {
    /// Where in the layer it belongs.
    pub window: Window,
    /// Its rows of pixels, bottom row first.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// The bytes in one pixel.
pub(super) fn channels(coloured: bool) -> usize {
    if coloured { 4 } else { 1 }
}

/// A large buffer of zeros, or an error where `vec!` would abort the program.
pub(super) fn zeroed<T: bytemuck::Zeroable>(length: usize) -> Result<Vec<T>, SceneError> {
    bytemuck::try_zeroed_vec(length).map_err(|()| {
        SceneError::new(
            SceneErrorKind::OutOfMemory,
            "there is not enough memory for a picture of this size",
        )
    })
}
