//! Numbers as people copy them: with few digits, and equal but for rounding.

use crate::format::number_text;

/// Numbers this near are equal: absolutely, or relative to their size, as those with six digits are.
const ABSOLUTE_TOLERANCE: f64 = 1e-9;
const RELATIVE_TOLERANCE: f64 = 1e-5;
/// Rounding to two decimals or more changes a number by less than this.
const MOST_ROUNDING: f64 = 0.01;

/// Whether they are equal but for rounding: 0.33 and 0.433 stand for 1/3 and √3/4, but 0.04 does not for 0.035.
pub(super) fn agree(one: f64, other: f64) -> bool {
    let gap = (one - other).abs();
    if gap <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * other.abs() {
        return true;
    }
    gap < MOST_ROUNDING && (is_rounded_from(one, other) || is_rounded_from(other, one))
}

/// Whether `rounded` is `exact`, rounded either way to at least two decimals and two significant digits.
fn is_rounded_from(rounded: f64, exact: f64) -> bool {
    let places = decimals(rounded);
    if places < 2 || places >= decimals(exact) {
        return false;
    }
    // Without its point the number is a whole one, give or take rounding, and must be at least 10.
    let has_two_digits = rounded.abs() * libm::pow(10.0, f64::from(places)) > 9.5;
    let last_place = libm::pow(0.1, f64::from(places));
    has_two_digits && (rounded - exact).abs() < last_place
}

/// How many digits follow the point in a number's [`short`] form.
pub(super) fn decimals(value: f64) -> u32 {
    match short(value).split_once('.') {
        Some((_, digits)) => digits.len() as u32,
        None => 0,
    }
}

/// A number as text, with six significant digits at most.
pub(super) fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    // Adding zero turns −0 into 0.
    number_text(rounded + 0.0)
}
