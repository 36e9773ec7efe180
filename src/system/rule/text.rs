//! A rule as text, which [`Rule`] describes. Stored scenes hold this text, so what it has meant it must always mean.

use std::{fmt, str::FromStr};

use super::{clauses::Rule, error::RuleError, relation::Relation};

const EXAMPLES: &str = "a rule such as not-same, not-neighbour, not-opposite, not-2-on, not-same-after-repeat, not-1-3 or 1-3=0.5";
/// An error quotes no more characters of a clause than this.
const MAX_QUOTED: usize = 40;

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut clauses = Vec::new();
        for &relation in &self.barred {
            clauses.push(format!("not-{}", relation_text(relation)));
        }
        for &relation in &self.barred_after_repeat {
            clauses.push(format!("not-{}-after-repeat", relation_text(relation)));
        }
        for (run, &weight) in &self.weights {
            let numbers: Vec<String> = run
                .iter()
                .map(|map| map.saturating_add(1).to_string())
                .collect();
            let run = numbers.join("-");
            if weight == 0.0 {
                clauses.push(format!("not-{run}"));
            } else {
                clauses.push(format!("{run}={weight}"));
            }
        }
        if let Some(ring) = self.ring {
            clauses.push(format!("ring={ring}"));
        }
        if clauses.is_empty() {
            return out.write_str("none");
        }
        out.write_str(&clauses.join(","))
    }
}

fn relation_text(relation: Relation) -> String {
    match relation {
        Relation::Same => "same".into(),
        Relation::Neighbour => "neighbour".into(),
        Relation::Opposite => "opposite".into(),
        Relation::PlacesOn(places) if places < 0 => format!("{}-back", places.unsigned_abs()),
        Relation::PlacesOn(places) => format!("{places}-on"),
    }
}

impl FromStr for Rule {
    type Err = RuleError;

    /// Capitals do not matter, and a space does for a hyphen.
    fn from_str(text: &str) -> Result<Self, RuleError> {
        let mut rule = Self::default();
        for clause in text.to_lowercase().split([',', '\n']) {
            rule = with_clause(rule, clause.trim())?;
        }
        Ok(rule)
    }
}

fn with_clause(rule: Rule, clause: &str) -> Result<Rule, RuleError> {
    if clause.contains('/') {
        return with_table(rule, clause);
    }
    let unknown = || RuleError::new(quoted(clause), EXAMPLES);
    let (subject, value) = match clause.split_once('=') {
        Some((subject, value)) => (subject, Some(value.trim())),
        None => (clause, None),
    };
    let is_gap = |letter: char| letter == '-' || letter.is_whitespace();
    let words: Vec<&str> = subject
        .split(is_gap)
        .filter(|word| !word.is_empty())
        .collect();

    match (words.as_slice(), value) {
        ([] | ["none"], None) => Ok(rule),
        (["ring"], Some(maps)) => Ok(rule.in_ring_of(maps.parse().map_err(|_| unknown())?)),
        (["not", what @ .., "after", "repeat"], None) => {
            Ok(rule.barring_after_repeat(relation(what).ok_or_else(unknown)?))
        }
        (["not", what @ ..], None) => match relation(what) {
            Some(relation) => Ok(rule.barring(relation)),
            None => rule.forbidding(&run(what).ok_or_else(unknown)??),
        },
        (what, Some(value)) => rule.with_weight(&run(what).ok_or_else(unknown)??, weight(value)?),
        _ => Err(unknown()),
    }
}

fn relation(words: &[&str]) -> Option<Relation> {
    match words {
        ["same"] => Some(Relation::Same),
        ["neighbour" | "neighbor"] => Some(Relation::Neighbour),
        ["opposite"] => Some(Relation::Opposite),
        [places, "on"] => places.parse().ok().map(Relation::PlacesOn),
        [places, "back"] => format!("-{places}").parse().ok().map(Relation::PlacesOn),
        _ => None,
    }
}

/// The indices of the maps that `words` number. `None` if they are not two or more numbers.
fn run(words: &[&str]) -> Option<Result<Vec<usize>, RuleError>> {
    let mut indices = Vec::new();
    for word in words {
        match word.parse::<usize>().ok()? {
            0 => return Some(Err(RuleError::new("map 0", "maps to be numbered from 1"))),
            number => indices.push(number - 1),
        }
    }
    (indices.len() >= 2).then_some(Ok(indices))
}

fn weight(word: &str) -> Result<f64, RuleError> {
    word.parse()
        .map_err(|_| RuleError::new(quoted(word), "a weight such as 0, 1 or 0.5"))
}

/// Adds the clauses of a table, whose rows are parted by slashes.
fn with_table(mut rule: Rule, text: &str) -> Result<Rule, RuleError> {
    let mut rows: Vec<Vec<f64>> = Vec::new();
    for row in text.split('/') {
        rows.push(
            row.split_whitespace()
                .map(weight)
                .collect::<Result<_, _>>()?,
        );
    }
    let table = Rule::from_table(&rows)?;
    rule.barred.extend(table.barred);
    rule.barred_after_repeat.extend(table.barred_after_repeat);
    rule.weights.extend(table.weights);
    Ok(rule)
}

/// The start of some text, in quotation marks and with its control characters escaped.
fn quoted(text: &str) -> String {
    let start: String = text.chars().take(MAX_QUOTED).collect();
    format!("{start:?}")
}
