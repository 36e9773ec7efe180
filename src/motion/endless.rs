//! A dive that loops. Near a map's fixed point, and away from the other maps' copies, the attractor is its own image
//! under that map. So undoing the map little by little ends on the picture that it began with.

use kurbo::{Affine, Point, Vec2};

use super::{Movement, conjugated, settled_rows};
use crate::{
    sample::{Address, View},
    scene::{Row, Scene, SceneError, SceneErrorKind},
    system::{Choice, Orbit, Outline, System, stretches},
};

/// One loop magnifies about this much.
const ZOOM: f64 = 3.0;
/// The most maps that are tried, where none is named.
const TRIALS: usize = 12;

#[derive(Debug)]
pub(super) struct Endless {
    rows: Vec<Row>,
    point: Point,
    /// The map's linear part, or its square, and how many times over one loop undoes that.
    step: Affine,
    steps: f64,
    /// The view stays within this distance of the point, and leans this way, towards the attractor.
    radius: f64,
    lean: Vec2,
}

impl Endless {
    pub fn new(scene: &Scene, map: Option<usize>) -> Result<Self, SceneError> {
        let mut choices = scene.system().choices().to_vec();
        choices.retain(|choice| map.is_none_or(|map| choice.index == map));
        choices.sort_by(|p, q| {
            q.affine
                .determinant()
                .abs()
                .total_cmp(&p.affine.determinant().abs())
        });
        let mut why = "there is no such map, or it is never chosen";
        for choice in choices.iter().take(TRIALS) {
            match Self::round(scene, choice) {
                Ok(endless) => return Ok(endless),
                Err(problem) => why = problem,
            }
        }
        Err(SceneError::new(SceneErrorKind::Unsuitable, match map {
            Some(map) => format!("a dive into map {} cannot loop, as {why}", map + 1),
            None => {
                "no dive into this system can loop, as no map has a fixed point that only its own copy reaches".into()
            }
        }))
    }

    fn round(scene: &Scene, choice: &Choice) -> Result<Self, &'static str> {
        let (system, linear) = (scene.system(), choice.affine.with_translation(Vec2::ZERO));
        let point = choice
            .attracting_point
            .ok_or("it does not draw points to its fixed point")?;
        if stretches(linear).1 < stretches(linear).0 / 16.0 || linear.determinant().abs() < 1e-12 {
            return Err("it flattens the picture");
        }
        // A mirror cannot be undone little by little, nor can a half turn with uneven stretches. Their squares can.
        let step = if linear.determinant() > 0.0 && half_trace(linear) > -0.99 {
            linear
        } else {
            linear * linear
        };
        let steps = (-2.0 * libm::log(ZOOM) / libm::log(step.determinant()))
            .round()
            .clamp(1.0, 24.0);
        let clear = clear_radius(system, choice, point)
            .ok_or("other maps' copies pass through its fixed point")?;
        let widest = (0..16)
            .map(|part| stretches(power(step, steps * f64::from(part) / 16.0)).0)
            .fold(1.0, f64::max);

        let near = Orbit::new(system.choices(), point, 0)
            .take(4096)
            .map(|(other, _)| other - point);
        let near = near.filter(|offset| (1e-9 * clear..clear).contains(&offset.length()));
        let (sum, count) = near.fold((Vec2::ZERO, 1.0), |(sum, count), offset| {
            (sum + offset.normalize(), count + 1.0)
        });
        Ok(Self {
            rows: settled_rows(scene),
            point,
            step,
            steps,
            radius: clear / widest,
            lean: sum / count,
        })
    }
}

/// A distance from the fixed point within which all the attractor belongs to this map's copy.
fn clear_radius(system: &System, choice: &Choice, point: Point) -> Option<f64> {
    let (outline, whole) = (
        Outline::of(system),
        system.attractor().bounds.size().max_side(),
    );
    let is_clear = |&radius: &f64| {
        let address = Address::of(system, point, radius, 0.999 * outline.size(choice.affine));
        address.is_some_and(|address| {
            !address.overlapped && address.maps.first() == Some(&choice.index)
        })
    };
    (0..14)
        .map(|halvings| whole / 3.0 * libm::pow(0.6, halvings.into()))
        .find(is_clear)
}

/// Half the trace, once the map is scaled to keep areas: the cosine of its turn, if it has one.
fn half_trace(linear: Affine) -> f64 {
    (linear.as_coeffs()[0] + linear.as_coeffs()[3]) / 2.0 / linear.determinant().sqrt()
}

/// A real power of a linear map that is not mirrored. By Cayley and Hamilton it is a sum of the map and the identity.
fn power(linear: Affine, exponent: f64) -> Affine {
    let (scale, cosine) = (linear.determinant().sqrt(), half_trace(linear));
    let weight = |share: f64| match cosine {
        ..0.999_999_999 => libm::sin(share * libm::acos(cosine)) / libm::sin(libm::acos(cosine)),
        1.000_000_001.. => {
            libm::sinh(share * libm::acosh(cosine)) / libm::sinh(libm::acosh(cosine))
        }
        _ => share,
    };
    let ([a, c, b, d, ..], of_identity) = (
        (weight(exponent) / scale * linear).as_coeffs(),
        weight(1.0 - exponent),
    );
    Affine::new([a + of_identity, c, b, d + of_identity, 0.0, 0.0])
        .then_scale(libm::pow(scale, exponent))
}

impl Movement for Endless {
    fn maps(&self, time: f64) -> Option<Scene> {
        let (undone, point) = (power(self.step, -self.steps * time), self.point.to_vec2());
        Scene::from_rows(conjugated(
            &self.rows,
            Affine::translate(point) * undone * Affine::translate(-point),
        ))
        .ok()
    }

    fn view(&self, _: f64, aspect: f64) -> Option<View> {
        let lean = self.lean * 0.5 * aspect.min(1.0);
        let height = self.radius / (libm::hypot(aspect, 1.0) / 2.0 + lean.length());
        let centre = self.point + lean * height;
        View::new(centre.x, centre.y, height)
    }
}
