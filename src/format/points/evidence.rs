//! What printed points show of a system, with how exactly. A check needs this to tell a fault from chance.

use kurbo::Affine;

use super::{
    measurement::{Measurement, roundest},
    recovery::Recovery,
    rule::{bans, own_probabilities, rule_of},
};
use crate::system::{Map, Preset, Rule, System};

#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    /// In the order of the entry's maps.
    pub maps: Vec<Measurement>,
    /// How many steps obey no map.
    pub strays: usize,
    /// How many steps leave the point where it is. They draw nothing new, so they are no map.
    pub(super) idle: usize,
    pub(super) rule: Rule,
    /// Under a rule, the probability that each map has of its own.
    own_probabilities: Option<Vec<f64>>,
}

impl Evidence {
    pub(super) fn new(recovery: &Recovery) -> Self {
        let mut maps = recovery.maps.clone();
        let mut sequence = recovery.sequence.clone();
        let mut idle = 0;
        if let Some(index) = maps.iter().position(is_identity) {
            idle = maps.remove(index).count;
            sequence.retain(|maker| maker.map() != Some(index));
            for maker in &mut sequence {
                maker.close_gap(index);
            }
        }
        let bans = bans(&sequence, maps.len());
        let has_rule = !bans.is_empty();
        Self {
            rule: if has_rule {
                rule_of(&bans, maps.len())
            } else {
                Rule::default()
            },
            own_probabilities: has_rule.then(|| own_probabilities(&sequence, &bans, maps.len())),
            maps,
            strays: recovery.strays(),
            idle,
        }
    }

    /// How many steps the maps made.
    pub fn steps(&self) -> usize {
        self.maps.iter().map(|map| map.count).sum()
    }

    /// The share of the steps that a map made, without the digits that are mere chance.
    pub fn probability(&self, map: usize) -> f64 {
        /// The share of a standard error that is given up for a shorter number.
        const NEGLIGIBLE: f64 = 0.25;
        if let Some(probabilities) = &self.own_probabilities {
            return probabilities[map];
        }
        let steps = self.steps() as f64;
        let share = self.maps[map].count as f64 / steps;
        let standard_error = (share * (1.0 - share) / steps).sqrt();
        roundest(share, NEGLIGIBLE * standard_error)
    }

    /// The maps, with their probabilities.
    pub(super) fn system(&self) -> Vec<Map> {
        let mut maps = Vec::new();
        for (index, map) in self.maps.iter().enumerate() {
            let p = self.probability(index);
            maps.push(Map::new(map.rounded_coefficients(), Some(p)));
        }
        maps
    }

    /// Whether the points mostly move by a fixed step and no map draws them together, as in a random walk or in two
    /// loops over a grid.
    pub(super) fn is_walk(&self) -> bool {
        self.maps[0].is_shift() && System::new(self.system()).is_err()
    }

    /// If only every k-th point is printed, each step is k maps in a row, and those products are a system too. They are
    /// recognised where a built-in system has one map that is chosen most of the time, as a fern has: the commonest
    /// product is then its k-th power. Trace and determinant are compared, which are the same in any coordinates.
    pub(super) fn stride(&self) -> Option<usize> {
        const LONGEST_STRIDE: usize = 6;
        const ALIKE: f64 = 0.002;
        let commonest = self.maps[0].affine;
        for preset in Preset::all() {
            let maps = preset.maps();
            let Some(main) = maps.iter().find(|map| map.p().is_some_and(|p| p > 0.5)) else {
                continue;
            };
            if self.maps.len() < 2 * maps.len() - 1 {
                continue;
            }
            let mut power = main.affine();
            for stride in 2..=LONGEST_STRIDE {
                power *= main.affine();
                if (trace(power) - trace(commonest)).abs() < ALIKE
                    && (power.determinant() - commonest.determinant()).abs() < ALIKE
                {
                    return Some(stride);
                }
            }
        }
        None
    }
}

fn trace(affine: Affine) -> f64 {
    let [a, _, _, d, _, _] = affine.as_coeffs();
    a + d
}

fn is_identity(map: &Measurement) -> bool {
    map.rounded_coefficients() == [1.0, 0.0, 0.0, 1.0, 0.0, 0.0]
}
