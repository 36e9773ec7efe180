//! Dropping the repeats from a handout, which may give one system as a table, as formulas and as a program.

use super::{entry::Entry, notation::DetectedEntry};
use crate::system::Map;

/// How many systems back a repeat is looked for. With a fixed number, the work stays linear in the size of the text.
const LOOK_BACK: usize = 16;
/// A larger system is never taken for a repeat, since each of its maps would be compared with each of the other's.
const MAX_COMPARED_MAPS: usize = 64;
/// Two numbers that differ by less are the same number, worked out in two ways.
const TOLERANCE: f64 = 1e-9;

/// Keeps one account of each system: the first, unless a later one is better.
pub(super) fn without_repeats(found: Vec<DetectedEntry>) -> Vec<DetectedEntry> {
    let mut kept: Vec<DetectedEntry> = Vec::new();
    for later in found {
        let start = kept.len().saturating_sub(LOOK_BACK);
        let original = kept[start..]
            .iter_mut()
            .find(|earlier| repeats(&later.entry, &earlier.entry));
        let Some(original) = original else {
            kept.push(later);
            continue;
        };
        if merit(&later.entry) > merit(&original.entry) {
            *original = later;
        }
    }
    kept
}

/// An account is better if it has more maps, then if it has probabilities, then if it is sure.
fn merit(entry: &Entry) -> (usize, bool, bool) {
    (
        entry.maps().len(),
        has_probabilities(entry),
        entry.unsure().is_none(),
    )
}

/// Whether two lists have the same maps in any order, with the same probabilities where both give one.
pub(super) fn has_same_maps(one: &[Map], other: &[Map]) -> bool {
    is_subset(one, other) && is_subset(other, one)
}

/// Whether all the maps of a `part` are among those of a `whole`, whatever their probabilities.
pub(super) fn has_same_shapes(part: &[Map], whole: &[Map]) -> bool {
    let shapes: Vec<Map> = part
        .iter()
        .map(|map| Map::new(map.coefficients(), None))
        .collect();
    is_subset(&shapes, whole)
}

/// Whether an entry gives all the maps of an earlier one again, or some of the maps of one that has its probabilities.
fn repeats(later: &Entry, earlier: &Entry) -> bool {
    is_subset(later.maps(), earlier.maps())
        && (has_probabilities(earlier) || is_subset(earlier.maps(), later.maps()))
}

fn has_probabilities(entry: &Entry) -> bool {
    entry.maps().iter().all(|map| map.p().is_some())
}

fn is_subset(part: &[Map], whole: &[Map]) -> bool {
    let is_in_whole = |map| whole.iter().any(|other| is_same_map(map, other));
    (1..=MAX_COMPARED_MAPS).contains(&part.len()) && part.iter().all(is_in_whole)
}

/// Either map may lack its probability, or give it as a percentage.
fn is_same_map(one: &Map, other: &Map) -> bool {
    let probabilities_agree = match (one.p(), other.p()) {
        (Some(p), Some(q)) => is_close(p, q) || is_close(100.0 * p, q) || is_close(p / 100.0, q),
        _ => true,
    };
    let mut pairs = std::iter::zip(one.coefficients(), other.coefficients());
    probabilities_agree && pairs.all(|(ours, theirs)| is_close(ours, theirs))
}

fn is_close(one: f64, other: f64) -> bool {
    (one - other).abs() < TOLERANCE
}
