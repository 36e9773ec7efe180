//! Probabilities that are mentioned one by one: `p2 = 0.85`, "with probability 0.85", "85 % of the time", or
//! `; 0.85` at the end of a map's line.

use super::{datum::probability_role, place::stem_and_number};
use crate::format::program::syntax::{CodeKind, Program};

/// The most words between "probability" and its number, as in "a probability of about 0.85".
const MAX_WORDS_BETWEEN: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub token: usize,
    pub value: f64,
    /// The 2 of `p2`.
    pub number: Option<u32>,
}

/// All the mentions in a text, in its order.
pub(super) fn mentions(program: &Program) -> Vec<Mention> {
    (0..program.tokens.len())
        .filter_map(|token| mention_at(program, token))
        .collect()
}

fn mention_at(program: &Program, token: usize) -> Option<Mention> {
    let mut value = program.number(token)?;
    let next = program.text(token + 1);
    if next == "/" {
        value /= program
            .number(token + 2)
            .filter(|&divisor| divisor != 0.0)?;
    }
    let is_percentage = matches!(next, "%" | "percent") && program.number(token + 2).is_none();
    if is_percentage {
        value /= 100.0;
    }

    let before = |distance: usize| program.text(token.wrapping_sub(distance));
    if matches!(before(1), "=" | ":") {
        let (stem, number) = stem_and_number(before(2));
        if probability_role(stem).is_some() {
            return Some(Mention {
                token,
                value,
                number,
            });
        }
    }
    let is_word = |distance: &usize| {
        token >= *distance && program.tokens[token - distance].kind == CodeKind::Word
    };
    let mut words_before = (1..=MAX_WORDS_BETWEEN + 1).take_while(is_word).map(before);
    let follows_word = words_before.any(|word| word.len() > 2 && probability_role(word).is_some());
    let precedes_word = next.len() > 2 && probability_role(next).is_some();
    let ends_line = next == "\n" || token + 1 == program.tokens.len();
    let is_marked = follows_word || precedes_word || before(1) == ";" && ends_line;
    (is_percentage || is_marked && value <= 1.0).then_some(Mention {
        token,
        value,
        number: None,
    })
}
