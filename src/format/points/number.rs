//! A number as a program or a spreadsheet prints it: its value, and how many digits it was given.

use super::split::Records;

/// What programs print for a number that has overflowed.
const NOT_FINITE: [&str; 3] = ["nan", "inf", "infinity"];
const MINUS_SIGNS: [char; 2] = ['-', '\u{2212}'];
/// Fortran marks the exponent of a double with a D.
const EXPONENT_MARKS: [char; 3] = ['e', 'E', 'D'];

/// Zeros at the end of the fraction are not counted as digits, since 12.00 may be a whole pixel.
#[derive(Clone, Copy)]
pub(super) struct PrintedNumber {
    pub value: f64,
    /// How many places after the point its last digit stands.
    pub decimals: i32,
    pub significant_digits: i32,
    /// How many bytes of the text it takes.
    pub length: usize,
}

/// How the numbers of one text are written.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    has_decimal_commas: bool,
    /// Whether `(1.2)` is −1.2, as in a spreadsheet of accounts.
    brackets_are_minus: bool,
}

impl Spelling {
    /// What the first `sample` records of a text show.
    pub fn of(text: &str, sample: usize) -> Self {
        let mut count = 0;
        let mut with_commas = 0;
        let mut with_two_brackets = 0;
        let mut has_minus_in_brackets = false;
        for record in Records::of(text).take(sample) {
            count += 1;
            if has_two_decimal_commas(record.text) {
                with_commas += 1;
            }
            if record.text.contains("(-") {
                has_minus_in_brackets = true;
            }
            if record.text.matches('(').count() >= 2 {
                with_two_brackets += 1;
            }
        }
        Self {
            // The other records may be talk.
            has_decimal_commas: with_commas > count / 4,
            // Brackets round nearly every number are only the program's way of printing.
            brackets_are_minus: !has_minus_in_brackets && with_two_brackets <= count * 9 / 10,
        }
    }

    /// The number that a text starts with. `after_word` is whether a word stands right before it, as in `float(1.2)`.
    pub fn leading_number(self, text: &str, after_word: bool) -> Option<PrintedNumber> {
        if let Some(inside) = text.strip_prefix('(') {
            let number = self.leading_digits(inside)?;
            let is_alone = inside[number.length..].starts_with(')');
            // A whole number in brackets is likelier to be an index.
            let has_fraction = inside[..number.length].contains(['.', ',']);
            let is_negative = self.brackets_are_minus && is_alone && !after_word && has_fraction;
            return is_negative.then(|| number.negated("()".len()));
        }
        if let Some(unsigned) = text.strip_prefix(MINUS_SIGNS) {
            let number = self.leading_unsigned(unsigned)?;
            return Some(number.negated(text.len() - unsigned.len()));
        }
        // Octave and Julia set the sign of an imaginary part apart, as in `1.2 - 3.4i`.
        if let Some(unsigned) = text.strip_prefix(" - ")
            && let Some(number) = self.leading_digits(unsigned)
            && is_imaginary_unit(&unsigned[number.length..])
        {
            return Some(number.negated(" - ".len()));
        }
        let number = self.leading_unsigned(text)?;
        if is_trailing_minus(&text[number.length..]) {
            return Some(number.negated("-".len()));
        }
        Some(number)
    }

    fn leading_unsigned(self, text: &str) -> Option<PrintedNumber> {
        self.leading_digits(text).or_else(|| leading_overflow(text))
    }

    fn leading_digits(self, text: &str) -> Option<PrintedNumber> {
        let whole = leading_run_of_digits(text);
        let mut length = whole.len();
        let mut fraction = "";
        let decimal_mark = if self.has_decimal_commas { ',' } else { '.' };
        if let Some(after) = text[length..].strip_prefix(decimal_mark) {
            let digits = leading_run_of_digits(after);
            // `1.` and `.5` are numbers, but a comma needs digits on both sides.
            if !self.has_decimal_commas || (!whole.is_empty() && !digits.is_empty()) {
                fraction = digits;
                length += 1 + digits.len();
            }
        }
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }

        let mut exponent: i16 = 0;
        if let Some(signed) = text[length..].strip_prefix(EXPONENT_MARKS) {
            let sign_length = usize::from(signed.starts_with(['+', '-']));
            let end = sign_length + leading_run_of_digits(&signed[sign_length..]).len();
            if let Ok(value) = signed[..end].parse() {
                exponent = value;
                length += 1 + end;
            }
        }
        // Most numbers are written as Rust writes them, and need no copy.
        let value = match text[..length].parse() {
            Ok(value) => value,
            Err(_) => format!("0{whole}.{fraction}e{exponent}").parse().ok()?,
        };

        let fraction = fraction.trim_end_matches('0');
        let significant_digits = match whole.trim_start_matches('0').len() {
            0 => fraction.trim_start_matches('0').len(),
            whole_digits => whole_digits + fraction.len(),
        };
        Some(PrintedNumber {
            value,
            decimals: fraction.len() as i32 - i32::from(exponent),
            significant_digits: significant_digits as i32,
            length,
        })
    }
}

impl PrintedNumber {
    /// A zero that was left out.
    pub const UNPRINTED_ZERO: Self = Self {
        value: 0.0,
        decimals: 0,
        significant_digits: 0,
        length: 0,
    };

    /// The same with a minus sign that takes so many bytes.
    fn negated(self, sign_length: usize) -> Self {
        Self {
            value: -self.value,
            length: self.length + sign_length,
            ..self
        }
    }
}

/// Whether a record has two numbers such as `1,25`. Neither `1,25,3` nor `1.5,2` is one.
fn has_two_decimal_commas(record: &str) -> bool {
    let mut count = 0;
    for run in record.split(|c: char| !c.is_ascii_digit() && c != ',' && c != '.') {
        let digits = run.trim_matches([',', '.']);
        if !digits.contains('.') && digits.matches(',').count() == 1 {
            count += 1;
        }
    }
    count >= 2
}

/// Whether what follows a number is its own sign, as in `1.2-`, and not a hyphen or the next number's sign.
fn is_trailing_minus(rest: &str) -> bool {
    match rest.strip_prefix('-') {
        Some(after) => after.is_empty() || after.starts_with([',', ';', '"', ' ', '\t', '\n']),
        None => false,
    }
}

/// Whether what follows a number makes it imaginary.
pub(super) fn is_imaginary_unit(rest: &str) -> bool {
    ["i", "j", "im"].contains(&&rest[..word_length(rest)])
}

fn leading_run_of_digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}

fn leading_overflow(text: &str) -> Option<PrintedNumber> {
    let word = &text[..word_length(text)];
    if !NOT_FINITE
        .iter()
        .any(|name| word.eq_ignore_ascii_case(name))
    {
        return None;
    }
    Some(PrintedNumber {
        value: f64::NAN,
        decimals: 0,
        significant_digits: 0,
        length: word.len(),
    })
}

/// The bytes of the word that a text starts with. Digits belong to their word, as in `float64`.
pub(super) fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && c != '_')
        .unwrap_or(text.len())
}
