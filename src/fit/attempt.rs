//! One piece of a fit's work, which any thread or worker can do. Equal attempts give equal results.

use kurbo::Affine;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use serde::{Deserialize, Serialize};

use super::{
    attractor::descend,
    collage::Collage,
    game::{by_area, evened, score},
    target::{Target, is_solid},
};

/// What a map must add to the score to be worth having.
const WORTH_OF_A_MAP: f64 = 0.001;
/// The most maps of a system that may be exact.
pub(super) const SMALL: usize = 8;
/// Guesses that are tried for each new map.
const GUESSES: usize = 18;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    pub(super) numbers: Vec<[f64; 6]>,
    pub(super) chances: Vec<f64>,
    /// The most that a map may stretch.
    pub(super) limit: f64,
    pub(super) score: f64,
}

impl Candidate {
    pub(super) fn maps(&self) -> Vec<Affine> {
        self.numbers.iter().copied().map(Affine::new).collect()
    }

    pub(super) fn merit(&self) -> f64 {
        merit(self.score, self.numbers.len())
    }
}

/// Where a system may be exact, its maps cost more, or it would gain some that only mend the grid's rounding.
fn merit(score: f64, maps: usize) -> f64 {
    let exactness = ((score - 0.95) / 0.02).clamp(0.0, 1.0);
    score - WORTH_OF_A_MAP * (maps as f64 - 3.0 * exactness * SMALL.saturating_sub(maps) as f64)
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Work {
    /// Makes a collage of this many maps from those of `start`, if any, changing one or two maps `moves` times.
    Explore {
        start: Candidate,
        maps: usize,
        moves: usize,
    },
    /// Adds, removes or replaces a map `moves` times, judging by the attractor.
    Develop {
        start: Candidate,
        most_maps: usize,
        moves: usize,
    },
    /// Keeps the maps, and draws them to the shape from as far as `reach` cells.
    Attract { start: Candidate, reach: f64 },
    /// Keeps the maps, and adjusts their numbers on ever finer grids.
    Polish(Candidate),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Attempt {
    pub(super) work: Work,
    pub(super) seed: u64,
}

impl Attempt {
    pub fn run(&self, target: &Target) -> Candidate {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(self.seed);
        let (maps, limit) = match self.work {
            Work::Explore {
                ref start,
                maps,
                moves,
            } => (explore(target, start, maps, moves, random), start.limit),
            Work::Develop {
                ref start,
                most_maps,
                moves,
            } => (
                develop(target, start, most_maps, moves, random),
                start.limit,
            ),
            Work::Attract { ref start, reach } => {
                (attract(target, start, reach, random), start.limit)
            }
            Work::Polish(ref start) => return polish(target, start),
        };
        judged(target, &maps, by_area(target, &maps), limit)
    }
}

fn judged(target: &Target, maps: &[Affine], chances: Vec<f64>, limit: f64) -> Candidate {
    let score = score(target, maps, &chances);
    Candidate {
        numbers: maps.iter().map(|map| map.as_coeffs()).collect(),
        chances,
        limit,
        score,
    }
}

fn explore(
    target: &Target,
    start: &Candidate,
    count: usize,
    moves: usize,
    random: &mut Xoshiro256PlusPlus,
) -> Vec<Affine> {
    let (limit, samples) = (
        start.limit,
        if start.numbers.is_empty() { 300 } else { 600 },
    );
    let mut collage = Collage::new(target, &start.maps(), samples, limit, random);
    while collage.pieces.len() > count {
        collage.pieces.remove(collage.weakest());
    }
    let mut best = (Vec::new(), f64::MAX);
    for _ in 0..moves {
        while collage.pieces.len() < count {
            collage.add(GUESSES, random);
        }
        collage.settle(&[3.0, 2.0, 1.5, 1.0, 1.0]);
        if collage.loss() < best.1 {
            best = (collage.pieces.clone(), collage.loss());
        }
        collage.pieces = best.0.clone();
        for _ in 0..random.random_range(1..=count.min(3) as u32) {
            let index = if random.random_bool(0.3) {
                collage.weakest()
            } else {
                any(collage.pieces.len(), random)
            };
            collage.pieces.remove(index);
        }
    }
    collage.pieces = best.0;
    let (maps, overlap) = descend(target, (0, 1), &collage.maps(), limit, 14);
    // What may be exact is worth the finer grid at once.
    let may_be_exact = count <= SMALL
        && overlap
            > if is_solid(target.dimension) {
                0.94
            } else {
                0.85
            };
    if may_be_exact {
        descend(target, (2, 1), &maps, limit, 10).0
    } else {
        maps
    }
}

fn develop(
    target: &Target,
    start: &Candidate,
    most_maps: usize,
    moves: usize,
    random: &mut Xoshiro256PlusPlus,
) -> Vec<Affine> {
    let mut best = descend(target, (0, 1), &start.maps(), start.limit, 0);
    for _ in 0..moves {
        let limit = start.limit.min(random.random_range(0.5..0.9));
        let mut collage = Collage::new(target, &best.0, 1200, limit, random);
        let (count, roll) = (best.0.len(), random.random::<f64>());
        let (fewer, more) = match roll {
            ..0.5 if count < most_maps => (0, 1),
            0.9.. if count > 2 => (1, 0),
            0.75..0.9 if count > 2 => (2, 2),
            _ => (1, 1),
        };
        for _ in 0..fewer {
            let index = if random.random_bool(0.5) {
                collage.weakest()
            } else {
                any(collage.pieces.len(), random)
            };
            collage.pieces.remove(index);
        }
        (0..more).for_each(|_| collage.add(GUESSES, random));
        let next = descend(target, (0, 1), &collage.maps(), start.limit, 8);
        if merit(next.1, next.0.len()) > merit(best.1, best.0.len()) {
            best = next;
        }
    }
    best.0
}

fn attract(
    target: &Target,
    start: &Candidate,
    reach: f64,
    random: &mut Xoshiro256PlusPlus,
) -> Vec<Affine> {
    let mut collage = Collage::new(target, &start.maps(), 1200, start.limit, random);
    let reaches = std::iter::successors(Some(reach), |reach| Some(0.9 * reach))
        .take_while(|&reach| reach >= 1.0);
    collage.settle(&Vec::from_iter(reaches));
    descend(target, (0, 1), &collage.maps(), start.limit, 40).0
}

fn polish(target: &Target, start: &Candidate) -> Candidate {
    let mut maps = start.maps();
    let mut best = judged(target, &maps, evened(target, &maps), start.limit);
    // An exact fit gains from every pixel, and any other from the very grid of the score.
    let plan = if maps.len() <= SMALL {
        [((2, 1), 16), ((2, 2), 12)]
    } else {
        [((1, 1), 14), ((0, 3), 20)]
    };
    for (grid, steps) in plan {
        maps = descend(target, grid, &best.maps(), start.limit, steps).0;
        let next = judged(target, &maps, evened(target, &maps), start.limit);
        if next.score > best.score {
            best = next;
        }
    }
    best
}

fn any(count: usize, random: &mut Xoshiro256PlusPlus) -> usize {
    random.random_range(0..count as u32) as usize
}
