//! Writing the course's format.

use super::weights::complete_weights;
use crate::{format::number::number_text, system::Map};

/// The number of maps, and then each one's probability and 3×3 matrix.
pub(super) fn write(maps: &[Map]) -> String {
    let mut text = format!("{}\n", maps.len());
    for (map, p) in maps.iter().zip(complete_weights(maps)) {
        let [a, b, c, d, e, f] = map.coefficients().map(number_text);
        let p = number_text(p);
        text += &format!("{p}\n{a} {b} {e}\n{c} {d} {f}\n0 0 1\n");
    }
    text
}
