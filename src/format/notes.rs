//! Notes on maps that are usable, but perhaps not what their author meant.

use super::{message::counted, number::number_text, probability::is_whole};
use crate::system::{Map, weights};

/// The notes that these maps deserve, whatever notation they came from.
pub(super) fn on_maps(maps: &[Map]) -> Vec<String> {
    if maps.is_empty() {
        return Vec::new();
    }
    let notes = [
        on_missing_weights(maps),
        on_negative_weights(maps),
        on_sum_of_weights(maps),
        on_expanding_maps(maps),
    ];
    notes.into_iter().flatten().collect()
}

fn on_missing_weights(maps: &[Map]) -> Option<String> {
    if maps.iter().all(|map| map.p().is_none()) {
        return Some("no probabilities are given, so they are derived from each map's area".into());
    }
    let which = name_maps(maps, |index| maps[index].p().is_none())?;
    Some(format!(
        "no probability is given for {which}, so it is derived from the area"
    ))
}

fn on_negative_weights(maps: &[Map]) -> Option<String> {
    let which = name_maps(maps, |index| maps[index].p().is_some_and(|p| p < 0.0))?;
    Some(format!(
        "the probability of {which} is negative, which counts as zero"
    ))
}

fn on_sum_of_weights(maps: &[Map]) -> Option<String> {
    let mut sum = 0.0;
    for map in maps {
        sum += map.p()?.max(0.0);
    }
    if sum == 0.0 {
        return Some(
            "the probabilities are all zero, so they are derived from each map's area".into(),
        );
    }
    if is_whole(sum) {
        return None;
    }
    let to_four_digits = format!("{sum:.3e}").parse().unwrap_or(sum);
    Some(format!(
        "the probabilities sum to {}, so they are normalised to 1",
        number_text(to_four_digits)
    ))
}

/// A map that is never chosen does no harm, and gets no note.
fn on_expanding_maps(maps: &[Map]) -> Option<String> {
    let probabilities = weights::probabilities(maps);
    let which = name_maps(maps, |index| {
        probabilities[index] > 0.0 && maps[index].contraction() >= 1.0
    })?;
    Some(format!(
        "{which} does not contract, so the system has to contract on average"
    ))
}

/// Names the first map whose index passes the test and counts the rest, so that a note stays short. `None` if none
/// does.
fn name_maps(maps: &[Map], test: impl Fn(usize) -> bool) -> Option<String> {
    let mut passing = (0..maps.len()).filter(|&index| test(index));
    let first = passing.next()? + 1;
    Some(match passing.count() {
        0 => format!("map {first}"),
        others => format!("map {first} (like {})", counted(others, "other")),
    })
}
