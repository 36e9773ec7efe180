//! The two ways in which the table shows a map.
//!
//! *Polar* columns replace a to d. The x axis is scaled, and turned anticlockwise by the angle. The y axis is scaled,
//! and turned by the angle plus the skew. A mirror has a negative y scale.

use fern::{
    Map,
    internal::{Row, number_text, without_noise},
};

use crate::labels::significant;

pub const COLUMNS: usize = 7;
/// The weight's column, which alone may be empty.
pub(super) const WEIGHT: usize = 6;
/// The characters that a narrow field holds.
const FIELD: usize = 7;

pub fn headings(polar: bool) -> [&'static str; COLUMNS] {
    match polar {
        true => [
            "scale x", "scale y", "angle°", "skew°", "shift x", "shift y", "p",
        ],
        false => ["a", "b", "c", "d", "e", "f", "p"],
    }
}

/// The first six columns.
pub(super) fn numbers(map: Map, polar: bool) -> [f64; 6] {
    let [a, b, c, d, e, f] = map.coefficients();
    if !polar {
        return map.coefficients();
    }
    let mirror = if a * d < b * c { -1.0 } else { 1.0 };
    let (x_scale, y_scale) = (libm::hypot(a, c), mirror * libm::hypot(b, d));
    let (x_angle, y_angle) = (
        libm::atan2(c, a).to_degrees(),
        libm::atan2(-b * mirror, d * mirror).to_degrees(),
    );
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
    [
        x_scale,
        y_scale,
        without_noise(angle),
        without_noise(skew),
        e,
        f,
    ]
}

pub(super) fn map(numbers: [f64; 6], p: Option<f64>, polar: bool) -> Map {
    if !polar {
        return Map::new(numbers, p);
    }
    let [x_scale, y_scale, angle, skew, e, f] = numbers;
    let ((x_sin, x_cos), (y_sin, y_cos)) = (sine_and_cosine(angle), sine_and_cosine(angle + skew));
    let [a, b, c, d] = [
        x_scale * x_cos,
        -y_scale * y_sin,
        x_scale * x_sin,
        y_scale * y_cos,
    ]
    .map(without_noise);
    Map::new([a, b, c, d, e, f], p)
}

/// Right to the last digit at multiples of 30° and 45°.
fn sine_and_cosine(degrees: f64) -> (f64, f64) {
    let exact = |value: f64| {
        let known = [0.0, 0.5, 0.5f64.sqrt(), 3f64.sqrt() / 2.0, 1.0]
            .into_iter()
            .find(|known| (value.abs() - known).abs() < 1e-14);
        known.map_or(value, |known| known.copysign(value))
    };
    let (sin, cos) = libm::sincos(degrees.to_radians());
    (exact(sin), exact(cos))
}

/// A value to so many significant digits. At the usual four, a small one gives up as many as two to fit its field.
pub(super) fn shown(value: f64, digits: usize) -> String {
    let text = |digits: usize| number_text(significant(value, digits));
    let shorter = (2..=4).rev().map(text).find(|text| text.len() <= FIELD);
    shorter
        .filter(|_| digits == 4)
        .unwrap_or_else(|| text(digits))
}

/// For each column, the significant digits that tell its values in these rows apart: four, or more.
pub(super) fn digits(rows: &[Row], polar: bool) -> [usize; COLUMNS] {
    let all: Vec<[f64; 6]> = rows.iter().map(|row| numbers(row.map, polar)).collect();
    std::array::from_fn(|column| {
        let mut values: Vec<f64> = all
            .iter()
            .zip(rows)
            .filter_map(|(numbers, row)| numbers.get(column).copied().or(row.map.p()))
            .collect();
        values.sort_by(f64::total_cmp);
        // Rounding errors are no difference.
        let is_blurred = |digits: usize, pair: &[f64]| {
            let gap = pair[1] - pair[0];
            gap > 1e-13 * pair[1].abs()
                && gap < 2e-3 * pair[1].abs()
                && shown(pair[0], digits) == shown(pair[1], digits)
        };
        (4..15)
            .find(|&digits| !values.windows(2).any(|pair| is_blurred(digits, pair)))
            .unwrap_or(15)
    })
}
