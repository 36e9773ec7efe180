//! The parser's place among the tokens, and its ways of looking ahead and moving on.

use std::ops::Range;

use super::{
    language::Language,
    lexer::{CodeKind, CodeToken},
    tree::{Expr, ExprKind, Name},
};

/// The deepest that statements and expressions may nest, and the most operators in a row. Whatever walks the tree is
/// recursive, so this protects the stack.
pub(super) const MAX_NESTING: usize = 48;
/// The furthest that the parser looks ahead, in tokens or whole pairs of brackets.
pub(super) const MAX_LOOKAHEAD: usize = 48;

/// What the surroundings of an expression forbid in it.
#[derive(Clone, Copy, Default)]
pub(super) struct Surroundings {
    /// It heads a branch or a loop, so a brace starts the body, and `=` may compare.
    pub is_header: bool,
    /// Spaces part it from the next element of a list.
    pub is_spaced_element: bool,
    /// A colon ends it, and so makes no range.
    pub ends_at_colon: bool,
}

pub(super) struct Parser<'t, 'a> {
    tokens: &'t [CodeToken<'a>],
    partners: &'t [Option<usize>],
    pub language: Language,
    /// The first token that has not been taken.
    pub at: usize,
    /// The closing bracket of the innermost pair, beyond which nothing is seen.
    pub end: usize,
    pub depth: usize,
    pub surroundings: Surroundings,
}

impl<'t, 'a> Parser<'t, 'a> {
    pub fn new(
        tokens: &'t [CodeToken<'a>],
        partners: &'t [Option<usize>],
        language: Language,
    ) -> Self {
        Self {
            tokens,
            partners,
            language,
            at: 0,
            end: tokens.len(),
            depth: 0,
            surroundings: Surroundings::default(),
        }
    }

    pub fn token(&self, at: usize) -> Option<&'t CodeToken<'a>> {
        self.tokens[..self.end].get(at)
    }

    /// The text of a token. It is empty past the end, and a quotation mark for any string.
    pub fn text(&self, at: usize) -> &'t str {
        match self.token(at) {
            Some(token) if token.kind == CodeKind::Text => "\"",
            Some(token) => &token.text,
            None => "",
        }
    }

    pub fn peek(&self) -> &'t str {
        self.text(self.at)
    }

    pub fn is_word(&self, at: usize) -> bool {
        self.token(at)
            .is_some_and(|token| token.kind == CodeKind::Word)
    }

    pub fn is_number(&self, at: usize) -> bool {
        self.token(at)
            .is_some_and(|token| matches!(token.kind, CodeKind::Number(_)))
    }

    pub fn is_spaced(&self, at: usize) -> bool {
        self.token(at).is_none_or(|token| token.spaced)
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.end
    }

    pub fn is_at_statement_end(&self) -> bool {
        matches!(self.peek(), "" | "\n" | ";")
    }

    /// The closing bracket for an opening one.
    pub fn closing(&self, at: usize) -> Option<usize> {
        self.token(at)?;
        self.partners[at].filter(|&partner| partner > at)
    }

    /// Whether the next token is this opening bracket, and has a partner.
    pub fn opens(&self, bracket: &str) -> bool {
        self.peek() == bracket && self.closing(self.at).is_some()
    }

    /// The token after this one, or after its partner if it opens a pair of brackets.
    pub fn after(&self, at: usize) -> usize {
        self.closing(at).unwrap_or(at) + 1
    }

    /// The first token from `at` that is not a line end. Blank lines make no tokens, so there is at most one.
    pub fn after_line_end(&self, at: usize) -> usize {
        if self.text(at) == "\n" { at + 1 } else { at }
    }

    /// The first of the `wanted` tokens that is near, in this statement and outside any further brackets.
    pub fn find_ahead(&self, wanted: &[&str]) -> Option<usize> {
        let mut at = self.at;
        for _ in 0..MAX_LOOKAHEAD {
            if wanted.contains(&self.text(at)) {
                return Some(at);
            }
            if matches!(self.text(at), "" | "\n" | ";") {
                return None;
            }
            at = self.after(at);
        }
        None
    }

    /// Moves past the next token if it is this one, and says whether it was.
    pub fn take(&mut self, text: &str) -> bool {
        let found = self.peek() == text;
        if found {
            self.at += 1;
        }
        found
    }

    pub fn take_any(&mut self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.take(text))
    }

    pub fn take_word(&mut self) -> Option<Name> {
        if !self.is_word(self.at) {
            return None;
        }
        self.at += 1;
        Some(self.text(self.at - 1).into())
    }

    /// Moves past one token, or a whole pair of brackets.
    pub fn skip(&mut self) {
        self.at = self.after(self.at).min(self.end);
    }

    /// Moves to the first of the `wanted` tokens, or else to the end of the statement.
    pub fn skip_to(&mut self, wanted: &[&str]) {
        while !self.is_at_statement_end() && !wanted.contains(&self.peek()) {
            self.skip();
        }
    }

    pub fn skip_separators(&mut self) {
        while self.take_any(&["\n", ";"]) {}
    }

    /// Applies a rule to what is inside the pair of brackets that opens here, and then moves past the pair.
    pub fn inside<T>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> T {
        let closing = self.closing(self.at).unwrap_or(self.end);
        let outer_end = self.end;
        self.at = (self.at + 1).min(closing);
        self.end = closing;
        let result = self.surrounded(Surroundings::default(), rule);
        self.end = outer_end;
        self.at = (closing + 1).min(outer_end);
        result
    }

    /// Applies a rule in other surroundings.
    pub fn surrounded<T>(
        &mut self,
        surroundings: Surroundings,
        rule: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.surroundings;
        self.surroundings = surroundings;
        let result = rule(self);
        self.surroundings = outer;
        result
    }

    /// The tokens from `start` to here.
    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.at.max(start)
    }

    /// An expression that is made of the tokens from `start` to here.
    pub fn finish(&self, start: usize, kind: ExprKind) -> Expr {
        Expr::new(kind, self.since(start))
    }

    pub fn name_at(&self, at: usize) -> Expr {
        Expr::new(ExprKind::Name(self.text(at).into()), at..at + 1)
    }
}
