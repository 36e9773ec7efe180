//! Finds the sheet of paper that a shape lies on, where a table or a scanner's border shows round it.
//!
//! The sheet may lie askew. So a rectangle is shrunk, always at its worst side, until all four sides are on paper.

use kurbo::Rect;

use super::crop::Crop;

/// What fills more than this share of its bounding box is a plain rectangle.
const RECTANGLE_FILL: f64 = 0.99;
/// A light shape with more paper than this inside it has nothing lying on it, and so is the shape after all.
const EMPTY_SHAPE: f64 = 0.99;
/// A sheet beside a border is empty if it has this much paper.
const EMPTY_SHEET: f64 = 0.999;
/// A side of the rectangle is on the sheet once more than this share of a band along it is paper.
const CLEAR_SIDE: f64 = 0.998;

/// The paper's brightness is estimated from at most this many pixels.
const BRIGHTNESS_SAMPLES: usize = 1001;
/// A pixel is paper if it has more than this share of that brightness.
const DIMMEST_PAPER: f64 = 0.6;

/// The picture's shorter side is this many of the steps by which a side moves in, and this many bands wide.
const STEPS_A_SIDE: usize = 200;
const BANDS_A_SIDE: usize = 30;
/// A sheet is more than this many bands across, and has more than one part in this many of the picture's area.
const LEAST_BANDS: usize = 4;
const AREA_PARTS: usize = 5;

/// The crop to the sheet, if the shape that was found, `lit` within `bounds`, is only a sheet: either a plain
/// rectangle, or something lighter than its surroundings with something else on it.
pub(super) fn mistaken_for_shape(
    pixels: &[[u8; 4]],
    lit: &[bool],
    width: usize,
    bounds: Rect,
) -> Option<Crop> {
    let lit_count = lit.iter().filter(|&&lit| lit).count();
    let is_rectangle = lit_count as f64 > RECTANGLE_FILL * bounds.area();
    let is_light = mean_green(pixels, lit, true) > mean_green(pixels, lit, false);
    if !is_rectangle && !is_light {
        return None;
    }
    let paper = PaperMask::new(lit, width);
    let sheet = paper.sheet_within(bounds)?;
    if is_rectangle || paper.share_of(sheet) < EMPTY_SHAPE {
        Some(paper.crop_to(sheet))
    } else {
        None
    }
}

/// The crop to the sheet, if something dark runs along only some of the edges of what `crop` leaves.
pub(super) fn beside_border(pixels: &[[u8; 4]], width: usize, crop: Crop) -> Option<Crop> {
    let dimmest = DIMMEST_PAPER * paper_whiteness(pixels);
    let is_paper: Vec<bool> = pixels
        .iter()
        .map(|pixel| whiteness(pixel) > dimmest)
        .collect();
    let paper = PaperMask::new(&is_paper, width);

    let bounds = Rect::new(
        crop.left * paper.width as f64,
        crop.top * paper.height as f64,
        (1.0 - crop.right) * paper.width as f64,
        (1.0 - crop.bottom) * paper.height as f64,
    );
    let sheet = paper.sheet_within(bounds)?;
    if paper.share_of(sheet) < EMPTY_SHEET {
        Some(paper.crop_to(sheet))
    } else {
        None
    }
}

/// The mean green of the pixels that are lit, or of those that are not. Green stands in for brightness.
fn mean_green(pixels: &[[u8; 4]], lit: &[bool], wanted: bool) -> f64 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for (&[_, green, _, _], &is_lit) in pixels.iter().zip(lit) {
        if is_lit == wanted {
            sum += f64::from(green);
            count += 1.0;
        }
    }
    sum / count
}

/// The weakest channel, which is high only for what is both light and without much colour.
fn whiteness(&[red, green, blue, _]: &[u8; 4]) -> f64 {
    f64::from(red.min(green).min(blue))
}

/// The 80th percentile, which is the paper's as long as a fifth of the picture is bare paper.
fn paper_whiteness(pixels: &[[u8; 4]]) -> f64 {
    let stride = pixels.len().div_ceil(BRIGHTNESS_SAMPLES);
    let mut levels: Vec<f64> = pixels.iter().step_by(stride).map(whiteness).collect();
    levels.sort_by(f64::total_cmp);
    levels[levels.len() * 4 / 5]
}

/// Which pixels of a picture look like paper.
struct PaperMask<'a> {
    is_paper: &'a [bool],
    width: usize,
    height: usize,
}

impl<'a> PaperMask<'a> {
    fn new(is_paper: &'a [bool], width: usize) -> Self {
        Self {
            is_paper,
            width,
            height: is_paper.len() / width,
        }
    }

    /// A large rectangle within `bounds` that is all paper along its sides.
    fn sheet_within(&self, bounds: Rect) -> Option<PixelBox> {
        let left = bounds.x0 as usize;
        let top = bounds.y0 as usize;
        let mut sheet = PixelBox {
            left,
            top,
            right: (bounds.x1 as usize).max(left).min(self.width),
            bottom: (bounds.y1 as usize).max(top).min(self.height),
        };
        let step = self.width.min(self.height).div_ceil(STEPS_A_SIDE);
        while self.is_large_enough(sheet) {
            let (side, share) = self.worst_side(sheet);
            if share > CLEAR_SIDE {
                return Some(sheet);
            }
            sheet.move_in(side, step);
        }
        None
    }

    fn is_large_enough(&self, sheet: PixelBox) -> bool {
        let is_broad = sheet.width().min(sheet.height()) > LEAST_BANDS * self.band_width();
        is_broad && AREA_PARTS * sheet.area() > self.is_paper.len()
    }

    /// The side with the least paper along it, and its share of paper.
    fn worst_side(&self, sheet: PixelBox) -> (BoxSide, f64) {
        let mut worst_side = BoxSide::Left;
        let mut least_share = f64::INFINITY;
        for side in [BoxSide::Left, BoxSide::Top, BoxSide::Right, BoxSide::Bottom] {
            let share = self.share_of(sheet.band(side, self.band_width()));
            if share < least_share {
                worst_side = side;
                least_share = share;
            }
        }
        (worst_side, least_share)
    }

    fn band_width(&self) -> usize {
        self.width.min(self.height).div_ceil(BANDS_A_SIDE)
    }

    /// How much of a rectangle is paper, from 0 to 1.
    fn share_of(&self, region: PixelBox) -> f64 {
        let mut count = 0;
        for row in region.top..region.bottom {
            let pixels = &self.is_paper[row * self.width..][region.left..region.right];
            count += pixels.iter().filter(|&&is_paper| is_paper).count();
        }
        count as f64 / region.area() as f64
    }

    /// The sheet's edge is blurred, so a third of a band more is left out.
    fn crop_to(&self, sheet: PixelBox) -> Crop {
        let extra = self.band_width() / 3;
        let share = |margin: usize, length: usize| (margin + extra) as f64 / length as f64;
        Crop {
            left: share(sheet.left, self.width),
            top: share(sheet.top, self.height),
            right: share(self.width - sheet.right, self.width),
            bottom: share(self.height - sheet.bottom, self.height),
        }
    }
}

#[derive(Clone, Copy)]
enum BoxSide {
    Left,
    Top,
    Right,
    Bottom,
}

/// The pixels in the columns `left..right` and the rows `top..bottom`.
#[derive(Clone, Copy)]
struct PixelBox {
    left: usize,
    top: usize,
    right: usize,
    bottom: usize,
}

impl PixelBox {
    fn width(self) -> usize {
        self.right.saturating_sub(self.left)
    }

    fn height(self) -> usize {
        self.bottom.saturating_sub(self.top)
    }

    fn area(self) -> usize {
        self.width() * self.height()
    }

    /// The strip just inside one side.
    fn band(self, side: BoxSide, thickness: usize) -> Self {
        let mut band = self;
        match side {
            BoxSide::Left => band.right = self.left + thickness,
            BoxSide::Top => band.bottom = self.top + thickness,
            BoxSide::Right => band.left = self.right - thickness,
            BoxSide::Bottom => band.top = self.bottom - thickness,
        }
        band
    }

    fn move_in(&mut self, side: BoxSide, step: usize) {
        match side {
            BoxSide::Left => self.left += step,
            BoxSide::Top => self.top += step,
            BoxSide::Right => self.right -= step,
            BoxSide::Bottom => self.bottom -= step,
        }
    }
}
