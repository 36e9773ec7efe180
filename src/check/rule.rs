//! What a rule changes about a verdict.

use super::finding::Finding;
use crate::system::{Map, Rule, weights};

/// Two rules agree on a map if its chances under them differ by less than this, and neither alone bars it.
const CHANCE_TOLERANCE: f64 = 0.05;
/// Two maps are taken for each other if no coefficient differs by more than this.
const MAP_TOLERANCE: f64 = 0.02;

/// The first place where `rule` on `maps` differs from the reference's. There must be as many maps as it has.
pub(super) fn difference(
    maps: &[Map],
    rule: &Rule,
    (name, reference_maps, reference_rule): (&str, &[Map], &Rule),
) -> Option<Finding> {
    if rule.is_empty() && reference_rule.is_empty() {
        return None;
    }
    let count = maps.len();
    let partners = partners(maps, reference_maps);
    let probabilities = weights::probabilities(maps);

    for history in histories(rule, reference_rule, &partners) {
        let their_history: Vec<usize> = history.iter().map(|&map| partners[map]).collect();
        let own = chances(&probabilities, |next| rule.weight(count, &history, next));
        let theirs = chances(&probabilities, |next| {
            reference_rule.weight(count, &their_history, partners[next])
        });
        let is_barred_by_one = |&next: &usize| (own[next] == 0.0) != (theirs[next] == 0.0);
        let is_far_off = |&next: &usize| (own[next] - theirs[next]).abs() > CHANCE_TOLERANCE;
        let Some(next) = (0..count)
            .find(is_barred_by_one)
            .or((0..count).find(is_far_off))
        else {
            continue;
        };
        let numbers: Vec<String> = history.iter().map(|map| (map + 1).to_string()).collect();
        let message = format!(
            "after map {}, map {} comes {}, where in {name} it comes {}",
            numbers.join(" and then "),
            next + 1,
            how_often(own[next]),
            how_often(theirs[next])
        );
        return Some(Finding::new("rule", message));
    }
    None
}

/// The index in the reference of each map. If they cannot be paired off, they are taken to be in the same order.
fn partners(maps: &[Map], reference: &[Map]) -> Vec<usize> {
    let are_alike = |one: &Map, other: &Map| {
        let mut pairs = one.coefficients().into_iter().zip(other.coefficients());
        pairs.all(|(p, q)| (p - q).abs() <= MAP_TOLERANCE)
    };
    let mut partners = Vec::new();
    for map in maps {
        let is_free_partner =
            |index: &usize| are_alike(map, &reference[*index]) && !partners.contains(index);
        match (0..reference.len()).find(is_free_partner) {
            Some(index) => partners.push(index),
            None => return (0..maps.len()).collect(),
        }
    }
    partners
}

/// Every map, and every pair of maps that either rule remembers, in the checked system's own numbering.
fn histories(rule: &Rule, reference_rule: &Rule, partners: &[usize]) -> Vec<Vec<usize>> {
    let count = partners.len();
    let mut histories: Vec<Vec<usize>> = (0..count).map(|map| vec![map]).collect();
    histories.extend(rule.remembered_pairs(count).into_iter().map(Vec::from));
    for pair in reference_rule.remembered_pairs(count) {
        let own_index = |theirs: &usize| partners.iter().position(|partner| partner == theirs);
        histories.push(pair.iter().filter_map(own_index).collect());
    }
    // A pair that cannot come up is of no account.
    histories.retain(|history| match history[..] {
        [before, last] => {
            before < count && last < count && rule.weight(count, &[before], last) > 0.0
        }
        _ => true,
    });
    histories
}

/// Each map's chance of coming next, if its own probability is multiplied by its `weight`.
fn chances(probabilities: &[f64], weight: impl Fn(usize) -> f64) -> Vec<f64> {
    let weighted = probabilities
        .iter()
        .enumerate()
        .map(|(next, p)| p * weight(next));
    weights::normalised(weighted.collect())
}

fn how_often(chance: f64) -> String {
    if chance == 0.0 {
        "never".into()
    } else {
        format!("{:.0}% of the time", (100.0 * chance).max(1.0))
    }
}
