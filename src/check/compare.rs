//! Matches a system's maps with a reference's, in any order, and says how they differ.

use super::{
    Finding,
    slip::{self, agree, short},
};
use crate::system::{Map, weights};

const NAMES: [char; 7] = ['a', 'b', 'c', 'd', 'e', 'f', 'p'];
pub(super) const P: usize = 6;
/// A reference with this many different numbers is too peculiar to be approached by chance.
const PECULIAR: usize = 9;

pub(super) struct Comparison<'a> {
    maps: &'a [Map],
    name: &'a str,
    reference: &'a [Map],
    pub findings: Vec<Finding>,
    pub fixed: Vec<Map>,
    /// How many numbers differ.
    pub distance: usize,
    /// The findings that could be someone's choice, and those that could hardly be a slip.
    doubtful: usize,
    unlikely: usize,
}

impl<'a> Comparison<'a> {
    /// Unless the reference is `given`, other probabilities are no fault.
    pub fn new(maps: &'a [Map], (name, reference): &'a (String, Vec<Map>), given: bool) -> Self {
        let mut comparison = Self {
            maps,
            name,
            reference,
            findings: Vec::new(),
            fixed: maps.into(),
            distance: 0,
            doubtful: 0,
            unlikely: 0,
        };
        let partners = comparison.partners();
        let pairs: Vec<(usize, usize)> = partners
            .iter()
            .enumerate()
            .filter_map(|(map, partner)| Some((map, (*partner)?)))
            .collect();
        pairs
            .iter()
            .for_each(|&(map, partner)| comparison.compare_coefficients(map, partner));
        comparison.merge("transposed", "the matrices are transposed");
        comparison.merge("exchanged", "two numbers are exchanged");
        if pairs.len() == maps.len() && pairs.len() == reference.len() {
            comparison.compare_probabilities(&pairs, given);
        } else {
            comparison.compare_lists(&partners);
        }
        comparison
    }

    /// Whether slips are the likeliest reason for the difference.
    pub fn is_near(&self) -> bool {
        let mut numbers: Vec<String> = self
            .reference
            .iter()
            .flat_map(Map::coefficients)
            .map(|value| short(value.abs()))
            .collect();
        numbers.sort();
        numbers.dedup();
        let (most, most_doubtful) = if numbers.len() >= PECULIAR {
            (3, usize::from(self.findings.len() <= 2))
        } else {
            (1, 0)
        };
        let slips = self.findings.len()
            - usize::from(
                ["doubled", "missing"]
                    .iter()
                    .all(|kind| self.findings.iter().any(|finding| finding.kind == *kind)),
            );
        slips <= most && self.doubtful <= most_doubtful && self.unlikely == 0
    }

    /// Each map's partner in the reference. The most alike are paired first.
    fn partners(&self) -> Vec<Option<usize>> {
        let unlikeness = |map: &Map, other: &Map| {
            let (ours, theirs) = (map.coefficients(), other.coefficients());
            let is_far = |&place: &usize| (ours[place] - theirs[place]).abs() > 0.006;
            let gap: f64 = ours
                .iter()
                .zip(theirs)
                .map(|(one, other)| (one - other).abs().min(1.0))
                .sum();
            (0..6).filter(is_far).count() as f64 + gap / 8.0
        };
        let pairs = (0..self.maps.len())
            .flat_map(|map| (0..self.reference.len()).map(move |other| (map, other)));
        let mut pairs: Vec<_> = pairs
            .map(|(map, other)| {
                (
                    unlikeness(&self.maps[map], &self.reference[other]),
                    map,
                    other,
                )
            })
            .collect();
        pairs.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (mut partners, mut taken) = (
            vec![None; self.maps.len()],
            vec![false; self.reference.len()],
        );
        for (unlikeness, map, other) in pairs {
            // A second copy of a map is no attempt at another.
            let is_twin =
                || unlikeness > 2.0 && self.twin(map).is_some_and(|twin| partners[twin].is_some());
            if partners[map].is_none() && !taken[other] && !is_twin() {
                (partners[map], taken[other]) = (Some(other), true);
            }
        }
        partners
    }

    fn twin(&self, map: usize) -> Option<usize> {
        (0..self.maps.len()).find(|&other| {
            other != map && self.maps[other].coefficients() == self.maps[map].coefficients()
        })
    }

    fn compare_coefficients(&mut self, map: usize, partner: usize) {
        let (found, expected) = (
            self.maps[map].coefficients(),
            self.reference[partner].coefficients(),
        );
        let mut wrong: Vec<usize> = (0..6)
            .filter(|&place| !agree(found[place], expected[place]))
            .collect();
        self.distance += wrong.len();
        let mended = std::array::from_fn(|place| {
            if wrong.contains(&place) {
                expected[place]
            } else {
                found[place]
            }
        });
        self.fixed[map] = Map::new(mended, self.maps[map].p());

        while let Some(place) = (!wrong.is_empty()).then(|| wrong.remove(0)) {
            let is_exchanged = |other: &usize| {
                agree(found[place], expected[*other]) && agree(found[*other], expected[place])
            };
            let Some(other) = wrong
                .iter()
                .position(is_exchanged)
                .map(|index| wrong.remove(index))
            else {
                self.compare_number(map, place, found[place], expected[place]);
                continue;
            };
            let both = |values: [f64; 6]| {
                format!(
                    "{} = {} and {} = {}",
                    NAMES[place],
                    short(values[place]),
                    NAMES[other],
                    short(values[other])
                )
            };
            let (kind, words) = match (place, other) {
                (1, 2) => ("transposed", "a transposed matrix?".into()),
                _ => (
                    "exchanged",
                    format!("{} and {} exchanged?", NAMES[place], NAMES[other]),
                ),
            };
            let message = format!(
                "map {} has {}, where {} has {}: {words}",
                map + 1,
                both(found),
                self.name,
                both(expected)
            );
            self.findings.push(
                Finding::new(kind, message)
                    .at(map, place, Some(expected[place]))
                    .at(map, other, Some(expected[other])),
            );
        }
    }

    fn compare_number(&mut self, map: usize, place: usize, found: f64, expected: f64) {
        let slip = slip::between(found, expected);
        let is_mirror = |finding: &&mut Finding| match (&finding.cells[..], &finding.expected[..]) {
            (&[(other, column)], &[wanted]) if column == place && place < P => {
                agree(wanted, found) && agree(self.maps[other].coefficients()[place], expected)
            }
            _ => false,
        };
        if let Some(earlier) = self
            .findings
            .iter_mut()
            .find(is_mirror)
            .filter(|_| !slip.is_telling)
        {
            let (other, name, values) = (
                earlier.cells[0].0,
                NAMES[place],
                [short(expected), short(found)],
            );
            let message = format!(
                "maps {} and {} have {name} = {}, where {} has {}: exchanged between the maps?",
                other + 1,
                map + 1,
                values.join(" and "),
                self.name,
                [short(found), short(expected)].join(" and ")
            );
            *earlier = Finding::new("misplaced", message)
                .at(other, place, Some(found))
                .at(map, place, Some(expected));
            return;
        }
        let (name, found_text, expected_text) = (NAMES[place], short(found), short(expected));
        let message = format!(
            "map {} has {name} = {found_text}, where {} has {expected_text}{}",
            map + 1,
            self.name,
            slip.words
        );
        self.findings
            .push(Finding::new(slip.kind, message).at(map, place, Some(expected)));
        self.doubtful += usize::from(!slip.is_telling);
    }

    /// The same slip in several maps is one misunderstanding.
    fn merge(&mut self, kind: &'static str, words: &str) {
        let all: Vec<Finding> = self
            .findings
            .extract_if(.., |finding| finding.kind == kind)
            .collect();
        let merged = all.into_iter().reduce(|mut first, other| {
            first.cells.extend(other.cells);
            first.expected.extend(other.expected);
            first
        });
        self.findings.extend(merged.map(|mut finding| {
            let maps: Vec<String> = finding
                .cells
                .iter()
                .step_by(2)
                .map(|(map, _)| (map + 1).to_string())
                .collect();
            if maps.len() > 1 {
                finding.message = format!(
                    "{words} in maps {}; for one, {}",
                    maps.join(", "),
                    finding.message
                );
            }
            finding
        }));
    }

    fn compare_probabilities(&mut self, pairs: &[(usize, usize)], given: bool) {
        let Some(found) = self.maps.iter().map(Map::p).collect::<Option<Vec<f64>>>() else {
            return;
        };
        if self.reference.iter().any(|map| map.p().is_none()) {
            return;
        }
        let (ours, theirs) = (
            weights::probabilities(self.maps),
            weights::probabilities(self.reference),
        );
        let shares: Vec<f64> = pairs.iter().map(|&(_, partner)| theirs[partner]).collect();
        let is_close = |one: &f64, other: &f64| (one - other).abs() <= (0.03 * other).max(0.002);
        if ours
            .iter()
            .zip(&shares)
            .all(|(one, other)| is_close(one, other))
        {
            return;
        }

        // They are expected on the scale that they were given in: fractions or percentages.
        let count_agreeing = |scale: &u32| {
            found
                .iter()
                .zip(&shares)
                .filter(|&(&p, share)| agree(p, share * f64::from(*scale)))
                .count()
        };
        let scale = [100, 1]
            .into_iter()
            .max_by_key(count_agreeing)
            .map_or(1.0, f64::from);
        let expected: Vec<f64> = shares
            .iter()
            .map(|share| short(share * scale).parse().unwrap_or(*share))
            .collect();
        let wrong: Vec<usize> = (0..found.len())
            .filter(|&map| !agree(found[map], expected[map]))
            .collect();
        let sorted = |values: &[f64]| {
            let mut values = values.to_vec();
            values.sort_by(f64::total_cmp);
            values
        };
        let are_shuffled = sorted(&ours)
            .iter()
            .zip(&sorted(&shares))
            .all(|(one, other)| is_close(one, other));
        self.distance += wrong.len();
        if let [map] = wrong[..] {
            self.compare_number(map, P, found[map], expected[map]);
        } else if are_shuffled || given {
            let list = |values: &[f64]| {
                wrong
                    .iter()
                    .map(|&map| short(values[map]))
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            let maps = wrong
                .iter()
                .map(|map| (map + 1).to_string())
                .collect::<Vec<_>>()
                .join(", ");
            let words = if are_shuffled {
                ": probabilities on the wrong maps?"
            } else {
                ""
            };
            let message = format!(
                "maps {maps} have p = {}, where {} has {}{words}",
                list(&found),
                self.name,
                list(&expected)
            );
            let finding = Finding::new(
                if are_shuffled {
                    "shuffled"
                } else {
                    "probabilities"
                },
                message,
            );
            self.findings
                .push(wrong.iter().fold(finding, |finding, &map| {
                    finding.at(map, P, Some(expected[map]))
                }));
        } else {
            return;
        }
        self.fixed
            .iter_mut()
            .zip(expected)
            .for_each(|(map, p)| *map = Map::new(map.coefficients(), Some(p)));
    }

    /// Maps without a partner, on either side. Mending them takes the reference's probabilities too.
    fn compare_lists(&mut self, partners: &[Option<usize>]) {
        let mut doubled = 0;
        for map in (0..partners.len()).filter(|&map| partners[map].is_none()) {
            let finding = match self.twin(map) {
                Some(twin) => Finding::new(
                    "doubled",
                    format!(
                        "map {} is the same as map {}: a doubled map?",
                        map + 1,
                        twin + 1
                    ),
                ),
                None => Finding::new(
                    "extra",
                    format!("map {} is like none in {}", map + 1, self.name),
                ),
            };
            *if finding.kind == "doubled" {
                &mut doubled
            } else {
                &mut self.unlikely
            } += 1;
            self.findings
                .push((0..6).fold(finding, |finding, place| finding.at(map, place, None)));
            self.distance += 6;
        }
        let kept = self
            .fixed
            .iter()
            .zip(partners)
            .filter_map(|(map, partner)| {
                Some(Map::new(
                    map.coefficients(),
                    self.reference[(*partner)?].p(),
                ))
            });
        self.fixed = kept.collect();
        for missing in (0..self.reference.len())
            .filter(|&other| !partners.contains(&Some(other)))
            .map(|other| self.reference[other])
        {
            let expected: Vec<f64> = missing
                .coefficients()
                .into_iter()
                .chain(missing.p())
                .collect();
            let numbers: Vec<String> = NAMES
                .iter()
                .zip(&expected)
                .map(|(name, &value)| format!("{name} = {}", short(value)))
                .collect();
            let message = format!(
                "a map is missing: {} also has {}",
                self.name,
                numbers.join(", ")
            );
            self.findings.push(Finding {
                expected,
                ..Finding::new("missing", message)
            });
            self.fixed.push(missing);
            (self.distance, self.doubtful) =
                (self.distance + 6, self.doubtful + usize::from(doubled == 0));
        }
    }
}
