//! How Fractint chooses a map: it adds up p, as written, until the sum passes a random number from 0 to 1.
//!
//! So the last map gets any shortfall, even with p = 0, and maps after the sum has reached 1 are never chosen.

use crate::{
    format::grid::tidy,
    system::{Map, weights},
};

/// Fractint's random numbers have 15 bits, so it cannot see a smaller share.
const LEAST_SHARE: f64 = 1.0 / 32_767.0;

/// The same maps, each with the share that Fractint gives it. Fractint cannot read maps without p, so those stay.
pub(super) fn chosen_by_fractint(maps: &[Map]) -> Vec<Map> {
    let (mut sum, mut reached) = (0.0, 0.0);
    let chosen = |(index, map): (usize, &Map)| {
        sum += map.p()?;
        let next = if index + 1 == maps.len() {
            1.0
        } else {
            f64::clamp(sum, reached, 1.0)
        };
        let share = next - std::mem::replace(&mut reached, next);
        Some(Map::new(map.coefficients(), Some(tidy(share))))
    };
    maps.iter()
        .enumerate()
        .map(chosen)
        .collect::<Option<_>>()
        .unwrap_or_else(|| maps.to_vec())
}

/// Says so if Fractint draws a map that normalising p leaves out, or the other way round.
pub(in crate::format) fn draws_other_maps(maps: &[Map]) -> Option<String> {
    let shares = chosen_by_fractint(maps)
        .into_iter()
        .zip(weights::probabilities(maps));
    (1..).zip(shares).find_map(|(number, (theirs, ours))| match theirs.p()? {
        theirs if theirs < 1e-12 && ours > 3.0 * LEAST_SHARE => {
            Some(format!("Fractint never reaches map {number}, which is drawn here"))
        }
        theirs if theirs > 3.0 * LEAST_SHARE && ours == 0.0 => {
            Some(format!("Fractint gives map {number} what the probabilities lack of 1, and here it is never chosen"))
        }
        _ => None,
    })
}
