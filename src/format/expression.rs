//! Arithmetic, by recursive descent: `sqrt(3)/4`, `0.5*cos(60°)`, `0.85x + 0.04y`.
//!
//! An expression's value is a constant plus a multiple of each unknown in it. Anything that is not linear is no value.

use std::{collections::HashMap, f64::consts::PI};

use super::token::{Kind, Token};

/// The most tokens in an expression, and the deepest that it may nest.
pub(super) const MAX_TOKENS: usize = 128;
const MAX_DEPTH: usize = 16;

/// Names whose values are known.
pub(super) type Constants<'a> = HashMap<&'a str, f64>;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Linear {
    pub constant: f64,
    /// Each unknown as it is written, such as `x` or `p[i-1].x`, with its factor.
    pub terms: Vec<(String, f64)>,
}

impl Linear {
    pub fn number(constant: f64) -> Self {
        Self {
            constant,
            terms: Vec::new(),
        }
    }

    pub fn unknown(name: String) -> Self {
        Self {
            constant: 0.0,
            terms: vec![(name, 1.0)],
        }
    }

    pub fn value(&self) -> Option<f64> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub fn factor(&self, unknown: &str) -> f64 {
        self.terms
            .iter()
            .filter(|(name, _)| name == unknown)
            .map(|(_, factor)| factor)
            .sum::<f64>()
            + 0.0
    }

    pub fn scaled(mut self, scale: impl Fn(f64) -> f64) -> Self {
        self.constant = scale(self.constant);
        self.terms
            .iter_mut()
            .for_each(|(_, factor)| *factor = scale(*factor));
        self
    }

    fn plus(mut self, other: Self) -> Self {
        self.constant += other.constant;
        for (name, factor) in other.terms {
            match self.terms.iter_mut().find(|term| term.0 == name) {
                Some(term) => term.1 += factor,
                None => self.terms.push((name, factor)),
            }
        }
        self
    }

    fn times(self, other: Self) -> Option<Self> {
        match (self.value(), other.value()) {
            (Some(factor), _) => Some(other.scaled(|value| factor * value)),
            (_, factor) => factor.map(|factor| self.scaled(|value| value * factor)),
        }
    }
}

/// What a space means.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spacing {
    /// `0.85 x` is a product, and `1 -2` a difference.
    Formula,
    /// Both of those are two elements.
    List,
}

/// The longest expression that `tokens` start with, and how many of them it takes.
pub(super) fn expression(
    tokens: &[Token],
    constants: &Constants,
    spacing: Spacing,
) -> Option<(Linear, usize)> {
    let tokens = &tokens[..tokens.len().min(MAX_TOKENS + 1)];
    let mut parser = Parser {
        tokens,
        at: 0,
        depth: 0,
        constants,
        spacing,
        degree: 1.0,
    };
    let value = parser.sum()?;
    let is_finite =
        value.constant.is_finite() && value.terms.iter().all(|(_, factor)| factor.is_finite());
    (is_finite && parser.at <= MAX_TOKENS).then_some((value, parser.at))
}

/// The same, where it has no unknown.
pub(super) fn constant(
    tokens: &[Token],
    constants: &Constants,
    spacing: Spacing,
) -> Option<(f64, usize)> {
    let (linear, length) = expression(tokens, constants, spacing)?;
    Some((linear.value()?, length))
}

/// The name that `tokens` start with, with its members, indices and primes, and how many tokens it takes.
pub(super) fn name(tokens: &[Token]) -> Option<(String, usize)> {
    let mut length = dotted_length(tokens)?;
    while let Some(next) = tokens.get(length).filter(|next| !next.spaced) {
        length += match next.text {
            "'" => 1,
            "." | "->" => {
                match dotted_length(&tokens[length + 1..]).filter(|_| !tokens[length + 1].spaced) {
                    Some(member) => 1 + member,
                    None => break,
                }
            }
            _ if next.opens() => group_length(&tokens[length..])?,
            _ => break,
        };
        if length > MAX_TOKENS {
            return None;
        }
    }
    Some((
        tokens[..length].iter().map(|token| token.text).collect(),
        length,
    ))
}

/// The tokens in `Math.sqrt` or `std::f64::consts::PI`.
fn dotted_length(tokens: &[Token]) -> Option<usize> {
    tokens.first().filter(|first| first.kind == Kind::Word)?;
    let joins = |[dot, word]: &&[Token; 2]| {
        matches!(dot.text, "." | "::") && word.kind == Kind::Word && !word.spaced
    };
    Some(
        1 + 2 * tokens[1..]
            .as_chunks()
            .0
            .iter()
            .take(MAX_DEPTH)
            .take_while(joins)
            .count(),
    )
}

fn group_length(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += i32::from(token.opens()) - i32::from(token.closes());
        depth == 0
    };
    tokens
        .iter()
        .take(2 * MAX_DEPTH)
        .position(closes)
        .map(|last| last + 1)
}

fn function(name: &str) -> Option<fn(f64) -> f64> {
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

/// Rounding would give the cosine of 90° as 6e-17.
pub fn without_noise(value: f64) -> f64 {
    if value.abs() < 1e-13 { 0.0 } else { value }
}

struct Parser<'t, 'a> {
    tokens: &'t [Token<'a>],
    at: usize,
    depth: usize,
    constants: &'t Constants<'a>,
    spacing: Spacing,
    /// What `°` multiplies by. It is 1 outside a function, so that a column of angles may carry the sign.
    degree: f64,
}

impl Parser<'_, '_> {
    fn peek(&self, ahead: usize) -> &str {
        self.tokens
            .get(self.at + ahead)
            .map_or("", |token| token.text)
    }

    fn is_spaced(&self, ahead: usize) -> bool {
        self.tokens
            .get(self.at + ahead)
            .is_none_or(|token| token.spaced)
    }

    fn take(&mut self, text: &str) -> bool {
        let found = self.peek(0) == text;
        self.at += usize::from(found);
        found
    }

    fn sum(&mut self) -> Option<Linear> {
        let mut sum = self.product()?;
        loop {
            // A formula may go on in the next line, unless the dash there is a bullet before another formula.
            let next_line = self
                .tokens
                .iter()
                .skip(self.at + 1)
                .take_while(|token| token.kind != Kind::Break);
            if self.spacing == Spacing::Formula
                && self.peek(0) == "\n"
                && matches!(self.peek(1), "+" | "-")
            {
                let goes_on = self.is_spaced(2)
                    && !next_line
                        .clone()
                        .any(|token| matches!(token.text, "=" | ":" | ","));
                self.at += usize::from(goes_on && !sum.terms.is_empty());
            }
            let starts_element =
                self.spacing == Spacing::List && self.is_spaced(0) && !self.is_spaced(1);
            let sign = match self.peek(0) {
                "+" if !starts_element => 1.0,
                "-" if !starts_element => -1.0,
                _ => return Some(sum),
            };
            self.at += 1;
            self.take("\n");
            sum = sum.plus(self.product()?.scaled(|value| sign * value));
        }
    }

    fn product(&mut self) -> Option<Linear> {
        let mut product = self.signed()?;
        loop {
            if self.take("/") {
                let divisor = self.signed()?.value()?;
                product = product.scaled(|value| value / divisor);
            } else if self.take("*") || (product.terms.is_empty() && self.is_factor_next()) {
                product = product.times(self.signed()?)?;
            } else {
                return Some(product);
            }
        }
    }

    /// Whether a factor follows without a sign, as in `0.85x`. After a space, most words are only prose.
    fn is_factor_next(&self) -> bool {
        let rest = &self.tokens[self.at..];
        let Some((name, length)) = name(rest) else {
            return matches!(self.peek(0), "(" | "√") && !self.is_spaced(0);
        };
        let word = self.peek(0);
        let is_variable = word.len() <= 6
            && word.starts_with(['x', 'y', 'X', 'Y'])
            && !matches!(word, "you" | "your" | "yields");
        let is_likely = is_variable
            || matches!(name.as_str(), "u" | "v" | "s" | "t" | "π")
            || function(word).is_some();
        !self.is_spaced(0)
            || (self.spacing == Spacing::Formula && is_likely && self.peek(length) != "=")
    }

    fn signed(&mut self) -> Option<Linear> {
        self.depth += 1;
        let value = match () {
            () if self.depth > MAX_DEPTH => None,
            () if self.take("-") => self.signed().map(|value| value.scaled(|value| -value)),
            () if self.take("+") => self.signed(),
            () if self.take("√") => self
                .signed()?
                .value()
                .map(|value| Linear::number(value.sqrt())),
            () => self.power(),
        };
        self.depth -= 1;
        value
    }

    fn power(&mut self) -> Option<Linear> {
        let base = self.atom()?;
        if self.take("°") {
            Some(base.scaled(|value| value * self.degree))
        } else if self.take("^") {
            Some(Linear::number(libm::pow(
                base.value()?,
                self.signed()?.value()?,
            )))
        } else {
            Some(base)
        }
    }

    fn atom(&mut self) -> Option<Linear> {
        let rest = &self.tokens[self.at..];
        if rest.first()?.kind == Kind::Number {
            self.at += 1;
            return rest[0].text.parse().ok().map(Linear::number);
        }
        // A cast changes nothing.
        if self.peek(0) == "(" && matches!(self.peek(1), "float" | "double") && self.peek(2) == ")"
        {
            self.at += 3;
            return self.signed();
        }
        if self.take("(") {
            return self.sum().filter(|_| self.take(")"));
        }

        let length = dotted_length(rest).filter(|_| {
            !rest[0].is_any(&["return", "yield", "then", "else", "case", "is", "to", "and"])
        })?;
        let (word, is_called) = (rest[length - 1].text, self.peek(length) == "(");
        if is_called
            && matches!(
                word,
                "float" | "double" | "float32" | "float64" | "Float" | "Double"
            )
        {
            self.at += length;
            return self.atom();
        }
        if let Some(function) =
            function(word).filter(|_| is_called || !self.constants.contains_key(word))
        {
            let outer = std::mem::replace(&mut self.degree, PI / 180.0);
            self.at += length;
            let argument = if is_called {
                self.atom()
            } else {
                self.signed()
            };
            self.degree = outer;
            return Some(Linear::number(function(argument?.value()?)));
        }
        let (name, whole) = name(rest)?;
        self.at += whole;
        let known = match word {
            _ if whole > length => None,
            "pi" | "PI" | "Pi" | "π" | "M_PI" => Some(PI),
            _ => self.constants.get(word).copied().filter(|_| length == 1),
        };
        Some(known.map_or_else(|| Linear::unknown(name), Linear::number))
    }
}
