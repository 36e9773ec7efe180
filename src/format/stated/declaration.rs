//! Finding the order in which a program declares a to f: in `a, b, e, c, d, f = row`, among a function's parameters, or
//! among a structure's fields.

use crate::format::{
    role::normal_name,
    token::{Token, TokenKind},
};

/// A longer list of names is not about one map.
const MAX_NAMES: usize = 16;

/// The place of each of a to f, which the text calls by these `letters`.
///
/// `None` where declarations differ, or where the order is the alphabet's, which a text may have for other reasons.
pub(super) fn find(tokens: &[Token], letters: Option<&[String; 6]>) -> Option<[usize; 6]> {
    let usual = ["a", "b", "c", "d", "e", "f"].map(String::from);
    let letters = letters.unwrap_or(&usual);
    let orders = declared_orders(tokens, letters);
    let first = *orders.first()?;
    if first == ranks(letters) || orders.iter().any(|&order| order != first) {
        return None;
    }
    Some(first)
}

/// The order of the letters in each declaration that has them all.
fn declared_orders(tokens: &[Token], letters: &[String; 6]) -> Vec<[usize; 6]> {
    let mut orders = Vec::new();
    let mut names = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let next = tokens.get(at + 1);
        if token.text == "," {
            continue;
        }
        if is_identifier(token) && names.len() < MAX_NAMES {
            // A word just before another is a type, as in `float a`.
            if !next.is_some_and(is_identifier) {
                names.push(token.text);
            }
            continue;
        }
        if ends_declaration(token, next)
            && let Some(order) = order_among(&names, letters)
        {
            orders.push(order);
        }
        names.clear();
    }
    orders
}

fn is_identifier(token: &Token) -> bool {
    token.kind == TokenKind::Word && token.text != "in"
}

/// Whether the list of names before `token` is being declared or assigned to, rather than used.
fn ends_declaration(token: &Token, next: Option<&Token>) -> bool {
    if token.closes() {
        next.is_some_and(|next| matches!(next.text, "=" | ":" | "{" | "in" | "of" | "->"))
    } else {
        matches!(token.text, "=" | "in" | ";")
    }
}

fn order_among(names: &[&str], letters: &[String; 6]) -> Option<[usize; 6]> {
    if names.len() < letters.len() {
        return None;
    }
    let mut places = [0; 6];
    for (place, letter) in places.iter_mut().zip(letters) {
        *place = names.iter().position(|name| normal_name(name) == *letter)?;
    }
    Some(ranks(&places))
}

/// The place that each item would have if they were sorted.
fn ranks<T: Ord>(items: &[T; 6]) -> [usize; 6] {
    items
        .each_ref()
        .map(|item| items.iter().filter(|&other| other < item).count())
}
