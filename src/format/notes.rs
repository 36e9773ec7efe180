//! Notes on maps that are usable, but perhaps not what their author meant.

use super::{error::counted, number_text};
use crate::system::{Map, weights};

/// How far a sum of rounded probabilities may be from 1, as a share.
const ROUNDING: f64 = 0.05;

pub(super) fn on_maps(maps: &[Map]) -> Vec<String> {
    if maps.is_empty() {
        return Vec::new();
    }
    [missing(maps), negative(maps), sum(maps), stretching(maps)]
        .into_iter()
        .flatten()
        .collect()
}

/// Whether weights with this sum are probabilities or percentages.
pub(super) fn is_whole(sum: f64) -> bool {
    [1.0, 100.0]
        .iter()
        .any(|whole| (sum / whole - 1.0).abs() <= ROUNDING)
}

fn missing(maps: &[Map]) -> Option<String> {
    if maps.iter().all(|map| map.p().is_none()) {
        return Some("no probabilities are given, so they are derived from each map's area".into());
    }
    let which = which(maps.iter().map(|map| map.p().is_none()))?;
    Some(format!(
        "no probability is given for {which}, so it is derived from the area"
    ))
}

fn negative(maps: &[Map]) -> Option<String> {
    let which = which(maps.iter().map(|map| map.p().is_some_and(|p| p < 0.0)))?;
    Some(format!(
        "the probability of {which} is negative, which counts as zero"
    ))
}

fn sum(maps: &[Map]) -> Option<String> {
    let sum: f64 = maps
        .iter()
        .map(|map| map.p().map(|p| p.max(0.0)))
        .sum::<Option<f64>>()?;
    if sum == 0.0 {
        return Some(
            "the probabilities are all zero, so they are derived from each map's area".into(),
        );
    }
    let rounded = format!("{sum:.3e}").parse().unwrap_or(sum);
    (!is_whole(sum)).then(|| {
        format!(
            "the probabilities sum to {}, so they are normalised to 1",
            number_text(rounded)
        )
    })
}

fn stretching(maps: &[Map]) -> Option<String> {
    let chosen = maps.iter().zip(weights::probabilities(maps));
    let which = which(chosen.map(|(map, p)| p > 0.0 && map.contraction() >= 1.0))?;
    Some(format!(
        "{which} does not contract, so the system has to contract on average"
    ))
}

/// Names the first map that is marked and counts the rest, so that a note stays short.
fn which(marks: impl Iterator<Item = bool>) -> Option<String> {
    let mut marked = (1..).zip(marks).filter(|&(_, marked)| marked);
    let (first, _): (usize, _) = marked.next()?;
    Some(match marked.count() {
        0 => format!("map {first}"),
        others => format!("map {first} (like {})", counted(others, "other")),
    })
}
