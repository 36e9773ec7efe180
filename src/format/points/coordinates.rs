//! Deciding which two columns are x and y, and recovering the maps from those.
//!
//! Names decide, if there are any. Otherwise a counter and the columns of few values are set aside, and of the rest
//! the first two neighbours that follow few maps are the point.

use std::ptr;

use kurbo::Point;

use super::{
    column::Column,
    measurement::{Measurement, Step},
    printout::{FEWEST_POINTS, Printout},
    recovery::Recovery,
    refusal::Refusal,
};
use crate::system::{Map, System};

/// If fewer points than this show no system, their number is the likeliest reason.
const FEW_POINTS: usize = 300;
/// The points' mean distance from their centre must be this many times their rounding. A fern is then 25 pixels high.
const LEAST_SPREAD: f64 = 7.0;
/// Points that keep to this many places are stuck.
const FEW_PLACES: usize = 8;
/// Points have run away if they end this many times as far out as they were at first, or beyond any coefficient.
const RUNAWAY_GROWTH: f64 = 1e9;
const FARTHEST: f64 = 1e30;
/// Points that were rounded and then scaled are coarser than their digits. These multiples of the last digit are tried.
const COARSENINGS: [f64; 2] = [1.0, 10.0];
/// Those are tried only while the coordinates are this many times as large.
const FEWEST_LEVELS: f64 = 200.0;
/// The names of a counter of steps.
const STEP_NAMES: [&str; 8] = ["", "i", "n", "k", "step", "iter", "iteration", "index"];

/// The maps that a printout's points follow.
pub(super) fn recover(printout: &Printout) -> Result<Recovery, Refusal> {
    if printout.len() < FEWEST_POINTS {
        return Err(Refusal::TooFew);
    }
    let candidates = candidates(printout)?;
    if let Some(stride) = counter_stride(printout, &candidates) {
        return Err(Refusal::Skipped(stride));
    }
    let mut refusal = Refusal::NoFewMaps;
    for pair in candidates.windows(2) {
        match recover_pair(pair[0], pair[1]) {
            Ok(recovery) => {
                let is_depth = |other: &&Column| is_third_coordinate(other, pair, &recovery);
                if candidates.iter().any(is_depth) {
                    return Err(Refusal::ThreeDimensional);
                }
                return Ok(recovery);
            }
            Err(reason) => refusal = reason,
        }
    }
    if candidates.len() == 3 && matches!(refusal, Refusal::NoFewMaps) {
        return Err(Refusal::ThreeNumbers);
    }
    Err(refusal)
}

/// The columns that may be coordinates, in their order.
fn candidates(printout: &Printout) -> Result<Vec<&Column>, Refusal> {
    if let (Some(x), Some(y)) = (printout.named("x"), printout.named("y")) {
        if printout.named("z").is_some_and(|z| !z.has_at_most(1)) {
            return Err(Refusal::ThreeDimensional);
        }
        return Ok(vec![x, y]);
    }
    let varying = printout.varying();
    if varying.len() >= 2 {
        return Ok(varying);
    }
    // A coordinate of a faulty program, or of a very small picture, may look like a label or a counter.
    let mut columns: Vec<&Column> = printout.columns.iter().collect();
    if columns.len() > 2 {
        columns.retain(|column| column.stride().is_none());
    }
    Ok(columns)
}

/// How many steps a counter advances from one point to the next, if that is more than one.
fn counter_stride(printout: &Printout, coordinates: &[&Column]) -> Option<usize> {
    let first = &printout.columns[0];
    if ptr::eq(first, *coordinates.first()?) || !STEP_NAMES.contains(&first.name.as_str()) {
        return None;
    }
    let stride = first.stride()? as usize;
    (stride > 1).then_some(stride)
}

fn recover_pair(x: &Column, y: &Column) -> Result<Recovery, Refusal> {
    let mut points = Vec::with_capacity(x.values.len());
    for (&x, &y) in x.values.iter().zip(&y.values) {
        points.push(Point::new(x, y));
    }
    if run_away(&points) {
        return Err(Refusal::RunAway);
    }
    if let Some(index) = points.iter().position(|point| !point.is_finite()) {
        return Err(Refusal::NotFinite(index + 1));
    }
    if are_stuck(&points) {
        return Err(Refusal::Stuck);
    }
    let magnitude = x.magnitude().max(y.magnitude());
    let printed = x.resolution().max(y.resolution());
    if spread(&points) < LEAST_SPREAD * printed {
        return Err(Refusal::TooCoarse);
    }
    let mut refusal = Refusal::NoFewMaps;
    for coarsening in COARSENINGS {
        let resolution = coarsening * printed;
        if resolution > printed && resolution * FEWEST_LEVELS > magnitude {
            break;
        }
        match Recovery::of(&points, resolution, magnitude) {
            Some(recovery) if recovery.maps.len() == 1 => refusal = Refusal::OneMap,
            Some(recovery) if diverges(&recovery) && !spread_out(&points) => {
                return Err(Refusal::NotAtRandom);
            }
            Some(recovery) => return Ok(recovery),
            None => {}
        }
    }
    if points.len() < FEW_POINTS {
        return Err(Refusal::TooFew);
    }
    Err(refusal)
}

/// The points' mean distance from their centre.
fn spread(points: &[Point]) -> f64 {
    let count = points.len() as f64;
    let mut centre = Point::ZERO;
    for point in points {
        centre += point.to_vec2() / count;
    }
    let distances = points.iter().map(|point| point.distance(centre));
    distances.sum::<f64>() / count
}

/// Whether the maps would run away if they were chosen at random, and mostly by stretching. Mere shifts are a walk.
fn diverges(recovery: &Recovery) -> bool {
    const CLEAR_STRETCH: f64 = 1.1;
    let mut maps = Vec::new();
    for map in &recovery.maps {
        maps.push(Map::from_affine(map.affine, Some(map.count as f64)));
    }
    maps[0].contraction() > CLEAR_STRETCH && System::new(maps).is_err()
}

/// Whether the later half of the points lie much farther apart than the earlier.
fn spread_out(points: &[Point]) -> bool {
    const MUCH: f64 = 2.0;
    let (earlier, later) = points.split_at(points.len() / 2);
    spread(later) > MUCH * spread(earlier)
}

fn run_away(points: &[Point]) -> bool {
    /// How many points show where a run starts, or ends.
    const FEW: usize = 10;
    let size = |point: &Point| point.x.abs() + point.y.abs();
    let at_first = points.iter().take(FEW).map(size).fold(0.0, f64::max);
    let mut last_sizes = points.iter().rev().take(FEW).map(size);
    let have_grown = at_first > 0.0 && last_sizes.all(|size| size > RUNAWAY_GROWTH * at_first);
    let is_far = |point: &Point| point.is_finite() && size(point) > FARTHEST;
    let ends_lost = points.last().is_some_and(|point| !point.is_finite());
    have_grown || ends_lost || points.iter().any(is_far)
}

/// Whether the later half of the points keep to a few places, or have shrunk to nothing beside the first.
fn are_stuck(points: &[Point]) -> bool {
    /// Places are the same if they are nearer than this share of the start's distance from the end.
    const SAME_PLACE: f64 = 1e-9;
    let (earlier, later) = points.split_at(points.len() / 2);
    let nearness = SAME_PLACE * earlier[0].distance(later[0]);
    let mut places: Vec<Point> = Vec::new();
    for &point in later {
        if places.iter().all(|place| place.distance(point) > nearness) {
            places.push(point);
        }
        if places.len() > FEW_PLACES {
            return false;
        }
    }
    true
}

/// Whether a column is moved by the maps as x and y are. The shadow of a solid system may follow few maps of the plane,
/// and would otherwise be taken for the whole.
///
/// Two maps of the solid may have one shadow, and then move the column in two ways. So any one map is enough to show it.
fn is_third_coordinate(column: &Column, pair: &[&Column], recovery: &Recovery) -> bool {
    /// Fewer steps than this may show it by chance.
    const ENOUGH_STEPS: usize = 16;
    let mut maps = recovery.maps.iter().enumerate();
    maps.any(|(index, map)| map.count >= ENOUGH_STEPS && is_moved_by(index, column, pair, recovery))
}

/// Among the steps of the map with this index, the column's value before and after are each fitted to x and y. A colour
/// that follows from the point leaves nothing over. A random number leaves two remainders that have nothing to do with
/// each other. Of a coordinate, the one remainder is a multiple of the other.
fn is_moved_by(map: usize, column: &Column, pair: &[&Column], recovery: &Recovery) -> bool {
    /// Remainders are told from rounding if they are this many times the resolution.
    const ABOVE_ROUNDING: f64 = 3.0;
    /// The share of the later remainder's variance that a multiple of the earlier must explain, but for rounding.
    const EXPLAINED: f64 = 0.999;
    let mut steps = Vec::new();
    for (index, maker) in recovery.sequence.iter().enumerate() {
        if maker.map() == Some(map) {
            steps.push(Step {
                from: Point::new(pair[0].values[index], pair[1].values[index]),
                to: Point::new(column.values[index], column.values[index + 1]),
            });
        }
    }
    let fit = Measurement::of(&steps, recovery.resolution).affine;
    let share = 1.0 / steps.len() as f64;
    let mut before = 0.0;
    let mut after = 0.0;
    let mut together = 0.0;
    for step in &steps {
        let remainder = step.to - fit * step.from;
        before += share * remainder.x * remainder.x;
        after += share * remainder.y * remainder.y;
        together += share * remainder.x * remainder.y;
    }
    let resolution = column.resolution().max(recovery.resolution);
    let rounding = resolution * resolution;
    let stands_out = |variance: f64| variance > ABOVE_ROUNDING * ABOVE_ROUNDING * rounding;
    stands_out(before)
        && stands_out(after)
        && together * together / before >= EXPLAINED * after - rounding
}
