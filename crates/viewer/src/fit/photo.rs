//! A picture to fit, and its mask. It lies in the plane with its bottom left corner at the origin and its height 1.

use fern::{FitError, Mask, MaskOptions, internal::stored_scene};
use kurbo::Rect;

/// A larger picture is reduced to this many pixels along its longer side.
pub const PHOTO_SIDE: u32 = 1024;

/// `None` unless the start of a file is that of a picture with no scene in it. An error if it is too large to decode.
pub fn recognise_photo(bytes: &[u8]) -> Option<Result<(), FitError>> {
    if imagesize::image_type(bytes).is_err() || stored_scene(bytes).is_some() {
        return None;
    }
    match imagesize::blob_size(bytes) {
        Ok(size) => Some(Mask::check_size(size.width as u64, size.height as u64)),
        // The size may come later in the file.
        Err(_) => Some(Ok(())),
    }
}

/// A decoded picture, and the shape that was found in it.
#[derive(Debug)]
pub struct Photo {
    /// The file's name, without its extension.
    pub name: String,
    pub width: u32,
    /// Four bytes to a pixel, row by row from the top.
    pub rgba: Vec<u8>,
    options: MaskOptions,
    mask: Result<Mask, FitError>,
}

impl Photo {
    /// A photo of these decoded pixels, masked with the usual options.
    pub fn new(file_name: &str, width: u32, rgba: Vec<u8>) -> Self {
        let stem = match file_name.rsplit_once('.') {
            Some((stem, _extension)) => stem,
            None => file_name,
        };
        let options = MaskOptions::default();
        Self {
            name: stem.replace(char::is_control, ""),
            width,
            mask: Mask::find(&rgba, width, &options),
            rgba,
            options,
        }
    }

    pub fn height(&self) -> u32 {
        self.rgba.len() as u32 / 4 / self.width.max(1)
    }

    /// Where it lies in the plane.
    pub fn frame(&self) -> Rect {
        let aspect = f64::from(self.width) / f64::from(self.height());
        Rect::new(0.0, 0.0, aspect, 1.0)
    }

    pub fn options(&self) -> MaskOptions {
        self.options
    }

    /// The shape, or why none was found.
    pub fn mask(&self) -> Result<&Mask, FitError> {
        self.mask.as_ref().map_err(|&error| error)
    }

    pub(crate) fn adjust(&mut self, change: impl FnOnce(&mut MaskOptions)) {
        change(&mut self.options);
        self.mask = Mask::find(&self.rgba, self.width, &self.options);
    }
}
