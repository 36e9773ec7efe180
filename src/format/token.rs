//! The one tokenizer under all the text readers: numbers, words, marks and line breaks.

use logos::Logos;

use super::{
    lines::{BREAK, HIDDEN_LINE_END},
    typography::{fraction, plain},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Without a sign, which is a mark.
    Number,
    Word,
    /// An operator, a bracket or any other character.
    Mark,
    Break,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// A number lacks its type suffix, and a mark has its usual spelling: `-` for `−`, `=` for `:=`.
    pub text: &'a str,
    /// Where it stands, in bytes.
    pub start: u32,
    pub end: u32,
    pub line: u32,
    /// Whether space or a line break comes before it.
    pub spaced: bool,
}

impl Token<'_> {
    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts
            .iter()
            .any(|text| self.text.eq_ignore_ascii_case(text))
    }

    pub fn opens(&self) -> bool {
        matches!(self.text, "(" | "[" | "{")
    }

    pub fn closes(&self) -> bool {
        matches!(self.text, ")" | "]" | "}")
    }
}

#[derive(Logos, Clone, Copy, PartialEq)]
enum Lexeme {
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Number,
    /// The dots of `1..5` are no decimal point.
    #[regex(r"[0-9]+\.\.")]
    RangeStart,
    #[regex(r"[A-Za-z_\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{52f}][A-Za-z0-9_\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{52f}\u{1d62}\u{2080}-\u{209c}]*")]
    Word,
    #[regex(r"[<>=!:*/+-]=|===|<-|->|=>|\*\*|//|/\*|\*/|::|\.\*|\.\.[.=<]?|\.([lg][te]|eq|[LG][TE]|EQ)\.")]
    Operator,
}

/// The tokens of a text, made as they are asked for.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut at, mut line, mut spaced) = (0, 1, true);
    std::iter::from_fn(move || {
        loop {
            let (start, first) = (at, text[at..].chars().next()?);
            let token_line = line;
            line += u32::from(first == '\n' || first == HIDDEN_LINE_END);
            let (kind, spelling, length) = match first {
                '\n' | BREAK => (Kind::Break, "\n", 1),
                _ if first.is_whitespace() => {
                    (at, spaced) = (at + first.len_utf8(), true);
                    continue;
                }
                _ => lex(&text[at..], first),
            };
            at += length;
            let spaced = std::mem::replace(&mut spaced, kind == Kind::Break);
            return Some(Token {
                kind,
                text: spelling,
                start: start as u32,
                end: at as u32,
                line: token_line,
                spaced,
            });
        }
    })
}

/// The kind, the spelling and the length of the token that `rest` starts with.
fn lex(rest: &str, first: char) -> (Kind, &str, usize) {
    let mut lexer = Lexeme::lexer(rest);
    match lexer.next() {
        Some(Ok(Lexeme::Number)) => {
            let digits = lexer.slice();
            let suffixed =
                lexer.next() == Some(Ok(Lexeme::Word)) && is_suffix(digits, lexer.slice());
            (
                Kind::Number,
                digits,
                if suffixed {
                    lexer.span().end
                } else {
                    digits.len()
                },
            )
        }
        Some(Ok(Lexeme::RangeStart)) => (
            Kind::Number,
            &rest[..lexer.span().end - 2],
            lexer.span().end - 2,
        ),
        Some(Ok(Lexeme::Word)) => (Kind::Word, lexer.slice(), lexer.span().end),
        Some(Ok(Lexeme::Operator)) => (Kind::Mark, usual_spelling(lexer.slice()), lexer.span().end),
        _ if plain(first) == '-' => (Kind::Mark, "-", first.len_utf8()),
        _ => match fraction(first) {
            Some(digits) => (Kind::Number, digits, first.len_utf8()),
            None => (
                Kind::Mark,
                usual_spelling(&rest[..first.len_utf8()]),
                first.len_utf8(),
            ),
        },
    }
}

/// Whether a word straight after a number only gives its type. `3D` and `5m` are not numbers.
fn is_suffix(digits: &str, word: &str) -> bool {
    matches!(
        word,
        "f" | "F" | "f32" | "f64" | "_f32" | "_f64" | "_dp" | "d0" | "D0" | "f0"
    ) || (matches!(word, "d" | "D" | "L" | "m" | "M") && (digits.contains('.') || digits == "0"))
}

fn usual_spelling(mark: &str) -> &str {
    match mark {
        ":=" | "<-" | "←" | "≔" => "=",
        "===" | ".eq." | ".EQ." => "==",
        ".lt." | ".LT." => "<",
        ".gt." | ".GT." => ">",
        "=>" | "→" | "↦" | "⇒" => "->",
        "**" => "^",
        ".*" | "×" | "·" | "⋅" | "∗" | "∙" => "*",
        "⁄" | "∕" | "÷" => "/",
        "≤" | "⩽" | ".le." | ".LE." => "<=",
        "≥" | "⩾" | ".ge." | ".GE." => ">=",
        "′" | "’" => "'",
        "º" => "°",
        "⎡" | "⎢" | "⎣" | "⎛" | "⎜" | "⎝" => "[",
        "⎤" | "⎥" | "⎦" | "⎞" | "⎟" | "⎠" => "]",
        "│" => "|",
        _ => mark,
    }
}
