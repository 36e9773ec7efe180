//! Scales a photo down by area averaging: each new pixel is the mean of all that it covers.
//!
//! So a thin stem grows fainter, but cannot fall between the pixels that are kept, as it can when a browser does the
//! scaling. The photo comes a few rows at a time, and need never be in memory whole.

use super::photo::PHOTO_SIDE;

/// Red, green and blue, each multiplied by alpha, and alpha. So what is transparent adds no colour to a mean.
type Premultiplied = [f32; 4];

/// A photo on its way to having no side longer than [`PHOTO_SIDE`].
pub struct Reduction {
    width: usize,
    /// Where each of the photo's columns goes, and each of its rows.
    columns: Vec<Overlap>,
    rows: Vec<Overlap>,
    rows_added: usize,
    means: Vec<Premultiplied>,
}

/// Along one axis, an old pixel lies in one new pixel, or across the border of two.
#[derive(Clone, Copy)]
struct Overlap {
    /// The first of those.
    index: usize,
    /// How much of it the old pixel covers, and how much of the next.
    share: f32,
    share_of_next: f32,
}

impl Reduction {
    /// For a photo of this size.
    pub fn new(photo_width: u32, photo_height: u32) -> Self {
        let longer_side = photo_width.max(photo_height);
        let scale = (f64::from(PHOTO_SIDE) / f64::from(longer_side)).min(1.0);
        let width = (f64::from(photo_width) * scale).round().max(1.0) as usize;
        let height = (f64::from(photo_height) * scale).round().max(1.0) as usize;
        Self {
            width,
            columns: overlaps(photo_width.into(), width as u64),
            rows: overlaps(photo_height.into(), height as u64),
            rows_added: 0,
            means: vec![[0.0; 4]; width * height],
        }
    }

    /// The width of the result.
    pub fn width(&self) -> u32 {
        self.width as u32
    }

    /// Takes the photo's next rows, with four bytes to a pixel.
    pub fn add_rows(&mut self, rgba: &[u8]) {
        let (pixels, _) = rgba.as_chunks::<4>();
        for row in pixels.chunks_exact(self.columns.len()) {
            let narrowed = self.narrow(row);
            let overlap = self.rows[self.rows_added];
            self.add_to_row(overlap.index, &narrowed, overlap.share);
            if overlap.share_of_next > 0.0 {
                self.add_to_row(overlap.index + 1, &narrowed, overlap.share_of_next);
            }
            self.rows_added += 1;
        }
    }

    /// The result, with four bytes to a pixel.
    pub fn finish(self) -> Vec<u8> {
        let mut rgba = Vec::with_capacity(4 * self.means.len());
        for [red, green, blue, alpha] in self.means {
            if alpha > 0.0 {
                let pixel = [red / alpha, green / alpha, blue / alpha, alpha];
                rgba.extend(pixel.map(|level| level.round() as u8));
            } else {
                rgba.extend([0; 4]);
            }
        }
        rgba
    }

    /// One row of the photo, at the new width.
    fn narrow(&self, row: &[[u8; 4]]) -> Vec<Premultiplied> {
        let mut narrowed = vec![[0.0; 4]; self.width];
        for (&[red, green, blue, alpha], overlap) in row.iter().zip(&self.columns) {
            let alpha = f32::from(alpha);
            let pixel = [
                f32::from(red) * alpha,
                f32::from(green) * alpha,
                f32::from(blue) * alpha,
                alpha,
            ];
            add(&mut narrowed[overlap.index], pixel, overlap.share);
            if overlap.share_of_next > 0.0 {
                let next = &mut narrowed[overlap.index + 1];
                add(next, pixel, overlap.share_of_next);
            }
        }
        narrowed
    }

    fn add_to_row(&mut self, index: usize, narrowed: &[Premultiplied], share: f32) {
        let row = &mut self.means[index * self.width..][..self.width];
        for (mean, &pixel) in row.iter_mut().zip(narrowed) {
            add(mean, pixel, share);
        }
    }
}

fn add(mean: &mut Premultiplied, pixel: Premultiplied, share: f32) {
    for channel in 0..4 {
        mean[channel] += share * pixel[channel];
    }
}

/// For each of `old` pixels in a line that becomes `new` pixels. Lengths are in units of which an old pixel has `new`
/// and a new pixel has `old`, so every border lies at a whole number.
fn overlaps(old: u64, new: u64) -> Vec<Overlap> {
    let mut overlaps = Vec::new();
    for pixel in 0..old {
        let start = pixel * new;
        let index = start / old;
        let border = (index + 1) * old;
        let before_border = new.min(border - start);
        overlaps.push(Overlap {
            index: index as usize,
            share: before_border as f32 / old as f32,
            share_of_next: (new - before_border) as f32 / old as f32,
        });
    }
    overlaps
}

#[cfg(test)]
mod tests {
    use super::Reduction;

    fn reduced(rgba: &[u8], width: u32, height: u32) -> Vec<u8> {
        let mut reduction = Reduction::new(width, height);
        reduction.add_rows(rgba);
        reduction.finish()
    }

    #[test]
    fn a_small_photo_stays_as_it_is() {
        let rgba = [1, 2, 3, 255, 200, 100, 50, 7, 0, 0, 0, 0].repeat(2);
        assert_eq!(reduced(&rgba, 3, 2), rgba);
    }

    #[test]
    fn a_thin_line_keeps_its_light_wherever_it_lies() {
        const LENGTH: u32 = 5000;
        let expected = 255.0 * 1024.0 / f64::from(LENGTH);
        for place in (0..40).chain([LENGTH as usize - 1]) {
            let mut rgba = [0, 0, 0, 255].repeat(LENGTH as usize);
            rgba[4 * place] = 255;
            for result in [reduced(&rgba, LENGTH, 1), reduced(&rgba, 1, LENGTH)] {
                let light: f64 = result.iter().step_by(4).map(|&red| f64::from(red)).sum();
                assert!((light - expected).abs() <= 1.0, "{light} at {place}");
            }
        }
    }

    #[test]
    fn what_is_transparent_does_not_darken_its_neighbours() {
        let rgba = [200, 100, 50, 254, 0, 0, 0, 0].repeat(1024);
        assert_eq!(reduced(&rgba, 2048, 1), [200, 100, 50, 127].repeat(1024));
    }
}
