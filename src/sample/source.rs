//! Anything that makes points sixteen at a time, and the two forms they are wanted in: coordinates and grid cells.

use fearless_simd::prelude::*;
use kurbo::{Affine, Rect, Vec2};
use serde::{Deserialize, Serialize};

use super::kernel::{LANES, Sink};

/// Points made at a time, which is few enough to stay in the first-level cache.
const BLOCK: usize = 2048;
/// Cells found before any is visited. Visiting each at once is slower, as every load then waits for unknown stores.
const CELL_BLOCK: usize = 256;
/// Points that miss a [`Window`] are sent to this many spare cells after its own, which saves a branch.
pub(crate) const SPARE_CELLS: usize = LANES;

/// Stems and edges often lie exactly between two cells. A nudge by this much stops rounding from splitting them.
pub(crate) const NUDGE: f64 = 1.0 / 512.0;

pub(crate) trait Source {
    /// Hands `sink` the next points, each taken through `to`.
    fn run(&mut self, to: Affine, sink: impl Sink);

    /// Appends `count` points as x, y pairs, each taken through `to`.
    fn points(&mut self, count: usize, to: Affine, out: &mut Vec<f32>) {
        let start = out.len();
        out.resize(start + 2 * count.next_multiple_of(LANES), 0.0);
        for block in out[start..].as_chunks_mut().0.chunks_mut(BLOCK / LANES) {
            self.run(to, Coordinates(block));
        }
        out.truncate(start + 2 * count);
    }

    /// Makes `count` points, takes each through `to`, and shows `visit` the cell that each falls in.
    #[inline]
    fn cells(&mut self, count: usize, to: Affine, window: Window, mut visit: impl FnMut(usize)) {
        let to = to.then_translate(Vec2::new(NUDGE, NUDGE));
        let mut indices = [[0; LANES]; CELL_BLOCK / LANES];
        for done in (0..count).step_by(CELL_BLOCK) {
            let length = CELL_BLOCK.min(count - done);
            self.run(
                to,
                Cells {
                    window,
                    indices: &mut indices[..length.div_ceil(LANES)],
                },
            );
            // Four at a time, since the loop's own upkeep is otherwise a third of the work.
            let (fours, rest) = indices.as_flattened()[..length].as_chunks();
            for &[first, second, third, fourth] in fours {
                visit(first as usize);
                visit(second as usize);
                visit(third as usize);
                visit(fourth as usize);
            }
            rest.iter().for_each(|&cell| visit(cell as usize));
        }
    }
}

/// A rectangle of grid cells, numbered row by row from its bottom left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Window {
    pub left: u32,
    pub bottom: u32,
    pub width: u32,
    pub height: u32,
}

impl Window {
    /// The cells that `bounds` touches, of those in `within`.
    pub fn under(bounds: Rect, within: Rect) -> Self {
        let touched = bounds.expand().intersect(within);
        let (width, height) = (touched.width() as u32, touched.height() as u32);
        Self {
            left: touched.x0 as u32,
            bottom: touched.y0 as u32,
            width,
            height,
        }
    }

    pub fn rect(self) -> Rect {
        let Self {
            left,
            bottom,
            width,
            height,
        } = self;
        Rect::new(
            left.into(),
            bottom.into(),
            (left + width).into(),
            (bottom + height).into(),
        )
    }

    pub fn cells(self) -> usize {
        self.width as usize * self.height as usize
    }
}

struct Coordinates<'a>(&'a mut [[f32; 2 * LANES]]);

impl Sink for Coordinates<'_> {
    #[inline(always)]
    fn rows(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn put<S: Simd>(&mut self, _: S, row: usize, lane: usize, x: S::f32s, y: S::f32s) {
        let (first, second) =
            self.0[row][2 * lane..][..2 * S::f32s::LEN].split_at_mut(S::f32s::LEN);
        let (low, high) = x.interleave(y);
        low.store_slice(first);
        high.store_slice(second);
    }
}

struct Cells<'a> {
    window: Window,
    indices: &'a mut [[u32; LANES]],
}

impl Sink for Cells<'_> {
    #[inline(always)]
    fn rows(&self) -> usize {
        self.indices.len()
    }

    #[inline(always)]
    fn put<S: Simd>(&mut self, simd: S, row: usize, lane: usize, x: S::f32s, y: S::f32s) {
        let Window {
            left,
            bottom,
            width,
            height,
        } = self.window;
        // NaN fails every comparison, so it is dropped with the points outside.
        let across = x.simd_ge(left as f32) & x.simd_lt((left + width) as f32);
        let inside = across & y.simd_ge(bottom as f32) & y.simd_lt((bottom + height) as f32);
        let (column, line) = (
            x.to_int::<S::i32s>().bitcast::<S::u32s>(),
            y.to_int::<S::i32s>().bitcast::<S::u32s>(),
        );
        let index = line * width + column - (bottom * width + left);
        let spare = S::u32s::from_fn(simd, |offset| offset as u32) + (width * height + lane as u32);
        inside
            .select(index, spare)
            .store_slice(&mut self.indices[row][lane..][..S::f32s::LEN]);
    }
}
