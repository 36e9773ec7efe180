//! Reading rows by one order of the columns. Two things are left to guess: the unit of the angles, and whether the
//! probabilities are running totals.

use super::row::NumberRow;
use crate::{
    format::{
        columns::Columns, entry::Doubt, probability::are_running_totals, role::Role, rounding::tidy,
    },
    system::Map,
};

/// A little more than 2π, which is the largest angle that is likely in radians.
const FULL_TURN: f64 = 6.3;

/// Probabilities that were given apart from the rows, as a program's often are.
pub(in crate::format) struct SeparateWeights {
    pub values: Vec<f64>,
    /// What kind of probabilities they are.
    pub role: Role,
}

/// When a column called p may be taken for running totals, if it looks like them.
#[derive(Clone, Copy)]
pub(super) enum GuessTotals {
    /// A person has chosen the columns, and would have said `total`.
    Never,
    /// The text calls it p, and two numbers are too few to overrule that.
    FromThreeMaps,
    /// The column has no name.
    Always,
}

/// The maps that one order gives, and the guesses that went into them.
pub(super) struct GridReading {
    pub columns: Columns,
    pub maps: Vec<Map>,
    pub doubts: Vec<Doubt>,
}

impl GridReading {
    pub fn new(
        rows: &[NumberRow],
        weights: Option<&SeparateWeights>,
        columns: Columns,
        guess: GuessTotals,
    ) -> Self {
        let mut maps = to_maps(rows, weights, &columns);
        let mut doubts = Vec::new();

        if columns.radians.is_none() && angles_look_like_radians(rows, &columns) {
            let in_degrees = Columns {
                radians: Some(false),
                ..columns.clone()
            };
            let in_radians = Columns {
                radians: Some(true),
                ..columns.clone()
            };
            let note = format!(
                "the angles are taken as radians; --columns '{in_degrees}' takes them as degrees"
            );
            doubts.push(Doubt::with_alternative(note, "Angles in degrees", maps));
            maps = to_maps(rows, weights, &in_radians);
        }

        let role = match weights {
            Some(weights) => Some(weights.role),
            None => columns.probability_role(),
        };
        let given: Option<Vec<f64>> = maps.iter().map(Map::p).collect();
        if let Some(given) = given {
            if role == Some(Role::Total) {
                maps = with_differences(&maps, &given);
            } else if role == Some(Role::P)
                && guess.allows(given.len())
                && are_running_totals(&given)
            {
                let note = "the probabilities rise to 1 (or 100), so they are taken as running totals; head their column \"weight\" if they are not";
                doubts.push(Doubt::with_alternative(
                    note.into(),
                    "p as plain weights",
                    maps.clone(),
                ));
                maps = with_differences(&maps, &given);
            }
        }
        Self {
            columns,
            maps,
            doubts,
        }
    }
}

impl GuessTotals {
    fn allows(self, maps: usize) -> bool {
        match self {
            Self::Never => false,
            Self::FromThreeMaps => maps >= 3,
            Self::Always => true,
        }
    }
}

fn to_maps(rows: &[NumberRow], weights: Option<&SeparateWeights>, columns: &Columns) -> Vec<Map> {
    let maps = rows.iter().map(|row| columns.map(&row.values));
    match weights {
        Some(weights) => maps
            .zip(&weights.values)
            .map(|(map, &p)| Map::new(map.coefficients(), Some(p)))
            .collect(),
        None => maps.collect(),
    }
}

/// Angles are usually in degrees, but nobody turns every map by a fraction of a few degrees.
fn angles_look_like_radians(rows: &[NumberRow], columns: &Columns) -> bool {
    let mut angles = Vec::new();
    for row in rows {
        for (role, &value) in columns.roles.iter().zip(&row.values) {
            if role.is_angle()
                && let Some(angle) = value
            {
                angles.push(angle);
            }
        }
    }
    let are_small = angles.iter().all(|angle| angle.abs() < FULL_TURN);
    are_small && angles.iter().any(|angle| angle.fract() != 0.0)
}

/// Gives each map the difference between its running total and the one before.
fn with_differences(maps: &[Map], totals: &[f64]) -> Vec<Map> {
    let mut changed = Vec::new();
    let mut previous = 0.0;
    for (map, &total) in maps.iter().zip(totals) {
        changed.push(Map::new(map.coefficients(), Some(tidy(total - previous))));
        previous = total;
    }
    changed
}
