//! A map's linear part as scales and angles, which say what it does more plainly than a to d.
//!
//! The columns of the matrix, (a, c) and (b, d), are the images of the two axes. In polar form they are
//!
//! ```text
//! (a, c) = x_scale · (cos angle, sin angle)
//! (b, d) = y_scale · (−sin(angle + skew), cos(angle + skew))
//! ```

use fern::{
    Map,
    internal::{MapExt, without_noise},
};
use kurbo::Affine;

/// A sine or cosine this near to a well-known value differs from it only by rounding.
const ROUNDING_ERROR: f64 = 1e-14;

/// Angles are in degrees, anticlockwise.
#[derive(Clone, Copy, Debug)]
pub(super) struct Polar {
    pub x_scale: f64,
    /// Negative in a map that mirrors.
    pub y_scale: f64,
    pub angle: f64,
    /// How much further the y axis turns than the x axis.
    pub skew: f64,
}

impl Polar {
    pub fn of(map: Map) -> Self {
        let [a, b, c, d, ..] = map.coefficients();
        // A map mirrors if its determinant, ad − bc, is negative.
        let mirror = if a * d < b * c { -1.0 } else { 1.0 };
        let x_scale = libm::hypot(a, c);
        let y_scale = mirror * libm::hypot(b, d);
        let x_angle = libm::atan2(c, a).to_degrees();
        let y_angle = libm::atan2(-b * mirror, d * mirror).to_degrees();

        // An axis of no length has no direction, and takes the other's.
        let angle = if x_scale == 0.0 && y_scale != 0.0 {
            y_angle
        } else {
            x_angle
        };
        let skew = if y_scale == 0.0 {
            0.0
        } else {
            libm::remainder(y_angle - angle, 360.0)
        };
        Self {
            x_scale,
            y_scale,
            angle: without_noise(angle),
            skew: without_noise(skew),
        }
    }

    pub fn rotation(angle: f64) -> Self {
        Self {
            x_scale: 1.0,
            y_scale: 1.0,
            angle,
            skew: 0.0,
        }
    }

    /// The numbers a, b, c and d.
    pub fn coefficients(self) -> [f64; 4] {
        let (x_sin, x_cos) = sine_and_cosine(self.angle);
        let (y_sin, y_cos) = sine_and_cosine(self.angle + self.skew);
        let a = self.x_scale * x_cos;
        let b = -self.y_scale * y_sin;
        let c = self.x_scale * x_sin;
        let d = self.y_scale * y_cos;
        [a, b, c, d].map(without_noise)
    }

    /// The transformation, with no shift.
    pub fn affine(self) -> Affine {
        let [a, b, c, d] = self.coefficients();
        Map::new([a, b, c, d, 0.0, 0.0], None).affine()
    }
}

/// Right to the last digit at multiples of 30° and 45°.
fn sine_and_cosine(degrees: f64) -> (f64, f64) {
    let (sin, cos) = libm::sincos(degrees.to_radians());
    (exact_if_known(sin), exact_if_known(cos))
}

fn exact_if_known(value: f64) -> f64 {
    for known in [0.0, 0.5, 0.5f64.sqrt(), 3f64.sqrt() / 2.0, 1.0] {
        if (value.abs() - known).abs() < ROUNDING_ERROR {
            return known.copysign(value);
        }
    }
    value
}
