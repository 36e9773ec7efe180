//! A photo's mask, as the user sees it.

use fern::internal::MaskExt;

use super::photo::Photo;

/// The rough shape has about this many rows or columns.
const ROUGH_SIDE: usize = 120;

impl Photo {
    /// The picture with its shape in green, and what is cropped away in shadow.
    pub fn marked(&self) -> Vec<u8> {
        let shape = match self.mask() {
            Ok(mask) => mask.pixels(),
            Err(_) => &[],
        };
        let (pixels, _) = self.rgba.as_chunks();
        let mut marked = Vec::with_capacity(self.rgba.len());
        for (index, &[r, g, b, _]) in pixels.iter().enumerate() {
            if shape.get(index) == Some(&true) {
                marked.extend([r / 4, g / 4 + 170, b / 4 + 30, 255]);
            } else if self.is_cropped_away(index) {
                marked.extend([r / 6, g / 6, b / 6, 255]);
            } else {
                marked.extend([r / 2, g / 2, b / 2, 255]);
            }
        }
        marked
    }

    fn is_cropped_away(&self, pixel: usize) -> bool {
        let [left, top, right, bottom] = self.options().crop;
        let width = self.width as usize;
        let x = (pixel % width) as f64 / width as f64;
        let y = (pixel / width) as f64 / f64::from(self.height());
        x < left || x > 1.0 - right || y < top || y > 1.0 - bottom
    }

    /// The shape as an SVG path of horizontal strips, in the plane's coordinates.
    pub fn rough_shape(&self) -> String {
        let Ok(mask) = self.mask() else {
            return String::new();
        };
        let pixel = 1.0 / f64::from(self.height());
        let side_in_pixels = (mask.extent().size().max_side() / pixel) as usize;
        let step = side_in_pixels.div_ceil(ROUGH_SIDE);
        let height = step as f64 * pixel;

        // In every `step`th row, each run of the shape's pixels becomes one strip.
        let mut path = String::new();
        let rows = mask.pixels().chunks(self.width as usize);
        for (row, pixels) in rows.enumerate().step_by(step) {
            let top = 1.0 - row as f64 * pixel + height / 2.0;
            let mut column = 0;
            for run in pixels.chunk_by(|one, next| one == next) {
                if run[0] {
                    let left = column as f64 * pixel;
                    let length = run.len() as f64 * pixel;
                    path += &format!("M{left:.4} {top:.4}h{length:.4}v-{height:.4}h-{length:.4}z");
                }
                column += run.len();
            }
        }
        path
    }
}
