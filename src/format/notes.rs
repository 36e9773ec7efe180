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
        on_partial_weights(maps),
        on_negative_weights(maps),
        on_sum_of_weights(maps),
        on_expanding_maps(maps),
    ];
    notes.into_iter().flatten().collect()
}

fn on_missing_weights(maps: &[Map]) -> Option<String> {
    if maps.iter().all(|map| map.p().is_none()) {
        return Some(
            "no probabilities are given, so maps that cover more area are chosen more often".into(),
        );
    }
    let which = name_maps(maps, |index| maps[index].p().is_none())?;
    Some(format!(
        "no probability is given for {which}, so it is worked out from the area that the map covers"
    ))
}

/// The maps without a weight take their shares first, so those with one are seldom chosen as often as it says.
pub(crate) fn on_partial_weights(maps: &[Map]) -> Option<String> {
    /// A probability is as it was written if it is this close.
    const TOLERANCE: f64 = 0.005;

    if maps.iter().all(|map| map.p().is_some()) {
        return None;
    }
    let probabilities = weights::probabilities(maps);
    for (index, map) in maps.iter().enumerate() {
        let actual = probabilities[index];
        if let Some(p) = map.p()
            && p > 0.0
            && (p - actual).abs() > TOLERANCE
        {
            return Some(format!(
                "map {} has p = {} but is chosen {:.1}% of the time, because some maps have no p; give every map one",
                index + 1,
                number_text(p),
                100.0 * actual
            ));
        }
    }
    None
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
            "the probabilities are all zero, so maps that cover more area are chosen more often"
                .into(),
        );
    }
    if is_whole(sum) {
        return None;
    }
    let to_four_digits = format!("{sum:.3e}").parse().unwrap_or(sum);
    Some(format!(
        "the probabilities sum to {}, so they are scaled to sum to 1",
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
        "{which} does not shrink every distance, so there is a picture only if the other maps make up for it"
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
