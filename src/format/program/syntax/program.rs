//! A parsed text: its tokens and its tree.

use std::ops::Range;

use super::{
    language::Language,
    lexer::{CodeKind, CodeToken, lex},
    parser::Parser,
    tree::{Block, Expr, Name},
};
use crate::format::{
    error::FormatError,
    limits::{MAX_BRACKET_DEPTH, MAX_PROGRAM_TOKENS},
};

/// The most tokens of an expression that its name spells out.
const MAX_NAME_TOKENS: usize = 24;

pub(in crate::format) struct Program<'a> {
    pub source: &'a str,
    pub language: Language,
    pub tokens: Vec<CodeToken<'a>>,
    /// For each bracket, where its partner is.
    pub partners: Vec<Option<usize>>,
    pub body: Block,
}

impl<'a> Program<'a> {
    pub fn parse(text: &'a str, language: Language) -> Result<Self, FormatError> {
        let tokens = lex(text, language, MAX_PROGRAM_TOKENS);
        let tokens = without_idle_line_ends(tokens, language)?;
        let partners = pair_brackets(&tokens)?;
        let body = Parser::new(&tokens, &partners, language).program();
        Ok(Self {
            source: text,
            language,
            tokens,
            partners,
            body,
        })
    }

    /// The line of a token.
    pub fn line(&self, token: usize) -> usize {
        let token = self.tokens.get(token).or(self.tokens.last());
        token.map_or(1, |token| token.line)
    }

    /// Some tokens as they are written, without spaces: `p[i-1].x`.
    pub fn spelling(&self, tokens: &Range<usize>) -> Name {
        let tokens = self.tokens.get(tokens.clone()).unwrap_or_default();
        let mut text = String::new();
        for token in tokens.iter().take(MAX_NAME_TOKENS) {
            text.extend(token.text.chars().take(2 * MAX_NAME_TOKENS));
        }
        text.into()
    }

    /// The value of a token that is a number.
    pub fn number(&self, token: usize) -> Option<f64> {
        match self.tokens.get(token)?.kind {
            CodeKind::Number(value) => Some(value),
            _ => None,
        }
    }

    /// Whether a token is a number that is not whole.
    pub fn is_fraction(&self, token: usize) -> bool {
        self.number(token)
            .is_some_and(|number| number.fract() != 0.0)
    }

    /// Whether a number has letters that give its type, as `1f` has.
    pub fn has_suffix(&self, number: usize) -> bool {
        self.tokens[number].bytes.len() > self.text(number).len()
    }

    /// Whether a token is a `/` between two whole numbers, in a language where that drops the remainder.
    pub fn is_whole_division(&self, mark: usize) -> bool {
        let is_whole = |at: usize| {
            self.number(at).is_some()
                && !self.has_suffix(at)
                && !self.text(at).contains(['.', 'e', 'E'])
        };
        let before = |distance: usize| self.text(mark.wrapping_sub(distance));
        // Anything before the first number, such as a cast or `x *`, may have made it a fraction already.
        let starts_at = |distance: usize| {
            matches!(
                before(distance),
                "=" | "(" | "{" | "," | "+" | "-" | "<" | "<="
            )
        };
        let is_literal = is_whole(mark.wrapping_sub(1)) && is_whole(mark + 1) && starts_at(2);
        let is_random = before(3) == "rand" && self.text(mark + 1) == "RAND_MAX" && starts_at(4);
        self.language.divides_whole_numbers() && self.text(mark) == "/" && (is_literal || is_random)
    }

    /// Whether a parameter's type makes it a pointer.
    pub fn is_pointer(&self, parameter: &Expr) -> bool {
        let Range { start, end } = parameter.tokens;
        [start.wrapping_sub(1), end, end + 1]
            .into_iter()
            .any(|at| matches!(self.text(at), "*" | "&"))
    }

    /// The text of a token. It is empty for a string, and beyond the end.
    pub fn text(&self, token: usize) -> &str {
        match self.tokens.get(token) {
            Some(token) if token.kind != CodeKind::Text => &token.text,
            _ => "",
        }
    }
}

/// For each bracket, where its partner is. One without a partner, as in prose, is only a mark.
fn pair_brackets(tokens: &[CodeToken]) -> Result<Vec<Option<usize>>, FormatError> {
    let mut partners = vec![None; tokens.len()];
    let mut open: Vec<usize> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if token.kind != CodeKind::Mark {
            continue;
        }
        let is_brace = |bracket: usize| tokens[bracket].text == "{";
        let partner = match &*token.text {
            "(" | "[" | "{" => {
                open.push(at);
                continue;
            }
            "}" => {
                while open.pop_if(|last| !is_brace(*last)).is_some() {}
                open.pop()
            }
            // Round and square brackets close each other, as in the interval [0, 1).
            ")" | "]" => open.pop_if(|last| !is_brace(*last)),
            _ => continue,
        };
        if let Some(partner) = partner {
            partners[partner] = Some(at);
            partners[at] = Some(partner);
        }
    }
    check_depth(tokens, &partners)?;
    Ok(partners)
}

fn check_depth(tokens: &[CodeToken], partners: &[Option<usize>]) -> Result<(), FormatError> {
    let mut depth = 0;
    for (at, partner) in partners.iter().enumerate() {
        match partner {
            Some(partner) if *partner > at => depth += 1,
            Some(_) => depth -= 1,
            None => {}
        }
        if depth > MAX_BRACKET_DEPTH {
            let found = format!("brackets nested more than {MAX_BRACKET_DEPTH} deep");
            return Err(FormatError::too_large(found, "fewer").at(tokens[at].line));
        }
    }
    Ok(())
}

/// Drops the line ends within brackets, except where they may end a statement or a row of a matrix.
fn without_idle_line_ends(
    tokens: Vec<CodeToken>,
    language: Language,
) -> Result<Vec<CodeToken>, FormatError> {
    let partners = pair_brackets(&tokens)?;
    let mut keeps_line_ends = vec![true];
    let mut kept = Vec::new();
    for (at, token) in tokens.into_iter().enumerate() {
        match partners[at] {
            Some(partner) if partner > at => keeps_line_ends.push(match &*token.text {
                "{" => language != Language::Python,
                "[" => language.lists_by_spaces(),
                _ => matches!(language, Language::Go | Language::Lua | Language::Prose),
            }),
            Some(_) => {
                keeps_line_ends.pop();
            }
            None => {}
        }
        if token.kind != CodeKind::LineEnd || keeps_line_ends.last() == Some(&true) {
            kept.push(token);
        }
    }
    Ok(kept)
}
