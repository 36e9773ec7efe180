//! A rule from a table of weights, under its common name if it has one.

use super::{clauses::Rule, error::RuleError, relation::Relation};
use crate::system::{map::Map, weights};

/// Weights that come from probabilities are rounded to this many digits, so that those which should be 1 are.
const DIGITS: usize = 9;

impl Rule {
    /// The rule in which the weight of map `next` after map `last` is `rows[last][next]`.
    ///
    /// For a rule on the last two of n maps, give n² rows: the weight is then `rows[before * n + last][next]`.
    ///
    /// ```
    /// let rule = fern::Rule::from_table(&[[0.0, 1.0, 1.0], [1.0, 0.0, 1.0], [1.0, 1.0, 0.0]])?;
    /// assert_eq!(rule.to_string(), "not-same");
    /// # Ok::<(), fern::RuleError>(())
    /// ```
    ///
    /// # Errors
    /// If the table has another shape, or a weight is negative or absurdly large.
    pub fn from_table(rows: &[impl AsRef<[f64]>]) -> Result<Self, RuleError> {
        let rows: Vec<&[f64]> = rows.iter().map(AsRef::as_ref).collect();
        let maps = width_of(&rows)?;
        let mut rule = Self::default();

        // A table on the last two maps is stated as one on the last map, with exceptions.
        let mut after_one = Vec::new();
        for last in 0..maps {
            let ending_in_last: Vec<&[f64]> = rows[last..].iter().step_by(maps).copied().collect();
            after_one.push(commonest(&ending_in_last));
        }
        rule.barred = barred_relations(&after_one).collect();
        for (last, row) in after_one.iter().enumerate() {
            rule = rule.with_row(&[last], row)?;
        }
        if rows.len() == maps {
            return Ok(rule);
        }

        let after_repeat: Vec<&[f64]> = (0..maps).map(|map| rows[map * maps + map]).collect();
        let is_news = |&relation: &Relation| !is_barred_in(&after_one, relation);
        rule.barred_after_repeat = barred_relations(&after_repeat).filter(is_news).collect();
        for (index, row) in rows.iter().enumerate() {
            rule = rule.with_row(&[index / maps, index % maps], row)?;
        }
        Ok(rule)
    }

    /// The rule under which each of `maps` comes next with the probability that a table gives it. The table is laid out
    /// as for [`Self::from_table`]. A row may be counts, as only its ratios matter.
    ///
    /// ```
    /// let maps = fern::Preset::named("sierpinski").unwrap().maps();
    /// let rule = fern::Rule::from_probabilities(&maps, &[[0.0, 0.5, 0.5], [0.5, 0.0, 0.5], [0.5, 0.5, 0.0]])?;
    /// assert_eq!(rule.to_string(), "not-same");
    /// # Ok::<(), fern::RuleError>(())
    /// ```
    ///
    /// # Errors
    /// As [`Self::from_table`], and if a row is not as long as there are maps.
    pub fn from_probabilities(maps: &[Map], rows: &[impl AsRef<[f64]>]) -> Result<Self, RuleError> {
        let own_probabilities = weights::probabilities(maps);
        let mut table = Vec::new();
        for row in rows.iter().map(AsRef::as_ref) {
            if row.len() != maps.len() {
                let found = format!("a row of {} probabilities", row.len());
                return Err(RuleError::new(
                    found,
                    format!("{}, one for each map", maps.len()),
                ));
            }
            // A weight multiplies the map's own probability, so that is divided out. The largest is then made 1.
            let weight_of =
                |(&wanted, &own): (&f64, &f64)| if own > 0.0 { wanted / own } else { 0.0 };
            let weights: Vec<f64> = row.iter().zip(&own_probabilities).map(weight_of).collect();
            let largest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            table.push(
                weights
                    .iter()
                    .map(|weight| rounded(weight / largest))
                    .collect::<Vec<_>>(),
            );
        }

        // A pair that never comes up has a row of zeros, which is of no account. It needs no clauses if it is like the others.
        if table.len() > maps.len() {
            fill_unused_rows(&mut table, maps.len());
        }
        Self::from_table(&table)
    }

    /// Adds whatever clauses it takes to give the maps these weights after `history`.
    fn with_row(mut self, history: &[usize], row: &[f64]) -> Result<Self, RuleError> {
        for (next, &weight) in row.iter().enumerate() {
            if self.weight(row.len(), history, next) != weight {
                self = self.with_weight(&[history, &[next]].concat(), weight)?;
            }
        }
        Ok(self)
    }
}

fn rounded(weight: f64) -> f64 {
    format!("{weight:.DIGITS$e}").parse().unwrap_or(weight)
}

/// Replaces each row of zeros by the commonest of the other rows that have the same last map.
fn fill_unused_rows(table: &mut [Vec<f64>], maps: usize) {
    let is_used = |row: &[f64]| row.iter().any(|&weight| weight != 0.0);
    for last in 0..maps {
        let ending_in_last = table[last..].iter().step_by(maps).map(Vec::as_slice);
        let used: Vec<&[f64]> = ending_in_last.filter(|row| is_used(row)).collect();
        let usual = commonest(&used).to_vec();
        for row in table[last..].iter_mut().step_by(maps) {
            if !is_used(row) && !usual.is_empty() {
                row.clone_from(&usual);
            }
        }
    }
}

/// The number of maps that a table is for.
fn width_of(rows: &[&[f64]]) -> Result<usize, RuleError> {
    let width = rows.first().map_or(0, |row| row.len());
    if let Some(index) = rows.iter().position(|row| row.len() != width) {
        let found = format!("{} weights in row {}", rows[index].len(), index + 1);
        return Err(RuleError::new(found, format!("{width}, as in row 1")));
    }
    if rows.len() != width && Some(rows.len()) != width.checked_mul(width) {
        let found = format!("a table of {} by {width} weights", rows.len());
        return Err(RuleError::new(found, "a row and a column for each map"));
    }
    Ok(width)
}

/// The row that comes most often. It is empty if there are none.
fn commonest<'a>(rows: &[&'a [f64]]) -> &'a [f64] {
    let count = |row: &&[f64]| rows.iter().filter(|&other| other == row).count();
    rows.iter().copied().max_by_key(count).unwrap_or_default()
}

/// The relations that a square table bars in every row. No two of them are about the same cell.
fn barred_relations(rows: &[&[f64]]) -> impl Iterator<Item = Relation> {
    let maps = rows.len();
    let mut candidates = vec![Relation::Same, Relation::Neighbour, Relation::Opposite];
    candidates.extend((1..maps as i32).map(Relation::PlacesOn));

    let mut is_named = vec![false; maps];
    candidates.into_iter().filter(move |&relation| {
        let places: Vec<usize> = (0..maps)
            .filter(|&next| relation.holds(maps, 0, next))
            .collect();
        let is_new = !places.is_empty() && places.iter().all(|&place| !is_named[place]);
        if !is_new || !is_barred_in(rows, relation) {
            return false;
        }
        for place in places {
            is_named[place] = true;
        }
        true
    })
}

fn is_barred_in(rows: &[&[f64]], relation: Relation) -> bool {
    let maps = rows.len();
    let is_barred_after = |last: usize| {
        (0..maps).all(|next| rows[last][next] == 0.0 || !relation.holds(maps, last, next))
    };
    (0..maps).all(is_barred_after)
}
