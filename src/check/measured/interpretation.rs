//! Measured maps, taken as an attempt at one reference in certain coordinates.

use kurbo::Affine;

use super::{
    alignment::{self, Pair, SWAP_AXES, changed_back, coefficients, margins, pairs},
    counts::is_plausible,
    update_order::UpdateOrder,
};
use crate::{
    check::{numbers::agree, reference::Reference},
    format::{Evidence, FEWEST_COARSE_STEPS, Measurement},
    system::{Map, weights},
};

/// With a margin this wide in a matrix, a mistyped last digit would pass.
const WIDE_MARGIN: f64 = 0.02;

pub(super) struct Interpretation {
    /// From the reference's coordinates to the program's.
    pub change: Affine,
    /// What the program seems to have been given, in the reference's coordinates and with its probabilities. The
    /// measured maps come first, and then any of the reference's that are too rare to have been seen.
    pub maps: Vec<Map>,
    /// The reference's probability for each measured map, unless a map is missing or surplus.
    pub probabilities: Option<Vec<f64>>,
    pub order: UpdateOrder,
    /// How many numbers differ from the reference's.
    differences: usize,
    /// Whether the points leave something open: a map is unseen, or its margins are wide.
    pub is_rough: bool,
}

impl Interpretation {
    /// The best one in the reference's own coordinates.
    pub fn as_printed(evidence: &Evidence, reference: &Reference) -> Self {
        let mut best = Self::new(evidence, reference, Affine::IDENTITY, UpdateOrder::Together);
        for order in [UpdateOrder::XFirst, UpdateOrder::YFirst] {
            let other = Self::new(evidence, reference, Affine::IDENTITY, order);
            if other.cost() < best.cost() {
                best = other;
            }
        }
        best
    }

    /// Those in other coordinates. A fault in every map would mislead the search for the coordinates, so that is also
    /// made with the reference as each such fault would leave it.
    pub fn aligned(evidence: &Evidence, reference: &Reference) -> Vec<Self> {
        let mut found = Vec::new();
        for swap in [Affine::IDENTITY, SWAP_AXES] {
            let measured = changed_back(&evidence.maps, swap);
            let mut try_with = |known: Vec<Map>, order| {
                if let Some(change) = alignment::find(&measured, &known) {
                    found.push(Self::new(evidence, reference, swap * change, order));
                }
            };
            for order in UpdateOrder::ALL {
                let applied = |map: &Map| order.applied_to(map);
                try_with(reference.maps.iter().map(applied).collect(), order);
            }
            let transposes = reference.maps.iter().map(transposed).collect();
            try_with(transposes, UpdateOrder::Together);
        }
        found
    }

    /// How many faults it takes to explain the points this way.
    fn cost(&self) -> usize {
        self.differences + usize::from(self.order != UpdateOrder::Together)
    }

    fn new(evidence: &Evidence, reference: &Reference, change: Affine, order: UpdateOrder) -> Self {
        let measured = changed_back(&evidence.maps, change);
        let shares = weights::probabilities(&reference.maps);
        let mut interpretation = Self {
            change,
            maps: Vec::new(),
            probabilities: None,
            order,
            differences: 0,
            is_rough: false,
        };
        for (index, map) in measured.iter().enumerate() {
            let p = evidence.probability(index);
            let rounded = Map::new(map.rounded_coefficients(), Some(p));
            interpretation.maps.push(rounded);
            interpretation.is_rough |= margins(map)[..4].iter().any(|&m| m > WIDE_MARGIN);
        }

        let pairs = pairs(&measured, &reference.maps);
        let mut probabilities = vec![0.0; measured.len()];
        for pair in &pairs {
            interpretation.settle(pair.measured, &measured, &reference.maps[pair.known]);
            probabilities[pair.measured] = shares[pair.known];
        }
        interpretation.add_unseen(evidence, reference, &pairs);
        if pairs.len() == measured.len() && interpretation.maps.len() == reference.maps.len() {
            interpretation.probabilities = Some(probabilities);
        }
        interpretation
    }

    /// Gives a map those of its partner's numbers that it may have. A program may overwrite x in some branches only, so
    /// the right order is tried too.
    fn settle(&mut self, index: usize, measured: &[Measurement], partner: &Map) {
        let mut wrong = wrong_columns(&measured[index], &self.order.applied_to(partner));
        let wrong_if_together = wrong_columns(&measured[index], partner);
        if wrong_if_together.len() < wrong.len() {
            wrong = wrong_if_together;
        }
        let found = self.maps[index].coefficients();
        let mut settled = partner.coefficients();
        for column in wrong {
            if !agree(found[column], settled[column]) {
                self.differences += 1;
            }
            settled[column] = likeliest_typed(&measured[index], column, partner, found[column]);
        }
        self.maps[index] = Map::new(settled, partner.p());
    }

    /// A map of the reference is not missing if it may have been chosen too seldom to be recovered.
    fn add_unseen(&mut self, evidence: &Evidence, reference: &Reference, pairs: &[Pair]) {
        let total = evidence.steps() + evidence.strays;
        let most_hidden = evidence.strays.min(FEWEST_COARSE_STEPS);
        let probabilities = weights::probabilities(&reference.maps);
        for (index, p) in probabilities.into_iter().enumerate() {
            let is_paired = pairs.iter().any(|pair| pair.known == index);
            if !is_paired && (0..=most_hidden).any(|count| is_plausible(count, total, p)) {
                self.maps.push(reference.maps[index]);
                self.is_rough |= p > 0.0;
            }
        }
    }
}

fn transposed(map: &Map) -> Map {
    let [a, b, c, d, e, f] = map.coefficients();
    Map::new([a, c, b, d, e, f], map.p())
}

/// The columns in which a measured map differs from a known one by more than its margins.
fn wrong_columns(measured: &Measurement, known: &Map) -> Vec<usize> {
    let found = coefficients(measured);
    let expected = known.coefficients();
    let margins = margins(measured);
    (0..found.len())
        .filter(|&column| (found[column] - expected[column]).abs() > margins[column])
        .collect()
}

/// What was typed in a wrong column. A slip most often gives zero or one of the map's own numbers, with either sign or
/// a slipped point, so the nearest of those is taken if it is within the margin. Otherwise it is the `rounded`
/// measurement.
fn likeliest_typed(measured: &Measurement, column: usize, partner: &Map, rounded: f64) -> f64 {
    let found = coefficients(measured)[column];
    let own = partner.coefficients()[column];
    let mut slips = vec![0.0, -own, own * 10.0, own / 10.0];
    slips.extend(partner.coefficients());

    let mut likeliest = rounded;
    let mut least_gap = margins(measured)[column];
    for slip in slips {
        if (slip - found).abs() < least_gap {
            least_gap = (slip - found).abs();
            likeliest = slip;
        }
    }
    likeliest
}
