//! The one tokenizer under all the text readers: numbers, words, marks and line breaks.

use logos::Logos;

use super::{
    lines::{BREAK, HIDDEN_LINE_END},
    typography::{fraction, plain},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    /// Without a sign, which is a mark.
    Number,
    Word,
    /// An operator, a bracket or any other character.
    Mark,
    /// The end of a line.
    Break,
}

/// A number, a word, a mark or a line break, with its place in the text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: TokenKind,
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
    /// Whether it is an opening bracket of any shape.
    pub fn opens(&self) -> bool {
        matches!(self.text, "(" | "[" | "{")
    }

    /// Whether it is a closing bracket of any shape.
    pub fn closes(&self) -> bool {
        matches!(self.text, ")" | "]" | "}")
    }
}

/// The tokens that may be longer than one character. Logos compiles these patterns into one finite automaton.
#[derive(Logos, Clone, Copy, PartialEq)]
enum Lexeme {
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Number,
    /// The dots of `1..5` are no decimal point.
    #[regex(r"[0-9]+\.\.")]
    RangeStart,
    /// Latin, Greek or Cyrillic letters, and then also digits and subscripts.
    #[regex(r"[A-Za-z_\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{52f}][A-Za-z0-9_\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{52f}\u{1d62}\u{2080}-\u{209c}]*")]
    Word,
    /// Assignments, comparisons, arrows, comment marks and ranges, in any language from Fortran to Rust.
    #[regex(r"[<>=!:*/+-]=|===|<-|->|=>|\*\*|//|/\*|\*/|::|\.\*|\.\.[.=<]?|\.([lg][te]|eq|[LG][TE]|EQ)\.")]
    Operator,
}

/// The tokens of a text, made as they are asked for.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    Tokenizer {
        text,
        at: 0,
        line: 1,
        spaced: true,
    }
}

struct Tokenizer<'a> {
    text: &'a str,
    /// The first byte that has not been read, and its line.
    at: usize,
    line: u32,
    /// Whether space or a line break has come since the last token.
    spaced: bool,
}

impl<'a> Iterator for Tokenizer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let first = self.skip_spaces()?;
        let scanned = scan(&self.text[self.at..], first);
        let token = Token {
            kind: scanned.kind,
            text: scanned.text,
            start: self.at as u32,
            end: (self.at + scanned.length) as u32,
            line: self.line,
            spaced: self.spaced,
        };
        self.at += scanned.length;
        self.spaced = token.kind == TokenKind::Break;
        if first == '\n' {
            self.line += 1;
        }
        Some(token)
    }
}

impl Tokenizer<'_> {
    /// Moves to the start of the next token, and returns its first character.
    fn skip_spaces(&mut self) -> Option<char> {
        loop {
            let next = self.text[self.at..].chars().next()?;
            if !next.is_whitespace() || next == '\n' || next == BREAK {
                return Some(next);
            }
            if next == HIDDEN_LINE_END {
                self.line += 1;
            }
            self.at += next.len_utf8();
            self.spaced = true;
        }
    }
}

/// A token that does not know its place yet.
struct ScannedToken<'a> {
    kind: TokenKind,
    text: &'a str,
    /// How many bytes it takes up. That is not the length of `text`, if it has been respelled.
    length: usize,
}

impl<'a> ScannedToken<'a> {
    fn new(kind: TokenKind, text: &'a str, length: usize) -> Self {
        Self { kind, text, length }
    }
}

/// The token that `rest` starts with. `first` is its first character.
fn scan(rest: &str, first: char) -> ScannedToken<'_> {
    if first == '\n' || first == BREAK {
        return ScannedToken::new(TokenKind::Break, "\n", 1);
    }
    let mut lexer = Lexeme::lexer(rest);
    let Some(Ok(lexeme)) = lexer.next() else {
        return scan_character(rest, first);
    };
    let text = lexer.slice();
    match lexeme {
        Lexeme::Number => {
            let mut length = text.len();
            if lexer.next() == Some(Ok(Lexeme::Word)) && is_type_suffix(text, lexer.slice()) {
                length = lexer.span().end;
            }
            ScannedToken::new(TokenKind::Number, text, length)
        }
        Lexeme::RangeStart => {
            let digits = text.trim_end_matches('.');
            ScannedToken::new(TokenKind::Number, digits, digits.len())
        }
        Lexeme::Word => ScannedToken::new(TokenKind::Word, text, text.len()),
        Lexeme::Operator => ScannedToken::new(TokenKind::Mark, usual_spelling(text), text.len()),
    }
}

/// The token that is only the `first` character of `rest`.
fn scan_character(rest: &str, first: char) -> ScannedToken<'_> {
    let length = first.len_utf8();
    if plain(first) == '-' {
        ScannedToken::new(TokenKind::Mark, "-", length)
    } else if let Some(digits) = fraction(first) {
        ScannedToken::new(TokenKind::Number, digits, length)
    } else {
        ScannedToken::new(TokenKind::Mark, usual_spelling(&rest[..length]), length)
    }
}

/// Whether a word straight after a number only gives its type, as in `0.85f`.
fn is_type_suffix(digits: &str, word: &str) -> bool {
    match word {
        "f" | "F" | "f32" | "f64" | "_f32" | "_f64" | "_dp" | "d0" | "D0" | "f0" => true,
        // `3D` and `5m` are not numbers.
        "d" | "D" | "L" | "m" | "M" => digits.contains('.') || digits == "0",
        _ => false,
    }
}

/// One spelling for all the marks that mean the same, so that the readers need to know only that one.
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
