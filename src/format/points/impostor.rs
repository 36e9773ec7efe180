//! Recognising a map that fits some steps, but that no program chose at random.
//!
//! A map of the chaos game is chosen at any time, and wherever the point is. One that comes at fixed intervals is the
//! program starting afresh. One that is only ever given points from a small part of the picture is a flat patch of
//! something curved. And where the points outside a window are not printed, several steps are taken for one.

use std::collections::BTreeSet;

use kurbo::{Affine, Point, Rect};

use super::{
    measurement::{Measurement, Step},
    recovery::Maker,
    rule::LONGEST_HISTORY,
    search::squared_tolerance,
};

/// A map is an impostor only if a real one would look like it less often than this.
const BEYOND_CHANCE: f64 = 1e-6;

/// Those of the maps that were chosen at random, still from the commonest to the rarest. `sequence` has the maker of
/// each step.
pub(super) fn without_impostors(
    maps: &[Measurement],
    steps: &[Step],
    sequence: &[Maker],
    resolution: f64,
) -> Vec<Measurement> {
    // Two loops over a grid start afresh in each row. They are left as they are, for an error of their own.
    if maps.first().is_some_and(Measurement::is_shift) {
        return maps.to_vec();
    }
    let printed = box_round(steps.iter().map(|step| step.to), resolution / 2.0);
    let mut genuine = Vec::new();
    for (index, map) in maps.iter().enumerate() {
        let mut own_steps = Vec::new();
        for (step, maker) in steps.iter().zip(sequence) {
            if maker.map() == Some(index) {
                own_steps.push(*step);
            }
        }
        let is_impostor = is_periodic(index, sequence)
            || bridges_a_gap(&own_steps, &genuine, printed)
            || is_confined(map.affine, steps, sequence, resolution);
        if !is_impostor {
            genuine.push(map.clone());
        }
    }
    genuine
}

/// The least box that holds some points with a margin to spare. Without points it holds nothing.
fn box_round(points: impl Iterator<Item = Point>, margin: f64) -> Rect {
    let mut bounds = Rect::new(
        f64::INFINITY,
        f64::INFINITY,
        f64::NEG_INFINITY,
        f64::NEG_INFINITY,
    );
    for point in points {
        bounds = bounds.union_pt(point);
    }
    bounds.inflate(margin, margin)
}

/// Whether the steps of the map with this index are all whole multiples of some interval apart.
fn is_periodic(map: usize, sequence: &[Maker]) -> bool {
    /// Shorter intervals come of printing each point several times.
    const SHORTEST_RUN: usize = 8;
    let mut times = Vec::new();
    for (time, maker) in sequence.iter().enumerate() {
        if *maker == Maker::Certain(map as u8) {
            times.push(time);
        }
    }
    let mut interval = 0;
    for pair in times.windows(2) {
        interval = greatest_common_divisor(interval, pair[1] - pair[0]);
    }
    // Two steps define an interval. Each further one keeps to it once in that many times.
    let further = times.len().saturating_sub(2);
    interval >= SHORTEST_RUN && libm::pow(interval as f64, -(further as f64)) < BEYOND_CHANCE
}

/// Euclid's algorithm.
fn greatest_common_divisor(mut one: usize, mut other: usize) -> usize {
    while other != 0 {
        (one, other) = (other, one % other);
    }
    one
}

/// Whether the steps of a map stand for several, whose points were not printed since they fell outside a window.
///
/// A real map of the system hardly ever takes a point out of `printed`, the box round all the points. But the `known`
/// maps take many of these steps' starts out of it.
fn bridges_a_gap(own_steps: &[Step], known: &[Measurement], printed: Rect) -> bool {
    const FEWEST_LEAVING: usize = 3;
    let mut leaving = 0;
    for step in own_steps {
        if known
            .iter()
            .any(|map| !printed.contains(map.affine * step.from))
        {
            leaving += 1;
        }
    }
    leaving >= FEWEST_LEAVING.max(own_steps.len() / 3)
}

/// Whether the steps that obey a map start in a box that holds too few of all the points.
///
/// A rule on the next map also keeps a map to a part of the picture. So only those points are counted that come after
/// the same maps as one of its own does.
fn is_confined(map: Affine, steps: &[Step], sequence: &[Maker], resolution: f64) -> bool {
    /// A box with this share of the points is not a small part. A window may cut off some of a real map's steps.
    const LARGE_SHARE: f64 = 0.5;
    /// So many of the map's points define the box.
    const SIDES: f64 = 4.0;
    /// So many steps show it as well as any more would.
    const SAMPLE: usize = 20_000;

    let times = LONGEST_HISTORY..steps.len().min(SAMPLE);
    let history = |time: usize| -> [Option<usize>; LONGEST_HISTORY] {
        std::array::from_fn(|back| sequence[time - 1 - back].map())
    };
    let mut histories = BTreeSet::new();
    let mut starts = Vec::new();
    for time in times.clone() {
        if steps[time].squared_error(map) <= squared_tolerance(resolution) {
            histories.insert(history(time));
            starts.push(steps[time].from);
        }
    }
    let bounds = box_round(starts.iter().copied(), resolution);

    let mut comparable = 0.0;
    let mut inside = 0.0;
    for time in times {
        if histories.contains(&history(time)) {
            comparable += 1.0;
            if bounds.contains(steps[time].from) {
                inside += 1.0;
            }
        }
    }
    // Each of the other points is in the box with a chance of `share`. Any four could have been those on its sides,
    // which is about n⁴ / 4! ways.
    let share = inside / comparable;
    let count = starts.len() as f64;
    let ways = libm::pow(count, SIDES) / 24.0;
    count > SIDES && share < LARGE_SHARE && ways * libm::pow(share, count - SIDES) < BEYOND_CHANCE
}
