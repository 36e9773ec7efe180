//! Choosing the interpretation of measured maps that takes the fewest faults, and saying what those are.

use kurbo::Affine;

use super::{counts::wrong_probabilities, interpretation::Interpretation};
use crate::{
    check::{compare::Comparison, copy, finding::Finding, reference::Reference},
    format::Evidence,
    system::{Map, Preset},
};

/// What measured maps are, beside one reference.
pub(in crate::check) struct Judgement {
    pub findings: Vec<Finding>,
    pub summary: String,
    /// The reference's name, and its maps in the program's coordinates.
    pub reference: (String, Vec<Map>),
    /// The maps with every finding mended, in the program's coordinates.
    pub fixed: Option<Vec<Map>>,
    /// How many numbers differ, with one more for a fault in the order of the updates.
    cost: usize,
    /// Whether slips are the likeliest reason for the difference.
    is_near: bool,
}

/// Judges an entry's `maps` by their `evidence`. Without a `given` reference the nearest preset is taken, and the result
/// is `None` if slips from none explain them.
pub(in crate::check) fn judge(
    maps: &[Map],
    evidence: &Evidence,
    given: Option<&Reference>,
) -> Option<Judgement> {
    if let Some(reference) = given {
        return Some(Judgement::against(maps, evidence, reference));
    }
    let mut near = Vec::new();
    for preset in Preset::without_rules() {
        let reference = Reference {
            name: Reference::name_of(preset).into(),
            maps: preset.maps(),
            is_given: false,
        };
        // A map may be doubled or missing, and another unseen.
        if (maps.len() - 1..=maps.len() + 2).contains(&reference.maps.len()) {
            near.push(Judgement::against(maps, evidence, &reference));
        }
    }
    near.retain(|judgement| judgement.is_near);
    near.into_iter().min_by_key(Judgement::rank)
}

impl Judgement {
    /// Lower for a likelier explanation: one by slips, then by fewer findings, then by fewer wrong numbers.
    fn rank(&self) -> (bool, usize, usize) {
        (!self.is_near, self.findings.len(), self.cost)
    }

    fn against(maps: &[Map], evidence: &Evidence, reference: &Reference) -> Self {
        let as_printed = Interpretation::as_printed(evidence, reference);
        let plain = Self::new(evidence, reference, &as_printed);
        // One slip may happen to make a copy of a simple system. Against a given reference, it is still a slip.
        if plain.cost == 0 || (reference.is_given && plain.cost == 1) {
            return plain;
        }

        let mut best = plain;
        for aligned in Interpretation::aligned(evidence, reference) {
            let other = Self::new(evidence, reference, &aligned);
            // With its axes scaled to suit, anybody's triangle is one slip from ours.
            let is_fair = other.cost == 0 || reference.is_given || reference.is_distinctive();
            if is_fair && other.rank() < best.rank() {
                best = other;
            }
        }
        // A copy whose numbers were rounded before they were typed is off by more than the margins.
        if best.cost > 1
            && !reference.is_distinctive()
            && let Some(kind) = copy::describe(maps, &reference.maps)
        {
            best.findings.clear();
            best.summary = format!("{kind} copy of {}", reference.name);
            best.fixed = None;
            best.cost = 0;
            best.is_near = true;
        }
        best
    }

    fn new(evidence: &Evidence, reference: &Reference, interpretation: &Interpretation) -> Self {
        let name = &reference.name;
        let comparison = Comparison::new(&interpretation.maps, reference);
        let mut is_near = comparison.is_near();
        let mut cost = comparison.distance;
        let mut findings = comparison.findings;
        let mut fixed = comparison.fixed;

        let kind = copy::words_for(interpretation.change, &reference.maps);
        if kind.is_some() {
            for finding in &mut findings {
                finding.message = format!("with the points scaled back, {}", finding.message);
            }
        }
        if let Some(fault) = interpretation.order.fault() {
            findings.insert(0, Finding::new("program", fault));
            cost += 1;
            is_near &= reference.is_distinctive() || cost == 1;
        }
        let mut summary = match kind {
            Some(kind) => format!("{kind} copy of {name}"),
            None => format!("the same as {name}"),
        };

        if reference.maps.iter().all(|map| map.p().is_some())
            && let Some(expected) = &interpretation.probabilities
            && let Some(wrong) = wrong_probabilities(evidence, expected)
        {
            // Unless the user named the reference, probabilities of their own are no fault.
            if wrong.are_shuffled || reference.is_given {
                findings.push(wrong.finding(name));
            } else if kind.is_some() {
                summary += ", with other probabilities";
            } else {
                summary = format!("{name}, with other probabilities");
            }
        }
        if !findings.is_empty() {
            summary = format!("differs from {name}");
        } else if interpretation.is_rough {
            summary += ", as far as these points show: print more points, or more digits";
        }

        change_coordinates(&mut fixed, interpretation.change);
        let mut reference_maps = reference.maps.clone();
        change_coordinates(&mut reference_maps, interpretation.change);
        Self {
            fixed: (!findings.is_empty()).then_some(fixed),
            findings,
            summary,
            reference: (name.clone(), reference_maps),
            cost,
            is_near,
        }
    }
}

fn change_coordinates(maps: &mut [Map], change: Affine) {
    for map in maps {
        *map = Map::from_affine(change * map.affine() * change.inverse(), map.p());
    }
}
