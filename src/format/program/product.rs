//! How a program applies a matrix and its shift to the point. `A*v + b` is only the usual way.

use std::{collections::BTreeSet, ops::Range};

use super::{literal::List, source::Source};
use crate::format::{token::TokenKind, typography::stem};

/// The names that a text uses in one of the unusual ways, each without its number.
pub(super) struct Products<'a> {
    source: &'a Source<'a>,
    uses: BTreeSet<(Use, &'a str)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    /// `v @ A`: the point is a row, so the matrix is transposed.
    AfterRow,
    /// `A.T` or `A'`.
    Transposed,
    /// `dot(A, v) / 2`.
    Scaled,
    /// `A*v - b`.
    Subtracted,
    /// `A*(v + b)`.
    BeforeProduct,
    /// `A*(v - b) + c`, which has two shifts.
    OneOfTwo,
}

impl<'a> Products<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        let uses_of_name = |at: usize| {
            // One index may choose the map. Two choose a single number.
            let close = source
                .partner(at + 1)
                .filter(|&close| close > at + 1 && !source.tokens[at + 1].spaced);
            let has_two = |close: usize| source.text(close + 1) == "[" || close > at + 3;
            let tokens = Some(at..close.unwrap_or(at) + 1).filter(|_| !close.is_some_and(has_two));
            tokens
                .into_iter()
                .flat_map(|tokens| uses_at(source, tokens))
                .map(move |way| (way, stem(source.text(at))))
        };
        let names = (0..source.tokens.len()).filter(|&at| source.is(at, TokenKind::Word));
        Self {
            source,
            uses: names.flat_map(uses_of_name).collect(),
        }
    }

    /// Turns a matrix's four numbers and its shift's two into those of `A*v + b`. Returns what a person should be
    /// told of that, or else what cannot be read.
    pub fn straighten(
        &self,
        row: &mut [Option<f64>],
        matrix: &List,
        shift: Option<&List>,
        by_columns: bool,
    ) -> Result<Option<&'static str>, &'static str> {
        let in_place = |list: &List, way: Use| {
            uses_at(self.source, list.operand.clone()).any(|found| found == way)
        };
        let by_name = |list: &List, way: Use| {
            list.is_assigned && self.uses.contains(&(way, stem(&list.name)))
        };
        let is_used = |list: &List, way: Use| in_place(list, way) || by_name(list, way);
        let shift_is = |way: Use| shift.is_some_and(|shift| is_used(shift, way));
        let [Some(a), Some(b), Some(c), Some(d), Some(e), Some(f)] = row else {
            return Ok(None);
        };
        if shift_is(Use::OneOfTwo) {
            return Err("a shift both before and after the matrix");
        }
        let (after_row, transposed) = (
            is_used(matrix, Use::AfterRow),
            by_name(matrix, Use::Transposed),
        );
        if by_columns ^ in_place(matrix, Use::Transposed) ^ transposed ^ after_row {
            std::mem::swap(b, c);
        }
        if shift_is(Use::Subtracted) {
            (*e, *f) = (0.0 - *e, 0.0 - *f);
        }
        if shift_is(Use::BeforeProduct) {
            (*e, *f) = (*a * *e + *b * *f + 0.0, *c * *e + *d * *f + 0.0);
        }
        Ok(match () {
            () if by_name(matrix, Use::Scaled) => {
                Some("the program also scales the matrix's product, and that is left out")
            }
            () if after_row && !transposed => {
                Some("the point is a row that multiplies the matrix, so b and c change places")
            }
            () => None,
        })
    }
}

/// The unusual ways in which the operand at `tokens` is used there.
fn uses_at(source: &Source, tokens: Range<usize>) -> impl Iterator<Item = Use> {
    let (start, end) = (tokens.start, tokens.end);
    let [operator, second, third] = [1, 2, 3].map(|steps| source.back(start, steps));
    let follows_point = |steps: usize| source.ends_point(start.wrapping_sub(steps + 1));
    let is_product = |word: &str| matches!(word, "dot" | "matmul");

    let after_row = match (third, second, operator) {
        ("%", "*", "%") => follows_point(3),
        (.., "@" | "*") => follows_point(1) && source.back(start, 3) != "*",
        (".", word, "(") if is_product(word) => follows_point(3) && source.text(end) == ")",
        ("(", _, ",") => follows_point(1) && is_product(source.back(start, 4)),
        _ => false,
    };
    let is_prime = source.text(end) == "'"
        && source
            .tokens
            .get(end + 1)
            .is_none_or(|next| next.spaced || next.kind != TokenKind::Word);
    let is_transposed =
        is_prime || (source.text(end) == "." && matches!(source.text(end + 1), "T" | "transpose"));
    let is_factor = |at: usize| source.is(at, TokenKind::Number);
    let is_scaled = match source.text(end) {
        "*" | "@" => {
            source.ends_point(end + 1)
                && (source.text(end + 2) == "/"
                    || (operator == "*" && is_factor(start.wrapping_sub(2))))
        }
        "," => {
            is_product(second)
                && source.text(end + 2) == ")"
                && matches!(source.text(end + 3), "/" | "*")
        }
        _ => false,
    };
    let is_added = matches!(operator, "+" | "-") && follows_point(1);
    let is_inside = is_added
        && source.partner(end).is_some_and(|open| {
            let is_call = source.is(open.wrapping_sub(1), TokenKind::Word)
                && !is_product(source.back(open, 1));
            let is_multiplied = matches!(source.back(open, 1), "*" | "@" | ")" | "]")
                || is_product(source.back(open, 1));
            // Only the point stands between the bracket and the sign.
            let point = source.partner(start - 2).unwrap_or(start - 2);
            open + 1 == point && is_multiplied && !is_call
        });
    [
        (Use::AfterRow, after_row),
        (Use::Transposed, is_transposed),
        (Use::Scaled, is_scaled),
        (Use::Subtracted, is_added && operator == "-"),
        (Use::BeforeProduct, is_inside),
        (
            Use::OneOfTwo,
            is_inside && matches!(source.text(end + 1), "+" | "-"),
        ),
    ]
    .into_iter()
    .filter_map(|(way, applies)| applies.then_some(way))
}
