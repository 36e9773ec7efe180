//! Points and affine maps in the form that vector instructions want.
//!
//! A vector instruction does the same sum in each of several *lanes*. So the x of many points are kept side by side,
//! and their y likewise: a structure of arrays. `S` stands for an instruction set, whose vectors `S::f32s` have 4, 8 or
//! 16 lanes.
//!
//! All that takes an `S` is `#[inline(always)]`, and loops where it might have used a closure. Only what is inlined
//! into the function that `dispatch!` makes is compiled for that instruction set.

use fearless_simd::prelude::*;
use kurbo::Affine;

/// Points are made this many at a time on every machine. Narrower machines take them one vector after another.
pub(super) const LANES: usize = 16;

/// Sixteen points in memory, aligned so that no vector straddles two lines of the cache.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Batch {
    pub x: [f32; LANES],
    pub y: [f32; LANES],
}

impl Batch {
    /// One vector of its points, from `first_lane` on.
    #[inline(always)]
    pub(super) fn load<S: Simd>(&self, simd: S, first_lane: usize) -> PointVector<S> {
        PointVector {
            x: S::f32s::from_slice(simd, &self.x[first_lane..][..S::f32s::LEN]),
            y: S::f32s::from_slice(simd, &self.y[first_lane..][..S::f32s::LEN]),
        }
    }

    #[inline(always)]
    pub(super) fn store<S: Simd>(&mut self, first_lane: usize, points: PointVector<S>) {
        let PointVector { x, y } = points;
        x.store_slice(&mut self.x[first_lane..][..S::f32s::LEN]);
        y.store_slice(&mut self.y[first_lane..][..S::f32s::LEN]);
    }
}

/// As many points as one register has lanes.
#[derive(Clone, Copy)]
pub(crate) struct PointVector<S: Simd> {
    pub x: S::f32s,
    pub y: S::f32s,
}

impl<S: Simd> PointVector<S> {
    /// Takes each lane's point through that lane's map.
    ///
    /// A fused multiply-add would be quicker, but it rounds differently and some machines lack it. Without it, a seed
    /// gives the same bits everywhere.
    #[inline(always)]
    pub(super) fn mapped(self, [a, b, c, d, e, f]: [S::f32s; 6]) -> Self {
        Self {
            x: a * self.x + b * self.y + e,
            y: c * self.x + d * self.y + f,
        }
    }
}

/// The same map in every lane.
#[inline(always)]
pub(super) fn splat_map<S: Simd>(simd: S, coefficients: [f32; 6]) -> [S::f32s; 6] {
    let mut vectors = [S::f32s::splat(simd, 0.0); 6];
    for (vector, coefficient) in vectors.iter_mut().zip(coefficients) {
        *vector = S::f32s::splat(simd, coefficient);
    }
    vectors
}

/// The map's `[a, b, c, d, e, f]`. Singles fill twice as many lanes as doubles would.
pub(super) fn single_precision(affine: Affine) -> [f32; 6] {
    // kurbo lists the numbers of a matrix column by column.
    let [a, c, b, d, e, f] = affine.as_coeffs();
    [a, b, c, d, e, f].map(|value| value as f32)
}
