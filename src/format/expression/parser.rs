//! Working out an expression by recursive descent.
//!
//! Each rule of the grammar is one method, which calls those of the rules that bind more tightly.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ["*" | "/"] signed }
//! signed  = ("+" | "-" | "√") signed | power
//! power   = atom ["°" | "^" signed]
//! atom    = number | "(" sum ")" | function argument | "π"
//! ```

use std::f64::consts::PI;

use super::{functions::function, names::path_length};
use crate::format::{
    limits::{MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_TOKENS},
    token::{Token, TokenKind},
};

/// The value of the longest expression that `tokens` start with, and how many of them it takes.
pub(in crate::format) fn constant(tokens: &[Token]) -> Option<(f64, usize)> {
    // With one token more than is allowed, an expression that is too long can be told from one that just fits.
    let tokens = &tokens[..tokens.len().min(MAX_EXPRESSION_TOKENS + 1)];
    let mut parser = ExpressionParser {
        tokens,
        at: 0,
        depth: 0,
        in_argument: false,
    };
    let value = parser.sum()?;
    if !value.is_finite() || parser.at > MAX_EXPRESSION_TOKENS {
        return None;
    }
    Some((value, parser.at))
}

struct ExpressionParser<'t, 'a> {
    tokens: &'t [Token<'a>],
    /// The first token that has not been taken.
    at: usize,
    depth: usize,
    /// Whether it is inside a function's argument, where `°` turns degrees into radians. Elsewhere that sign changes
    /// nothing, so that a column of angles may carry it.
    in_argument: bool,
}

/// The rules of the grammar. Each gives `None` if the tokens do not fit it, and then the whole expression has no value.
impl ExpressionParser<'_, '_> {
    fn sum(&mut self) -> Option<f64> {
        let mut sum = self.product()?;
        loop {
            if self.take("+") {
                sum += self.product()?;
            } else if self.take("-") {
                sum -= self.product()?;
            } else {
                return Some(sum);
            }
        }
    }

    fn product(&mut self) -> Option<f64> {
        let mut product = self.signed()?;
        loop {
            if self.take("/") {
                product /= self.signed()?;
            } else if self.take("*") || self.is_factor_next() {
                product *= self.signed()?;
            } else {
                return Some(product);
            }
        }
    }

    /// Brackets, signs and powers all nest through this rule, so the depth is counted here.
    fn signed(&mut self) -> Option<f64> {
        if self.depth == MAX_EXPRESSION_DEPTH {
            return None;
        }
        self.depth += 1;
        let value = if self.take("-") {
            -self.signed()?
        } else if self.take("+") {
            self.signed()?
        } else if self.take("√") {
            self.signed()?.sqrt()
        } else {
            self.power()?
        };
        self.depth -= 1;
        Some(value)
    }

    fn power(&mut self) -> Option<f64> {
        let base = self.atom()?;
        if self.take("°") {
            let degree = if self.in_argument { PI / 180.0 } else { 1.0 };
            return Some(base * degree);
        }
        if self.take("^") {
            return Some(libm::pow(base, self.signed()?));
        }
        Some(base)
    }

    fn atom(&mut self) -> Option<f64> {
        let first = *self.tokens.get(self.at)?;
        if first.kind == TokenKind::Number {
            self.at += 1;
            return first.text.parse().ok();
        }
        if self.take("(") {
            let inside = self.sum()?;
            return self.take(")").then_some(inside);
        }

        // Of `Math.sqrt` only the last word matters.
        self.at += path_length(&self.tokens[self.at..])?;
        let word = self.tokens[self.at - 1].text;
        if matches!(word, "pi" | "PI" | "Pi" | "π" | "M_PI") {
            return Some(PI);
        }
        let function = function(word)?;
        Some(function(self.argument()?))
    }

    /// It needs no brackets: `cos 60°` is a call too.
    fn argument(&mut self) -> Option<f64> {
        let was_in_argument = self.in_argument;
        self.in_argument = true;
        let argument = if self.peek() == "(" {
            self.atom()
        } else {
            self.signed()
        };
        self.in_argument = was_in_argument;
        argument
    }
}

/// Looking at the tokens that come next.
impl ExpressionParser<'_, '_> {
    /// The text of the next token. It is empty past the end.
    fn peek(&self) -> &str {
        self.tokens.get(self.at).map_or("", |token| token.text)
    }

    /// Moves past the next token if it is this one, and says whether it was.
    fn take(&mut self, text: &str) -> bool {
        let found = self.peek() == text;
        if found {
            self.at += 1;
        }
        found
    }

    /// Whether a factor follows without a `*`, as in `2π` or `0.5 cos 60°`.
    fn is_factor_next(&self) -> bool {
        let Some(next) = self.tokens.get(self.at) else {
            return false;
        };
        if next.kind == TokenKind::Word {
            !next.spaced || next.text == "π" || function(next.text).is_some()
        } else {
            !next.spaced && matches!(next.text, "(" | "√")
        }
    }
}
