//! The plain chaos game on a fit's maps.

use kurbo::{Affine, Point};
use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};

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
