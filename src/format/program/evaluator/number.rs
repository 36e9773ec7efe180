//! A number that may have unknowns in it, such as 1.6 - 0.04x + 0.85y.

use crate::format::program::syntax::Name;

/// A sum with more unknowns than this is no part of a map, and is not worth keeping.
const MAX_TERMS: usize = 6;

/// An unknown.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::format) enum Symbol {
    /// Something that the text does not define, such as the width of a window, by its name.
    Outside(Name),
    /// A random number, by its place among the draws.
    Draw(usize),
    /// A result that the last round of a loop left behind, by its serial number. The point's coordinates are among these.
    Carried(u32),
}

#[derive(Clone, Debug)]
pub(in crate::format) struct Term {
    pub symbol: Symbol,
    pub factor: f64,
}

/// Why a number is no sum of terms.
#[derive(Clone, Debug, Default)]
pub(in crate::format) struct Lost {
    /// Where it was lost.
    pub token: usize,
    /// The outside name that is to blame, if one is.
    pub name: Option<Name>,
    pub depends_on_point: bool,
    pub depends_on_chance: bool,
}

/// A constant plus a multiple of each unknown, with a little of its history.
#[derive(Clone, Debug, Default)]
pub(in crate::format) struct Number {
    pub constant: f64,
    pub terms: Vec<Term>,
    /// If this is set, the constant and the terms mean nothing.
    pub lost: Option<Box<Lost>>,
    /// Results of arithmetic are numbered, so that one can be recognised wherever it is copied to.
    pub serial: Option<u32>,
    /// Its token, if it stands in the text as it is.
    pub literal: Option<usize>,
    /// Where it was rounded to a whole number, which the terms do not show.
    pub rounded_at: Option<usize>,
}

impl Number {
    pub fn known(constant: f64) -> Self {
        Self {
            constant,
            ..Self::default()
        }
    }

    pub fn symbol(symbol: Symbol) -> Self {
        Self {
            terms: vec![Term {
                symbol,
                factor: 1.0,
            }],
            ..Self::default()
        }
    }

    /// What comes of `operands` at a token that does something to them which is not affine, or not understood.
    pub fn lost(token: usize, operands: &[&Self]) -> Self {
        let earlier = operands.iter().find_map(|operand| operand.lost.as_deref());
        let lost = Lost {
            token: earlier.map_or(token, |earlier| earlier.token),
            name: operands.iter().find_map(|operand| operand.outside_cause()),
            depends_on_point: operands.iter().any(|operand| operand.depends_on_point()),
            depends_on_chance: operands.iter().any(|operand| operand.depends_on_chance()),
        };
        Self {
            lost: Some(Box::new(lost)),
            ..Self::default()
        }
    }

    /// The number that it is, if it has no unknown.
    pub fn value(&self) -> Option<f64> {
        if self.terms.is_empty() && self.lost.is_none() {
            Some(self.constant)
        } else {
            None
        }
    }

    /// The unknown that it is, if it is nothing but that.
    pub fn as_symbol(&self) -> Option<&Symbol> {
        match &self.terms[..] {
            [term] if term.factor == 1.0 && self.constant == 0.0 => Some(&term.symbol),
            _ => None,
        }
    }

    /// What an unknown is multiplied by.
    pub fn factor(&self, symbol: &Symbol) -> f64 {
        let term = self.terms.iter().find(|term| term.symbol == *symbol);
        term.map_or(0.0, |term| term.factor)
    }

    pub fn depends_on_point(&self) -> bool {
        self.terms
            .iter()
            .any(|term| matches!(term.symbol, Symbol::Carried(_)))
            || self.lost.as_ref().is_some_and(|lost| lost.depends_on_point)
    }

    pub fn depends_on_chance(&self) -> bool {
        self.terms
            .iter()
            .any(|term| matches!(term.symbol, Symbol::Draw(_)))
            || self
                .lost
                .as_ref()
                .is_some_and(|lost| lost.depends_on_chance)
    }

    /// The first outside name that it depends on.
    pub fn outside_cause(&self) -> Option<Name> {
        for term in &self.terms {
            if let Symbol::Outside(name) = &term.symbol {
                return Some(name.clone());
            }
        }
        self.lost.as_ref()?.name.clone()
    }

    /// Applies `scale` to the constant and to each factor. It is a function so that a caller can divide: multiplying by
    /// the reciprocal would round twice.
    pub fn scaled(&self, scale: impl Fn(f64) -> f64) -> Self {
        let mut scaled = Self::known(scale(self.constant));
        for Term { symbol, factor } in &self.terms {
            scaled.add_term(symbol, scale(*factor));
        }
        scaled.lost = self.lost.clone();
        scaled.rounded_at = self.rounded_at;
        scaled
    }

    /// The sum, with like terms collected. `token` is where it is worked out.
    pub fn plus(&self, other: &Self, token: usize) -> Self {
        let mut sum = self.scaled(|value| value);
        sum.constant += other.constant;
        sum.rounded_at = self.rounded_at.or(other.rounded_at);
        for term in &other.terms {
            sum.add_term(&term.symbol, term.factor);
        }
        if self.lost.is_some() || other.lost.is_some() || sum.terms.len() > MAX_TERMS {
            return Self::lost(token, &[self, other]);
        }
        sum
    }

    /// The product, which is affine only if one of the two is known.
    pub fn times(&self, other: &Self, token: usize) -> Self {
        let product = match (self.value(), other.value()) {
            (Some(0.0), _) | (_, Some(0.0)) => Self::known(0.0),
            (Some(factor), _) => other.scaled(|value| factor * value),
            (_, Some(factor)) => self.scaled(|value| value * factor),
            _ => Self::lost(token, &[self, other]),
        };
        Self {
            rounded_at: self.rounded_at.or(other.rounded_at),
            ..product
        }
    }

    pub fn is_finite(&self) -> bool {
        self.constant.is_finite() && self.terms.iter().all(|term| term.factor.is_finite())
    }

    fn add_term(&mut self, symbol: &Symbol, factor: f64) {
        match self.terms.iter_mut().find(|term| term.symbol == *symbol) {
            Some(term) => term.factor += factor,
            None => self.terms.push(Term {
                symbol: symbol.clone(),
                factor,
            }),
        }
        self.terms.retain(|term| term.factor != 0.0);
    }
}
