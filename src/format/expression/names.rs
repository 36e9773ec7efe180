//! Finding where a variable's name ends, when it runs over several tokens as `p[i-1].x` does.

use crate::format::{
    limits::{MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_TOKENS},
    token::{Token, TokenKind},
};

/// The most tokens in an index, with its brackets.
const MAX_INDEX_TOKENS: usize = 2 * MAX_EXPRESSION_DEPTH;

/// The name that `tokens` start with, with its members, indices and primes, and how many tokens it takes.
pub(in crate::format) fn name(tokens: &[Token]) -> Option<(String, usize)> {
    let mut length = path_length(tokens)?;
    while let Some(next) = tokens.get(length)
        && !next.spaced
    {
        if next.text == "'" {
            length += 1;
        } else if next.opens() {
            length += index_length(&tokens[length..])?;
        } else if let Some(member) = member_length(&tokens[length..]) {
            length += member;
        } else {
            break;
        }
        if length > MAX_EXPRESSION_TOKENS {
            return None;
        }
    }
    let name = tokens[..length].iter().map(|token| token.text).collect();
    Some((name, length))
}

/// The number of tokens in the word, or the path such as `Math.sqrt` or `std::f64::consts::PI`, that they start with.
pub(super) fn path_length(tokens: &[Token]) -> Option<usize> {
    if tokens.first()?.kind != TokenKind::Word {
        return None;
    }
    let mut length = 1;
    for _ in 0..MAX_EXPRESSION_DEPTH {
        match &tokens[length..] {
            [dot, word, ..] if matches!(dot.text, "." | "::") && is_attached_word(word) => {
                length += 2
            }
            _ => break,
        }
    }
    Some(length)
}

/// The number of tokens in the `.x` or `->x` that they start with.
fn member_length(tokens: &[Token]) -> Option<usize> {
    match tokens {
        [dot, word, ..] if matches!(dot.text, "." | "->") && is_attached_word(word) => {
            Some(1 + path_length(&tokens[1..])?)
        }
        _ => None,
    }
}

fn is_attached_word(token: &Token) -> bool {
    token.kind == TokenKind::Word && !token.spaced
}

/// The number of tokens from an opening bracket to the one that closes it.
fn index_length(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    for (at, token) in tokens.iter().take(MAX_INDEX_TOKENS).enumerate() {
        if token.opens() {
            depth += 1;
        } else if token.closes() {
            depth -= 1;
        }
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}
