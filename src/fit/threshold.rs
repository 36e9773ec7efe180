//! Chooses the contrast above which a pixel belongs to the shape.
//!
//! Otsu's method splits the histogram of contrasts into the two tightest classes, which are the background and the
//! shape. A stem is often paler than its leaf, so the threshold is then lowered as far as the background's noise
//! allows.

use std::ops::Range;

use super::error::FitError;

const LEVELS: usize = 256;
/// Below this many levels between shape and background, there is nothing to see.
const LEAST_GAP: f64 = 12.0;
/// The shape must stand out by this many standard deviations of the background, or the two classes are only the halves
/// of one noisy one.
const LEAST_DEVIATIONS: f64 = 4.0;
/// The threshold lies this many standard deviations above the background, where its noise hardly ever reaches.
const NOISE_MARGIN: f64 = 5.0;
/// Whatever the noise, the threshold stays between these shares of the way from the background to the shape.
const LOWEST_SHARE: f64 = 0.3;
const HIGHEST_SHARE: f64 = 0.5;

/// How many pixels have each level of contrast.
type ContrastHistogram = [f64; LEVELS];

/// The threshold, from 0 to 255.
pub(super) fn choose(contrasts: &[u8]) -> Result<f64, FitError> {
    let mut histogram = [0.0; LEVELS];
    for &contrast in contrasts {
        histogram[usize::from(contrast)] += 1.0;
    }
    let split = otsu_split(&histogram);
    let background = PixelClass::of(&histogram, 0..split);
    let shape = PixelClass::of(&histogram, split..LEVELS);

    let gap = shape.mean - background.mean;
    let noise = background.variance.sqrt();
    if shape.count == 0.0 || gap < LEAST_GAP {
        return Err(FitError::Blank);
    }
    if gap < LEAST_DEVIATIONS * noise {
        return Err(FitError::NoClearShape);
    }
    let above_noise = background.mean + NOISE_MARGIN * noise;
    let lowest = background.mean + LOWEST_SHARE * gap;
    let highest = background.mean + HIGHEST_SHARE * gap;
    Ok(above_noise.clamp(lowest, highest))
}

/// The first level of the upper class. The variance within the classes is least where that between them is greatest,
/// and the latter is proportional to n₀ n₁ (μ₁ − μ₀)², for counts n and means μ.
fn otsu_split(histogram: &ContrastHistogram) -> usize {
    let mut best_split = 1;
    let mut best_variance = 0.0;
    for split in 1..LEVELS {
        let below = PixelClass::of(histogram, 0..split);
        let above = PixelClass::of(histogram, split..LEVELS);
        let variance = below.count * above.count * (above.mean - below.mean).powi(2);
        if variance > best_variance {
            best_split = split;
            best_variance = variance;
        }
    }
    best_split
}

/// The statistics of the pixels in a range of levels. All are 0 if there are no such pixels.
struct PixelClass {
    count: f64,
    mean: f64,
    variance: f64,
}

impl PixelClass {
    fn of(histogram: &ContrastHistogram, levels: Range<usize>) -> Self {
        let mut count: f64 = 0.0;
        let mut sum = 0.0;
        let mut sum_of_squares = 0.0;
        for level in levels {
            count += histogram[level];
            sum += histogram[level] * level as f64;
            sum_of_squares += histogram[level] * (level * level) as f64;
        }
        let mean = sum / count.max(1.0);
        let mean_square = sum_of_squares / count.max(1.0);
        Self {
            count,
            mean,
            variance: (mean_square - mean * mean).max(0.0),
        }
    }
}
