//! The functions that an expression may call.

use crate::format::rounding::without_noise;

/// The function of this name, in any case and in the spellings of the common languages.
pub(in crate::format) fn function(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name.to_ascii_lowercase().as_str() {
        "sqrt" | "sqrtf" | "sqr" => f64::sqrt,
        "sin" | "sinf" => |angle| without_noise(libm::sin(angle)),
        "cos" | "cosf" => |angle| without_noise(libm::cos(angle)),
        "tan" | "tanf" => libm::tan,
        "sind" => |degrees| without_noise(libm::sin(degrees.to_radians())),
        "cosd" => |degrees| without_noise(libm::cos(degrees.to_radians())),
        "atan" | "arctan" => libm::atan,
        "asin" | "arcsin" => libm::asin,
        "acos" | "arccos" => libm::acos,
        "exp" => libm::exp,
        "radians" | "toradians" | "deg2rad" => f64::to_radians,
        _ => return None,
    })
}
