//! The plain chaos game on a fit's grid: for the score, and for weights that fill the shape evenly.

use kurbo::{Affine, Point};
use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{
    mask::Mask,
    target::{COARSE, Target},
};
use crate::system::stretches;

const SCORE_POINTS: usize = 1_000_000;
const WARM_UP: usize = 200;

/// An endless orbit, each point with the index of its map. Chances are kept to one part in 16,384.
pub(super) fn orbit(maps: &[Affine], chances: &[f64]) -> impl Iterator<Item = (Point, usize)> {
    const LOTS: usize = 1 << 14;
    let (mut lots, mut total) = (Vec::with_capacity(LOTS), 0.0);
    for (index, chance) in chances.iter().enumerate() {
        total += chance;
        lots.resize(
            if index + 1 == chances.len() {
                LOTS
            } else {
                LOTS.min((total * LOTS as f64).round() as usize)
            },
            index as u16,
        );
    }
    let (mut random, mut point) = (Xoshiro256PlusPlus::seed_from_u64(1), Point::ZERO);
    let step = move || {
        let index = usize::from(lots[random.next_u32() as usize % LOTS]);
        point = maps[index] * point;
        (point, index)
    };
    std::iter::repeat_with(step).skip(WARM_UP)
}

/// Intersection over union of the shape and a million points, on the coarse grid.
pub(super) fn score(target: &Target, maps: &[Affine], chances: &[f64]) -> f64 {
    let [coarse, _, pixels] = &target.levels;
    let (mut drawn, mut hit) = (
        vec![false; pixels.grid.len()],
        vec![false; coarse.grid.len()],
    );
    orbit(maps, chances)
        .take(SCORE_POINTS)
        .for_each(|(point, _)| drawn[pixels.grid.cell(point)] = true);
    (0..drawn.len())
        .filter(|&pixel| drawn[pixel])
        .for_each(|pixel| hit[coarse.grid.cell(pixels.grid.middle(pixel))] = true);
    if pixels.grid.scale < coarse.grid.scale {
        overlap(&pixels.lit, &drawn)
    } else {
        overlap(&coarse.lit, &hit)
    }
}

fn overlap(one: &[bool], other: &[bool]) -> f64 {
    let count = |rule: fn(bool, bool) -> bool| {
        one.iter()
            .zip(other)
            .filter(|(p, q)| rule(**p, **q))
            .count() as f64
    };
    count(|p, q| p && q) / count(|p, q| p || q)
}

impl Mask {
    /// The pixels that a million points fall in. The maps are in the picture's frame.
    pub(super) fn drawn(&self, maps: &[Affine], chances: &[f64]) -> Vec<bool> {
        let (mut hit, height) = (vec![false; self.lit.len()], self.height as f64);
        for (point, _) in orbit(maps, chances).take(SCORE_POINTS) {
            let (x, y) = (point.x * height, (1.0 - point.y) * height);
            if (0.0..self.width as f64).contains(&x) && (0.0..height).contains(&y) {
                hit[y as usize * self.width + x as usize] = true;
            }
        }
        hit
    }

    /// Intersection over union with other pixels, where a cell of the coarse grid counts if any of its pixels does.
    pub(super) fn overlap(&self, pixels: &[bool]) -> f64 {
        let scale = COARSE as f64 / self.bounds.size().max_side();
        let cells = |count: usize, start: f64| {
            Vec::from_iter((0..count).map(|at| {
                (((at as f64 + 0.5 - start) * scale).floor() - (-start * scale).floor()) as usize
            }))
        };
        let (columns, rows) = (
            cells(self.width, self.bounds.x0),
            cells(self.height, self.bounds.y0),
        );
        let across = columns[self.width - 1] + 1;
        let reduced = |pixels: &[bool]| {
            let mut cells = vec![false; across * (rows[self.height - 1] + 1)];
            for (row, pixels) in rows.iter().zip(pixels.chunks(self.width)) {
                columns
                    .iter()
                    .zip(pixels)
                    .for_each(|(column, &lit)| cells[row * across + column] |= lit);
            }
            cells
        };
        overlap(&reduced(&self.lit), &reduced(pixels))
    }
}

/// Chances by each copy's area, where even a line has some.
pub(super) fn by_area(target: &Target, maps: &[Affine]) -> Vec<f64> {
    let area = |&map: &Affine| {
        libm::pow(
            stretches(map).0.max(0.05) * stretches(map).1.max(0.05),
            target.dimension / 2.0,
        )
    };
    normalised(maps.iter().map(area).collect())
}

/// Chances by area leave a tip thin wherever copies overlap. This is expectation and maximisation: each cell has one vote,
/// which its points share out among the maps that brought them there.
pub(super) fn evened(target: &Target, maps: &[Affine]) -> Vec<f64> {
    const POINTS: usize = 150_000;
    let (grid, mut chances) = (target.levels[0].grid, by_area(target, maps));
    let shrinks: Vec<f64> = maps.iter().map(|&map| stretches(map).0).collect();
    for _ in 0..6 {
        let points: Vec<(usize, usize)> = orbit(maps, &chances)
            .take(POINTS)
            .map(|(point, map)| (grid.cell(point), map))
            .collect();
        let (mut hits, mut votes) = (vec![0.0; grid.len()], vec![0.0; maps.len()]);
        points.iter().for_each(|&(cell, _)| hits[cell] += 1.0);
        for (at, &(cell, _)) in points.iter().enumerate() {
            // Earlier maps only move the point within its cell.
            let (vote, mut size) = (1.0 / hits[cell], grid.scale);
            for &(_, map) in points[..=at].iter().rev() {
                votes[map] += vote;
                size *= shrinks[map];
                if size < 1.0 {
                    break;
                }
            }
        }
        chances = normalised(
            normalised(votes)
                .iter()
                .map(|vote| vote.max(0.002))
                .collect(),
        );
    }
    chances
}

fn normalised(weights: Vec<f64>) -> Vec<f64> {
    let total: f64 = weights.iter().sum();
    weights.into_iter().map(|weight| weight / total).collect()
}
