//! Opaque square dots of any size, at the cost of a single pixel each.
//!
//! While a tile is drawn, each dot only marks the pixel at its centre. At the end every mark grows to the dot's size,
//! which is a *dilation*: a pixel takes the highest mark in the square round it. The maximum over a square is separable,
//! so it is taken first down the columns and then along the row.

use std::ops::Range;

use kurbo::Rect;

use super::paint::{Mark, Paint};
use crate::{
    sample::{Frame, NUDGE, SPARE_CELLS, Window},
    scene::Rgb,
};

#[derive(Clone, Copy, Debug)]
pub(super) struct SolidDot {
    /// The side in pixels. If it is even, the dot reaches one pixel further up and right than down and left.
    pub size: u32,
}

impl SolidDot {
    /// The pixels whose dots reach into a tile. The tile's buffer has a mark for each of them.
    pub(super) fn centres_for(self, tile: Window, frame: Frame) -> Window {
        let margin = f64::from(self.size / 2);
        Window::under(tile.rect().inflate(margin, margin), frame.picture())
    }

    /// How many marks are enough for a tile, wherever it lies.
    pub(super) fn marks_for(self, tile: Window) -> usize {
        let width = (tile.width + self.size) as usize;
        let height = (tile.height + self.size) as usize;
        width * height + SPARE_CELLS
    }

    /// The pixels that the dot for a point covers.
    pub(super) fn square_at(self, [x, y]: [f32; 2]) -> Rect {
        let column = (f64::from(x) + NUDGE).floor();
        let row = (f64::from(y) + NUDGE).floor();
        let before = f64::from((self.size - 1) / 2);
        let after = f64::from(self.size / 2 + 1);
        Rect::new(column - before, row - before, column + after, row + after)
    }

    /// Grows the `marks` of the window `centres`, each 0 or 1, into the coverage of `tile`.
    pub(super) fn resolve_plain(
        self,
        centres: Window,
        marks: &[u8],
        tile: Window,
        pixels: &mut [u8],
    ) {
        self.dilate(centres, marks, tile, pixels, |mark| mark * u8::MAX);
    }

    /// The same for marks that name colours.
    pub(super) fn resolve_coloured(
        self,
        centres: Window,
        marks: &[Mark],
        paint: &Paint,
        tile: Window,
        pixels: &mut [u8],
    ) {
        let (pixels, _) = pixels.as_chunks_mut();
        self.dilate(centres, marks, tile, pixels, |mark| {
            if mark == 0 {
                return [0; 4];
            }
            let Rgb([r, g, b]) = paint.colour_of_mark(mark);
            [r, g, b, u8::MAX]
        });
    }

    /// Gives each pixel of `tile` the look of the highest mark that reaches it.
    fn dilate<M: Copy + Default + Ord, P>(
        self,
        centres: Window,
        marks: &[M],
        tile: Window,
        pixels: &mut [P],
        look_of: impl Fn(M) -> P,
    ) {
        let mut column_maxima = vec![M::default(); centres.width as usize];
        let mut square_maxima = vec![M::default(); tile.width as usize];
        for (row, row_pixels) in (tile.bottom..).zip(pixels.chunks_exact_mut(tile.width as usize)) {
            self.dilate_vertically(centres, marks, row, &mut column_maxima);
            let maxima = if self.size == 1 {
                &column_maxima
            } else {
                self.dilate_horizontally(centres, &column_maxima, tile, &mut square_maxima);
                &square_maxima
            };
            for (pixel, &mark) in row_pixels.iter_mut().zip(maxima) {
                *pixel = look_of(mark);
            }
        }
    }

    /// Finds each column's highest mark among the dots that reach `row`.
    fn dilate_vertically<M: Copy + Default + Ord>(
        self,
        centres: Window,
        marks: &[M],
        row: u32,
        maxima: &mut [M],
    ) {
        maxima.fill(M::default());
        for centre_row in self.centres_reaching(row - centres.bottom, centres.height) {
            let row_marks = &marks[centre_row * maxima.len()..];
            for (maximum, &mark) in maxima.iter_mut().zip(row_marks) {
                *maximum = mark.max(*maximum);
            }
        }
    }

    /// Finds the highest of one row's `marks` among the dots that reach each column of `tile`.
    fn dilate_horizontally<M: Copy + Default + Ord>(
        self,
        centres: Window,
        marks: &[M],
        tile: Window,
        maxima: &mut [M],
    ) {
        for (column, maximum) in (tile.left..).zip(maxima) {
            let near = self.centres_reaching(column - centres.left, centres.width);
            *maximum = marks[near].iter().copied().max().unwrap_or_default();
        }
    }

    /// Of `count` rows or columns, those whose dots reach the one at `index`.
    fn centres_reaching(self, index: u32, count: u32) -> Range<usize> {
        let start = index.saturating_sub(self.size / 2);
        let end = (index + self.size.div_ceil(2)).min(count);
        start as usize..end as usize
    }
}
