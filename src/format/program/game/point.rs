//! Telling which of the values that a loop carries from round to round are the coordinates of its point.
//!
//! They are those that feed back into themselves. Counters and sums do too, but they keep their whole old value, while
//! a coordinate is shrunk on at least one path.

use std::collections::{BTreeMap, BTreeSet};

use super::step::NewValues;
use crate::format::program::{
    axis::{Axis, are_x_and_y, axis_of},
    evaluator::{Number, Path, Symbol},
    obstacle::{Cause, Obstacle},
    syntax::Name,
};

/// A loop that carries more values than this is a simulation of many things, and no game with one point.
const MAX_CARRIED: usize = 64;

/// One of the point's coordinates.
#[derive(Clone)]
pub(super) struct Coordinate {
    /// That of its old value.
    pub serial: u32,
    /// Empty if it is only an element of a vector.
    pub name: Name,
}

impl Coordinate {
    pub fn symbol(&self) -> Symbol {
        Symbol::Carried(self.serial)
    }
}

/// The x and the y, given the new values on each path. `Ok(None)` if the loop moves no point at all.
pub(super) fn find_point(
    paths: &[Path],
    new_values: &[NewValues],
    loop_start: usize,
) -> Result<Option<[Coordinate; 2]>, Obstacle> {
    let mut coordinates = Vec::new();
    for serial in fed_back(new_values) {
        let name = paths.iter().find_map(|path| path.trace.names.get(&serial));
        coordinates.push(Coordinate {
            serial,
            name: name.cloned().unwrap_or_default(),
        });
    }
    if coordinates.len() > 2 {
        drop_extra_coordinates(&mut coordinates, new_values);
    }
    // A value that is only ever a copy of another is that other's history, and no coordinate.
    let is_history = |coordinate: &Coordinate| {
        let is_copy = |values: &NewValues| {
            values
                .get(&coordinate.serial)
                .and_then(Number::as_symbol)
                .is_some()
        };
        new_values.iter().all(is_copy)
    };
    match &coordinates[..] {
        _ if coordinates.iter().any(is_history) => Err(Obstacle::new(loop_start, Cause::NoStep)),
        [first, second] if are_x_and_y(&second.name, &first.name) => {
            Ok(Some([second.clone(), first.clone()]))
        }
        [first, second] => Ok(Some([first.clone(), second.clone()])),
        [_, _, _] => Err(Obstacle::new(loop_start, Cause::ThreeDimensions)),
        _ => match lost_point(new_values) {
            Some(obstacle) => Err(obstacle),
            None => Ok(None),
        },
    }
}

/// The serial numbers of the values that depend on their own old values, at once or through others.
fn fed_back(new_values: &[NewValues]) -> Vec<u32> {
    let mut sources: BTreeMap<u32, BTreeSet<u32>> = BTreeMap::new();
    let mut shrunk = BTreeSet::new();
    for (&serial, value) in new_values.iter().flatten() {
        sources.entry(serial).or_default().extend(carried_in(value));
        if value.lost.is_none() && value.factor(&Symbol::Carried(serial)) != 1.0 {
            shrunk.insert(serial);
        }
    }
    if sources.len() > MAX_CARRIED {
        return Vec::new();
    }
    shrunk
        .into_iter()
        .filter(|&serial| depends_on_itself(serial, &sources))
        .collect()
}

fn carried_in(value: &Number) -> impl Iterator<Item = u32> {
    value.terms.iter().filter_map(|term| match term.symbol {
        Symbol::Carried(serial) => Some(serial),
        _ => None,
    })
}

fn depends_on_itself(serial: u32, sources: &BTreeMap<u32, BTreeSet<u32>>) -> bool {
    let mut reached = BTreeSet::new();
    let mut waiting = vec![serial];
    while let Some(next) = waiting.pop() {
        for &source in sources.get(&next).into_iter().flatten() {
            if reached.insert(source) {
                waiting.push(source);
            }
        }
    }
    reached.contains(&serial)
}

/// A point may carry a colour that is blended as it moves, or be a vector of three whose z is always 0.
fn drop_extra_coordinates(coordinates: &mut Vec<Coordinate>, new_values: &[NewValues]) {
    let has_axis = |axis: Axis| {
        coordinates
            .iter()
            .any(|coordinate| axis_of(&coordinate.name) == Some(axis))
    };
    if has_axis(Axis::X) && has_axis(Axis::Y) && !has_axis(Axis::Z) {
        coordinates.retain(|coordinate| axis_of(&coordinate.name).is_some());
        return;
    }
    // The last coordinate is flat if it goes its own way, and the same way on every path.
    let Some(last) = coordinates.last() else {
        return;
    };
    let values: Vec<&Number> = new_values
        .iter()
        .filter_map(|values| values.get(&last.serial))
        .collect();
    let is_flat = |value: &&Number| {
        let is_like_first = value.constant == values[0].constant;
        is_like_first && value.terms.iter().all(|term| term.symbol == last.symbol())
    };
    if values.iter().all(is_flat) {
        coordinates.pop();
    }
}

/// Where the thread was lost, if two values depend on the last round in some way that is not affine.
fn lost_point(new_values: &[NewValues]) -> Option<Obstacle> {
    for values in new_values {
        let mut lost = values
            .values()
            .filter(|value| value.lost.is_some() && value.depends_on_point());
        if let (Some(first), Some(_)) = (lost.next(), lost.next()) {
            return obstacle_in(first, 0);
        }
    }
    None
}

/// Why a new coordinate is no affine function of the point alone, if it is not. `token` is where it is worked out.
pub(super) fn obstacle_in(value: &Number, token: usize) -> Option<Obstacle> {
    let token = value.lost.as_ref().map_or(token, |lost| lost.token);
    let cause = if let Some(name) = value.outside_cause() {
        Cause::Outside(name)
    } else if value.lost.is_some() {
        Cause::NotAffine
    } else if value.depends_on_chance() {
        Cause::RandomNumbers
    } else {
        return None;
    };
    Some(Obstacle::new(token, cause))
}
