//! Names the slip of the hand that turns one number into another.

use super::numbers::{agree, decimals, short};

/// A number with this many decimals is taken to be one that never ends, such as √3 / 4.
const ENDLESS_DECIMALS: u32 = 5;

/// How a number came to be wrong.
#[derive(Clone, Copy)]
pub(super) enum Slip {
    LostMinus,
    StrayMinus,
    DecimalPoint,
    SwappedDigits,
    DroppedDigit,
    /// The number may just be a rounder one.
    DroppedLastDigit,
    ExtraDigit,
    MistypedDigit,
    /// It just differs.
    Unexplained,
}

impl Slip {
    /// The likeliest slip between two numbers that do not agree.
    pub fn between(found: f64, expected: f64) -> Self {
        if agree(-found, expected) {
            return if expected < 0.0 {
                Self::LostMinus
            } else {
                Self::StrayMinus
            };
        }
        if found == 0.0 || expected == 0.0 || (found < 0.0) != (expected < 0.0) {
            return Self::Unexplained;
        }
        for factor in [10.0, 100.0, 1000.0] {
            if agree(found * factor, expected) || agree(found / factor, expected) {
                return Self::DecimalPoint;
            }
        }
        for original in ways_to_write(expected.abs(), decimals(found)) {
            if let Some(slip) = Self::in_digits(found.abs(), &original) {
                return slip;
            }
        }
        Self::Unexplained
    }

    /// The kind of the finding.
    pub fn kind(self) -> &'static str {
        match self {
            Self::LostMinus | Self::StrayMinus => "sign",
            Self::DecimalPoint => "decimal",
            Self::SwappedDigits => "swapped",
            Self::DroppedDigit | Self::DroppedLastDigit => "dropped",
            Self::ExtraDigit | Self::MistypedDigit => "digit",
            Self::Unexplained => "value",
        }
    }

    /// The end of the finding's message.
    pub fn suggestion(self) -> &'static str {
        match self {
            Self::LostMinus => ": a lost minus sign?",
            Self::StrayMinus => ": a stray minus sign?",
            Self::DecimalPoint => ": a slipped decimal point?",
            Self::SwappedDigits => ": two digits swapped?",
            Self::DroppedDigit | Self::DroppedLastDigit => ": a dropped digit?",
            Self::ExtraDigit => ": a digit too many?",
            Self::MistypedDigit => ": a mistyped digit?",
            Self::Unexplained => "",
        }
    }

    /// Whether someone who was varying the system might well have chosen such a number.
    pub fn may_be_deliberate(self) -> bool {
        matches!(
            self,
            Self::DroppedLastDigit | Self::ExtraDigit | Self::MistypedDigit | Self::Unexplained
        )
    }

    /// The one edit of the text `original` that gives `found`, if there is one. Neither has a sign.
    fn in_digits(found: f64, original: &str) -> Option<Self> {
        let typed = short(found);
        let is_as_long = typed.len() == original.len();
        let pairs = typed.chars().zip(original.chars());
        let differences: Vec<(char, char)> = pairs.filter(|(p, q)| p != q).collect();

        if is_as_long
            && let [(first, first_original), (second, second_original)] = differences[..]
            && first == second_original
            && second == first_original
        {
            return Some(Self::SwappedDigits);
        }
        if with_one_dropped(original).contains(&found) {
            return Some(if original.starts_with(&typed) {
                Self::DroppedLastDigit
            } else {
                Self::DroppedDigit
            });
        }
        if let Ok(original) = original.parse()
            && with_one_dropped(&typed).contains(&original)
        {
            return Some(Self::ExtraDigit);
        }
        if is_as_long && differences.len() == 1 {
            return Some(Self::MistypedDigit);
        }
        None
    }
}

/// The texts that a number may have been copied from. One that never ends was given to as many decimals as were typed,
/// or to one more if a digit was then dropped.
fn ways_to_write(value: f64, decimals_typed: u32) -> Vec<String> {
    if decimals(value) < ENDLESS_DECIMALS {
        return vec![short(value)];
    }
    let places = decimals_typed as usize;
    let one_more = places + 1;
    vec![format!("{value:.places$}"), format!("{value:.one_more$}")]
}

/// The numbers that a text becomes when any one of its characters is left out.
fn with_one_dropped(text: &str) -> Vec<f64> {
    let mut numbers = Vec::new();
    for (index, _) in text.char_indices() {
        let mut shorter = text.to_owned();
        shorter.remove(index);
        if let Ok(number) = shorter.parse() {
            numbers.push(number);
        }
    }
    numbers
}
