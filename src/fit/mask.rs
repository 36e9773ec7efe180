//! Finds the shape in a picture.

use kurbo::Rect;

use super::{FitError, background::contrasts, sheet, specks};

/// Below this many levels of 255 between shape and background, there is nothing to see.
const LEAST_CONTRAST: f64 = 12.0;
/// A shape needs this many pixels along its longer side.
const LEAST_SIDE: f64 = 16.0;

/// How to tell the shape from its background. The default finds it unaided.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MaskOptions {
    /// How much a pixel must differ from the background to count, from 0 to 1.
    pub threshold: Option<f64>,
    /// Takes the background for the shape.
    pub invert: bool,
    /// Shares of the picture to leave out at the left, top, right and bottom.
    pub crop: [f64; 4],
}

/// Which pixels of a picture belong to its shape.
///
/// ```
/// use fern::{FitOptions, Mask, MaskOptions, System};
///
/// // A black triangle on white, 64 pixels a side.
/// let level = |x: i32, y: i32| if x > 8 && y < 56 && x < y { 0 } else { 255 };
/// let rgba: Vec<u8> = (0..64 * 64).flat_map(|at| [level(at % 64, at / 64), 0, 0, 255]).collect();
/// let mask = Mask::find(&rgba, 64, &MaskOptions::default())?;
/// let system = System::new(mask.fit(&FitOptions::default(), &|_| {}))?;
/// assert!(mask.score(&system) > 0.9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Mask {
    pub(super) width: usize,
    pub(super) height: usize,
    /// Top row first.
    pub(super) lit: Vec<bool>,
    /// Of the lit pixels, with y down.
    pub(super) bounds: Rect,
    threshold: f64,
}

impl Mask {
    /// `rgba` has four bytes a pixel, top row first. The background is whatever lies along the picture's edges,
    /// or a sheet of paper that is lighter than what borders it.
    ///
    /// # Errors
    /// If the picture is blank or has no clear shape.
    pub fn find(rgba: &[u8], width: u32, options: &MaskOptions) -> Result<Self, FitError> {
        let first = Self::against_edges(rgba, width, options);
        let (pixels, side) = (rgba.as_chunks().0, width.max(1) as usize);
        let sheet = match &first {
            Ok(mask) if !options.invert => {
                sheet::taken_for_shape(pixels, &mask.lit, side, mask.bounds)
            }
            Err(FitError::NoClearShape) => sheet::beside_border(pixels, side, options.crop),
            _ => None,
        };
        sheet
            .and_then(|crop| {
                Self::against_edges(rgba, width, &MaskOptions { crop, ..*options }).ok()
            })
            .map_or(first, Ok)
    }

    fn against_edges(rgba: &[u8], width: u32, options: &MaskOptions) -> Result<Self, FitError> {
        let (pixels, width) = (rgba.as_chunks::<4>().0, width.max(1) as usize);
        let height = pixels.len() / width;
        let kept = |side: usize, before: f64, after: f64| {
            (before * side as f64) as usize..side.saturating_sub((after * side as f64) as usize)
        };
        let [left, top, right, bottom] = options.crop;
        let (columns, rows) = (kept(width, left, right), kept(height, top, bottom));
        if (columns.len().max(rows.len()) as f64) < LEAST_SIDE || columns.len().min(rows.len()) < 3
        {
            return Err(FitError::TooSmall);
        }
        let cropped: Vec<[u8; 4]> = rows
            .clone()
            .flat_map(|row| &pixels[row * width..][columns.clone()])
            .copied()
            .collect();

        let contrasts = contrasts(&cropped, columns.len());
        let threshold = options
            .threshold
            .map_or_else(|| threshold(&contrasts), |share| Ok(255.0 * share))?;
        let mut shape: Vec<bool> = contrasts
            .iter()
            .map(|&contrast| (f64::from(contrast) > threshold) != options.invert)
            .collect();
        if options.threshold.is_none()
            && !options.invert
            && share_of_edge(&shape, columns.len()) > 0.25
        {
            return Err(FitError::NoClearShape);
        }
        specks::remove(&mut shape, columns.len());

        let (mut lit, mut bounds) = (vec![false; width * height], None::<Rect>);
        for (row, shape) in rows.zip(shape.chunks(columns.len())) {
            lit[row * width..][columns.clone()].copy_from_slice(shape);
            if let (Some(first), Some(last)) = (
                shape.iter().position(|&lit| lit),
                shape.iter().rposition(|&lit| lit),
            ) {
                let [x0, y0, x1, y1] = [
                    columns.start + first,
                    row,
                    columns.start + last + 1,
                    row + 1,
                ]
                .map(|at| at as f64);
                bounds = Some(
                    bounds
                        .unwrap_or(Rect::new(x0, y0, x1, y1))
                        .union(Rect::new(x0, y0, x1, y1)),
                );
            }
        }
        match bounds {
            None => Err(FitError::Blank),
            Some(bounds) if bounds.size().max_side() < LEAST_SIDE => Err(FitError::TooSmall),
            Some(bounds) => Ok(Self {
                width,
                height,
                lit,
                bounds,
                threshold: threshold / 255.0,
            }),
        }
    }

    /// Whether each pixel belongs to the shape, top row first.
    pub fn pixels(&self) -> &[bool] {
        &self.lit
    }

    /// The threshold that was given or chosen.
    pub(crate) fn threshold(&self) -> f64 {
        self.threshold
    }
}

/// Otsu's threshold parts the contrasts into the two tightest groups. A stem is often paler than its leaf, so this goes
/// lower than that, as far as the background's own noise allows.
fn threshold(contrasts: &[u8]) -> Result<f64, FitError> {
    let mut counts = [0.0; 256];
    contrasts
        .iter()
        .for_each(|&contrast| counts[usize::from(contrast)] += 1.0);
    // The count, mean and variance of some levels.
    let group = |levels: std::ops::Range<usize>| {
        let moment = |power: i32| {
            levels
                .clone()
                .map(|level| counts[level] * (level as f64).powi(power))
                .sum::<f64>()
        };
        let mean = moment(1) / moment(0).max(1.0);
        (
            moment(0),
            mean,
            (moment(2) / moment(0).max(1.0) - mean * mean).max(0.0),
        )
    };
    let separation = |level: usize| {
        let (below, above) = (group(0..level), group(level..256));
        below.0 * above.0 * (above.1 - below.1).powi(2)
    };
    let otsu = (1..256)
        .map(|level| (level, separation(level)))
        .fold(
            (1, 0.0),
            |best, next| if next.1 > best.1 { next } else { best },
        )
        .0;
    let ((_, ground, noise), (count, shape, _)) = (group(0..otsu), group(otsu..256));
    match shape - ground {
        gap if count == 0.0 || gap < LEAST_CONTRAST => Err(FitError::Blank),
        gap if gap < 4.0 * noise.sqrt() => Err(FitError::NoClearShape),
        gap => Ok((ground + 5.0 * noise.sqrt()).clamp(ground + 0.3 * gap, ground + 0.5 * gap)),
    }
}

fn share_of_edge(shape: &[bool], width: usize) -> f64 {
    let sides = shape.chunks(width).flat_map(|row| [row[0], row[width - 1]]);
    let edge: Vec<bool> = shape[..width]
        .iter()
        .chain(&shape[shape.len() - width..])
        .copied()
        .chain(sides)
        .collect();
    edge.iter().filter(|&&lit| lit).count() as f64 / edge.len() as f64
}
