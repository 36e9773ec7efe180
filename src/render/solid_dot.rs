//! Opaque square dots of any size, at the cost of a single pixel each.
//!
//! While a tile is drawn, each dot only marks the pixel at its centre. At the end every mark grows to the dot's size,
//! which is a *dilation*: a pixel takes the highest mark in the square round it. The maximum over a square is separable,
//! so it is taken first down the columns and then along the row.

use std::ops::Range;

use kurbo::Rect;

use super::{layer::channels, paint::Paint};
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

    /// Enough for the tile's marks, wherever it lies.
    pub(super) fn buffer_bytes(self, tile: Window) -> usize {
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

    /// Grows the `marks` of the window `centres` into the `pixels` of `tile`. Without `paint`, each mark is 0 or 1.
    pub(super) fn resolve(
        self,
        centres: Window,
        marks: &[u8],
        paint: Option<&Paint>,
        tile: Window,
        pixels: &mut [u8],
    ) {
        let mut column_maxima = vec![0; centres.width as usize];
        let mut square_maxima = vec![0; tile.width as usize];
        let row_length = tile.width as usize * channels(paint.is_some());
        for (row, row_pixels) in (tile.bottom..).zip(pixels.chunks_exact_mut(row_length)) {
            self.dilate_vertically(centres, marks, row, &mut column_maxima);
            if self.size == 1 {
                write_row(&column_maxima, paint, row_pixels);
            } else {
                self.dilate_horizontally(centres, &column_maxima, tile, &mut square_maxima);
                write_row(&square_maxima, paint, row_pixels);
            }
        }
    }

    /// Finds each column's highest mark among the dots that reach `row`.
    fn dilate_vertically(self, centres: Window, marks: &[u8], row: u32, maxima: &mut [u8]) {
        maxima.fill(0);
        for centre_row in self.centres_reaching(row - centres.bottom, centres.height) {
            let row_marks = &marks[centre_row * maxima.len()..];
            for (maximum, &mark) in maxima.iter_mut().zip(row_marks) {
                *maximum = mark.max(*maximum);
            }
        }
    }

    /// Finds the highest of one row's `marks` among the dots that reach each column of `tile`.
    fn dilate_horizontally(self, centres: Window, marks: &[u8], tile: Window, maxima: &mut [u8]) {
        for (column, maximum) in (tile.left..).zip(maxima) {
            let near = self.centres_reaching(column - centres.left, centres.width);
            *maximum = marks[near].iter().copied().max().unwrap_or(0);
        }
    }

    /// Of `count` rows or columns, those whose dots reach the one at `index`.
    fn centres_reaching(self, index: u32, count: u32) -> Range<usize> {
        let start = index.saturating_sub(self.size / 2);
        let end = (index + self.size.div_ceil(2)).min(count);
        start as usize..end as usize
    }
}

fn write_row(marks: &[u8], paint: Option<&Paint>, pixels: &mut [u8]) {
    if let Some(paint) = paint {
        let (pixels, _) = pixels.as_chunks_mut();
        for (pixel, &mark) in pixels.iter_mut().zip(marks) {
            if mark > 0 {
                let Rgb([r, g, b]) = paint.colour_of_mark(mark);
                *pixel = [r, g, b, u8::MAX];
            }
        }
    } else {
        for (coverage, &mark) in pixels.iter_mut().zip(marks) {
            *coverage = mark * u8::MAX;
        }
    }
}
