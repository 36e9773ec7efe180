//! Whether two numbers agree, and if not, what slip of the hand turns one into the other.

use crate::format::number_text;

/// Whether they are equal but for rounding: 0.33 and 0.433 stand for 1/3 and √3/4, but 0.04 does not for 0.035.
pub(super) fn agree(one: f64, other: f64) -> bool {
    let gap = (one - other).abs();
    let rounds = |short: f64, long: f64| {
        let places = decimals(short);
        let has_two_digits = short.abs() * libm::pow(10.0, places.into()) > 9.5;
        places >= 2
            && places < decimals(long)
            && has_two_digits
            && gap < libm::pow(0.1, places.into())
    };
    gap <= 1e-9 + 1e-5 * other.abs() || (gap < 0.01 && (rounds(one, other) || rounds(other, one)))
}

fn decimals(value: f64) -> u32 {
    short(value)
        .split_once('.')
        .map_or(0, |(_, digits)| digits.len() as u32)
}

/// Six significant digits at most.
pub(super) fn short(value: f64) -> String {
    number_text(format!("{value:.5e}").parse::<f64>().unwrap_or(value) + 0.0)
}

/// A kind of slip, and the words for it.
#[derive(Clone, Copy)]
pub(super) struct Slip {
    pub kind: &'static str,
    pub words: &'static str,
    /// Whether it is unlikely to be anyone's choice.
    pub is_telling: bool,
}

pub(super) fn between(found: f64, expected: f64) -> Slip {
    let slip = |kind, words, is_telling| Slip {
        kind,
        words,
        is_telling,
    };
    if agree(-found, expected) {
        return slip(
            "sign",
            if expected < 0.0 {
                ": a lost minus sign?"
            } else {
                ": a stray minus sign?"
            },
            true,
        );
    }
    if found == 0.0 || expected == 0.0 || (found < 0.0) != (expected < 0.0) {
        return slip("value", "", false);
    }
    if [10.0, 100.0, 1000.0]
        .iter()
        .any(|&power| agree(found * power, expected) || agree(found / power, expected))
    {
        return slip("decimal", ": a slipped decimal point?", true);
    }

    // An expected number that never ends was copied to about as many places as were found.
    let typed: Vec<char> = short(found.abs()).chars().collect();
    let roundings =
        [0, 1].map(|more| format!("{:.*}", (decimals(found) + more) as usize, expected.abs()));
    let sources = if decimals(expected) < 5 {
        vec![short(expected.abs())]
    } else {
        roundings.into()
    };
    let without = |digits: &[char], at: usize| {
        [&digits[..at], &digits[at + 1..]]
            .concat()
            .iter()
            .collect::<String>()
            .parse::<f64>()
            .ok()
    };
    let explain = |source: &String| {
        let digits: Vec<char> = source.chars().collect();
        let differing: Vec<(&char, &char)> = typed
            .iter()
            .zip(&digits)
            .filter(|(one, other)| one != other)
            .collect();
        match differing[..] {
            [(a, b), (c, d)] if typed.len() == digits.len() && (a, b) == (d, c) => {
                Some(slip("swapped", ": two digits swapped?", true))
            }
            // Without its last digit, a number may just be a rounder one.
            _ if (0..digits.len()).any(|at| without(&digits, at) == Some(found.abs())) => Some(
                slip("dropped", ": a dropped digit?", !digits.starts_with(&typed)),
            ),
            _ if (0..typed.len()).any(|at| without(&typed, at) == source.parse().ok()) => {
                Some(slip("digit", ": a digit too many?", false))
            }
            [_] if typed.len() == digits.len() => Some(slip("digit", ": a mistyped digit?", false)),
            _ => None,
        }
    };
    sources
        .iter()
        .find_map(explain)
        .unwrap_or(slip("value", "", false))
}
