//! Segmentation: which pixels of a picture belong to its shape.
//!
//! Each pixel's contrast with the background is measured and compared with a threshold, and specks are removed. If what
//! stands out is only a sheet of paper, the same is done again inside the sheet.

use kurbo::Rect;

use super::{background, crop::Crop, error::FitError, sheet, specks, threshold};

/// A shape needs this many pixels along its longer side.
const LEAST_SIDE: usize = 16;
/// A picture needs this many pixels along its shorter side, to have anything between its edges.
const LEAST_BREADTH: usize = 3;
/// If more than this share of the picture's edge stands out, what lies along the edge is no plain background.
const MOST_LIT_EDGE: f64 = 0.25;
/// The largest picture that may be decoded. Phones make up to 200 million pixels.
const MOST_PIXELS: u64 = 250_000_000;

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
    /// Whether each pixel belongs to the shape, top row first.
    pub(super) lit: Vec<bool>,
    /// The bounding box of the lit pixels, with y down.
    pub(super) bounds: Rect,
    threshold: f64,
}

impl Mask {
    /// Whether a picture is small enough to be decoded. Phones make up to 200 million pixels.
    ///
    /// # Errors
    /// If it has more than 250 million.
    pub fn check_size(width: u64, height: u64) -> Result<(), FitError> {
        if width.saturating_mul(height) > MOST_PIXELS {
            return Err(FitError::TooLarge(width, height));
        }
        Ok(())
    }

    /// `rgba` has four bytes a pixel, top row first. The background is whatever lies along the picture's edges,
    /// or a sheet of paper that is lighter than what borders it.
    ///
    /// # Errors
    /// If the picture is blank or has no clear shape.
    pub fn find(rgba: &[u8], width: u32, options: &MaskOptions) -> Result<Self, FitError> {
        let (pixels, _) = rgba.as_chunks::<4>();
        let width = width.max(1) as usize;
        let crop = Crop::from(options.crop);

        let first_try = Self::find_within(crop, pixels, width, options);
        let crop_to_sheet = match &first_try {
            Ok(mask) if !options.invert => {
                sheet::mistaken_for_shape(pixels, &mask.lit, width, mask.bounds)
            }
            Err(FitError::NoClearShape) => sheet::beside_border(pixels, width, crop),
            _ => None,
        };
        if let Some(crop) = crop_to_sheet
            && let Ok(mask) = Self::find_within(crop, pixels, width, options)
        {
            return Ok(mask);
        }
        first_try
    }

    /// Whether each pixel belongs to the shape, top row first.
    pub fn pixels(&self) -> &[bool] {
        &self.lit
    }

    /// The threshold that was given or chosen, from 0 to 1.
    pub(crate) fn threshold(&self) -> f64 {
        self.threshold
    }

    /// Finds the shape in what `crop` leaves, whose edges are taken for the background.
    fn find_within(
        crop: Crop,
        pixels: &[[u8; 4]],
        width: usize,
        options: &MaskOptions,
    ) -> Result<Self, FitError> {
        let height = pixels.len() / width;
        let columns = crop.columns(width);
        let rows = crop.rows(height);
        let longer_side = columns.len().max(rows.len());
        let shorter_side = columns.len().min(rows.len());
        if longer_side < LEAST_SIDE || shorter_side < LEAST_BREADTH {
            return Err(FitError::TooSmall);
        }

        let mut cropped = Vec::with_capacity(columns.len() * rows.len());
        for row in rows.clone() {
            cropped.extend_from_slice(&pixels[row * width..][columns.clone()]);
        }
        let contrasts = background::contrasts(&cropped, columns.len());
        let threshold = match options.threshold {
            Some(share) => 255.0 * share,
            None => threshold::choose(&contrasts)?,
        };
        let shape = shape_of(&contrasts, columns.len(), threshold, options)?;

        // The mask has the size of the whole picture, and what was cropped is not lit.
        let mut lit = vec![false; width * height];
        for (row, shape_row) in rows.zip(shape.chunks(columns.len())) {
            lit[row * width..][columns.clone()].copy_from_slice(shape_row);
        }
        let bounds = bounds_of(&lit, width).ok_or(FitError::Blank)?;
        if bounds.size().max_side() < LEAST_SIDE as f64 {
            return Err(FitError::TooSmall);
        }
        Ok(Self {
            width,
            height,
            lit,
            bounds,
            threshold: threshold / 255.0,
        })
    }
}

/// The pixels on the shape's side of the threshold, less any specks.
fn shape_of(
    contrasts: &[u8],
    width: usize,
    threshold: f64,
    options: &MaskOptions,
) -> Result<Vec<bool>, FitError> {
    let is_lit = |&contrast: &u8| (f64::from(contrast) > threshold) != options.invert;
    let mut shape: Vec<bool> = contrasts.iter().map(is_lit).collect();

    // A user who sets the threshold, or inverts the shape, may well want it to reach the edge.
    let is_unaided = options.threshold.is_none() && !options.invert;
    if is_unaided && lit_share_of_edge(&shape, width) > MOST_LIT_EDGE {
        return Err(FitError::NoClearShape);
    }
    specks::remove(&mut shape, width);
    Ok(shape)
}

fn lit_share_of_edge(lit: &[bool], width: usize) -> f64 {
    let mut edge = Vec::new();
    edge.extend_from_slice(&lit[..width]);
    edge.extend_from_slice(&lit[lit.len() - width..]);
    for row in lit.chunks(width) {
        edge.push(row[0]);
        edge.push(row[width - 1]);
    }
    let lit_count = edge.iter().filter(|&&lit| lit).count();
    lit_count as f64 / edge.len() as f64
}

/// The bounding box of the lit pixels, if there are any.
fn bounds_of(lit: &[bool], width: usize) -> Option<Rect> {
    let mut bounds: Option<Rect> = None;
    for (y, row) in lit.chunks(width).enumerate() {
        let Some(first) = row.iter().position(|&lit| lit) else {
            continue;
        };
        let last = row.iter().rposition(|&lit| lit).unwrap_or(first);
        let span = Rect::new(first as f64, y as f64, (last + 1) as f64, (y + 1) as f64);
        bounds = Some(bounds.unwrap_or(span).union(span));
    }
    bounds
}
