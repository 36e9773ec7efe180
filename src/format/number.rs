//! Numbers as people type them, and as we write them.

use std::ops::Range;

use super::{
    error::FormatError,
    expression::constant,
    limits::MAX_EXPRESSION_TOKENS,
    message::quote,
    token::{Token, tokens},
    typography::{fraction, plain},
};

/// A text of this many bytes is too long for an expression, and is not even cut into tokens.
const TOO_LONG: usize = 16 * MAX_EXPRESSION_TOKENS;
/// Numbers of these sizes are written without an exponent. Others would need a long run of zeros.
const PLAIN_SIZES: Range<f64> = 1e-5..1e15;
/// What a spreadsheet writes in place of a number that it cannot work out.
const SPREADSHEET_ERRORS: [&str; 7] = [
    "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!",
];
/// What a program prints for a number that is not finite.
const NOT_FINITE: [&str; 4] = ["nan", "inf", "infinity", "∞"];

/// One finite number: `.85`, `0,85`, `85 %`, `1/3`, `sqrt(3)/4` or `0.5*cos(60°)`, with any kind of minus sign.
pub fn parse_number(text: &str) -> Option<f64> {
    let text = text.trim();
    let value: f64 = match text.parse() {
        Ok(value) => value,
        Err(_) => parse_typed(text)?,
    };
    value.is_finite().then_some(value)
}

/// The shortest text that reads back as the very same number.
pub fn number_text(value: f64) -> String {
    if value == 0.0 || PLAIN_SIZES.contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// Several numbers, each as [`number_text`] writes it.
pub(super) fn numbers_text(values: &[f64], separator: &str) -> String {
    let texts: Vec<String> = values.iter().copied().map(number_text).collect();
    texts.join(separator)
}

/// A number from a file, or the error that says where there is none.
pub(super) fn number_at(text: &str, line: usize) -> Result<f64, FormatError> {
    parse_number(text).ok_or_else(|| FormatError::syntax(quote(text), "a finite number").at(line))
}

pub(super) fn is_number(text: &str) -> bool {
    parse_number(text).is_some()
}

/// Whether a text is a number that is not whole. Coefficients mostly are, and labels, counts and years are not.
pub(super) fn is_fractional(text: &str) -> bool {
    parse_number(text).is_some_and(|value| value.fract() != 0.0)
}

/// Whether a word is meant as a number, even a faulty one. Such a word is never passed over as a label.
pub(super) fn looks_numeric(text: &str) -> bool {
    let unsigned = text.trim_start_matches(|c| matches!(plain(c), '+' | '-' | '.' | ','));
    unsigned.starts_with(is_digit)
        || NOT_FINITE
            .iter()
            .any(|word| unsigned.eq_ignore_ascii_case(word))
        || is_spreadsheet_error(text)
        || looks_like_expression(text)
}

/// Whether a text starts with one of a spreadsheet's errors.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    SPREADSHEET_ERRORS
        .iter()
        .any(|error| text.starts_with(error))
}

/// Whether a word is an expression such as `sqrt(3)`, or a number in brackets.
fn looks_like_expression(text: &str) -> bool {
    if !text.contains(['(', '√', '/', '*', 'π']) {
        return false;
    }
    let in_brackets = text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    in_brackets.is_some_and(is_number) || is_number(text)
}

fn is_digit(c: char) -> bool {
    plain(c).is_ascii_digit() || fraction(c).is_some()
}

/// Reads the numbers that Rust's own parser does not.
fn parse_typed(text: &str) -> Option<f64> {
    // Most words have no digit, so this saves most of the work.
    if text.len() >= TOO_LONG || !text.contains(|c| is_digit(c) || c == 'π') {
        return None;
    }
    let text: String = text.chars().map(plain).collect();
    let text = text.replace(',', ".");
    match text.strip_suffix('%') {
        Some(percentage) => parse_percentage(percentage.trim()),
        None => evaluate(&text),
    }
}

/// Lowers the exponent by two before parsing. That rounds once, where dividing by 100 would round twice.
fn parse_percentage(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent.parse::<i32>().ok()?.checked_sub(2)?;
    format!("{digits}e{exponent}").parse().ok()
}

/// The value of a text that is one whole expression with no unknown.
fn evaluate(text: &str) -> Option<f64> {
    let tokens: Vec<Token> = tokens(text).collect();
    match tokens[..] {
        // A date, such as 1/2/99, is no quotient or difference.
        [_, one, _, other, _] if one.text == other.text && matches!(one.text, "/" | "-") => None,
        // A spreadsheet writes -0.04 as (0.04), so that is no number to be sure of.
        [open, _, _] if open.text == "(" => None,
        _ => {
            let (value, length) = constant(&tokens)?;
            (length == tokens.len()).then_some(value)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_numbers_are_exact() {
        for text in [
            "0.85",
            ".85",
            "+.85",
            "0,85",
            "85%",
            " 85 % ",
            "8.5e1%",
            "17/20",
            "17 / 20",
            "85E-2",
            "０.８５",
        ] {
            assert_eq!(parse_number(text), Some(0.85), "{text}");
        }
        assert_eq!(parse_number("\u{2212}1/3"), Some(-1.0 / 3.0));
        assert_eq!(parse_number("1e\u{2212}3"), Some(0.001));
        assert_eq!(parse_number("1,1%"), Some(0.011));
    }

    #[test]
    fn expressions_are_worked_out() {
        let root = 3f64.sqrt();
        for (text, expected) in [
            ("sqrt(3)/4", root / 4.0),
            ("√3/4", root / 4.0),
            ("-(0.04)", -0.04),
            ("2^-2", 0.25),
            ("-2**2", -4.0),
            ("0.5*cos(60°)", 0.25),
            ("Math.sin(π/6)", 0.5),
            ("cos 90°", 0.0),
            ("60°", 60.0),
            ("1 - 2(1/3)", 1.0 / 3.0),
            ("0.85f", 0.85),
        ] {
            let value = parse_number(text).unwrap();
            assert!((value - expected).abs() < 1e-15, "{text} gave {value}");
        }
    }

    #[test]
    fn expressions_are_limited_in_depth_and_length() {
        let nested = |depth: usize| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(parse_number(&nested(15)), Some(1.0));
        assert_eq!(parse_number(&nested(16)), None);

        // A sum of n ones has 2n - 1 tokens.
        let sum_of_ones = |count: usize| vec!["1"; count].join("+");
        assert_eq!(parse_number(&sum_of_ones(64)), Some(64.0));
        assert_eq!(parse_number(&sum_of_ones(65)), None);
    }

    #[test]
    fn anything_else_is_no_number() {
        for text in [
            "", "-", "%", "NaN", "inf", "1e999", "1/0", "1/inf", "1/2/3", "1,234.5", "1 2", "5%%",
            "1e", "0x1", "3D", "sqrt(-1)", "(0.04)", "2x",
        ] {
            assert_eq!(parse_number(text), None, "{text}");
        }
    }

    #[test]
    fn written_numbers_are_short_and_read_back() {
        assert_eq!(
            [0.85, 100.0, 1e-7, -2.5e20].map(number_text),
            ["0.85", "100", "1e-7", "-2.5e20"]
        );
        for value in [0.1 + 0.2, f64::MAX, f64::MIN_POSITIVE, 5e-324, -0.0] {
            assert_eq!(
                parse_number(&number_text(value)).map(f64::to_bits),
                Some(value.to_bits())
            );
        }
    }
}
