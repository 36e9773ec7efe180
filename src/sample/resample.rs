//! Keeps a population of particles small: equal ones are merged, and the rest are thinned at random without bias.

use std::{
    collections::HashMap,
    hash::{BuildHasherDefault, Hasher},
};

use super::{
    line::NO_LINE,
    particle::{MIN_CONTRIBUTION, Particle},
    random::GOLDEN_GAMMA,
};

/// Rounds of the search for the scale of the chances. Stopping early only keeps a few particles fewer.
const SCALING_ROUNDS: usize = 6;

/// Adds the weight of each particle to the first that is in the same place, and removes it.
///
/// Different addresses often make the very same copy, as when two maps commute. Merging those loses nothing.
pub(super) fn merge(particles: &mut Vec<Particle>) {
    let mut first_at = index_by_key(particles.len());
    let mut kept = 0;
    for index in 0..particles.len() {
        let particle = particles[index];
        let first = *first_at.entry(particle.position_hash).or_insert(kept);
        if first < kept {
            absorb(&mut particles[first], &particle);
        } else {
            particles[kept] = particle;
            kept += 1;
        }
    }
    particles.truncate(kept);
}

/// The weights add up, and the shade becomes their weighted mean.
fn absorb(particle: &mut Particle, other: &Particle) {
    let piece = &mut particle.piece;
    piece.weight += other.piece.weight;
    let others_share = other.piece.weight / piece.weight;
    piece.shade = piece.shade.lerp(other.piece.shade, others_share as f32);
    particle.last_step.merged = true;
}

/// Keeps about `limit` particles, by systematic resampling. `offset` is a random number from 0 to 1.
///
/// Each particle has a chance q of surviving. A survivor's weight w becomes w / q, so its expected weight is still w.
/// The chances are laid end to end from `offset`, and a particle survives if its stretch holds a whole number. That
/// spreads the survivors evenly over the addresses, where independent draws would leave clumps and gaps.
pub(super) fn thin(particles: &mut Vec<Particle>, limit: usize, offset: f64) {
    let priorities = priorities(particles);
    let scale = scale_for_survivors(&priorities, limit);

    let mut running_total = offset;
    let mut kept = 0;
    for (index, priority) in priorities.into_iter().enumerate() {
        let chance = (priority * scale).min(1.0);
        running_total += chance;
        if running_total >= 1.0 {
            running_total -= 1.0;
            particles[kept] = particles[index];
            particles[kept].piece.weight /= chance;
            kept += 1;
        }
    }
    particles.truncate(kept);
}

/// A number for each particle, to which its chance of surviving should be proportional.
///
/// A stem may outweigh the leaves beside it a million times, yet both show. So the sample is stratified: each line is a
/// stratum, and all the broad particles are one more. Half of the priority follows importance alone. A quarter goes to
/// the broad stratum, and a quarter is shared equally among the lines.
fn priorities(particles: &[Particle]) -> Vec<f64> {
    const BROAD_STRATUM: usize = 0;
    const USUAL_STRATA: usize = 64;

    let importances: Vec<f64> = particles.iter().map(Particle::importance).collect();

    // Number the strata, and add up the importance in each.
    let mut stratum_of_line = index_by_key(USUAL_STRATA);
    stratum_of_line.insert(NO_LINE, BROAD_STRATUM);
    let mut stratum_totals = vec![0.0];
    let mut strata = Vec::with_capacity(particles.len());
    for (particle, importance) in particles.iter().zip(&importances) {
        let new_stratum = stratum_totals.len();
        let stratum = *stratum_of_line.entry(particle.line).or_insert(new_stratum);
        if stratum == new_stratum {
            stratum_totals.push(0.0);
        }
        stratum_totals[stratum] += importance;
        strata.push(stratum);
    }

    let total: f64 = stratum_totals.iter().sum();
    let lines = stratum_totals.len() as f64 - 1.0;
    let mut priorities = Vec::with_capacity(particles.len());
    for (importance, stratum) in importances.into_iter().zip(strata) {
        let sharers = if stratum == BROAD_STRATUM { 1.0 } else { lines };
        let by_importance = importance / total;
        let by_stratum = 0.5 * importance / stratum_totals[stratum] / sharers;
        priorities.push(by_importance + by_stratum);
    }
    priorities
}

/// The scale at which the chances min(1, scale · priority) add up to about `survivors`.
///
/// No chance can exceed 1, so what the strongest particles cannot use goes to the others. That may make more of them
/// certain, and so the sharing is repeated.
fn scale_for_survivors(priorities: &[f64], survivors: usize) -> f64 {
    let mut scale = 0.0;
    for _ in 0..SCALING_ROUNDS {
        let mut certain = 0;
        let mut uncertain_priority = MIN_CONTRIBUTION;
        for &priority in priorities {
            if priority * scale >= 1.0 {
                certain += 1;
            } else {
                uncertain_priority += priority;
            }
        }
        let places_left = survivors.saturating_sub(certain);
        scale = (places_left as f64 / uncertain_priority).max(scale);
    }
    scale
}

fn index_by_key(capacity: usize) -> HashMap<u64, usize, BuildHasherDefault<MultiplicativeHasher>> {
    HashMap::with_capacity_and_hasher(capacity, BuildHasherDefault::new())
}

/// Knuth's multiplicative hash. The standard one, which is built to resist attack, would double the cost of a search.
#[derive(Default)]
struct MultiplicativeHasher {
    hash: u64,
}

impl Hasher for MultiplicativeHasher {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_u64(byte.into());
        }
    }

    fn write_u64(&mut self, word: u64) {
        // A product's high bits are its well mixed ones, and a hash table looks at the low ones. So the halves swap.
        let folded = self.hash ^ word ^ (word >> 32);
        self.hash = folded.wrapping_mul(GOLDEN_GAMMA).rotate_left(32);
    }

    fn finish(&self) -> u64 {
        self.hash
    }
}
