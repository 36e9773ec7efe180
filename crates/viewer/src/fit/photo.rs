//! A picture to fit, and its mask. It lies in the plane with its bottom left corner at the origin and its height 1.

use std::fmt::Write;

use fern::{
    FitError, Mask, MaskOptions,
    internal::{MaskExt, stored_scene},
};
use kurbo::Rect;

/// A larger picture is reduced to this many pixels along its longer side.
pub const PHOTO_SIDE: u32 = 1024;
/// The rough shape has about this many rows or columns.
const ROUGH_SIDE: usize = 120;

/// `None` unless the start of a file is that of a picture with no scene in it. An error if it is too large to decode.
pub fn recognise_photo(bytes: &[u8]) -> Option<Result<(), FitError>> {
    imagesize::image_type(bytes)
        .ok()
        .filter(|_| stored_scene(bytes).is_none())?;
    Some(imagesize::blob_size(bytes).map_or(Ok(()), |size| {
        Mask::check_size(size.width as u64, size.height as u64)
    }))
}

#[derive(Debug)]
pub struct Photo {
    pub name: String,
    pub width: u32,
    pub rgba: Vec<u8>,
    options: MaskOptions,
    mask: Result<Mask, FitError>,
}

impl Photo {
    pub fn new(file_name: &str, width: u32, rgba: Vec<u8>) -> Self {
        let (name, options) = (
            file_name
                .rsplit_once('.')
                .map_or(file_name, |parts| parts.0),
            MaskOptions::default(),
        );
        Self {
            name: name.replace(char::is_control, ""),
            width,
            mask: Mask::find(&rgba, width, &options),
            rgba,
            options,
        }
    }

    pub fn height(&self) -> u32 {
        self.rgba.len() as u32 / 4 / self.width.max(1)
    }

    pub fn frame(&self) -> Rect {
        Rect::new(
            0.0,
            0.0,
            f64::from(self.width) / f64::from(self.height()),
            1.0,
        )
    }

    pub fn options(&self) -> MaskOptions {
        self.options
    }

    pub fn mask(&self) -> Result<&Mask, FitError> {
        self.mask.as_ref().map_err(|&error| error)
    }

    pub(crate) fn adjust(&mut self, change: impl FnOnce(&mut MaskOptions)) {
        change(&mut self.options);
        self.mask = Mask::find(&self.rgba, self.width, &self.options);
    }

    /// The picture with its shape in green, and what is cropped away in shadow.
    pub fn marked(&self) -> Vec<u8> {
        let (width, height, [left, top, right, bottom]) =
            (self.width as usize, self.height(), self.options.crop);
        let lit = self.mask.as_ref().map_or(&[][..], Mask::pixels);
        let mark = |(at, &[r, g, b, _]): (usize, &[u8; 4])| {
            let (x, y) = (
                (at % width) as f64 / width as f64,
                (at / width) as f64 / f64::from(height),
            );
            match lit.get(at) {
                Some(true) => [r / 4, 170 + g / 4, b / 4 + 30, 255],
                _ if x < left || x > 1.0 - right || y < top || y > 1.0 - bottom => {
                    [r / 6, g / 6, b / 6, 255]
                }
                _ => [r / 2, g / 2, b / 2, 255],
            }
        };
        self.rgba
            .as_chunks()
            .0
            .iter()
            .enumerate()
            .flat_map(mark)
            .collect()
    }

    /// The shape as an SVG path of horizontal strips, in the plane's coordinates.
    pub fn rough_shape(&self) -> String {
        let (Ok(mask), mut path) = (&self.mask, String::new()) else {
            return String::new();
        };
        let (width, pixel) = (self.width as usize, 1.0 / f64::from(self.height()));
        let step = ((mask.extent().size().max_side() / pixel) as usize).div_ceil(ROUGH_SIDE);
        for (row, pixels) in mask.pixels().chunks(width).enumerate().step_by(step) {
            let mut column = 0;
            for run in pixels.chunk_by(|one, other| one == other) {
                let [x, y, length, height] =
                    [column, row, run.len(), step].map(|count| count as f64 * pixel);
                if run[0] {
                    _ = write!(
                        path,
                        "M{x:.4} {:.4}h{length:.4}v-{height:.4}h-{length:.4}z",
                        1.0 - y + height / 2.0
                    );
                }
                column += run.len();
            }
        }
        path
    }
}
