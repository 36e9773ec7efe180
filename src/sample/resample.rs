//! Keeps a population of particles small: equal ones are merged, and the rest are thinned at random without bias.

use std::{
    collections::HashMap,
    hash::{BuildHasherDefault, Hasher},
};

use super::{piece::Piece, trail::Step};

/// A piece that may reach into the view.
#[derive(Clone, Copy, Debug)]
pub(super) struct Particle {
    pub piece: Piece,
    /// Carried as a product, which stays accurate however thin the piece becomes.
    pub determinant: f64,
    pub size: f64,
    /// About the share of its points that land in view.
    pub promise: f64,
    /// Particles with the same number are copies in the same place.
    pub place: u64,
    /// The line that it lies along, or 0 if it is broad.
    pub stratum: u64,
    pub step: Step,
}

impl Particle {
    /// What it is expected to bring to the view. The power of ¾ gives faint particles a fairer chance.
    pub(super) fn importance(&self) -> f64 {
        let root = (self.piece.weight * self.promise).max(1e-290).sqrt();
        root * root.sqrt()
    }
}

/// Adds the weight of each particle to the first that is in the same place.
pub(super) fn merge(particles: &mut Vec<Particle>) {
    let (mut places, mut kept) = (table(particles.len()), 0);
    for index in 0..particles.len() {
        let particle = particles[index];
        match *places.entry(particle.place).or_insert(kept) {
            first if first < kept => {
                let piece = &mut particles[first].piece;
                piece.weight += particle.piece.weight;
                piece.shade = piece.shade.towards(
                    particle.piece.shade,
                    (particle.piece.weight / piece.weight) as f32,
                );
                particles[first].step.merged = true;
            }
            _ => (particles[kept], kept) = (particle, kept + 1),
        }
    }
    particles.truncate(kept);
}

/// Keeps about `limit` particles. Each survivor's weight is divided by its chance, so on average nothing changes.
/// `offset` is a random number from 0 to 1.
pub(super) fn thin(particles: &mut Vec<Particle>, limit: usize, offset: f64) {
    // A stem may outweigh the leaves beside it a million times, yet both show. So half the chances follow importance
    // alone, and half are shared among strata: each line, and all the broad particles as much as all the lines.
    let (mut numbers, mut totals) = (table(64), vec![0.0]);
    numbers.insert(0, 0);
    let tally = |particle: &Particle| {
        let (stratum, importance) = (
            *numbers.entry(particle.stratum).or_insert(totals.len()),
            particle.importance(),
        );
        totals.resize(totals.len().max(stratum + 1), 0.0);
        totals[stratum] += importance;
        (stratum, importance)
    };
    let tallied: Vec<(usize, f64)> = particles.iter().map(tally).collect();
    let (total, lines) = (totals.iter().sum::<f64>(), totals.len() as f64 - 1.0);
    let claim = |&(stratum, importance): &(usize, f64)| {
        importance / total
            + 0.5 * importance / totals[stratum] / if stratum == 0 { 1.0 } else { lines }
    };
    let claims: Vec<f64> = tallied.iter().map(claim).collect();

    // No chance exceeds 1. What the strongest cannot use raises the chances of the others.
    let mut scale = 0.0;
    for _ in 0..6 {
        let tally = |(sure, rest), &claim: &f64| {
            if claim * scale >= 1.0 {
                (sure + 1, rest)
            } else {
                (sure, rest + claim)
            }
        };
        let (sure, rest) = claims.iter().fold((0, 1e-290), tally);
        scale = (limit.saturating_sub(sure) as f64 / rest).max(scale);
    }

    // Systematic resampling: one offset and evenly spaced picks spread the survivors over the addresses.
    let (mut credit, mut claims) = (offset, claims.into_iter());
    particles.retain_mut(|particle| {
        let chance = (claims.next().unwrap_or(0.0) * scale).min(1.0);
        credit += chance;
        let survives = credit >= 1.0;
        if survives {
            credit -= 1.0;
            particle.piece.weight /= chance;
        }
        survives
    });
}

fn table(capacity: usize) -> HashMap<u64, usize, BuildHasherDefault<Multiplicative>> {
    HashMap::with_capacity_and_hasher(capacity, BuildHasherDefault::new())
}

/// Knuth's hash. The standard one, which is built to resist attack, would double the cost of a search.
#[derive(Default)]
struct Multiplicative(u64);

impl Hasher for Multiplicative {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 ^ word ^ (word >> 32))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(32);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
