//! Working out an expression by recursive descent.
//!
//! Each rule of the grammar is one method, which calls those of the rules that bind more tightly.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ["*" | "/"] signed }
//! signed  = ("+" | "-" | "√") signed | power
//! power   = atom ["°" | "^" signed]
//! atom    = number | "(" sum ")" | function argument | name
//! ```

use std::{collections::HashMap, f64::consts::PI};

use super::{
    functions::function,
    linear::Linear,
    names::{name, path_length},
};
use crate::format::{
    limits::{MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_TOKENS},
    token::{Token, TokenKind},
};

/// Words that may stand beside an expression, in a program or in prose, and are never unknowns.
const KEYWORDS: [&str; 8] = ["return", "yield", "then", "else", "case", "is", "to", "and"];
/// Functions that only change a number's type.
const CONVERSIONS: [&str; 6] = ["float", "double", "float32", "float64", "Float", "Double"];
/// The longest word, such as `x_prev`, that is taken for a coordinate because of its first letter.
const MAX_COORDINATE_NAME: usize = 6;

/// Names whose values are known.
pub(in crate::format) type Constants<'a> = HashMap<&'a str, f64>;

/// What a space means.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::format) enum Spacing {
    /// `0.85 x` is a product, and `1 -2` a difference.
    Formula,
    /// Both of those are two elements.
    List,
}

/// The longest expression that `tokens` start with, and how many of them it takes.
pub(in crate::format) fn expression(
    tokens: &[Token],
    constants: &Constants,
    spacing: Spacing,
) -> Option<(Linear, usize)> {
    // With one token more than is allowed, an expression that is too long can be told from one that just fits.
    let tokens = &tokens[..tokens.len().min(MAX_EXPRESSION_TOKENS + 1)];
    let mut parser = ExpressionParser {
        tokens,
        at: 0,
        depth: 0,
        constants,
        spacing,
        in_argument: false,
    };
    let value = parser.sum()?;
    if !value.is_finite() || parser.at > MAX_EXPRESSION_TOKENS {
        return None;
    }
    Some((value, parser.at))
}

/// The same, where it has no unknown.
pub(in crate::format) fn constant(
    tokens: &[Token],
    constants: &Constants,
    spacing: Spacing,
) -> Option<(f64, usize)> {
    let (linear, length) = expression(tokens, constants, spacing)?;
    Some((linear.value()?, length))
}

struct ExpressionParser<'t, 'a> {
    tokens: &'t [Token<'a>],
    /// The first token that has not been taken.
    at: usize,
    depth: usize,
    constants: &'t Constants<'a>,
    spacing: Spacing,
    /// Whether it is inside a function's argument, where `°` turns degrees into radians. Elsewhere that sign changes
    /// nothing, so that a column of angles may carry it.
    in_argument: bool,
}

/// The rules of the grammar. Each gives `None` if the tokens do not fit it, and then the whole expression has no value.
impl ExpressionParser<'_, '_> {
    fn sum(&mut self) -> Option<Linear> {
        let mut sum = self.product()?;
        loop {
            if !sum.terms.is_empty() && self.goes_on_in_next_line() {
                self.take("\n");
            }
            // In a list, the sign in `1 -2` starts the next element.
            if self.spacing == Spacing::List && self.is_spaced(0) && !self.is_spaced(1) {
                return Some(sum);
            }
            let sign = if self.take("+") {
                1.0
            } else if self.take("-") {
                -1.0
            } else {
                return Some(sum);
            };
            self.take("\n");
            let term = self.product()?;
            sum = sum.plus(term.scaled(|value| sign * value));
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

    /// Brackets, signs and powers all nest through this rule, so the depth is counted here.
    fn signed(&mut self) -> Option<Linear> {
        if self.depth == MAX_EXPRESSION_DEPTH {
            return None;
        }
        self.depth += 1;
        let value = if self.take("-") {
            self.signed()?.scaled(|value| -value)
        } else if self.take("+") {
            self.signed()?
        } else if self.take("√") {
            Linear::number(self.signed()?.value()?.sqrt())
        } else {
            self.power()?
        };
        self.depth -= 1;
        Some(value)
    }

    fn power(&mut self) -> Option<Linear> {
        let base = self.atom()?;
        if self.take("°") {
            let degree = if self.in_argument { PI / 180.0 } else { 1.0 };
            return Some(base.scaled(|value| value * degree));
        }
        if self.take("^") {
            let base = base.value()?;
            let exponent = self.signed()?.value()?;
            return Some(Linear::number(libm::pow(base, exponent)));
        }
        Some(base)
    }

    fn atom(&mut self) -> Option<Linear> {
        let first = *self.tokens.get(self.at)?;
        if first.kind == TokenKind::Number {
            self.at += 1;
            return first.text.parse().ok().map(Linear::number);
        }
        // A cast, as in `(float) 1`, changes nothing.
        if first.text == "(" && matches!(self.peek(1), "float" | "double") && self.peek(2) == ")" {
            self.at += 3;
            return self.signed();
        }
        if self.take("(") {
            let inside = self.sum()?;
            return self.take(")").then_some(inside);
        }
        if first.is_any(&KEYWORDS) {
            return None;
        }
        self.call_or_name()
    }

    fn call_or_name(&mut self) -> Option<Linear> {
        // Of `Math.sqrt` only the last word matters.
        let length = path_length(&self.tokens[self.at..])?;
        let word = self.tokens[self.at + length - 1].text;
        let has_brackets = self.peek(length) == "(";
        if has_brackets && CONVERSIONS.contains(&word) {
            self.at += length;
            return self.atom();
        }
        // `cos 60°` is a call too, unless the program has a constant called `cos`.
        if let Some(function) = function(word)
            && (has_brackets || !self.constants.contains_key(word))
        {
            self.at += length;
            let argument = self.argument(has_brackets)?;
            return Some(Linear::number(function(argument)));
        }

        let (name, name_length) = name(&self.tokens[self.at..])?;
        self.at += name_length;
        let has_index_or_prime = name_length > length;
        if !has_index_or_prime && matches!(word, "pi" | "PI" | "Pi" | "π" | "M_PI") {
            return Some(Linear::number(PI));
        }
        if name_length == 1
            && let Some(&value) = self.constants.get(word)
        {
            return Some(Linear::number(value));
        }
        Some(Linear::unknown(name))
    }

    fn argument(&mut self, has_brackets: bool) -> Option<f64> {
        let was_in_argument = self.in_argument;
        self.in_argument = true;
        let argument = if has_brackets {
            self.atom()?
        } else {
            self.signed()?
        };
        self.in_argument = was_in_argument;
        argument.value()
    }
}

/// Looking at the tokens that come next.
impl ExpressionParser<'_, '_> {
    /// The text of a token that is still to come. It is empty past the end.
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

    /// Moves past the next token if it is this one, and says whether it was.
    fn take(&mut self, text: &str) -> bool {
        let found = self.peek(0) == text;
        if found {
            self.at += 1;
        }
        found
    }

    /// Whether the line ends here and the next starts with a sign. A dash there may instead be a bullet before another
    /// formula, which shows by its `=`, `:` or `,`.
    fn goes_on_in_next_line(&self) -> bool {
        let has_sign =
            self.peek(0) == "\n" && matches!(self.peek(1), "+" | "-") && self.is_spaced(2);
        if self.spacing != Spacing::Formula || !has_sign {
            return false;
        }
        let mut next_line = self.tokens[self.at + 1..]
            .iter()
            .take_while(|token| token.kind != TokenKind::Break);
        !next_line.any(|token| matches!(token.text, "=" | ":" | ","))
    }

    /// Whether a factor follows without a `*`, as in `0.85x`.
    fn is_factor_next(&self) -> bool {
        let Some((name, length)) = name(&self.tokens[self.at..]) else {
            return matches!(self.peek(0), "(" | "√") && !self.is_spaced(0);
        };
        if !self.is_spaced(0) {
            return true;
        }
        // After a space, most words are only prose, and one before `=` starts the next formula.
        let word = self.peek(0);
        let is_mathematical = is_like_coordinate(word)
            || matches!(name.as_str(), "u" | "v" | "s" | "t" | "π")
            || function(word).is_some();
        self.spacing == Spacing::Formula && is_mathematical && self.peek(length) != "="
    }
}

fn is_like_coordinate(word: &str) -> bool {
    word.len() <= MAX_COORDINATE_NAME
        && word.starts_with(['x', 'y', 'X', 'Y'])
        && !matches!(word, "you" | "your" | "yields")
}
