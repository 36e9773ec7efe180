//! Finding a general formula that is written as two sums, such as `x' = a*x + b*y + e` and `y' = c*x + d*y + f`.

use crate::format::{expression::name, token::Token};

/// The second sum must start within this many tokens of the first one's end.
const MAX_GAP: usize = 32;
/// The longest name that is taken for a coordinate where there is no `*` before it.
const MAX_COORDINATE_NAME: usize = 7;

/// What the first such formula calls a to f.
pub(super) fn find(tokens: &[Token]) -> Option<[String; 6]> {
    let mut previous: Option<SumOfNames> = None;
    let mut at = 0;
    while at < tokens.len() {
        let Some(sum) = SumOfNames::parse(tokens, at) else {
            at += 1;
            continue;
        };
        if let Some(first) = &previous
            && at < first.end + MAX_GAP
            && let Some(names) = coefficients(first, &sum)
        {
            return Some(names);
        }
        at = sum.end;
        previous = Some(sum);
    }
    None
}

/// Two products and a lone name, added in any order.
struct SumOfNames {
    /// One sum alone does not show which name of a product is the coefficient, and which the coordinate.
    products: Vec<[String; 2]>,
    shift: String,
    /// The first token after it.
    end: usize,
}

impl SumOfNames {
    fn parse(tokens: &[Token], start: usize) -> Option<Self> {
        let mut parser = TermParser { tokens, at: start };
        let mut products = Vec::new();
        let mut shift = None;
        for term in 0..3 {
            if term > 0 && !parser.take("+") {
                return None;
            }
            let is_bracketed = parser.take("(");
            let first = parser.take_name()?;
            if let Some(second) = parser.take_second_factor() {
                products.push([first, second]);
            } else if products.len() < 2
                && let Some(product) = split_product(&first)
            {
                products.push(product);
            } else {
                shift = Some(first);
            }
            if is_bracketed {
                parser.take(")");
            }
        }
        if products.len() != 2 {
            return None;
        }
        Some(Self {
            products,
            shift: shift?,
            end: parser.at,
        })
    }

    fn factors(&self) -> impl Iterator<Item = &String> {
        self.products.iter().flatten()
    }

    /// The name that a coordinate is multiplied by.
    fn coefficient_of(&self, coordinate: &String) -> Option<String> {
        let product = self
            .products
            .iter()
            .find(|product| product.contains(coordinate))?;
        product.iter().find(|&name| name != coordinate).cloned()
    }
}

/// The names of a to f. The coordinates are the two names that both sums have, and x is the first in the alphabet.
fn coefficients(first: &SumOfNames, second: &SumOfNames) -> Option<[String; 6]> {
    let mut shared: Vec<&String> = first
        .factors()
        .filter(|&name| second.factors().any(|other| other == name))
        .collect();
    shared.sort();
    let [x, y] = shared[..] else {
        return None;
    };
    Some([
        first.coefficient_of(x)?,
        first.coefficient_of(y)?,
        second.coefficient_of(x)?,
        second.coefficient_of(y)?,
        first.shift.clone(),
        second.shift.clone(),
    ])
}

/// In print a product is one word, such as `ax`.
fn split_product(word: &str) -> Option<[String; 2]> {
    let (letter, coordinate) = word.split_at_checked(1)?;
    if !coordinate.starts_with(['x', 'y']) {
        return None;
    }
    Some([letter.into(), coordinate.into()])
}

/// A place among the tokens. Each method moves it past what it takes.
struct TermParser<'t, 'a> {
    tokens: &'t [Token<'a>],
    at: usize,
}

impl TermParser<'_, '_> {
    fn is_at(&self, at: usize, text: &str) -> bool {
        self.tokens.get(at).is_some_and(|token| token.text == text)
    }

    fn take(&mut self, text: &str) -> bool {
        let found = self.is_at(self.at, text);
        if found {
            self.at += 1;
        }
        found
    }

    fn take_name(&mut self) -> Option<String> {
        let (name, length) = name(&self.tokens[self.at..])?;
        self.at += length;
        Some(name)
    }

    /// Takes `*` and any name, or else the name of a coordinate that does not start the next formula.
    fn take_second_factor(&mut self) -> Option<String> {
        let has_star = self.is_at(self.at, "*");
        let start = if has_star { self.at + 1 } else { self.at };
        let (name, length) = name(&self.tokens[start..])?;
        let end = start + length;
        let is_coordinate = name.starts_with(['x', 'y'])
            && name.len() <= MAX_COORDINATE_NAME
            && !self.is_at(end, "=");
        if !has_star && !is_coordinate {
            return None;
        }
        self.at = end;
        Some(name)
    }
}
