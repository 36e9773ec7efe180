//! Removing the traces that floating-point arithmetic leaves in numbers which people will read.

/// A sine or a cosine that is smaller than this is taken for a rounding error.
const NOISE: f64 = 1e-13;

/// The value, or zero if it is only a rounding error. The cosine of 90° would otherwise be 6e-17.
pub fn without_noise(value: f64) -> f64 {
    if value.abs() < NOISE { 0.0 } else { value }
}

/// The value to 12 significant digits. Subtraction blurs the last few: 0.93 - 0.86 gives 0.07000000000000006.
pub(super) fn tidy(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}

/// A probability without the blur in its tenth decimal that `rand() / RAND_MAX` leaves. A third stays as it is.
pub(super) fn tidy_share(share: f64) -> f64 {
    let short = (share * 1e5).round() / 1e5;
    if (short - share).abs() < 2e-9 {
        short
    } else {
        tidy(share)
    }
}
