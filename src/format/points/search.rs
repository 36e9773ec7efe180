//! Finding the affine maps that a set of steps obey, one after another.
//!
//! The method is RANSAC with local samples. Steps that start near each other and end near each other were probably
//! made by one map, so a few such steps give a guess at it. The guess is fitted again to all the steps that obey it,
//! until no more join. The best of many guesses is kept, its steps are removed, and the search goes on among the rest.

use kurbo::Affine;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::measurement::{Measurement, Step};

/// The most maps that are looked for.
pub(super) const MOST_MAPS: usize = 64;
/// Some map takes any three points to any three others. Two more steps that obey it are evidence.
pub(super) const FEWEST_STEPS: usize = 5;
/// With coarse rounding, one map may fit that many steps of two others. This many are evidence even then.
pub(crate) const FEWEST_COARSE_STEPS: usize = 8;
/// A step obeys a map if it ends within this many times the resolution of where the map says. Rounding at both its ends
/// accounts for up to 1.5.
const TOLERANCE: f64 = 2.0;
/// Guesses are held to less, which most of a true map's steps still meet. With coarse rounding, a map halfway between
/// two others would otherwise gather more steps than either.
const GUESS_TOLERANCE: f64 = 0.9;

/// Guesses are judged on this many steps, so that their cost does not grow with the number of points.
const SAMPLE: usize = 1000;
const GUESSES: usize = 48;
/// Guessing ends early when so many guesses have come to much the same support as the best.
const CONFIRMATIONS: usize = 4;
/// A guess is made from a step and this many of its neighbours.
const COMPANIONS: usize = 3;
/// The sizes of neighbourhood that take turns. A small one is likelier to be all of one map, and a large one is less
/// upset by rounding.
const NEIGHBOURHOODS: [usize; 3] = [5, 16, 64];
const MOST_REFITS: usize = 10;

/// The square of the greatest distance by which a map may miss a step that obeys it.
pub(super) fn squared_tolerance(resolution: f64) -> f64 {
    let tolerance = TOLERANCE * resolution;
    tolerance * tolerance
}

/// A map, and how many steps obey it.
struct Guess {
    map: Affine,
    support: usize,
}

/// The maps, roughly from the commonest to the rarest. The same steps always give the same maps.
pub(super) fn find_maps(steps: &[Step], resolution: f64) -> Vec<Affine> {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut unexplained = steps.to_vec();
    let mut maps = Vec::new();
    while unexplained.len() >= FEWEST_STEPS && maps.len() < MOST_MAPS {
        let sample = sample_of(&unexplained, &mut dice);
        let best = best_guess(&sample, resolution, &mut dice);
        let best = refit(best.map, &unexplained, resolution);

        // If few maps made the rest, the commonest of them made its share. Half of that will do.
        if best.support < FEWEST_STEPS.max(unexplained.len() / (2 * MOST_MAPS)) {
            break;
        }
        unexplained.retain(|step| step.squared_error(best.map) > squared_tolerance(resolution));
        maps.push(best.map);
    }
    maps
}

/// Some of the steps, each only once. Rounding makes many the same near a fixed point, and repeats show nothing new.
fn sample_of(steps: &[Step], dice: &mut Xoshiro256PlusPlus) -> Vec<Step> {
    let mut sample = Vec::new();
    if steps.len() <= SAMPLE {
        sample.extend_from_slice(steps);
    } else {
        for _ in 0..SAMPLE {
            sample.push(steps[random_index(steps.len(), dice)]);
        }
    }
    sample.sort_by_key(|step| [step.from.x, step.from.y, step.to.x, step.to.y].map(f64::to_bits));
    sample.dedup();
    sample
}

/// It is drawn as a `u64`, so that the page and the command draw the same.
fn random_index(length: usize, dice: &mut Xoshiro256PlusPlus) -> usize {
    dice.random_range(0..length as u64) as usize
}

fn best_guess(sample: &[Step], resolution: f64, dice: &mut Xoshiro256PlusPlus) -> Guess {
    let mut best = Guess {
        map: Affine::IDENTITY,
        support: 0,
    };
    let mut confirmations = 0;
    for &size in NEIGHBOURHOODS.iter().cycle().take(GUESSES) {
        let first = sample[random_index(sample.len(), dice)];
        let mut neighbours = nearest(sample, first, size);
        let mut chosen = vec![first];
        while chosen.len() <= COMPANIONS && !neighbours.is_empty() {
            let index = random_index(neighbours.len(), dice);
            chosen.push(neighbours.swap_remove(index));
        }
        let map = Measurement::of(&chosen, resolution).affine;
        let guess = refit(map, sample, resolution);
        let is_much_the_same = guess.support.abs_diff(best.support) <= best.support / 32;
        if is_much_the_same && guess.support >= FEWEST_STEPS {
            confirmations += 1;
        } else if guess.support > best.support {
            confirmations = 0;
        }
        if guess.support > best.support {
            best = guess;
        }
        if confirmations == CONFIRMATIONS {
            break;
        }
    }
    best
}

/// The other steps whose two ends are nearest to those of `centre`.
fn nearest(steps: &[Step], centre: Step, count: usize) -> Vec<Step> {
    let distance =
        |step: &Step| step.from.distance_squared(centre.from) + step.to.distance_squared(centre.to);
    let mut others = steps.to_vec();
    others.retain(|&step| step != centre);
    if others.len() > count {
        others.select_nth_unstable_by(count, |p, q| distance(p).total_cmp(&distance(q)));
        others.truncate(count);
    }
    others
}

/// Fits a map to the steps that obey it, again and again while their number grows.
fn refit(map: Affine, steps: &[Step], resolution: f64) -> Guess {
    let mut guess = Guess { map, support: 0 };
    let tolerance = GUESS_TOLERANCE * resolution;
    let mut next = map;
    let mut obeying = Vec::new();
    for _ in 0..MOST_REFITS {
        obeying.clear();
        for step in steps {
            if step.squared_error(next) <= tolerance * tolerance {
                obeying.push(*step);
            }
        }
        if obeying.len() <= guess.support {
            break;
        }
        guess = Guess {
            map: next,
            support: obeying.len(),
        };
        next = Measurement::of(&obeying, resolution).affine;
    }
    guess
}
