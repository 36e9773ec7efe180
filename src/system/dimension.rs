//! The fractal dimension of an attractor.

use std::fmt;

use kurbo::{Affine, Point};
use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{Choice, Orbit, System, map::stretches};

/// A dimension, labelled by how it was found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Dimension {
    /// The s for which Σ rˢ = 1, where every map shrinks by a ratio r in all directions alike.
    /// It is the attractor's dimension if the parts do not overlap, and an upper limit if they do.
    Similarity(f64),
    /// How fast the count of occupied boxes grows as they shrink, from 1/16 to 1/256 of the attractor's size.
    BoxCounting(f64),
}

impl Dimension {
    /// The number itself.
    pub fn value(self) -> f64 {
        let (Self::Similarity(value) | Self::BoxCounting(value)) = self;
        value
    }

    /// The name of the method, in words.
    pub fn method(self) -> &'static str {
        match self {
            Self::Similarity(_) => "similarity dimension",
            Self::BoxCounting(_) => "box-counting estimate",
        }
    }

    /// What to bear in mind when quoting the number.
    pub fn caveat(self) -> &'static str {
        match self {
            Self::Similarity(_) => {
                "exact unless the parts overlap, when the true dimension may be lower"
            }
            Self::BoxCounting(_) => {
                "rough, from a finite range of box sizes; parts that overlap count once"
            }
        }
    }

    /// The decimals worth showing.
    pub(crate) fn decimals(self) -> usize {
        if matches!(self, Self::Similarity(_)) {
            3
        } else {
            2
        }
    }

    pub(super) fn of(system: &System) -> Self {
        // Published tables round to three digits, so a similarity is allowed that much distortion.
        let ratio = |choice: &Choice| {
            let (most, least) = stretches(choice.affine);
            (most < 1.0 && most - least <= 0.005 * most).then_some((most + least) / 2.0)
        };
        match system
            .choices()
            .iter()
            .map(ratio)
            .collect::<Option<Vec<f64>>>()
        {
            Some(ratios) => Self::Similarity(solve_moran(&ratios)),
            None => Self::BoxCounting(count_boxes(system)),
        }
    }
}

impl fmt::Display for Dimension {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{:.*} ({}: {})",
            self.decimals(),
            self.value(),
            self.method(),
            self.caveat()
        )
    }
}

/// Bisects for the s with Σ rˢ = 1.
fn solve_moran(ratios: &[f64]) -> f64 {
    let too_low = |s: f64| ratios.iter().map(|&ratio| libm::pow(ratio, s)).sum::<f64>() > 1.0;
    let (mut low, mut high) = (0.0, 1.0);
    while too_low(high) {
        high *= 2.0;
    }
    for _ in 0..50 {
        let middle = (low + high) / 2.0;
        *if too_low(middle) { &mut low } else { &mut high } = middle;
    }
    low
}

fn count_boxes(system: &System) -> f64 {
    const FINE: usize = 256;
    const COARSE: usize = 16;
    let bounds = system.attractor().bounds;
    let side = bounds.size().max_side() * (1.0 + 1e-8);
    if side == 0.0 {
        return 0.0;
    }

    // The set does not depend on the probabilities, so use ones that reach all of it soonest.
    let mut choices = system.choices().to_vec();
    if system.attractor().hull.is_some() {
        for choice in &mut choices {
            let (most, least) = stretches(choice.affine);
            choice.probability = (most * least.max(most / 2.0)).max(1e-6);
        }
    }
    // Several orbits side by side keep the processor busy, and a table turns a random number into a map at once.
    const ORBITS: usize = 6;
    const SLOT_BITS: usize = 10;
    let in_cells = Affine::translate(-bounds.origin().to_vec2()).then_scale(FINE as f64 / side);
    let total: f64 = choices.iter().map(|choice| choice.probability).sum();
    let mut table = Vec::new();
    for choice in &choices {
        let slots = (choice.probability / total * (1 << SLOT_BITS) as f64).ceil() as usize;
        table.extend(std::iter::repeat_n(
            in_cells * choice.affine * in_cells.inverse(),
            slots,
        ));
    }
    let mut orbit = Orbit::new(&choices, system.attractor().start, 3)
        .skip(system.attractor().warm_up as usize)
        .step_by(16);
    let mut points: [Point; ORBITS] =
        std::array::from_fn(|_| in_cells * orbit.next().unwrap_or_default().0);
    let (mut random, mut fine) = (
        Xoshiro256PlusPlus::seed_from_u64(3),
        vec![false; FINE * FINE],
    );
    for _ in 0..250_000 / ORBITS {
        let mut bits = random.next_u64();
        for point in &mut points {
            // The high half of the product is the slot, and the low half is random still.
            let product = u128::from(bits) * table.len() as u128;
            (*point, bits) = (table[(product >> 64) as usize] * *point, product as u64);
            let (column, row) = (floor(point.x), floor(point.y));
            if (column | row) < FINE as u64 {
                fine[row as usize * FINE + column as usize] = true;
            }
        }
    }
    let mut coarse = vec![false; COARSE * COARSE];
    for (index, boxes) in fine.chunks(FINE / COARSE).enumerate() {
        coarse[index / FINE * COARSE + index % COARSE] |= boxes.contains(&true);
    }
    let count = |boxes: &[bool]| boxes.iter().filter(|&&occupied| occupied).count().max(1) as f64;
    libm::log(count(&fine) / count(&coarse)) / libm::log((FINE / COARSE) as f64)
}

/// Rounds down, with a little slack, in one addition: at 1.5·2⁵² a double's last bit is worth 1. Negative numbers wrap.
fn floor(value: f64) -> u64 {
    const WHOLE: f64 = (3u64 << 51) as f64;
    ((value - 0.499_999_9) + WHOLE)
        .to_bits()
        .wrapping_sub(WHOLE.to_bits())
}
