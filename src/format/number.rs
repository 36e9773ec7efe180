//! Numbers as people type them, and as we write them.

use super::{
    FormatError,
    error::quote,
    expression::{Constants, MAX_TOKENS, Spacing, constant},
    token::{Token, tokens},
    typography::{fraction, plain},
};

/// One finite number: `.85`, `0,85`, `85 %`, `1/3`, `sqrt(3)/4` or `0.5*cos(60°)`, with any kind of minus sign.
pub fn parse_number(text: &str) -> Option<f64> {
    let text = text.trim();
    let has_digit = || text.len() < 16 * MAX_TOKENS && text.contains(|c| is_digit(c) || c == 'π');
    let value = match text.parse() {
        Ok(value) => value,
        Err(_) if has_digit() => typed_number(&text.chars().map(plain).collect::<String>())?,
        Err(_) => return None,
    };
    f64::is_finite(value).then_some(value)
}

/// The shortest text that reads back as the very same number.
pub fn number_text(value: f64) -> String {
    if value == 0.0 || (1e-5..1e15).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// A number from a file, or the error that says where there is none.
pub(super) fn number_at(text: &str, line: usize) -> Result<f64, FormatError> {
    parse_number(text).ok_or_else(|| FormatError::found(quote(text), "a finite number").at(line))
}

pub(super) fn is_number(text: &str) -> bool {
    parse_number(text).is_some()
}

/// Whether a word is meant as a number, even a faulty one. Such a word is never passed over as a label.
pub(super) fn looks_numeric(text: &str) -> bool {
    let unsigned = text.trim_start_matches(|c| matches!(plain(c), '+' | '-' | '.' | ','));
    unsigned.starts_with(is_digit)
        || ["nan", "inf", "infinity", "∞"]
            .iter()
            .any(|word| unsigned.eq_ignore_ascii_case(word))
        || is_spreadsheet_error(text)
        || (text.contains(['(', '√', '/', '*', 'π'])
            && is_number(
                text.strip_prefix('(')
                    .and_then(|rest| rest.strip_suffix(')'))
                    .filter(|inside| is_number(inside))
                    .unwrap_or(text),
            ))
}

/// Whether text starts with what a spreadsheet writes in place of a number that it cannot work out.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    [
        "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!",
    ]
    .iter()
    .any(|error| text.starts_with(error))
}

fn is_digit(c: char) -> bool {
    plain(c).is_ascii_digit() || fraction(c).is_some()
}

fn typed_number(text: &str) -> Option<f64> {
    let text = text.replace(',', ".");
    let decimal = |text: &str| {
        text.trim()
            .parse::<f64>()
            .ok()
            .filter(|value| value.is_finite())
    };
    if let Some(percent) = text.strip_suffix('%') {
        // Moving the exponent rounds once, where dividing by 100 would round twice.
        let percent = percent.trim_end();
        let (digits, exponent) = percent.split_once(['e', 'E']).unwrap_or((percent, "0"));
        return decimal(&format!(
            "{digits}e{}",
            exponent.parse::<i32>().ok()?.checked_sub(2)?
        ));
    }
    // A date is no sum or quotient.
    let tokens: Vec<Token> = tokens(&text).collect();
    let is_date = matches!(tokens[..], [_, one, _, other, _] if one.text == other.text && matches!(one.text, "/" | "-"));
    // A spreadsheet writes -0.04 as (0.04), so that is no number to be sure of.
    let is_bracketed = matches!(tokens[..], [open, _, _] if open.text == "(");
    let (value, length) = constant(&tokens, &Constants::new(), Spacing::Formula)?;
    (length == tokens.len() && !is_date && !is_bracketed).then_some(value)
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
        let cases = [
            ("sqrt(3)/4", root / 4.0),
            ("√3/4", root / 4.0),
            ("-(0.04)", -0.04),
            ("2^-2", 0.25),
            ("-2**2", -4.0),
        ];
        let angles = [
            ("0.5*cos(60°)", 0.25),
            ("Math.sin(π/6)", 0.5),
            ("cos 90°", 0.0),
            ("60°", 60.0),
            ("1 - 2(1/3)", 1.0 / 3.0),
        ];
        for (text, value) in cases.into_iter().chain(angles).chain([("0.85f", 0.85)]) {
            assert!(
                (parse_number(text).unwrap() - value).abs() < 1e-15,
                "{text}"
            );
        }
        let nested =
            |depth: usize| parse_number(&format!("{}1{}", "(".repeat(depth), ")".repeat(depth)));
        assert_eq!(
            (
                nested(15),
                nested(16),
                parse_number(&"1+".repeat(65)[..129])
            ),
            (Some(1.0), None, None)
        );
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
