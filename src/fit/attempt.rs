//! One piece of a fit's work, which any thread or worker can do. Equal attempts give equal results.
//!
//! The counts of samples and steps here are tuned. Each trades the time of one attempt against its quality.

use kurbo::Affine;
use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

use super::{
    candidate::{Candidate, MOST_EXACT_MAPS, merit},
    collage::Collage,
    descent::Descent,
    dice::Random,
    probabilities,
    silhouette::is_solid,
    target::Target,
};

/// The samples of a collage that starts from nothing, of one that varies an earlier find, and of one that adjusts a
/// good system.
const FEW_SAMPLES: usize = 300;
const MORE_SAMPLES: usize = 600;
const MOST_SAMPLES: usize = 1200;

/// What an attempt does with the candidate that it starts from.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum Tactic {
    /// Makes a collage of `map_count` maps, and replaces a few of them `moves` times, judging by the collage.
    Explore { map_count: usize, moves: usize },
    /// Adds, removes or replaces maps `moves` times, judging by the attractor.
    Develop { most_maps: usize, moves: usize },
    /// Keeps the maps, and draws them to the shape from as far as `reach` cells.
    Attract { reach: f64 },
    /// Keeps the maps, and adjusts their coefficients and probabilities finely.
    Polish,
}

/// An order to make one candidate from another.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Attempt {
    pub(super) tactic: Tactic,
    pub(super) start: Candidate,
    pub(super) seed: u64,
}

impl Attempt {
    /// Does the work, and returns the best that came of it.
    pub fn run(&self, target: &Target) -> Candidate {
        let start = &self.start;
        let random = &mut Random::seed_from_u64(self.seed);
        let maps = match self.tactic {
            Tactic::Explore { map_count, moves } => {
                explore(target, start, map_count, moves, random)
            }
            Tactic::Develop { most_maps, moves } => {
                develop(target, start, most_maps, moves, random)
            }
            Tactic::Attract { reach } => attract(target, start, reach, random),
            Tactic::Polish => return polish(target, start),
        };
        let probabilities = probabilities::by_area(target, &maps);
        Candidate::scored(target, &maps, probabilities, start.stretch_limit)
    }
}

fn explore(
    target: &Target,
    start: &Candidate,
    map_count: usize,
    moves: usize,
    random: &mut Random,
) -> Vec<Affine> {
    const COARSE_STEPS: usize = 14;
    const FINE_STEPS: usize = 10;

    let limit = start.stretch_limit;
    let samples = if start.map_count() == 0 {
        FEW_SAMPLES
    } else {
        MORE_SAMPLES
    };
    let collage = Collage::new(target, &start.maps(), samples, limit, random);
    let maps = best_collage(collage, map_count, moves, random);
    let coarse = Descent::on(&target.coarse, COARSE_STEPS).run(target, &maps, limit);

    // What may be exact is worth the fine grid at once.
    if !may_be_exact(target, map_count, coarse.overlap) {
        return coarse.maps;
    }
    let fine = Descent::on(&target.fine, FINE_STEPS).run(target, &coarse.maps, limit);
    fine.maps
}

/// A search by ruin and recreate. Each move fills the collage up to `map_count` maps, lets them settle and keeps the
/// result if it is the best so far. It then takes a few maps out of the best, for the next move to replace.
fn best_collage(
    mut collage: Collage,
    map_count: usize,
    moves: usize,
    random: &mut Random,
) -> Vec<Affine> {
    /// In cells.
    const REACHES: [f64; 5] = [3.0, 2.0, 1.5, 1.0, 1.0];
    const MOST_REMOVED: usize = 3;
    const CHANCE_OF_WEAKEST: f64 = 0.3;

    while collage.pieces.len() > map_count {
        collage.remove_weakest();
    }
    let mut best_pieces = Vec::new();
    let mut best_loss = f64::MAX;
    for _ in 0..moves {
        while collage.pieces.len() < map_count {
            collage.add_one(random);
        }
        for reach in REACHES {
            collage.settle(reach);
        }
        let loss = collage.loss();
        if loss < best_loss {
            best_pieces = collage.pieces.clone();
            best_loss = loss;
        }

        collage.pieces = best_pieces.clone();
        let removed = random.random_range(1..=map_count.min(MOST_REMOVED) as u32);
        for _ in 0..removed {
            collage.remove_one(CHANCE_OF_WEAKEST, random);
        }
    }
    collage.pieces = best_pieces;
    collage.maps()
}

/// Almost any collage overlaps a solid shape well, so there it takes more to suggest an exact system.
fn may_be_exact(target: &Target, map_count: usize, overlap: f64) -> bool {
    const FOR_A_SOLID: f64 = 0.94;
    const FOR_A_FRACTAL: f64 = 0.85;

    let needed = if is_solid(target.dimension) {
        FOR_A_SOLID
    } else {
        FOR_A_FRACTAL
    };
    map_count <= MOST_EXACT_MAPS && overlap > needed
}

/// Hill climbing. Each move changes the list of maps and adjusts them all, and is kept only if that has more merit.
fn develop(
    target: &Target,
    start: &Candidate,
    most_maps: usize,
    moves: usize,
    random: &mut Random,
) -> Vec<Affine> {
    const STEPS: usize = 8;
    const CHANCE_OF_WEAKEST: f64 = 0.5;

    let limit = start.stretch_limit;
    let mut best = Descent::on(&target.coarse, 0).run(target, &start.maps(), limit);
    for _ in 0..moves {
        // New maps get a limit of their own, so that small ones are tried too.
        let new_limit = limit.min(random.random_range(0.5..0.9));
        let mut collage = Collage::new(target, &best.maps, MOST_SAMPLES, new_limit, random);
        let mutation = Mutation::random(best.maps.len(), most_maps, random);
        for _ in 0..mutation.removed {
            collage.remove_one(CHANCE_OF_WEAKEST, random);
        }
        for _ in 0..mutation.added {
            collage.add_one(random);
        }

        let next = Descent::on(&target.coarse, STEPS).run(target, &collage.maps(), limit);
        if merit(next.overlap, next.maps.len()) > merit(best.overlap, best.maps.len()) {
            best = next;
        }
    }
    best.maps
}

/// How many maps a move takes out, and how many it puts in.
struct Mutation {
    removed: usize,
    added: usize,
}

impl Mutation {
    /// Half of the moves add a map, a tenth remove one, 15% replace two and the rest replace one. A move that would go
    /// above `most_maps`, or would remove one or replace both of only two maps, replaces one instead.
    fn random(map_count: usize, most_maps: usize, random: &mut Random) -> Self {
        let (removed, added) = match random.random::<f64>() {
            ..0.5 if map_count < most_maps => (0, 1),
            0.75..0.9 if map_count > 2 => (2, 2),
            0.9.. if map_count > 2 => (1, 0),
            _ => (1, 1),
        };
        Self { removed, added }
    }
}

/// Settles the maps as a collage, with a reach that narrows to one cell, and then adjusts them by their attractor.
fn attract(target: &Target, start: &Candidate, mut reach: f64, random: &mut Random) -> Vec<Affine> {
    const NARROWING: f64 = 0.9;
    const STEPS: usize = 40;

    let limit = start.stretch_limit;
    let mut collage = Collage::new(target, &start.maps(), MOST_SAMPLES, limit, random);
    while reach >= 1.0 {
        collage.settle(reach);
        reach *= NARROWING;
    }
    let adjusted = Descent::on(&target.coarse, STEPS).run(target, &collage.maps(), limit);
    adjusted.maps
}

/// Two careful descents, each kept only if it raises the true score.
fn polish(target: &Target, start: &Candidate) -> Candidate {
    let limit = start.stretch_limit;
    let evened = |maps: &[Affine]| {
        Candidate::scored(target, maps, probabilities::evened(target, maps), limit)
    };
    // An exact fit gains from every pixel, and any other from the very grid of the score.
    let descents = if start.map_count() <= MOST_EXACT_MAPS {
        [
            Descent::on(&target.fine, 16),
            Descent::on(&target.fine, 12).subdivided(2),
        ]
    } else {
        [
            Descent::on(&target.medium, 14),
            Descent::on(&target.coarse, 20).subdivided(3),
        ]
    };

    let mut best = evened(&start.maps());
    for descent in descents {
        let next = evened(&descent.run(target, &best.maps(), limit).maps);
        if next.score > best.score {
            best = next;
        }
    }
    best
}
