//! The table's columns: which numbers they hold, and to how many digits.
//!
//! The first four hold either a to d, or their polar form. Then come the shift and the weight.

use fern::{
    Map,
    internal::{Row, number_text},
};

use super::polar::Polar;
use crate::labels::significant;

pub(super) const COLUMNS: usize = 7;
/// The columns that hold the map's linear part.
pub(super) const LINEAR_COLUMNS: usize = 4;
/// The weight's column, which alone may be empty.
pub(super) const WEIGHT: usize = 6;

/// The characters that a narrow field holds.
const FIELD_WIDTH: usize = 7;
const FEWEST_DIGITS: usize = 2;
const USUAL_DIGITS: usize = 4;
/// An `f64` holds this many decimal digits for certain.
const MOST_DIGITS: usize = 15;
/// Two values that differ by less than this share differ only by rounding.
const ROUNDING_GAP: f64 = 1e-13;
/// Two values that differ by more than this share never ask for more than the usual digits.
const WIDE_GAP: f64 = 2e-3;

/// The table's headings, for `polar` columns or for a to d.
pub fn headings(polar: bool) -> [&'static str; COLUMNS] {
    if polar {
        [
            "scale x", "scale y", "angle°", "skew°", "shift x", "shift y", "p",
        ]
    } else {
        ["a", "b", "c", "d", "e", "f", "p"]
    }
}

/// The first six columns.
pub(super) fn numbers(map: Map, polar: bool) -> [f64; 6] {
    if !polar {
        return map.coefficients();
    }
    let [.., e, f] = map.coefficients();
    let linear = Polar::of(map);
    [
        linear.x_scale,
        linear.y_scale,
        linear.angle,
        linear.skew,
        e,
        f,
    ]
}

/// The number in one column. Only a weight can be missing.
pub(super) fn number(map: Map, polar: bool, column: usize) -> Option<f64> {
    if column == WEIGHT {
        map.p()
    } else {
        Some(numbers(map, polar)[column])
    }
}

/// The map that has these [`numbers`].
pub(super) fn map(numbers: [f64; 6], p: Option<f64>, polar: bool) -> Map {
    if !polar {
        return Map::new(numbers, p);
    }
    let [x_scale, y_scale, angle, skew, e, f] = numbers;
    let linear = Polar {
        x_scale,
        y_scale,
        angle,
        skew,
    };
    let [a, b, c, d] = linear.coefficients();
    Map::new([a, b, c, d, e, f], p)
}

/// A value to so many significant digits. At the usual four, a small one gives up as many as two to fit its field.
pub(super) fn shown(value: f64, digits: usize) -> String {
    if digits == USUAL_DIGITS {
        for fewer in (FEWEST_DIGITS..=USUAL_DIGITS).rev() {
            let text = number_text(significant(value, fewer));
            if text.len() <= FIELD_WIDTH {
                return text;
            }
        }
    }
    number_text(significant(value, digits))
}

/// For each column, the significant digits that tell its values in these rows apart: four, or more.
pub(super) fn digits(rows: &[Row], polar: bool) -> [usize; COLUMNS] {
    std::array::from_fn(|column| {
        let values = rows.iter().filter_map(|row| number(row.map, polar, column));
        digits_to_tell_apart(values.collect())
    })
}

fn digits_to_tell_apart(mut values: Vec<f64>) -> usize {
    // Once they are sorted, only neighbours need comparing.
    values.sort_by(f64::total_cmp);
    for digits in USUAL_DIGITS..MOST_DIGITS {
        let is_ambiguous = values
            .windows(2)
            .any(|pair| only_look_equal(pair[0], pair[1], digits));
        if !is_ambiguous {
            return digits;
        }
    }
    MOST_DIGITS
}

fn only_look_equal(lower: f64, higher: f64, digits: usize) -> bool {
    let gap = higher - lower;
    let is_close = gap > ROUNDING_GAP * higher.abs() && gap < WIDE_GAP * higher.abs();
    is_close && shown(lower, digits) == shown(higher, digits)
}
