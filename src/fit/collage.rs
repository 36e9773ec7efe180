//! Barnsley's collage: covering the shape with copies of itself. It is quick to judge, and so serves to find maps.
//!
//! A copy should lie within the shape, and some copy should reach each point of the shape. Both are tried on a sample of
//! points. A map is improved by matching points with their nearest, and solving for the change that closes the gaps.

use kurbo::{Affine, Point, Vec2};
use rand::{RngExt, rngs::Xoshiro256PlusPlus};

use super::{
    least_squares::LeastSquares,
    step::{damping, slopes, stepped},
    target::{COARSE, Target, ellipse},
};
use crate::system::stretches;

const CELL: f64 = 1.0 / COARSE as f64;
/// The points of each copy that are tried.
const PROBES: usize = 128;

/// A miss of a cell is half as bad as any.
#[inline]
fn badness(distance: f64) -> f64 {
    distance / (distance + CELL)
}

pub(super) struct Collage<'a> {
    target: &'a Target,
    samples: Vec<Point>,
    /// The most that a map may stretch.
    limit: f64,
    pub pieces: Vec<Piece>,
}

/// A map, with how badly its copy strays from the shape, and how far that is from each sample.
#[derive(Clone)]
pub(super) struct Piece {
    pub map: Affine,
    straying: f64,
    distances: Vec<f64>,
}

impl<'a> Collage<'a> {
    /// A third of the samples are on the shape's edge, which says most about where a copy belongs.
    pub fn new(
        target: &'a Target,
        maps: &[Affine],
        samples: usize,
        limit: f64,
        random: &mut Xoshiro256PlusPlus,
    ) -> Self {
        let sample = |index: usize| {
            pick(
                if index.is_multiple_of(3) {
                    &target.edge
                } else {
                    &target.points
                },
                random,
            )
        };
        let mut collage = Self {
            target,
            samples: (0..samples).map(sample).collect(),
            limit,
            pieces: Vec::new(),
        };
        collage.pieces = maps.iter().map(|&map| collage.piece(map)).collect();
        collage
    }

    pub fn maps(&self) -> Vec<Affine> {
        self.pieces.iter().map(|piece| piece.map).collect()
    }

    /// 0 for a perfect collage.
    pub fn loss(&self) -> f64 {
        self.pieces.iter().map(|piece| piece.straying).sum::<f64>()
            + self.uncovered(&self.gaps(None))
    }

    /// The index of the piece that would be missed least.
    pub fn weakest(&self) -> usize {
        let loss_without =
            |index: usize| self.uncovered(&self.gaps(Some(index))) - self.pieces[index].straying;
        (0..self.pieces.len())
            .map(|index| (index, loss_without(index)))
            .min_by(|p, q| p.1.total_cmp(&q.1))
            .map_or(0, |best| best.0)
    }

    /// Adds the best of `seeds` guesses. Each is improved a little, and only the better ones further.
    pub fn add(&mut self, seeds: usize, random: &mut Xoshiro256PlusPlus) {
        let gaps = self.gaps(None);
        let mut maps: Vec<(f64, Affine)> = (0..seeds)
            .map(|_| (0.0, self.seed(&gaps, random)))
            .collect();
        for reaches in [
            &[6.0, 5.0, 4.0][..],
            &[3.0, 3.0, 2.0, 2.0],
            &[2.0, 1.5, 1.5, 1.0, 1.0, 1.0],
        ] {
            for (loss, map) in &mut maps {
                let boldness = random.random_range(0.6..1.5);
                reaches.iter().for_each(|reach| {
                    *map = self.improved(*map, &gaps, reach * CELL, boldness * (1.5 + 0.6 * reach))
                });
                *loss = self.loss_with(&self.piece(*map), &gaps);
            }
            maps.sort_by(|p, q| p.0.total_cmp(&q.0));
            maps.truncate(maps.len().div_ceil(3));
        }
        self.pieces.push(self.piece(maps[0].1));
    }

    /// Improves each map in turn, with misses of up to about `reach` cells counting most.
    pub fn settle(&mut self, reaches: &[f64]) {
        for reach in reaches {
            for index in 0..self.pieces.len() {
                let gaps = self.gaps(Some(index));
                let map = self.improved(self.pieces[index].map, &gaps, reach * CELL, 4.0);
                let piece = self.piece(self.improved(map, &gaps, reach * CELL, 1.5));
                if self.loss_with(&piece, &gaps)
                    < self.loss_with(&self.pieces[index], &gaps) + 0.001
                {
                    self.pieces[index] = piece;
                }
            }
        }
    }

    /// How far each sample is from the nearest copy, leaving one out.
    fn gaps(&self, without: Option<usize>) -> Vec<f64> {
        let mut gaps = vec![1.0f64; self.samples.len()];
        for (_, piece) in self
            .pieces
            .iter()
            .enumerate()
            .filter(|(index, _)| Some(*index) != without)
        {
            gaps.iter_mut()
                .zip(&piece.distances)
                .for_each(|(gap, &distance)| *gap = if distance < *gap { distance } else { *gap });
        }
        gaps
    }

    /// The loss, but for the other pieces' straying. `gaps` are what they leave.
    fn loss_with(&self, piece: &Piece, gaps: &[f64]) -> f64 {
        piece.straying
            + self.uncovered(&Vec::from_iter(
                gaps.iter()
                    .zip(&piece.distances)
                    .map(|(&p, &q)| if p < q { p } else { q }),
            ))
    }

    fn uncovered(&self, gaps: &[f64]) -> f64 {
        gaps.iter().map(|&gap| badness(gap)).sum::<f64>() / gaps.len() as f64
    }

    /// How much a copy's straying counts: about its share of the shape's cells, and more if it barely shrinks, since the
    /// attractor then repeats the error many times.
    fn weight(&self, map: Affine) -> f64 {
        let (most, least) = stretches(map);
        libm::pow(most * least.max(0.06), self.target.dimension / 2.0) * 0.55 / (1.0 - most).sqrt()
    }

    fn piece(&self, map: Affine) -> Piece {
        let (shape, back) = (&self.target.levels[1], undoing(map));
        let stray = |&sample: &Point| badness(length(shape.nearest(map * sample) - map * sample));
        let straying = self.weight(map) * self.samples[..2 * PROBES].iter().map(stray).sum::<f64>()
            / (2 * PROBES) as f64;
        let distance = |&sample: &Point| length(map * shape.nearest(back * sample) - sample);
        Piece {
            map,
            straying,
            distances: self.samples.iter().map(distance).collect(),
        }
    }

    /// One step of Gauss and Newton. Misses far beyond `reach` are taken to be some other map's business.
    /// In a fractal some point is always near, so misses look smaller than they are. The step is `stride` times as long.
    fn improved(&self, map: Affine, gaps: &[f64], reach: f64, stride: f64) -> Affine {
        let (shape, back, mut problem, mut total) = (
            &self.target.levels[1],
            undoing(map),
            LeastSquares::new(6),
            1e-9,
        );
        let mut pull = |from: Point, miss: Vec2, share: f64| {
            let distance = length(miss);
            if distance > 0.02 * CELL {
                let weight =
                    share / ((distance + 0.3 * reach) * (distance + reach) * (distance + reach));
                problem.add(&[(0, slopes(from, miss / distance))], distance, weight);
                total += weight;
            }
        };
        let share = self.weight(map) / PROBES as f64;
        self.samples[..PROBES]
            .iter()
            .for_each(|&sample| pull(sample, shape.nearest(map * sample) - map * sample, share));
        for (&sample, &gap) in self
            .samples
            .iter()
            .zip(gaps)
            .filter(|(_, gap)| **gap > 0.05 * CELL)
        {
            let from = shape.nearest(back * sample);
            if (sample - map * from).hypot2() < gap * gap {
                pull(from, sample - map * from, 1.0 / self.samples.len() as f64);
            }
        }
        problem.damp(0, damping(self.target.ellipse, 0.03 * total));
        stepped(
            map,
            &Vec::from_iter(problem.solve().iter().map(|change| change * stride)),
            self.limit,
        )
    }

    /// A guess at a map. It is a large copy that is fixed at one of the shape's tips, as a fern's frond is, or else a
    /// copy with the place and spread of a patch that is still uncovered.
    fn seed(&self, gaps: &[f64], random: &mut Xoshiro256PlusPlus) -> Affine {
        let mirror = if random.random_bool(0.4) {
            Affine::FLIP_X
        } else {
            Affine::IDENTITY
        };
        let mut between = |low: f64, high: f64| random.random_range(low..high);
        let (kind, angle, ratio) = (
            between(0.0, 1.0),
            between(0.0, std::f64::consts::TAU),
            between(0.55, 1.0) * self.limit,
        );
        if kind < 0.2 {
            let way = turn(angle) * Point::new(1.0, 0.0);
            let tip = self.target.edge.iter().max_by(|p, q| {
                p.to_vec2()
                    .dot(way.to_vec2())
                    .total_cmp(&q.to_vec2().dot(way.to_vec2()))
            });
            let tip = tip.copied().unwrap_or_default();
            let linear = turn(between(-0.6, 0.6) * between(0.0, 1.0))
                * Affine::scale(ratio.sqrt() * self.limit.sqrt());
            return linear.with_translation(tip - linear * tip);
        }
        let radius = between(0.25, 0.8) * between(0.2, 1.0);
        let open: Vec<Point> = self
            .samples
            .iter()
            .zip(gaps)
            .filter(|(_, gap)| **gap > 0.4 * CELL)
            .map(|(sample, _)| *sample)
            .collect();
        let open = if open.is_empty() {
            &self.samples
        } else {
            &open
        };
        let (mut middle, mut patch) = (pick(open, random), Affine::IDENTITY);
        for _ in 0..2 {
            let near: Vec<Point> = open
                .iter()
                .copied()
                .filter(|point| point.distance_squared(middle) <= radius * radius)
                .collect();
            patch = ellipse(if near.is_empty() { open } else { &near });
            middle = patch.translation().to_point();
        }
        let (whole, growth) = (self.target.ellipse, random.random_range(0.9..1.3));
        let map = if kind < 0.65 {
            patch * turn(angle) * mirror * Affine::scale(growth) * whole.inverse()
        } else {
            let ratio = growth * stretches(patch).0 / stretches(whole).0;
            (turn(angle) * mirror * Affine::scale(ratio) * Affine::translate(-whole.translation()))
                .then_translate(middle.to_vec2())
        };
        stepped(map, &[0.0; 6], self.limit)
    }
}

/// A map's inverse, softened so that a flat one has one too.
fn undoing(map: Affine) -> Affine {
    let [a, c, b, d, ..] = map.as_coeffs();
    let square = Affine::new([
        a * a + c * c + 1e-5,
        a * b + c * d,
        a * b + c * d,
        b * b + d * d + 1e-5,
        0.0,
        0.0,
    ]);
    square.inverse() * Affine::new([a, b, c, d, 0.0, 0.0]) * Affine::translate(-map.translation())
}

#[inline]
fn length(vector: Vec2) -> f64 {
    vector.hypot2().sqrt()
}

fn turn(angle: f64) -> Affine {
    let (sin, cos) = libm::sincos(angle);
    Affine::new([cos, sin, -sin, cos, 0.0, 0.0])
}

fn pick(points: &[Point], random: &mut Xoshiro256PlusPlus) -> Point {
    points[random.random_range(0..points.len() as u32) as usize]
}
