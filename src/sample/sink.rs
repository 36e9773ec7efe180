//! Where points go as they are made: into batches, into a list of coordinates, or into the numbers of grid cells.

use fearless_simd::prelude::*;

use super::{
    vector::{Batch, LANES, PointVector},
    window::Window,
};

/// Points that miss a [`Window`] are given the numbers of this many spare cells after its own.
///
/// A buffer with room for those can take every point without a branch. Each lane has a spare cell to itself, so that
/// one write need not wait for the last.
pub(crate) const SPARE_CELLS: usize = LANES;

/// Receives points a vector at a time, in any order.
pub(crate) trait Sink {
    /// How many batches of sixteen points it wants.
    fn batches(&self) -> usize;

    /// Takes the points of the batch numbered `batch`, from `lane` on.
    fn put<S: Simd>(&mut self, simd: S, batch: usize, lane: usize, points: PointVector<S>);
}

/// Stores the batches as they are.
pub(super) struct BatchSink<'a> {
    pub batches: &'a mut [Batch],
}

impl Sink for BatchSink<'_> {
    #[inline(always)]
    fn batches(&self) -> usize {
        self.batches.len()
    }

    #[inline(always)]
    fn put<S: Simd>(&mut self, _: S, batch: usize, lane: usize, points: PointVector<S>) {
        self.batches[batch].store(lane, points);
    }
}

/// Stores each point's x and then its y.
pub(super) struct CoordinateSink<'a> {
    pub coordinates: &'a mut [[f32; 2 * LANES]],
}

impl Sink for CoordinateSink<'_> {
    #[inline(always)]
    fn batches(&self) -> usize {
        self.coordinates.len()
    }

    #[inline(always)]
    fn put<S: Simd>(&mut self, _: S, batch: usize, lane: usize, points: PointVector<S>) {
        let width = S::f32s::LEN;
        let place = &mut self.coordinates[batch][2 * lane..][..2 * width];
        let (first_half, second_half) = place.split_at_mut(width);
        let (first_pairs, second_pairs) = points.x.interleave(points.y);
        first_pairs.store_slice(first_half);
        second_pairs.store_slice(second_half);
    }
}

/// Stores the number of the cell that each point falls in: one of the window's, or a spare one.
pub(super) struct CellSink<'a> {
    pub window: Window,
    pub cells: &'a mut [[u32; LANES]],
}

impl Sink for CellSink<'_> {
    #[inline(always)]
    fn batches(&self) -> usize {
        self.cells.len()
    }

    #[inline(always)]
    fn put<S: Simd>(&mut self, simd: S, batch: usize, lane: usize, points: PointVector<S>) {
        let window = self.window;
        let PointVector { x, y } = points;

        // NaN fails every comparison, so it is dropped with the points outside.
        let is_inside = x.simd_ge(window.left as f32)
            & x.simd_lt(window.right() as f32)
            & y.simd_ge(window.bottom as f32)
            & y.simd_lt(window.top() as f32);

        // This is (row − bottom) · width + (column − left), with the constants gathered into one subtraction.
        let column = x.to_int::<S::i32s>().bitcast::<S::u32s>();
        let row = y.to_int::<S::i32s>().bitcast::<S::u32s>();
        let own_cell = row * window.width + column - (window.bottom * window.width + window.left);

        let first_spare_cell = window.width * window.height + lane as u32;
        let spare_cell = S::u32s::from_fn(simd, |offset| offset as u32) + first_spare_cell;

        let cell = is_inside.select(own_cell, spare_cell);
        cell.store_slice(&mut self.cells[batch][lane..][..S::f32s::LEN]);
    }
}
