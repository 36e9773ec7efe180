//! A text's tokens without its comments and quotation marks, with its brackets paired and its constants known.

use std::{cell::Cell, collections::HashMap, ops::Range};

use crate::format::{
    expression::{Constants, Linear, Spacing, constant, expression},
    token::{Token, TokenKind},
    typography::stem,
};

/// No name, with its indices, has more tokens than this.
const LONGEST_NAME: usize = 32;
const LONGEST_BLOCK: usize = 1024;

pub(super) struct Source<'a> {
    pub tokens: Vec<Token<'a>>,
    /// For a bracket, where its partner is.
    partners: Vec<Option<u32>>,
    /// How many pairs of brackets are round each token.
    depths: Vec<u32>,
    constants: Constants<'a>,
    used: Vec<Cell<bool>>,
}

impl<'a> Source<'a> {
    pub fn new(all: &[Token<'a>]) -> Self {
        let mut tokens = code(all);
        tokens
            .split_mut(|token| token.kind == TokenKind::Break)
            .for_each(bars_to_brackets);
        let (partners, used) = (pair_brackets(&tokens), vec![Cell::new(false); tokens.len()]);
        let depth = |depth: &mut u32, (token, partner): (&Token, &Option<u32>)| {
            *depth -= u32::from(token.closes() && partner.is_some());
            Some(std::mem::replace(
                depth,
                *depth + u32::from(token.opens() && partner.is_some()),
            ))
        };
        let depths = tokens.iter().zip(&partners).scan(0, depth).collect();
        let mut source = Self {
            tokens,
            partners,
            depths,
            constants: Constants::new(),
            used,
        };
        source.find_constants();
        source
    }

    /// Empty beyond either end.
    pub fn text(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.text)
    }

    /// The text `steps` tokens before `at`.
    pub fn back(&self, at: usize, steps: usize) -> &'a str {
        self.text(at.wrapping_sub(steps))
    }

    pub fn is(&self, at: usize, kind: TokenKind) -> bool {
        self.tokens.get(at).is_some_and(|token| token.kind == kind)
    }

    pub fn line(&self, at: usize) -> usize {
        self.tokens
            .get(at)
            .or(self.tokens.last())
            .map_or(1, |token| token.line as usize)
    }

    pub fn partner(&self, at: usize) -> Option<usize> {
        self.partners.get(at)?.map(|partner| partner as usize)
    }

    pub fn depth(&self, at: usize) -> u32 {
        self.depths[at]
    }

    /// The fewest brackets round any token from the end of one range to the start of another.
    pub fn depth_between(&self, before: &Range<usize>, after: &Range<usize>) -> u32 {
        self.depths
            .get(before.end - 1..=after.start)
            .into_iter()
            .flatten()
            .copied()
            .min()
            .unwrap_or(0)
    }

    pub fn expression(&self, at: usize) -> Option<(Linear, usize)> {
        expression(self.tokens.get(at..)?, &self.constants, Spacing::Formula)
            .map(|(value, length)| (value, at + length))
    }

    /// The value of the constant expression that starts the `range`, and where it ends.
    pub fn constant_in(&self, range: Range<usize>, spacing: Spacing) -> Option<(f64, usize)> {
        constant(self.tokens.get(range.clone())?, &self.constants, spacing)
            .map(|(value, length)| (value, range.start + length))
    }

    pub fn constant(&self, at: usize) -> Option<(f64, usize)> {
        self.constant_in(at..self.tokens.len(), Spacing::Formula)
    }

    /// Whether an expression that stops before this token is whole, and not a part of something larger.
    pub fn ends_value(&self, at: usize) -> bool {
        let is_modulo = self.text(at) == "%" && self.is(at + 1, TokenKind::Number);
        let goes_on = matches!(
            self.text(at),
            "*" | "/" | "^" | "+" | "-" | "=" | "==" | "<" | ">" | "<=" | ">=" | "?" | "->" | "["
        );
        !(goes_on || is_modulo)
    }

    /// The name that ends just before `at`, with its members and indices, and where it starts.
    pub fn name_before(&self, at: usize) -> Option<(String, usize)> {
        // Print flattens the subscript of x_{n+1}.
        let end = if (self.back(at, 2), self.back(at, 1)) == ("+", "1") {
            at - 2
        } else {
            at
        };
        let mut start = end;
        while start > 0
            && end - start < LONGEST_NAME
            && (start == end || !self.tokens[start].spaced)
        {
            start = match self.tokens[start - 1] {
                token
                    if token.kind == TokenKind::Word || matches!(token.text, "." | "->" | "'") =>
                {
                    start - 1
                }
                token if token.closes() => self
                    .partner(start - 1)
                    .filter(|open| end - open < LONGEST_NAME)?,
                _ => break,
            };
        }
        let start = (start..end).find(|&at| self.is(at, TokenKind::Word))?;
        Some((
            self.tokens[start..end]
                .iter()
                .map(|token| token.text)
                .collect(),
            start,
        ))
    }

    /// Whether the token ends something that stands for the point, such as `v`, `[x; y]` or `dot(A, v)`.
    pub fn ends_point(&self, at: usize) -> bool {
        let start = self
            .partner(at)
            .filter(|&open| open < at && at - open < LONGEST_NAME)
            .unwrap_or(at);
        (start.saturating_sub((start < at).into())..=at)
            .any(|at| self.is(at, TokenKind::Word) && is_point(self.text(at)))
    }

    /// How far the token is indented, if it is the first on its line.
    pub fn indent(&self, at: usize) -> Option<u32> {
        self.is(at.wrapping_sub(1), TokenKind::Break)
            .then(|| self.tokens[at].start - self.tokens[at - 1].end)
    }

    /// Where the block ends that follows a condition which ends at `at`: at its brace, or where the indent goes back.
    pub fn block_end(&self, at: usize) -> Option<usize> {
        if let Some(open) = (at..at + 4).find(|&at| self.text(at) == "{") {
            return self.partner(open);
        }
        (self.text(at) == ":" && self.is(at + 1, TokenKind::Break)).then_some(())?;
        let indent = (at.saturating_sub(LONGEST_NAME)..at)
            .rev()
            .find_map(|at| self.indent(at))
            .unwrap_or(0);
        let goes_back = |&at: &usize| {
            !self.is(at, TokenKind::Break) && self.indent(at).is_some_and(|other| other <= indent)
        };
        let last = self.tokens.len().min(at + LONGEST_BLOCK);
        Some((at + 1..last).find(goes_back).unwrap_or(last))
    }

    pub fn claim(&self, range: Range<usize>) {
        self.used[range].iter().for_each(|used| used.set(true));
    }

    pub fn is_used(&self, at: usize) -> bool {
        self.used[at].get()
    }

    /// A name is constant if it is assigned just once. One that is 0, or sounds like a coordinate, is only a start.
    fn find_constants(&mut self) {
        // A threshold such as `0.86 * RAND_MAX` is a share.
        self.constants.insert("RAND_MAX", 1.0);
        let mut assignments: HashMap<&str, usize> = HashMap::new();
        for at in (0..self.tokens.len())
            .filter(|&at| matches!(self.text(at), "=" | "*=" | "/=" | "+=" | "-="))
        {
            *assignments.entry(self.back(at, 1)).or_default() += 1;
            if self.back(at, 2) == "," && self.back(at, 4) != "=" {
                [1, 3]
                    .into_iter()
                    .for_each(|steps| *assignments.entry(self.back(at, steps)).or_default() += 2);
            }
        }
        for at in 1..self.tokens.len() {
            let name = self.text(at - 1);
            let is_coordinate =
                name.starts_with(['x', 'y', 'X', 'Y']) || name.ends_with(['x', 'y', 'X', 'Y']);
            if self.text(at) == "="
                && self.is(at - 1, TokenKind::Word)
                && assignments[name] == 1
                && !is_coordinate
            {
                let value = self
                    .constant(at + 1)
                    .filter(|&(value, end)| value != 0.0 && self.ends_value(end));
                self.constants.extend(value.map(|(value, _)| (name, value)));
            }
        }
    }
}

/// Whether programs call the moving point by this name.
pub(super) fn is_point(name: &str) -> bool {
    let name = name.to_lowercase();
    let stem = stem(&name);
    matches!(
        stem,
        "x" | "v" | "p" | "z" | "u" | "xy" | "pt" | "xn" | "x_n" | "vec" | "start"
    ) || ["point", "pos", "coord"]
        .iter()
        .any(|start| stem.starts_with(start))
}

/// Leaves out the comments of the usual languages. Text in quotation marks is kept, as it may be a key or a formula.
fn code<'a>(all: &[Token<'a>]) -> Vec<Token<'a>> {
    let (mut kept, mut at, mut blocks_close) = (Vec::<Token>::with_capacity(all.len()), 0, true);
    while let Some(&token) = all.get(at) {
        let (last, next) = (
            kept.last().filter(|last| last.kind != TokenKind::Break),
            all.get(at + 1),
        );
        let before_words = next.is_some_and(|next| next.spaced || next.kind == TokenKind::Word);
        let after_number = last.is_some_and(|last| last.kind == TokenKind::Number);
        let is_comment = match token.text {
            "//" => true,
            "#" => {
                next.is_none_or(|next| next.spaced || !next.opens())
                    && (token.spaced || !after_number)
            }
            "%" if after_number => {
                token.spaced
                    && next.is_some_and(|next| {
                        next.kind == TokenKind::Word
                            && !next.is_any(&["of", "chance", "probability"])
                    })
            }
            "%" => {
                last.is_none()
                    || next.is_none_or(|next| next.kind != TokenKind::Number && next.text != "(")
            }
            "-" => token.spaced && next.is_some_and(|next| next.text == "-" && !next.spaced),
            "!" => token.spaced && next.is_some_and(|next| next.spaced),
            ";" => last.is_none(),
            "'" => last.is_none() && next.is_some_and(|next| next.spaced),
            _ => token.is_any(&["rem"]) && token.spaced && before_words,
        };
        let is_prime =
            !token.spaced && last.is_some_and(|last| last.kind == TokenKind::Word || last.closes());
        let ends_string = || kept.len() > 1 && all[at.saturating_sub(2)].text == "'";
        if is_comment {
            // It may be a percentage all the same.
            kept.extend((token.text == "%" && after_number).then_some(token));
            at += all[at..]
                .iter()
                .take_while(|token| token.kind != TokenKind::Break)
                .count();
        } else if token.text == "/*" && blocks_close {
            let length = all[at..].iter().position(|token| token.text == "*/");
            (at, blocks_close) = (at + length.map_or(1, |length| length + 1), length.is_some());
        } else {
            let is_quote = matches!(token.text, "\"" | "`" | "“" | "”" | "$" | "\\")
                || (token.text == "'" && (!is_prime || ends_string()));
            // What follows a mark that is dropped inherits its space.
            let spaced = token.spaced
                || (at > 0
                    && all[at - 1].spaced
                    && last.is_none_or(|last| last.end <= all[at - 1].start));
            kept.extend((!is_quote).then_some(Token { spaced, ..token }));
            at += 1;
        }
    }
    kept
}

/// In a matrix that is drawn over two lines, such as `|0.85 0.04| |x| + |0|`, bars are brackets.
fn bars_to_brackets(line: &mut [Token]) {
    let bars = line.iter().filter(|token| token.text == "|").count();
    let first_cell = line
        .split(|token| token.text == "|")
        .nth(1)
        .unwrap_or_default();
    let is_row = first_cell
        .iter()
        .filter(|token| token.kind == TokenKind::Number)
        .count()
        > 1
        && first_cell
            .iter()
            .all(|token| token.kind == TokenKind::Number || token.text == "-");
    if is_row && bars % 2 == 0 {
        let bars = line.iter_mut().filter(|token| token.text == "|");
        bars.zip(["[", "]"].into_iter().cycle())
            .for_each(|(bar, bracket)| (bar.text, bar.spaced) = (bracket, true));
    }
}

/// Round and square brackets close each other, as in `[0, 1)`. A bracket without a partner is just a mark.
fn pair_brackets(tokens: &[Token]) -> Vec<Option<u32>> {
    let (mut partners, mut open) = (vec![None; tokens.len()], Vec::<usize>::new());
    for (at, token) in tokens.iter().enumerate() {
        if token.opens() {
            open.push(at);
        } else if token.closes() {
            while token.text == "}" && open.pop_if(|last| tokens[*last].text != "{").is_some() {}
            if let Some(start) =
                open.pop_if(|last| (tokens[*last].text == "{") == (token.text == "}"))
            {
                (partners[start], partners[at]) = (Some(at as u32), Some(start as u32));
            }
        }
    }
    partners
}
