//! A program's tokens. This adds to the shared tokenizer what only programs have: comments, strings and more operators.

use std::{borrow::Cow, ops::Range};

use super::language::Language;
use crate::format::{
    lines::{BREAK, HIDDEN_LINE_END},
    token::{TokenKind, tokens},
    typography::plain,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::format) enum CodeKind {
    Number(f64),
    Word,
    Mark,
    /// A string, without its quotation marks.
    Text,
    LineEnd,
}

#[derive(Clone, Debug)]
pub(in crate::format) struct CodeToken<'a> {
    pub kind: CodeKind,
    /// A mark has its usual spelling, and a word is in lower case if the language ignores case.
    pub text: Cow<'a, str>,
    pub bytes: Range<usize>,
    pub line: usize,
    /// How far its line is indented.
    pub indent: usize,
    /// Whether a space or a line end comes before it.
    pub spaced: bool,
}

/// The operators that the shared tokenizer would cut up or respell, with their spellings here. The longer come first.
const OPERATORS: [(&str, &str); 22] = [
    ("<<-", "<<-"),
    ("%*%", "@"),
    ("%in%", "in"),
    ("%/%", "//"),
    ("!==", "!="),
    ("//=", "//="),
    ("%%", "%"),
    ("&&", "&&"),
    ("||", "||"),
    ("++", "++"),
    ("~=", "!="),
    ("<>", "!="),
    ("%=", "%="),
    ("=>", "=>"),
    ("?.", "."),
    (".*", ".*"),
    ("./", "/"),
    (".^", "^"),
    (".+", "+"),
    (".-", "-"),
    (".=", "="),
    ("--", "--"),
];

/// Words that are operators in some language.
const OPERATOR_WORDS: [(&str, &str); 5] = [
    ("and", "&&"),
    ("or", "||"),
    ("not", "!"),
    ("mod", "%"),
    ("andalso", "&&"),
];

/// A tab counts as this many spaces of indentation.
const TAB_WIDTH: usize = 8;

/// The tokens of a text, at most `limit` of them.
pub(super) fn lex(text: &str, language: Language, limit: usize) -> Vec<CodeToken<'_>> {
    let mut lexer = CodeLexer {
        text,
        language,
        at: 0,
        line: 1,
        indent: 0,
        starts_line: true,
        spaced: true,
        in_macro: false,
        tokens: Vec::new(),
    };
    while let Some(next) = lexer.rest().chars().next()
        && lexer.tokens.len() < limit
    {
        lexer.read(next);
    }
    lexer.tokens
}

struct CodeLexer<'a> {
    text: &'a str,
    language: Language,
    /// The first byte that has not been read, with its line and that line's indentation.
    at: usize,
    line: usize,
    indent: usize,
    /// Whether the line has had no token yet.
    starts_line: bool,
    spaced: bool,
    /// Whether the line is a `#define`, which ends with its line though no other statement of C does.
    in_macro: bool,
    tokens: Vec<CodeToken<'a>>,
}

impl<'a> CodeLexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Takes one token, one space or one comment, which starts with `next`.
    fn read(&mut self, next: char) {
        if next == '\n' || next == BREAK {
            self.read_line_end();
        } else if next.is_whitespace() {
            if self.starts_line {
                self.indent += if next == '\t' { TAB_WIDTH } else { 1 };
            }
            self.skip(next.len_utf8());
        } else if self.language == Language::C && self.rest().starts_with("#define") {
            self.push(CodeKind::Word, "#define", "#define".len());
            self.in_macro = true;
        } else if self.language == Language::JavaScript
            && next == '#'
            && !self.rest().starts_with("#!")
        {
            // The sign before a private field.
            self.at += 1;
        } else if let Some(length) = self.comment_length().or(self.continuation_length()) {
            self.skip(length);
        } else if let Some(quote) = self.opening_quote(next) {
            self.read_string(quote);
        } else if next == '$' && self.language != Language::R || next == '\\' && self.is_prose() {
            // The sign before a variable of PHP, or what is left of LaTeX.
            self.at += 1;
        } else if let Some((written, usual)) = self.operator() {
            self.push(CodeKind::Mark, usual, written.len());
        } else {
            self.read_shared_token();
        }
    }

    fn is_prose(&self) -> bool {
        self.language == Language::Prose
    }

    fn push(&mut self, kind: CodeKind, text: impl Into<Cow<'a, str>>, length: usize) {
        self.tokens.push(CodeToken {
            kind,
            text: text.into(),
            bytes: self.at..self.at + length,
            line: self.line,
            indent: self.indent,
            spaced: self.spaced,
        });
        self.skip(length);
        self.spaced = false;
        self.starts_line = false;
    }

    fn skip(&mut self, length: usize) {
        self.line += self.rest()[..length]
            .matches(['\n', HIDDEN_LINE_END])
            .count();
        self.at += length;
        self.spaced = true;
    }

    fn read_line_end(&mut self) {
        if self.in_macro {
            self.push(CodeKind::Mark, ";", 1);
        } else if self.language.needs_semicolons() || self.starts_line {
            self.skip(1);
        } else {
            self.push(CodeKind::LineEnd, "\n", 1);
        }
        self.in_macro = false;
        self.starts_line = true;
        self.spaced = true;
        self.indent = 0;
    }

    fn rest_of_line(&self) -> &'a str {
        self.rest().split(['\n', BREAK]).next().unwrap_or_default()
    }

    fn previous_kind(&self) -> Option<CodeKind> {
        self.tokens.last().map(|token| token.kind)
    }

    /// The length of the comment that starts here, if one does. The lines of a preprocessor count as comments.
    fn comment_length(&self) -> Option<usize> {
        let rest = self.rest();
        for [open, close] in self.language.block_comments() {
            if let Some(inside) = rest.strip_prefix(open) {
                let length = inside
                    .find(close)
                    .map_or(inside.len(), |at| at + close.len());
                return Some(open.len() + length);
            }
        }
        let is_directive = self.starts_line
            && match self.language {
                Language::Python => rest.starts_with(['%', '!', '@']),
                Language::Lisp | Language::Lua => rest.starts_with("#lang"),
                Language::Prose => rest.starts_with(['%', ';']) || rest.starts_with("' "),
                _ => rest.starts_with('#'),
            };
        let is_comment = (self.language.line_comments().iter()).any(|mark| rest.starts_with(mark));
        // In prose the same marks may be a percentage, or the start of a vector of Lisp.
        let follows_number = matches!(self.previous_kind(), Some(CodeKind::Number(_)));
        let is_other = self.is_prose()
            && (rest.starts_with('%') && follows_number
                || rest.starts_with("#(")
                || rest.starts_with('!') && !self.spaced);
        if is_directive || is_comment && !is_other {
            return Some(self.rest_of_line().len());
        }
        None
    }

    /// The length of the mark that joins this line to the next, with the line end, if one stands here.
    fn continuation_length(&self) -> Option<usize> {
        let mark = match self.language {
            Language::Matlab => "...",
            Language::Fortran => "&",
            Language::Basic => "_",
            _ => "\\",
        };
        let after = self.rest().strip_prefix(mark)?;
        let spaces = after.len() - after.trim_start_matches([' ', '\t']).len();
        if after[spaces..].starts_with(['\n', BREAK]) {
            Some(mark.len() + spaces + 1)
        } else if self.language == Language::Fortran {
            Some(mark.len())
        } else {
            None
        }
    }

    /// The quotation mark that opens a string here, if one does. An apostrophe may instead be a prime or a transpose.
    fn opening_quote(&self, next: char) -> Option<&'static str> {
        let rest = self.rest();
        let follows_value = !self.spaced
            && self.tokens.last().is_some_and(|token| {
                token.kind != CodeKind::Mark || matches!(&*token.text, ")" | "]" | "}" | "'")
            });
        match next {
            '"' if rest.starts_with("\"\"\"") => Some("\"\"\""),
            '"' => Some("\""),
            '`' if matches!(self.language, Language::JavaScript | Language::Go) => Some("`"),
            '\'' => match self.language {
                Language::Python if rest.starts_with("'''") => Some("'''"),
                Language::Lisp | Language::Haskell => None,
                // A lifetime has no closing mark.
                Language::Rust if rest.chars().nth(2) != Some('\'') => None,
                Language::Matlab | Language::Julia | Language::Prose if follows_value => None,
                _ => Some("'"),
            },
            _ => None,
        }
    }

    /// A string that is not closed ends with its line, unless its kind may run over several.
    fn read_string(&mut self, quote: &str) {
        let inside = &self.rest()[quote.len()..];
        let spans_lines = quote.len() == 3 || quote == "`";
        let has_escapes = !matches!(self.language, Language::Matlab | Language::Basic);
        let mut is_escaped = false;
        let mut length = inside.len();
        let mut closing = 0;
        for (at, c) in inside.char_indices() {
            if !is_escaped && inside[at..].starts_with(quote) {
                length = at;
                closing = quote.len();
                break;
            }
            if (c == '\n' || c == BREAK) && !spans_lines {
                length = at;
                break;
            }
            is_escaped = has_escapes && c == '\\' && !is_escaped;
        }
        self.push(
            CodeKind::Text,
            &inside[..length],
            quote.len() + length + closing,
        );
    }

    /// The operator that stands here, as it is written and as it is spelt from now on, if it is special to programs.
    fn operator(&self) -> Option<(&'static str, &'static str)> {
        let rest = self.rest();
        let special = match self.language {
            Language::Go | Language::Python | Language::Pascal if rest.starts_with(":=") => {
                (":=", ":=")
            }
            Language::Fortran | Language::Haskell if rest.starts_with("/=") => ("/=", "!="),
            Language::Fortran if rest.starts_with("(/") => ("(/", "["),
            Language::Fortran if rest.starts_with("/)") => ("/)", "]"),
            Language::Fortran if rest.starts_with(".and.") => (".and.", "&&"),
            Language::Fortran if rest.starts_with(".AND.") => (".AND.", "&&"),
            Language::Fortran if rest.starts_with(".or.") => (".or.", "||"),
            Language::Fortran if rest.starts_with(".OR.") => (".OR.", "||"),
            Language::Haskell if rest.starts_with("*.") => ("*.", "*"),
            Language::Haskell if rest.starts_with("+.") => ("+.", "+"),
            Language::Haskell if rest.starts_with("-. ") => ("-.", "-"),
            Language::C | Language::Java if rest.starts_with("<>") => ("<>", "<>"),
            Language::Kotlin if rest.starts_with("<- ") => ("<-", "in"),
            Language::R if rest.starts_with('$') => ("$", "."),
            Language::C | Language::Php if rest.starts_with("->") => ("->", "."),
            Language::Prose if rest.starts_with("--") => ("-", "-"),
            Language::R | Language::Haskell | Language::Prose if rest.starts_with("<-") => {
                ("<-", "=")
            }
            _ if rest.starts_with("<-") => ("<", "<"),
            _ if rest.starts_with("?.") && rest[2..].starts_with(|c: char| c.is_ascii_digit()) => {
                ("?", "?")
            }
            _ => {
                return OPERATORS
                    .into_iter()
                    .find(|(written, _)| rest.starts_with(written));
            }
        };
        Some(special)
    }

    fn read_shared_token(&mut self) {
        let rest = self.rest();
        let Some(token) = tokens(rest).next() else {
            self.skip(rest.len());
            return;
        };
        let length = token.end as usize;
        match token.kind {
            TokenKind::Number => self.read_number(token.text, length),
            TokenKind::Word => self.read_word(length),
            _ => self.push(CodeKind::Mark, token.text, length),
        }
    }

    /// The shared tokenizer has found `digits`. Programs may go on, as in `100_000`, `1.0_real64` or `0xff`.
    fn read_number(&mut self, digits: &'a str, mut length: usize) {
        let rest = self.rest();
        let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let ending = rest[length..]
            .split(|c| !is_part(c))
            .next()
            .unwrap_or_default();
        let mut value: f64 = digits.parse().unwrap_or(f64::NAN);

        if digits == "0" && ending.starts_with('x') && !self.is_prose() {
            value = u64::from_str_radix(&ending[1..], 16).map_or(f64::NAN, |whole| whole as f64);
            length += ending.len();
        } else if ending.starts_with('_') {
            value = format!("{digits}{}", ending.replace('_', ""))
                .parse()
                .unwrap_or(value);
            length += ending.len();
        } else if !self.is_prose() && is_type_suffix(ending) {
            length += ending.len();
        } else if digits.ends_with('.') && ending.len() > 2 {
            // The point of `100.times` is no decimal point.
            length -= 1;
        }
        self.push(CodeKind::Number(value), digits, length);
    }

    fn read_word(&mut self, mut length: usize) {
        let rest = self.rest();
        let is_part = |c: char| match self.language {
            Language::Haskell | Language::Prose => matches!(c, '\'' | '′' | '’'),
            Language::Basic => matches!(c, '%' | '$' | '#' | '!'),
            _ => false,
        };
        length = rest.len() - rest[length..].trim_start_matches(is_part).len();
        // `push!` and `vec!` are `push` and `vec`.
        let is_exclaimed = matches!(self.language, Language::Julia | Language::Rust)
            && (rest[length..].starts_with("!(") || rest[length..].starts_with("!["));

        let mut word = Cow::Borrowed(&rest[..length]);
        if !word.is_ascii() {
            word = word.chars().map(plain).collect::<String>().into();
        }
        if self.language.ignores_case() {
            word = word.to_lowercase().into();
        }
        let follows_dot = self.tokens.last().is_some_and(|token| token.text == ".");
        let is_call = rest[length..].starts_with('(') && word == "mod";
        let operator = OPERATOR_WORDS.iter().find(|(name, _)| *name == word);
        match (&*word, operator) {
            ("begin" | "record", _) if self.language == Language::Pascal => {
                self.push(CodeKind::Mark, "{", length)
            }
            ("end", _) if self.language == Language::Pascal => {
                self.push(CodeKind::Mark, "}", length)
            }
            (_, Some((_, mark))) if !self.is_prose() && !follows_dot && !is_call => {
                self.push(CodeKind::Mark, *mark, length);
            }
            _ => self.push(CodeKind::Word, word, length + usize::from(is_exclaimed)),
        }
    }
}

/// Whether the letters after a number only give its type.
fn is_type_suffix(letters: &str) -> bool {
    let suffixes = [
        "d", "l", "u", "ul", "ll", "m", "i32", "i64", "u8", "u32", "u64", "usize",
    ];
    suffixes
        .iter()
        .any(|suffix| letters.eq_ignore_ascii_case(suffix))
}
