//! Sets up the chaos game for a fit's maps, which are too many and too short-lived to each be made a `System`.

use kurbo::{Affine, Point};

use crate::system::{Choice, Map, Orbit};

/// Every game has the same seed, so that equal maps get equal scores.
pub(super) const SEED: u64 = 1;
/// The steps in which the point is drawn from the shape's centre to the attractor. Even a map that only shrinks to 0.97
/// leaves less than a coarse cell of the distance after these.
const WARM_UP: usize = 200;

/// An orbit on the attractor of maps in fit coordinates. Every probability must be above 0.
pub(super) fn orbit(maps: &[Affine], probabilities: &[f64]) -> Orbit {
    let mut choices = Vec::new();
    for (index, (&affine, &probability)) in maps.iter().zip(probabilities).enumerate() {
        choices.push(Choice {
            index,
            affine,
            probability,
            next_state: 0,
            attracting_point: Map::from_affine(affine, None).attracting_point(),
        });
    }
    let mut orbit = Orbit::new(&choices, Point::ZERO, SEED);
    for _ in 0..WARM_UP {
        orbit.step();
    }
    orbit
}
