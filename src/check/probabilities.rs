//! Compares a system's probabilities with a reference's, though they may be given on another scale.

use super::{
    finding::{Finding, P_COLUMN},
    numbers::{agree, short},
};
use crate::system::{Map, weights};

/// Probabilities are close if they differ by no more than this share, or by no more than this much.
const RELATIVE_TOLERANCE: f64 = 0.03;
const ABSOLUTE_TOLERANCE: f64 = 0.002;

/// Probabilities that are not the reference's. Both lists are in the order of the maps that are checked.
pub(super) struct WrongProbabilities {
    pub found: Vec<f64>,
    /// The reference's, on the scale of those that were found.
    pub expected: Vec<f64>,
    /// The indices at which the two do not agree.
    pub wrong_maps: Vec<usize>,
    /// Whether they are the right ones in another order.
    pub are_shuffled: bool,
}

impl WrongProbabilities {
    /// `partners` has each map's index in the reference. The result is `None` if the probabilities are close enough, or
    /// either side leaves some out.
    pub fn find(maps: &[Map], reference: &[Map], partners: &[usize]) -> Option<Self> {
        let found: Vec<f64> = maps.iter().map(Map::p).collect::<Option<_>>()?;
        if reference.iter().any(|map| map.p().is_none()) {
            return None;
        }
        // These sum to 1, whatever was given.
        let ours = weights::probabilities(maps);
        let unordered = weights::probabilities(reference);
        let theirs: Vec<f64> = partners.iter().map(|&partner| unordered[partner]).collect();
        if are_close(&ours, &theirs) {
            return None;
        }

        let scale = scale_of(&found, &theirs);
        let on_scale = |&share: &f64| short(share * scale).parse().unwrap_or(share);
        let expected: Vec<f64> = theirs.iter().map(on_scale).collect();
        let wrong_maps = (0..found.len())
            .filter(|&map| !agree(found[map], expected[map]))
            .collect();
        Some(Self {
            found,
            expected,
            wrong_maps,
            are_shuffled: are_close(&sorted(ours), &sorted(theirs)),
        })
    }

    /// One finding for all of them.
    pub fn finding(&self, reference_name: &str) -> Finding {
        let maps = self.list(|map| (map + 1).to_string());
        let found = self.list(|map| short(self.found[map]));
        let expected = self.list(|map| short(self.expected[map]));
        let facts = format!("maps {maps} have p = {found}, where {reference_name} has {expected}");
        let mut finding = if self.are_shuffled {
            Finding::new("shuffled", facts + ": probabilities on the wrong maps?")
        } else {
            Finding::new("probabilities", facts)
        };
        for &map in &self.wrong_maps {
            finding.correct(map, P_COLUMN, self.expected[map]);
        }
        finding
    }

    /// A finding, if one map has ten times its probability at the cost of one other. That is what `r < 0.1` in place of
    /// `r < 0.01` does.
    pub fn slipped_threshold(&self, reference_name: &str) -> Option<Finding> {
        let [_, _] = self.wrong_maps[..] else {
            return None;
        };
        let is_tenfold = |&&map: &&usize| agree(self.found[map], 10.0 * self.expected[map]);
        self.wrong_maps.iter().find(is_tenfold)?;
        let mut finding = self.finding(reference_name);
        finding.message += ": a slipped decimal point in a threshold?";
        Some(finding)
    }

    /// Some text for each wrong map, with commas between.
    fn list(&self, text: impl Fn(usize) -> String) -> String {
        let texts: Vec<String> = self.wrong_maps.iter().map(|&map| text(map)).collect();
        texts.join(", ")
    }
}

/// 100 if more of the numbers that were found agree with the shares as percentages than as fractions, and otherwise 1.
fn scale_of(found: &[f64], shares: &[f64]) -> f64 {
    let agreeing = |scale: f64| {
        let pairs = found.iter().zip(shares);
        pairs.filter(|&(&p, share)| agree(p, share * scale)).count()
    };
    if agreeing(100.0) > agreeing(1.0) {
        100.0
    } else {
        1.0
    }
}

fn are_close(ours: &[f64], theirs: &[f64]) -> bool {
    ours.iter().zip(theirs).all(|(our, their)| {
        let tolerance = (RELATIVE_TOLERANCE * their).max(ABSOLUTE_TOLERANCE);
        (our - their).abs() <= tolerance
    })
}

fn sorted(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    values
}
