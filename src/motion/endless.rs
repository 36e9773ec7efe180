//! A dive that loops.
//!
//! Near a map's fixed point, and away from the other maps' copies, the attractor is its own image under that map. So
//! undoing the map little by little ends on the picture that it began with. The map need not be a similarity, so it is
//! the system that is transformed, and the view stands still.

use kurbo::{Affine, Point, Vec2};

use super::{
    movement::Movement,
    power::{has_powers, power},
    rows::{conjugated, explicit_rows},
};
use crate::{
    sample::{Address, View},
    scene::{Row, Scene, SceneError, SceneErrorKind},
    system::{Choice, Outline, Rule, System, WHOLE, stretches},
};

/// One loop magnifies about this much, but undoes the map at least once and at most this many times.
const MAGNIFICATION: f64 = 3.0;
const MOST_REPEATS: f64 = 24.0;
/// The most maps that are tried, where none is named.
const MOST_TRIED: usize = 12;
/// A map is flat if it stretches this many times more one way than the other, or has less than this area.
const FLAT_RATIO: f64 = 16.0;
const FLAT_AREA: f64 = 1e-12;

#[derive(Debug)]
pub(super) struct EndlessDive {
    rows: Vec<Row>,
    rule: Rule,
    fixed_point: Point,
    /// The map's linear part, or the square of that.
    step: Affine,
    /// How many times over one loop undoes the step. It is a whole number.
    repeats: f64,
    /// The view stays within this distance of the fixed point.
    radius: f64,
    /// The mean direction from the fixed point to the attractor near it, which the view leans towards.
    lean: Vec2,
}

impl EndlessDive {
    /// A dive into the map at an index, or else into the largest that suits.
    pub fn new(scene: &Scene, map: Option<usize>) -> Result<Self, SceneError> {
        let mut choices = scene.system().choices().to_vec();
        if let Some(map) = map {
            choices.retain(|choice| choice.index == map);
        }
        let area = |choice: &Choice| choice.affine.determinant().abs();
        choices.sort_by(|p, q| area(q).total_cmp(&area(p)));

        let mut reason = "there is no such map, or it is never chosen";
        for choice in choices.iter().take(MOST_TRIED) {
            match Self::for_map(scene, choice) {
                Ok(dive) => return Ok(dive),
                Err(obstacle) => reason = obstacle,
            }
        }
        let message = match map {
            Some(map) => format!("a dive into map {} cannot loop, as {reason}", map + 1),
            None => String::from(
                "no dive into this system can loop, as no map has a fixed point that only its own copy reaches",
            ),
        };
        Err(SceneError::new(SceneErrorKind::Unsuitable, message))
    }

    /// The dive into one map, or the reason why there is none.
    fn for_map(scene: &Scene, choice: &Choice) -> Result<Self, &'static str> {
        let system = scene.system();
        let Some(fixed_point) = choice.attracting_point else {
            let is_barred = system.maps()[choice.index].attracting_point().is_some();
            return Err(if is_barred {
                "the rule does not let it follow itself for long"
            } else {
                "it does not draw points to its fixed point"
            });
        };
        let linear = choice.affine.with_translation(Vec2::ZERO);
        if is_flat(linear) {
            return Err("it flattens the picture");
        }
        let Some(mut clear_radius) = clear_radius(system, choice, fixed_point) else {
            return Err("other maps' copies pass through its fixed point");
        };
        if !system.graph().has_one_state() {
            // A rule may remember two maps, so the picture is sure to repeat itself only from the next copy inwards.
            let (_, least_stretch) = stretches(linear);
            clear_radius *= least_stretch;
        }

        // Where a map cannot be undone little by little, its square can.
        let step = if has_powers(linear) {
            linear
        } else {
            linear * linear
        };
        // Undoing the step n times magnifies by (det step)^(−n / 2). This solves that for n.
        let repeats = -2.0 * libm::log(MAGNIFICATION) / libm::log(step.determinant());
        let repeats = repeats.round().clamp(1.0, MOST_REPEATS);
        Ok(Self {
            rows: explicit_rows(scene),
            rule: system.rule().clone(),
            fixed_point,
            step,
            repeats,
            radius: clear_radius / greatest_stretch(step, repeats),
            lean: mean_direction(system, fixed_point, clear_radius),
        })
    }
}

impl Movement for EndlessDive {
    fn maps(&self, time: f64) -> Option<Scene> {
        let undone = power(self.step, -self.repeats * time);
        let centre = self.fixed_point.to_vec2();
        let change = Affine::translate(centre) * undone * Affine::translate(-centre);
        Scene::from_rows_and_rule(conjugated(&self.rows, change), self.rule.clone()).ok()
    }

    fn view(&self, _time: f64, aspect: f64) -> Option<View> {
        // These two are in heights of the view. The offset keeps the fixed point within the view's shorter side.
        let offset = self.lean * 0.5 * aspect.min(1.0);
        let half_diagonal = libm::hypot(aspect, 1.0) / 2.0;
        // So the furthest corner is no further from the fixed point than the radius.
        let height = self.radius / (half_diagonal + offset.length());
        let centre = self.fixed_point + offset * height;
        View::new(centre.x, centre.y, height)
    }
}

fn is_flat(linear: Affine) -> bool {
    let (most, least) = stretches(linear);
    least < most / FLAT_RATIO || linear.determinant().abs() < FLAT_AREA
}

/// A distance from the fixed point within which all the attractor belongs to this map's copy. It is the first that will
/// do of ever smaller ones, starting from a third of the attractor's size.
fn clear_radius(system: &System, choice: &Choice, fixed_point: Point) -> Option<f64> {
    const TRIES: u32 = 14;
    const SHRINKING: f64 = 0.6;

    // A hair under the copy's own size, so that rounding cannot rule the copy out.
    let copy_size = 0.999 * Outline::of_each_state(system)[WHOLE].size(choice.affine);
    let largest = system.attractor().bounds.size().max_side() / 3.0;
    for tries in 0..TRIES {
        let radius = largest * libm::pow(SHRINKING, f64::from(tries));
        if let Some(address) = Address::of(system, fixed_point, radius, copy_size)
            && !address.overlapped
            && address.maps.first() == Some(&choice.index)
        {
            return Some(radius);
        }
    }
    None
}

/// The most that the step's powers stretch during one loop, and at least 1. A map that draws points in may still push
/// some outwards at first, and the view would then see further than at the start.
fn greatest_stretch(step: Affine, repeats: f64) -> f64 {
    const MOMENTS: u32 = 16;

    let mut greatest: f64 = 1.0;
    for moment in 0..MOMENTS {
        let exponent = repeats * f64::from(moment) / f64::from(MOMENTS);
        let (stretch, _) = stretches(power(step, exponent));
        greatest = greatest.max(stretch);
    }
    greatest
}

/// The mean of the unit vectors from `centre` to points of the attractor within `radius`. It is near 1 in length at a
/// tip, and near 0 where the attractor lies all round.
fn mean_direction(system: &System, centre: Point, radius: f64) -> Vec2 {
    const POINTS: usize = 4096;

    // A point that all but coincides with the centre has no direction.
    let distances = 1e-9 * radius..radius;
    let mut sum = Vec2::ZERO;
    // Counting from 1 makes the mean of no points zero.
    let mut count = 1.0;
    for (point, _) in system.graph().orbit(centre, 0).take(POINTS) {
        let offset = point - centre;
        if distances.contains(&offset.length()) {
            sum += offset.normalize();
            count += 1.0;
        }
    }
    sum / count
}
