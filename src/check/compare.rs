//! Says how a system's maps differ from a reference's, in as few findings as explain it.

use super::{
    finding::{B_COLUMN, C_COLUMN, COLUMN_NAMES, Finding, P_COLUMN},
    matching::{partners, twin_of},
    numbers::{agree, short},
    probabilities::WrongProbabilities,
    reference::Reference,
    slip::Slip,
};
use crate::system::Map;

/// The coefficients of a map.
const COEFFICIENTS: usize = 6;

/// All the differences between some maps and one reference.
pub(super) struct Comparison<'a> {
    maps: &'a [Map],
    pub reference: &'a Reference,
    pub findings: Vec<Finding>,
    /// The maps with every finding mended.
    pub fixed: Vec<Map>,
    /// How many numbers differ.
    pub distance: usize,
    /// How many of the findings could be someone's choice.
    maybe_deliberate: usize,
}

impl<'a> Comparison<'a> {
    pub fn new(maps: &'a [Map], reference: &'a Reference) -> Self {
        let mut comparison = Self {
            maps,
            reference,
            findings: Vec::new(),
            fixed: maps.to_vec(),
            distance: 0,
            maybe_deliberate: 0,
        };
        let partners = partners(maps, &reference.maps);
        for (map, partner) in partners.iter().enumerate() {
            if let Some(partner) = *partner {
                comparison.compare_coefficients(map, partner);
            }
        }
        comparison.merge("transposed", "the matrices are transposed");
        comparison.merge("exchanged", "two numbers are exchanged");

        // Probabilities can be compared only if every map on both sides has a partner.
        let paired: Vec<usize> = partners.iter().flatten().copied().collect();
        if paired.len() == maps.len() && paired.len() == reference.maps.len() {
            comparison.compare_probabilities(&paired);
        } else {
            comparison.report_surplus_maps(&partners);
            comparison.report_missing_maps(&partners);
        }
        comparison
    }

    /// Whether slips are the likeliest reason for the difference. The more distinctive the reference, the more of them
    /// are believed.
    pub fn is_near(&self) -> bool {
        // Nobody adds a whole new map by accident.
        if self.has("extra") {
            return false;
        }
        // A map that is entered twice in place of another is one slip, with two findings.
        let mut slips = self.findings.len();
        if self.has("doubled") && self.has("missing") {
            slips -= 1;
        }
        if self.reference.is_distinctive() {
            let most_deliberate = if self.findings.len() <= 2 { 1 } else { 0 };
            slips <= 3 && self.maybe_deliberate <= most_deliberate
        } else {
            slips <= 1 && self.maybe_deliberate == 0
        }
    }

    fn has(&self, kind: &str) -> bool {
        self.findings.iter().any(|finding| finding.kind == kind)
    }

    fn compare_coefficients(&mut self, map: usize, partner: usize) {
        let found = self.maps[map].coefficients();
        let expected = self.reference.maps[partner].coefficients();
        let mut wrong_columns = Vec::new();
        let mut mended = found;
        for column in 0..COEFFICIENTS {
            if !agree(found[column], expected[column]) {
                wrong_columns.push(column);
                mended[column] = expected[column];
            }
        }
        self.distance += wrong_columns.len();
        self.fixed[map] = Map::new(mended, self.maps[map].p());

        // Two wrong numbers that have each other's values are one slip.
        while !wrong_columns.is_empty() {
            let column = wrong_columns.remove(0);
            let is_exchanged = |&other: &usize| {
                agree(found[column], expected[other]) && agree(found[other], expected[column])
            };
            if let Some(index) = wrong_columns.iter().position(is_exchanged) {
                let other = wrong_columns.remove(index);
                self.report_exchange(map, expected, column, other);
            } else {
                self.report_number(map, column, found[column], expected[column]);
            }
        }
    }

    /// Two columns of one map have changed places.
    fn report_exchange(&mut self, map: usize, expected: [f64; 6], first: usize, second: usize) {
        let both = |values: [f64; 6]| {
            let one = equation(first, values[first]);
            let other = equation(second, values[second]);
            format!("{one} and {other}")
        };
        let facts = format!(
            "map {} has {}, where {} has {}",
            map + 1,
            both(self.maps[map].coefficients()),
            self.reference.name,
            both(expected)
        );
        let mut finding = if first == B_COLUMN && second == C_COLUMN {
            Finding::new("transposed", format!("{facts}: a transposed matrix?"))
        } else {
            let one = COLUMN_NAMES[first];
            let other = COLUMN_NAMES[second];
            Finding::new(
                "exchanged",
                format!("{facts}: {one} and {other} exchanged?"),
            )
        };
        finding.correct(map, first, expected[first]);
        finding.correct(map, second, expected[second]);
        self.findings.push(finding);
    }

    /// One number is wrong.
    fn report_number(&mut self, map: usize, column: usize, found: f64, expected: f64) {
        let slip = Slip::between(found, expected);
        if slip.may_be_deliberate() {
            // With no clear slip of its own, it may be the other half of an earlier finding.
            if let Some(index) = self.opposite_finding(column, found, expected) {
                let (earlier_map, _) = self.findings[index].cells[0];
                self.findings[index] = self.misplaced(earlier_map, map, column, found, expected);
                return;
            }
            self.maybe_deliberate += 1;
        }
        let message = format!(
            "map {} has {}, where {} has {}{}",
            map + 1,
            equation(column, found),
            self.reference.name,
            short(expected),
            slip.suggestion()
        );
        let mut finding = Finding::new(slip.kind(), message);
        finding.correct(map, column, expected);
        self.findings.push(finding);
    }

    /// The index of a finding that another map has the `expected` coefficient in this column, and should have the one
    /// that was `found`.
    fn opposite_finding(&self, column: usize, found: f64, expected: f64) -> Option<usize> {
        if column == P_COLUMN {
            return None;
        }
        self.findings.iter().position(|finding| {
            let [(other_map, other_column)] = finding.cells[..] else {
                return false;
            };
            let [other_expected] = finding.expected[..] else {
                return false;
            };
            let other_found = self.maps[other_map].coefficients()[column];
            other_column == column && agree(other_expected, found) && agree(other_found, expected)
        })
    }

    /// The finding that two maps have each other's value in one column. `found` and `expected` are the later map's.
    fn misplaced(
        &self,
        earlier_map: usize,
        later_map: usize,
        column: usize,
        found: f64,
        expected: f64,
    ) -> Finding {
        let message = format!(
            "maps {} and {} have {} and {}, where {} has {} and {}: exchanged between the maps?",
            earlier_map + 1,
            later_map + 1,
            equation(column, expected),
            short(found),
            self.reference.name,
            short(found),
            short(expected)
        );
        let mut finding = Finding::new("misplaced", message);
        finding.correct(earlier_map, column, found);
        finding.correct(later_map, column, expected);
        finding
    }

    /// The same slip in several maps is one misunderstanding. So the findings of this kind become one, at the end of
    /// the list, whose message begins with `summary`.
    fn merge(&mut self, kind: &str, summary: &str) {
        let is_of_kind = |finding: &mut Finding| finding.kind == kind;
        let alike: Vec<Finding> = self.findings.extract_if(.., is_of_kind).collect();
        let Some((first, rest)) = alike.split_first() else {
            return;
        };
        let mut merged = first.clone();
        for finding in rest {
            merged.cells.extend(&finding.cells);
            merged.expected.extend(&finding.expected);
        }
        if !rest.is_empty() {
            let mut maps = Vec::new();
            for finding in &alike {
                let (map, _) = finding.cells[0];
                maps.push((map + 1).to_string());
            }
            let maps = maps.join(", ");
            merged.message = format!("{summary} in maps {maps}; for one, {}", first.message);
        }
        self.findings.push(merged);
    }

    fn compare_probabilities(&mut self, partners: &[usize]) {
        let Some(wrong) = WrongProbabilities::find(self.maps, &self.reference.maps, partners)
        else {
            return;
        };
        self.distance += wrong.wrong_maps.len();
        if let [map] = wrong.wrong_maps[..] {
            self.report_number(map, P_COLUMN, wrong.found[map], wrong.expected[map]);
        } else if let Some(finding) = wrong.slipped_threshold(&self.reference.name) {
            self.findings.push(finding);
        } else if wrong.are_shuffled || self.reference.is_given {
            self.findings.push(wrong.finding(&self.reference.name));
        } else {
            // Unless the user named the reference, probabilities of their own are no fault.
            return;
        }
        for (map, p) in self.fixed.iter_mut().zip(wrong.expected) {
            *map = Map::new(map.coefficients(), Some(p));
        }
    }

    /// Maps that have no partner in the reference. Mending drops them, and gives the rest the reference's
    /// probabilities.
    fn report_surplus_maps(&mut self, partners: &[Option<usize>]) {
        let mut kept = Vec::new();
        for (map, partner) in partners.iter().enumerate() {
            if let Some(partner) = *partner {
                let p = self.reference.maps[partner].p();
                kept.push(Map::new(self.fixed[map].coefficients(), p));
            } else {
                self.findings.push(self.surplus(map));
                self.distance += COEFFICIENTS;
            }
        }
        self.fixed = kept;
    }

    fn surplus(&self, map: usize) -> Finding {
        let number = map + 1;
        let mut finding = if let Some(twin) = twin_of(self.maps, map) {
            let twin = twin + 1;
            let message = format!("map {number} is the same as map {twin}: a doubled map?");
            Finding::new("doubled", message)
        } else {
            let message = format!("map {number} is like none in {}", self.reference.name);
            Finding::new("extra", message)
        };
        for column in 0..COEFFICIENTS {
            finding.mark(map, column);
        }
        finding
    }

    /// Maps of the reference that are nobody's partner. Mending adds them.
    fn report_missing_maps(&mut self, partners: &[Option<usize>]) {
        for (index, map) in self.reference.maps.iter().enumerate() {
            if partners.contains(&Some(index)) {
                continue;
            }
            self.findings.push(self.missing(map));
            self.fixed.push(*map);
            self.distance += COEFFICIENTS;
            // Leaving a map out may be a choice, but not if another is there twice.
            if !self.has("doubled") {
                self.maybe_deliberate += 1;
            }
        }
    }

    fn missing(&self, map: &Map) -> Finding {
        let mut expected = map.coefficients().to_vec();
        if let Some(p) = map.p() {
            expected.push(p);
        }
        let mut equations = Vec::new();
        for (column, &value) in expected.iter().enumerate() {
            equations.push(equation(column, value));
        }
        let name = &self.reference.name;
        let message = format!("a map is missing: {name} also has {}", equations.join(", "));
        let mut finding = Finding::new("missing", message);
        finding.expected = expected;
        finding
    }
}

/// Text such as "b = 0.04".
fn equation(column: usize, value: f64) -> String {
    format!("{} = {}", COLUMN_NAMES[column], short(value))
}
