//! The affine map that best explains some steps, and how exactly they fix it.
//!
//! This is linear regression. With the points before the steps taken from their mean, the matrix is C S⁻¹, where S is
//! their covariance and C their covariance with the points after. The map takes the one mean to the other.

use kurbo::{Affine, Point, Vec2};

/// Rounding moves a number evenly by up to half the resolution, so its standard deviation is 1/√12 of that. A step has
/// this error at both ends, and this allows for both.
const ROUNDING_DEVIATION: f64 = 0.45;
/// Chance takes an estimate this many standard errors away less than once in a million times.
const BEYOND_CHANCE: f64 = 5.0;
/// The part of the rounding, as a share of the resolution, that no number of points averages away. A program that
/// cuts digits off, for one, moves positive and negative numbers in opposite directions.
const ROUNDING_BIAS: f64 = 0.3;
/// Points that spread across a line by less than this share of their spread along it lie on that line.
const THINNEST: f64 = 1e-6;

/// One move of the chaos game.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Step {
    pub from: Point,
    pub to: Point,
}

impl Step {
    /// The square of the distance by which a map misses it.
    pub fn squared_error(&self, map: Affine) -> f64 {
        (map * self.from).distance_squared(self.to)
    }
}

/// A map as some steps show it.
#[derive(Clone, Debug)]
pub(crate) struct Measurement {
    pub affine: Affine,
    /// How many steps there were.
    pub count: usize,
    /// The mean of the points that it was given, and their covariance.
    centre: Point,
    covariance: Covariance,
    /// How coarsely x and y are rounded.
    resolution: Vec2,
}

#[derive(Clone, Copy, Debug, Default)]
struct Covariance {
    xx: f64,
    xy: f64,
    yy: f64,
}

impl Covariance {
    /// The product of its inverse and a vector. Points on a line leave it with no inverse, so it is first widened a
    /// little. The map that follows from that does the least across the line.
    fn solve(&self, vector: Vec2, resolution: Vec2) -> Vec2 {
        /// Far less than rounding adds, so that it biases nothing.
        const WIDENING: f64 = 1e-3;
        let least = THINNEST * THINNEST * (self.xx + self.yy);
        let xx = self.xx + least + WIDENING * resolution.x * resolution.x;
        let yy = self.yy + least + WIDENING * resolution.y * resolution.y;
        // Elimination keeps the errors of a nearly singular matrix across the line. Cramer's rule would not.
        let slope = self.xy / xx;
        let y = (vector.y - slope * vector.x) / (yy - slope * self.xy);
        Vec2::new(vector.x / xx - slope * y, y)
    }
}

impl Measurement {
    /// There must be at least one step, and the resolution must be above zero.
    pub(super) fn of(steps: &[Step], resolution: f64) -> Self {
        let share = 1.0 / steps.len() as f64;
        let mut centre = Point::ZERO;
        let mut image = Point::ZERO;
        for step in steps {
            centre += share * step.from.to_vec2();
            image += share * step.to.to_vec2();
        }
        let mut covariance = Covariance::default();
        let mut with_new_x = Vec2::ZERO;
        let mut with_new_y = Vec2::ZERO;
        for step in steps {
            let before = step.from - centre;
            let after = step.to - image;
            covariance.xx += share * before.x * before.x;
            covariance.xy += share * before.x * before.y;
            covariance.yy += share * before.y * before.y;
            with_new_x += share * after.x * before;
            with_new_y += share * after.y * before;
        }

        let resolution = Vec2::new(resolution, resolution);
        let Vec2 { x: a, y: b } = covariance.solve(with_new_x, resolution);
        let Vec2 { x: c, y: d } = covariance.solve(with_new_y, resolution);
        let matrix = Affine::new([a, c, b, d, 0.0, 0.0]);
        Self {
            affine: matrix.then_translate(image - matrix * centre),
            count: steps.len(),
            centre,
            covariance,
            resolution,
        }
    }

    pub(super) fn set_resolution(&mut self, resolution: f64) {
        self.resolution = Vec2::new(resolution, resolution);
    }

    /// The mean squared distance of the points that it was given from their centre.
    pub(super) fn variance(&self) -> f64 {
        self.covariance.xx + self.covariance.yy
    }

    /// How far each of a, b, c, d, e and f may be from the truth, for all that the rounding and the count can show.
    pub fn margins(&self) -> [f64; 6] {
        let chance = BEYOND_CHANCE * ROUNDING_DEVIATION / (self.count as f64).sqrt();
        self.errors(chance + ROUNDING_BIAS)
    }

    /// The errors of a to f, if the steps' ends were out by this share of the resolution in the way that matters most.
    /// They go with the roots of the diagonal of S⁻¹, and for the shift with how far the origin is from the points.
    fn errors(&self, share: f64) -> [f64; 6] {
        let weight = |vector: Vec2| vector.dot(self.covariance.solve(vector, self.resolution));
        let for_x = weight(Vec2::new(1.0, 0.0)).sqrt();
        let for_y = weight(Vec2::new(0.0, 1.0)).sqrt();
        let for_shift = (1.0 + weight(self.centre.to_vec2())).sqrt();
        let Vec2 { x, y } = share * self.resolution;
        [
            x * for_x,
            x * for_y,
            y * for_x,
            y * for_y,
            x * for_shift,
            y * for_shift,
        ]
    }

    /// The numbers a to f, each with as few digits as explain the steps: 0.85 in place of 0.850003.
    pub fn rounded_coefficients(&self) -> [f64; 6] {
        /// How many standard errors a number may be moved by.
        const LIKELY: f64 = 3.5;
        /// What that may move a point by, as a share of the resolution, if the points show too little to say.
        const HARMLESS: f64 = 0.2;
        /// Below this, the sums' own errors outweigh those of the points.
        const FINEST: f64 = 1e-10;
        let errors = self.errors(LIKELY * ROUNDING_DEVIATION / (self.count as f64).sqrt());
        let deviations = [self.covariance.xx.sqrt(), self.covariance.yy.sqrt()];
        let resolutions = [self.resolution.x, self.resolution.y];
        let [a, c, b, d, _, _] = self.affine.as_coeffs();

        let mut rounded = [a, b, c, d, 0.0, 0.0];
        for index in 0..4 {
            let harmless = HARMLESS * resolutions[index / 2] / deviations[index % 2];
            rounded[index] = roundest(rounded[index], errors[index].min(harmless) + FINEST);
        }
        // The shift makes up for the change in the matrix, so that the centre goes where it went before.
        let image = self.affine * self.centre;
        let reach = FINEST * (self.centre.to_vec2().hypot() + self.variance().sqrt());
        for (row, wanted) in [image.x, image.y].into_iter().enumerate() {
            let turned = rounded[2 * row] * self.centre.x + rounded[2 * row + 1] * self.centre.y;
            let leeway = errors[4 + row].min(HARMLESS * resolutions[row]) + reach;
            rounded[4 + row] = roundest(wanted - turned, leeway);
        }
        rounded
    }

    /// Whether it moves every point by one fixed step.
    pub(super) fn is_shift(&self) -> bool {
        let [a, b, c, d, e, f] = self.rounded_coefficients();
        [a, b, c, d] == [1.0, 0.0, 0.0, 1.0] && [e, f] != [0.0, 0.0]
    }

    /// The same in other coordinates. `change` must take each axis to an axis.
    pub fn in_coordinates(&self, change: Affine) -> Self {
        let [a, c, b, d, _, _] = change.as_coeffs();
        let Covariance { xx, xy, yy } = self.covariance;
        Self {
            affine: change * self.affine * change.inverse(),
            count: self.count,
            centre: change * self.centre,
            covariance: Covariance {
                xx: a * a * xx + b * b * yy,
                xy: (a * d + b * c) * xy,
                yy: c * c * xx + d * d * yy,
            },
            resolution: Vec2 {
                x: a.abs() * self.resolution.x + b.abs() * self.resolution.y,
                y: c.abs() * self.resolution.x + d.abs() * self.resolution.y,
            },
        }
    }
}

/// The number with the fewest significant digits within `leeway` of `value`.
pub(crate) fn roundest(value: f64, leeway: f64) -> f64 {
    if value.abs() <= leeway {
        return 0.0;
    }
    for decimals in 0..f64::DIGITS as usize {
        let rounded: f64 = format!("{value:.decimals$e}").parse().unwrap_or(value);
        if (rounded - value).abs() <= leeway {
            return rounded;
        }
    }
    value
}
