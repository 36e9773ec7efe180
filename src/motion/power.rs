//! Fractional powers of a linear map: doing it half a time, say.
//!
//! Scale the matrix to a determinant of 1, and call it N. By the Cayley–Hamilton theorem, N² = (tr N) N − I, so every
//! power of N is a sum of N and the identity. If tr N = 2 cos θ, its eigenvalues are e^(iθ) and e^(−iθ), and the sum
//! that takes those to their powers is
//!
//! ```text
//! Nᵗ = (sin tθ / sin θ) N + (sin (1 − t)θ / sin θ) I
//! ```
//!
//! If the trace is above 2, the map stretches instead of turning, and the same holds with cosh and sinh. At exactly 2,
//! both become Nᵗ = t N + (1 − t) I.

use kurbo::Affine;

/// Between these values of cos θ, θ is taken to be 0.
const JUST_BELOW_ONE: f64 = 0.999_999_999;
const JUST_ABOVE_ONE: f64 = 1.000_000_001;
/// Near a half turn, where cos θ is −1, sin θ vanishes and the formula fails.
const NEARLY_A_HALF_TURN: f64 = -0.99;

/// Whether [`power`] works for this map. A mirror cannot be done little by little, nor can a half turn with uneven
/// stretches.
pub(super) fn has_powers(linear: Affine) -> bool {
    linear.determinant() > 0.0 && cosine_of_turn(linear) > NEARLY_A_HALF_TURN
}

/// A linear map to any real power.
pub(super) fn power(linear: Affine, exponent: f64) -> Affine {
    let scale = linear.determinant().sqrt();
    let cosine = cosine_of_turn(linear);
    let of_map = sine_ratio(cosine, exponent);
    let of_identity = sine_ratio(cosine, 1.0 - exponent);

    let [a, c, b, d, ..] = (of_map / scale * linear).as_coeffs();
    let unscaled = Affine::new([a + of_identity, c, b, d + of_identity, 0.0, 0.0]);
    unscaled.then_scale(libm::pow(scale, exponent))
}

/// cos θ, which is half the trace of N.
fn cosine_of_turn(linear: Affine) -> f64 {
    let [a, _, _, d, ..] = linear.as_coeffs();
    (a + d) / 2.0 / linear.determinant().sqrt()
}

/// sin tθ / sin θ, for the θ with this cosine.
fn sine_ratio(cosine: f64, t: f64) -> f64 {
    if cosine < JUST_BELOW_ONE {
        let angle = libm::acos(cosine);
        libm::sin(t * angle) / libm::sin(angle)
    } else if cosine >= JUST_ABOVE_ONE {
        let angle = libm::acosh(cosine);
        libm::sinh(t * angle) / libm::sinh(angle)
    } else {
        t
    }
}
