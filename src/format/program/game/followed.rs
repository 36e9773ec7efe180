//! A game that has been followed: the map on each path through its step, and whatever is wrong with it.

use std::collections::BTreeSet;

use super::{
    point::{Coordinate, find_point, obstacle_in},
    step::{NewValues, Step},
};
use crate::{
    format::{
        program::{
            branch_bugs::{BranchIndex, overwritten_too_early},
            evaluator::{Machine, Memory, Number, Path},
            obstacle::{Cause, Obstacle},
        },
        rounding::{tidy, tidy_share},
    },
    system::{Map, Rule},
};

const IDENTITY: [f64; 6] = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];
/// Numbers that differ by less are the same number, worked out in two ways.
const TOLERANCE: f64 = 1e-7;
/// Rounding to whole pixels changes little if some map shifts the point by at least so many.
const SHIFT_IN_PIXELS: f64 = 10.0;

#[derive(Clone)]
pub(in crate::format) struct Game {
    pub maps: Vec<Map>,
    pub rule: Rule,
    /// The first token of its loop.
    pub loop_start: usize,
    /// A token of each map's numbers.
    pub places: Vec<usize>,
    /// The tokens of all the numbers that the step uses.
    pub literals: BTreeSet<usize>,
    pub bugs: Vec<String>,
    /// The maps that it would have, did it not overwrite a coordinate too early.
    pub as_meant: Option<Vec<Map>>,
    /// Why the maps may not be the program's after all.
    pub doubt: Option<Obstacle>,
    /// The memory that each map leaves, and that of a round in which the point stays where it is.
    pub(super) outcomes: Vec<Memory>,
    pub(super) idle_outcome: Option<Memory>,
}

/// The paths that lead to one map.
struct PathGroup {
    coefficients: [f64; 6],
    /// Those of the map that was meant.
    meant: [f64; 6],
    share: f64,
    literals: BTreeSet<usize>,
    /// As the first of them leaves it.
    memory: Memory,
}

impl Game {
    /// `Ok(None)` if the step is not that of a game.
    pub(super) fn of_step(
        machine: &mut Machine,
        step: &Step,
        loop_start: usize,
        branches: &BranchIndex,
    ) -> Result<Option<Self>, Obstacle> {
        let new_values: Vec<NewValues> = step
            .paths
            .iter()
            .map(|path| step.new_values(machine, &path.memory))
            .collect();
        let Some(point) = find_point(&step.paths, &new_values, loop_start)? else {
            return Ok(None);
        };

        // Of several obstacles, one whose place is known is the one to name.
        let each_path = step.paths.iter().zip(&new_values);
        let obstacles = each_path
            .filter_map(|(path, values)| coefficients(&point, values, path, loop_start).err());
        if let Some(obstacle) = obstacles.min_by_key(|obstacle| obstacle.token == loop_start) {
            return Err(obstacle);
        }

        let mut groups: Vec<PathGroup> = Vec::new();
        let mut overwriting = None;
        let mut idle_outcome = None;
        let mut idle_literals: BTreeSet<usize> = BTreeSet::new();
        for (path, values) in step.paths.iter().zip(&new_values) {
            let coefficients = coefficients(&point, values, path, loop_start)?;
            let mut meant = coefficients;
            if let Some((bug, mended)) = early_overwrite(machine, step, &point, values, path) {
                overwriting.get_or_insert(bug);
                meant = mended;
            }
            // A path that leaves the point where it is adds nothing to the picture.
            if coefficients != IDENTITY {
                add_path(&mut groups, coefficients, meant, path);
            } else {
                idle_literals.extend(&path.trace.literals);
                idle_outcome = Some(path.memory.clone());
            }
        }
        if groups.is_empty() {
            return Ok(None);
        }
        // A turn can be made of shears that each overwrite a coordinate, and that is no slip.
        if groups.iter().all(|group| is_similarity(group.coefficients)) {
            overwriting = None;
        }

        let places = sort_as_in_text(&mut groups, loop_start);
        let literals: BTreeSet<usize> = groups
            .iter()
            .flat_map(|group| &group.literals)
            .copied()
            .collect();
        let maps = to_maps(&groups, |group| group.coefficients);
        // A path that works with fractions of its own, and yet seems to do nothing, has rather been misread.
        let is_fraction = |token: &&usize| machine.program.is_fraction(**token);
        let wasted = idle_literals
            .difference(&literals)
            .find(is_fraction)
            .map(|&token| Obstacle::new(token, Cause::NoStep));
        let doubt = doubt_about(machine, step, &literals)
            .or(wasted)
            .or_else(|| coarse_rounding(machine, &point, &new_values, &maps));
        Ok(Some(Self {
            maps,
            loop_start,
            places,
            literals,
            as_meant: overwriting
                .as_ref()
                .map(|_| to_maps(&groups, |group| group.meant)),
            bugs: overwriting
                .into_iter()
                .chain(branches.bugs(&step.paths))
                .collect(),
            doubt,
            rule: Rule::default(),
            outcomes: groups.into_iter().map(|group| group.memory).collect(),
            idle_outcome,
        }))
    }

    /// Whether both have the same maps, with the same probabilities, in any order.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        let is_in_other = |map: &Map| {
            other.maps.iter().any(|theirs| {
                let shares = [map, theirs].map(|map| map.p().unwrap_or(0.0));
                are_close(&map.coefficients(), &theirs.coefficients())
                    && are_close(&shares[..1], &shares[1..])
            })
        };
        self.rule == other.rule
            && self.maps.len() == other.maps.len()
            && self.maps.iter().all(is_in_other)
    }
}

pub(super) fn are_close(ours: &[f64], theirs: &[f64]) -> bool {
    ours.iter()
        .zip(theirs)
        .all(|(one, other)| (one - other).abs() <= TOLERANCE)
}

fn is_similarity([a, b, c, d, ..]: [f64; 6]) -> bool {
    are_close(&[a, b], &[d, -c]) || are_close(&[a, b], &[-d, c])
}

/// The a to f of the map that takes the point to its new value on one path.
fn coefficients(
    point: &[Coordinate; 2],
    values: &NewValues,
    path: &Path,
    loop_start: usize,
) -> Result<[f64; 6], Obstacle> {
    let [x, y] = point.each_ref().map(Coordinate::symbol);
    let mut rows = Vec::new();
    for coordinate in point {
        let value = values
            .get(&coordinate.serial)
            .ok_or(Obstacle::new(loop_start, Cause::NoStep))?;
        let token = birth(value, path).unwrap_or(loop_start);
        if let Some(obstacle) = obstacle_in(value, token) {
            return Err(obstacle);
        }
        if value
            .terms
            .iter()
            .any(|term| term.symbol != x && term.symbol != y)
        {
            return Err(Obstacle::new(token, Cause::NotAffine));
        }
        rows.push(
            [value.factor(&x), value.factor(&y), value.constant].map(|number| tidy(number) + 0.0),
        );
    }
    let ([a, b, e], [c, d, f]) = (rows[0], rows[1]);
    Ok([a, b, c, d, e, f])
}

/// The token at which a path worked out a value.
fn birth(value: &Number, path: &Path) -> Option<usize> {
    path.trace.births.get(&value.serial?).copied()
}

/// A note and the map that was meant, if one coordinate is worked out from the new value of the other. To find out, the
/// path is taken again with the old value in place of the new.
fn early_overwrite(
    machine: &mut Machine,
    step: &Step,
    point: &[Coordinate; 2],
    values: &NewValues,
    path: &Path,
) -> Option<(String, [f64; 6])> {
    let [x, y] = point;
    let (first, second) = if values.get(&x.serial)?.serial < values.get(&y.serial)?.serial {
        (x, y)
    } else {
        (y, x)
    };
    let new_first = values.get(&first.serial)?;
    let line = machine.program.line(birth(new_first, path)?);
    let replacement = (new_first.serial?, Number::symbol(first.symbol()));

    let mut mended = values.clone();
    let new_second = step
        .new_values_with(machine, path, replacement)
        .remove(&second.serial)?;
    mended.insert(second.serial, new_second);
    let meant = coefficients(point, &mended, path, 0).ok()?;
    let is_changed = !are_close(&meant, &coefficients(point, values, path, 0).ok()?);
    let name = if first.name.is_empty() {
        "a coordinate"
    } else {
        &first.name
    };
    is_changed.then(|| (overwritten_too_early(line, name), meant))
}

fn add_path(groups: &mut Vec<PathGroup>, coefficients: [f64; 6], meant: [f64; 6], path: &Path) {
    match groups
        .iter_mut()
        .find(|group| group.coefficients == coefficients)
    {
        Some(group) => {
            group.share += path.share;
            group.literals.extend(&path.trace.literals);
        }
        None => groups.push(PathGroup {
            coefficients,
            meant,
            share: path.share,
            literals: path.trace.literals.clone(),
            memory: path.memory.clone(),
        }),
    }
}

/// Sorts the maps by the last number that each has to itself, and returns those tokens. If some map has no such number,
/// they stay in the order of their paths.
fn sort_as_in_text(groups: &mut [PathGroup], loop_start: usize) -> Vec<usize> {
    let mut seen = BTreeSet::new();
    let mut shared = BTreeSet::new();
    for &token in groups.iter().flat_map(|group| &group.literals) {
        if !seen.insert(token) {
            shared.insert(token);
        }
    }
    let place = |group: &PathGroup| {
        group
            .literals
            .iter()
            .rfind(|token| !shared.contains(token))
            .copied()
    };
    if groups.iter().all(|group| place(group).is_some()) {
        groups.sort_by_key(place);
    }
    groups
        .iter()
        .map(|group| place(group).unwrap_or(loop_start))
        .collect()
}

fn to_maps(groups: &[PathGroup], coefficients: fn(&PathGroup) -> [f64; 6]) -> Vec<Map> {
    let total: f64 = groups.iter().map(|group| group.share).sum();
    groups
        .iter()
        .map(|group| Map::new(coefficients(group), Some(tidy_share(group.share / total))))
        .collect()
}

fn doubt_about(machine: &Machine, step: &Step, literals: &BTreeSet<usize>) -> Option<Obstacle> {
    if let Some(token) = step.paths.iter().find_map(|path| path.trace.unfollowed) {
        return Some(Obstacle::new(token, Cause::Statement));
    }
    let division = literals
        .iter()
        .find(|&&token| machine.program.text(token) == "/")?;
    Some(Obstacle::new(*division, Cause::WholeDivision))
}

/// Where a coefficient may be rounded to a whole number. Or where the point is, if the picture is too small for those to be pixels.
fn coarse_rounding(
    machine: &Machine,
    point: &[Coordinate; 2],
    new_values: &[NewValues],
    maps: &[Map],
) -> Option<Obstacle> {
    let coordinates = new_values.iter().flat_map(|values| {
        point
            .iter()
            .filter_map(|coordinate| values.get(&coordinate.serial))
    });
    let roundings: Vec<usize> = coordinates.filter_map(|value| value.rounded_at).collect();
    if let Some(&division) = roundings
        .iter()
        .find(|&&token| machine.program.is_whole_division(token))
    {
        return Some(Obstacle::new(division, Cause::WholeDivision));
    }
    let mut shifts = maps
        .iter()
        .flat_map(|map| [map.coefficients()[4], map.coefficients()[5]]);
    if shifts.any(|shift| shift.abs() >= SHIFT_IN_PIXELS) {
        return None;
    }
    Some(Obstacle::new(*roundings.first()?, Cause::Rounding))
}
