//! A rule is a few clauses, each of which bars some map after others, or changes its weight there.

use std::collections::{BTreeMap, BTreeSet};

use super::{error::RuleError, relation::Relation};

/// Weights are multiplied together, and must stay far from overflow when they are.
const MAX_WEIGHT: f64 = 1e30;

/// Which map may follow which in the chaos game, and how likely that is. The default is no rule at all.
///
/// A rule gives every map a weight that depends on the last map, or on the last two. The game multiplies each map's own
/// probability by that, so 0 bars the map and 1 changes nothing. Where clauses disagree, one about three maps overrides
/// one about two, and one that gives the maps' numbers overrides a [`Relation`].
///
/// ```
/// use fern::{Map, Relation, Rule, System};
///
/// // Halfway to a corner of a square, but never to the same one twice running.
/// let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
/// let maps = corners.map(|[x, y]| Map::new([0.5, 0.0, 0.0, 0.5, x / 2.0, y / 2.0], None));
/// let rule = Rule::default().barring(Relation::Same);
/// assert_eq!(rule, "not-same".parse()?);
///
/// let system = System::with_rule(maps.to_vec(), rule)?;
/// assert!((system.dimension().value() - 3f64.log2()).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # As text
///
/// Clauses are joined by commas. Text numbers the maps from 1, where the methods take indices from 0.
///
/// | clause | the next map |
/// |---|---|
/// | `not-same`, `not-neighbour`, `not-opposite` | may not stand so to the last |
/// | `not-2-on`, `not-1-back` | may not be that many places from the last |
/// | any of those with `-after-repeat` | the same, but only after one map twice running |
/// | `not-1-3`, `not-1-1-3` | may not be 3 after 1, or after 1 and 1 |
/// | `1-3=0.5`, `1-1-3=2` | has that weight there |
/// | `0 1 1 / 1 0 1 / 1 1 0` | has the weight in its column, in the row of the last map |
/// | `ring=5` | only the first five maps stand in the ring |
/// | `none` | is free |
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rule {
    pub(super) barred: BTreeSet<Relation>,
    pub(super) barred_after_repeat: BTreeSet<Relation>,
    /// How many of the maps stand in the ring, if not all.
    pub(super) ring: Option<usize>,
    /// For runs of two or three maps, in the order of play: the weight of the run's last map after the others.
    pub(super) weights: BTreeMap<Vec<usize>, f64>,
}

impl Rule {
    /// The rule, with the next map never standing so to the last.
    #[must_use]
    pub fn barring(mut self, relation: Relation) -> Self {
        self.barred.insert(relation);
        self
    }

    /// As [`Self::barring`], but only when the last two maps were the same.
    #[must_use]
    pub fn barring_after_repeat(mut self, relation: Relation) -> Self {
        self.barred_after_repeat.insert(relation);
        self
    }

    /// The rule, with only the first `maps` maps standing in the ring. The others, such as a polygon's centre, have no
    /// neighbours and no opposite.
    #[must_use]
    pub fn in_ring_of(mut self, maps: usize) -> Self {
        self.ring = Some(maps);
        self
    }

    /// The rule, with a pair or a triple of maps forbidden. They are in the order of play.
    ///
    /// # Errors
    /// If `run` is neither a pair nor a triple.
    pub fn forbidding(self, run: &[usize]) -> Result<Self, RuleError> {
        self.with_weight(run, 0.0)
    }

    /// The rule, with this weight for the last map of `run` when it comes after the one or two before it.
    ///
    /// # Errors
    /// If `run` is neither a pair nor a triple, or the weight is negative or absurdly large.
    pub fn with_weight(mut self, run: &[usize], weight: f64) -> Result<Self, RuleError> {
        if !(2..=3).contains(&run.len()) {
            let found = format!("a run of length {}", run.len());
            return Err(RuleError::new(found, "two or three maps"));
        }
        if !(0.0..=MAX_WEIGHT).contains(&weight) {
            let expected = format!("a number from 0 to {MAX_WEIGHT:e}");
            return Err(RuleError::new(format!("the weight {weight:?}"), expected));
        }
        // Adding zero turns -0 into 0.
        self.weights.insert(run.to_vec(), weight + 0.0);
        Ok(self)
    }

    /// Whether it is no rule at all.
    pub fn is_empty(&self) -> bool {
        self.barred.is_empty() && self.barred_after_repeat.is_empty() && self.weights.is_empty()
    }

    /// The weight of the map `next`, in a system of `maps` maps. `history` is the maps so far, with the latest last.
    pub fn weight(&self, maps: usize, history: &[usize], next: usize) -> f64 {
        let ring = self.ring.unwrap_or(maps).min(maps);
        let Some(&last) = history.last() else {
            return 1.0;
        };
        let is_barred_by = |relations: &BTreeSet<Relation>| {
            relations.iter().any(|bar| bar.holds(ring, last, next))
        };

        if let &[.., before, _] = history {
            if let Some(&weight) = self.weights.get([before, last, next].as_slice()) {
                return weight;
            }
            if before == last && is_barred_by(&self.barred_after_repeat) {
                return 0.0;
            }
        }
        match self.weights.get([last, next].as_slice()) {
            Some(&weight) => weight,
            None if is_barred_by(&self.barred) => 0.0,
            None => 1.0,
        }
    }

    /// Whether it has a clause that depends on which maps stand in the ring, and does not say which do.
    pub(crate) fn leaves_ring_open(&self) -> bool {
        let mut relations = self.barred.iter().chain(&self.barred_after_repeat);
        self.ring.is_none() && relations.any(|&relation| relation != Relation::Same)
    }

    /// The pairs of maps after which it may matter what the earlier one was.
    pub(crate) fn remembered_pairs(&self, maps: usize) -> BTreeSet<[usize; 2]> {
        let mut pairs = BTreeSet::new();
        if !self.barred_after_repeat.is_empty() {
            pairs.extend((0..maps).map(|map| [map, map]));
        }
        for run in self.weights.keys() {
            if let &[before, last, _] = run.as_slice() {
                pairs.insert([before, last]);
            }
        }
        pairs
    }

    /// The highest index of a map that it names.
    pub(crate) fn highest_map(&self) -> Option<usize> {
        self.weights.keys().flatten().copied().max()
    }

    /// The rule with one cell of its table switched: `next` is barred after `last` if it was allowed, and the reverse.
    pub(crate) fn toggled(&self, maps: usize, last: usize, next: usize) -> Self {
        let was_allowed = self.weight(maps, &[last], next) > 0.0;
        let wanted = if was_allowed { 0.0 } else { 1.0 };
        let mut rule = self.clone();
        rule.weights.remove([last, next].as_slice());
        if rule.weight(maps, &[last], next) != wanted {
            rule.weights.insert(vec![last, next], wanted);
        }
        rule
    }

    /// The rule for an edited list of maps. For each map of that, `sources` has the index that it had before, or that
    /// of the map which it is a copy of, or `None` if it is new.
    pub(crate) fn renumbered(&self, sources: &[Option<usize>]) -> Self {
        let heirs_of =
            |old: usize| (0..sources.len()).filter(move |&new| sources[new] == Some(old));

        let mut weights = BTreeMap::new();
        for (old_run, &weight) in &self.weights {
            let mut runs = vec![Vec::new()];
            for &old in old_run {
                let mut longer_runs = Vec::new();
                for run in &runs {
                    longer_runs.extend(heirs_of(old).map(|new| [run.as_slice(), &[new]].concat()));
                }
                runs = longer_runs;
            }
            weights.extend(runs.into_iter().map(|run| (run, weight)));
        }
        Self {
            barred: self.barred.clone(),
            barred_after_repeat: self.barred_after_repeat.clone(),
            ring: self.ring.map(|ring| {
                sources
                    .iter()
                    .take_while(|&&source| source.is_some_and(|old| old < ring))
                    .count()
                    .min(ring)
            }),
            weights,
        }
    }
}
