//! Measures how much each pixel differs from a background that may be unevenly lit.
//!
//! Each of the background's red, green and blue is modelled as a quadratic surface over the picture. The surfaces are
//! fitted to a lattice of samples by iteratively reweighted least squares, with Tukey's biweight: the further a sample
//! is from the model so far, the less it counts. So the samples that fall on the shape do not count at all.

use super::least_squares::{Block, LeastSquares};

/// The lattice has this many samples either way.
const SAMPLES_A_SIDE: usize = 48;
const ALPHA: usize = 3;

/// The cutoffs of the biweight in successive passes, in levels of 255. They narrow as the model improves. The first
/// passes use only the picture's edge, which is known to be background, and the later ones every sample.
const EDGE_CUTOFFS: [f64; 3] = [70.0, 35.0, 20.0];
const OVERALL_CUTOFFS: [f64; 3] = [20.0, 14.0, 10.0];
/// Keeps a pass solvable even if no sample is within its cutoff.
const DAMPING: f64 = 1e-3;

/// A pixel has the background's hue if scaling the background matches each of its channels within this many levels.
const HUE_TOLERANCE: f64 = 10.0;
/// A sample with more contrast than this is taken to lie on the shape.
const CLEAR_CONTRAST: f64 = 100.0;
/// A soft shadow keeps at least this share of the background's brightness.
const DARKEST_SHADOW: f64 = 0.5;
/// The share of a shadow's contrast that counts.
const SHADOW_WEIGHT: f64 = 0.35;

/// Each pixel's contrast with the background, from 0 to 255.
pub(super) fn contrasts(pixels: &[[u8; 4]], width: usize) -> Vec<u8> {
    let height = pixels.len() / width;
    let (edge, all) = lattice(pixels, width, height);

    // Where the edge is mostly transparent, the shape is whatever is opaque.
    let transparent = edge.iter().filter(|sample| sample.rgba[ALPHA] < 128);
    if 2 * transparent.count() > edge.len() {
        return pixels.iter().map(|pixel| pixel[ALPHA]).collect();
    }

    let mut model = BackgroundModel::flat(&edge);
    for cutoff in EDGE_CUTOFFS {
        model = model.refitted(&edge, cutoff);
    }
    for cutoff in OVERALL_CUTOFFS {
        model = model.refitted(&all, cutoff);
    }

    // A shape without a hue of its own cannot be told from its shadow.
    let discounts_shadows = model.is_shape_coloured(&all);
    let mut contrasts = Vec::with_capacity(pixels.len());
    for (row, row_pixels) in pixels.chunks(width).enumerate() {
        for (column, &rgba) in row_pixels.iter().enumerate() {
            let terms = quadratic_terms(column, row, width, height);
            let pixel = PlacedPixel { terms, rgba };
            let opacity = f64::from(rgba[ALPHA]) / 255.0;
            let mut contrast = model.contrast(&pixel) * opacity;
            if discounts_shadows && model.is_shadow(&pixel) {
                contrast *= SHADOW_WEIGHT;
            }
            contrasts.push(contrast as u8);
        }
    }
    contrasts
}

/// A pixel's colour, with the terms of a quadratic at its place.
#[derive(Clone, Copy)]
struct PlacedPixel {
    terms: [f64; 6],
    rgba: [u8; 4],
}

/// 1, x, y, x², xy and y², where x and y run from −½ to ½ across the picture.
fn quadratic_terms(column: usize, row: usize, width: usize, height: usize) -> [f64; 6] {
    let x = column as f64 / width as f64 - 0.5;
    let y = row as f64 / height as f64 - 0.5;
    [1.0, x, y, x * x, x * y, y * y]
}

/// Evenly spaced samples: those on the picture's edge, and all of them.
fn lattice(
    pixels: &[[u8; 4]],
    width: usize,
    height: usize,
) -> (Vec<PlacedPixel>, Vec<PlacedPixel>) {
    let last = SAMPLES_A_SIDE - 1;
    let mut edge = Vec::new();
    let mut all = Vec::new();
    for down in 0..=last {
        for across in 0..=last {
            let column = across * (width - 1) / last;
            let row = down * (height - 1) / last;
            let sample = PlacedPixel {
                terms: quadratic_terms(column, row, width, height),
                rgba: pixels[row * width + column],
            };
            if across == 0 || across == last || down == 0 || down == last {
                edge.push(sample);
            }
            all.push(sample);
        }
    }
    (edge, all)
}

/// For each of red, green and blue, the coefficients of the six quadratic terms.
#[derive(Clone, Copy)]
struct BackgroundModel {
    surfaces: [[f64; 6]; 3],
}

impl BackgroundModel {
    /// One colour everywhere: the samples' median in each channel.
    fn flat(samples: &[PlacedPixel]) -> Self {
        let mut surfaces = [[0.0; 6]; 3];
        for (channel, surface) in surfaces.iter_mut().enumerate() {
            let mut levels: Vec<u8> = samples.iter().map(|sample| sample.rgba[channel]).collect();
            levels.sort_unstable();
            surface[0] = f64::from(levels[(levels.len() - 1) / 2]);
        }
        Self { surfaces }
    }

    /// The model after one pass of reweighted least squares.
    fn refitted(&self, samples: &[PlacedPixel], cutoff: f64) -> Self {
        let mut refitted = *self;
        for (channel, surface) in refitted.surfaces.iter_mut().enumerate() {
            let mut problem = LeastSquares::new(1);
            for sample in samples {
                let residual = f64::from(sample.rgba[channel]) - self.level(channel, sample);
                let weight = tukey_biweight(self.contrast(sample), cutoff);
                problem.add_equation(&[Block::first(sample.terms)], residual, weight);
            }
            problem.damp(0, [DAMPING; 6]);
            for (coefficient, change) in surface.iter_mut().zip(problem.solve()) {
                *coefficient += change;
            }
        }
        refitted
    }

    /// The background's level in one channel, at a pixel's place.
    fn level(&self, channel: usize, pixel: &PlacedPixel) -> f64 {
        let pairs = self.surfaces[channel].iter().zip(pixel.terms);
        pairs.map(|(coefficient, term)| coefficient * term).sum()
    }

    /// The largest difference between a pixel and the background in any channel.
    fn contrast(&self, pixel: &PlacedPixel) -> f64 {
        let mut largest: f64 = 0.0;
        for channel in 0..3 {
            let difference = f64::from(pixel.rgba[channel]) - self.level(channel, pixel);
            largest = largest.max(difference.abs());
        }
        largest
    }

    /// If a pixel has the background's hue, its brightness as a share of the background's.
    fn relative_brightness(&self, pixel: &PlacedPixel) -> Option<f64> {
        let colour = [0, 1, 2].map(|channel| f64::from(pixel.rgba[channel]));
        let background = [0, 1, 2].map(|channel| self.level(channel, pixel));
        let share = colour.iter().sum::<f64>() / background.iter().sum::<f64>().max(1.0);
        let matches =
            |channel: usize| (colour[channel] - share * background[channel]).abs() < HUE_TOLERANCE;
        (0..3).all(matches).then_some(share)
    }

    /// A shadow is the background, dimmed.
    fn is_shadow(&self, pixel: &PlacedPixel) -> bool {
        self.relative_brightness(pixel)
            .is_some_and(|share| (DARKEST_SHADOW..1.0).contains(&share))
    }

    /// Whether most of the samples on the shape have another hue than the background.
    fn is_shape_coloured(&self, samples: &[PlacedPixel]) -> bool {
        let mut on_shape = 0;
        let mut coloured = 0;
        for sample in samples {
            if self.contrast(sample) > CLEAR_CONTRAST {
                on_shape += 1;
                if self.relative_brightness(sample).is_none() {
                    coloured += 1;
                }
            }
        }
        2 * coloured > on_shape
    }
}

/// A weight that falls smoothly from 1 for no residual to 0 at the cutoff, and stays there.
fn tukey_biweight(residual: f64, cutoff: f64) -> f64 {
    (1.0 - (residual / cutoff).powi(2)).max(0.0).powi(2)
}
