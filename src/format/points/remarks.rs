//! The notes on a system that was recovered from points: where it came from, and what the points could not show.

use super::{evidence::Evidence, measurement::Measurement, refusal::ENOUGH_POINTS};
use crate::format::message::counted;

/// A map with fewer steps than this is barely seen: its probability is uncertain by a quarter or more.
const BARELY_SEEN: usize = 16;
/// With fewer points than this, a map as rare as a fern's stem may well be missed.
const FEW_POINTS: usize = 1500;

/// `count` is the number of points.
pub(super) fn on(evidence: &Evidence, count: usize) -> Vec<String> {
    let mut notes = vec![format!(
        "recovered {} from {count} printed points, and numbered them from the commonest",
        counted(evidence.maps.len(), "map")
    )];
    if !evidence.rule.is_empty() {
        notes.push(format!(
            "the maps are chosen by a rule ({}): if none was meant, see that each step draws a new random number",
            evidence.rule
        ));
    }
    notes.extend(on_rare_maps(evidence, count));
    let is_constant = |map: &Measurement| map.rounded_coefficients()[..4] == [0.0; 4];
    if let Some(index) = evidence.maps.iter().position(is_constant) {
        notes.push(format!(
            "map {} sends every point to one place: if that is the program starting afresh, follow just one point",
            index + 1
        ));
    }
    if evidence.strays > 0 {
        notes.push(format!(
            "no map explains {}: a fresh start, a point left out, a line that is no point, a map that is not \
             affine, or one so rare that you need to print more points?",
            counted(evidence.strays, "step")
        ));
    }
    if evidence.idle > 0 {
        notes.push(format!(
            "the point stays where it is in {}, which are left out: is it printed twice, or do some random \
             numbers choose no map?",
            counted(evidence.idle, "step")
        ));
    }
    notes
}

fn on_rare_maps(evidence: &Evidence, count: usize) -> Option<String> {
    let rarest = evidence.maps.last()?;
    if rarest.count < BARELY_SEEN {
        let number = evidence.maps.len();
        let steps = rarest.count;
        return Some(format!(
            "map {number} is seen only {steps} times, so its numbers are rough: print more points"
        ));
    }
    if count < FEW_POINTS {
        return Some(format!(
            "so few points may miss a rare map: print more points, {ENOUGH_POINTS} or so"
        ));
    }
    None
}
