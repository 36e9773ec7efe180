//! LaTeX: matrices, fractions, roots and tables. Other commands are dropped, and their arguments kept.

use super::skip;
use crate::format::lines::{BREAK, HIDDEN_LINE_END, before};

/// What `&` and `\\` mean.
#[derive(Clone, Copy, PartialEq)]
enum Environment {
    Matrix,
    Table,
    Lines,
}

/// A command's argument: what to write after it, and after the argument that follows, if one does.
type Argument = (&'static str, Option<&'static str>);

pub(super) fn plain(text: &str) -> Option<String> {
    ["\\begin{", "\\frac", "\\cdot", "\\sqrt", "\\left", "_{n"]
        .iter()
        .find(|sign| text.contains(**sign))?;
    let mut latex = Latex {
        rest: text,
        out: String::with_capacity(text.len()),
        environments: Vec::new(),
        groups: Vec::new(),
    };
    while let Some(next) = latex.take() {
        latex.character(next);
    }
    Some(latex.out)
}

struct Latex<'a> {
    rest: &'a str,
    out: String,
    environments: Vec<Environment>,
    /// The braces that are open.
    groups: Vec<Argument>,
}

impl<'a> Latex<'a> {
    fn take(&mut self) -> Option<char> {
        let next = self.rest.chars().next()?;
        self.rest = &self.rest[next.len_utf8()..];
        Some(next)
    }

    fn take_text(&mut self, text: &str) -> bool {
        self.rest
            .strip_prefix(text)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    /// A short argument, which is not to be shown.
    fn take_group(&mut self, open: char, close: char) -> &'a str {
        let inside = self.rest.strip_prefix(open).and_then(|rest| {
            Some(
                &rest[..rest
                    .bytes()
                    .take(200)
                    .position(|byte| byte == close as u8)?],
            )
        });
        inside
            .inspect(|inside| {
                (
                    skip(&mut self.out, inside),
                    self.rest = &self.rest[inside.len() + 2..],
                )
                    .0
            })
            .unwrap_or_default()
    }

    fn character(&mut self, next: char) {
        let environment = self.environments.last().copied();
        match (next, environment) {
            ('\\', _) => self.command(),
            ('&', Some(Environment::Matrix)) => self.out.push(','),
            ('&', Some(Environment::Table)) => self.out.push('|'),
            ('\n', Some(Environment::Matrix | Environment::Table)) => {
                self.out.push(HIDDEN_LINE_END)
            }
            ('&', Some(_)) | ('~', _) => self.out.push(' '),
            ('$', _) => {}
            ('%', _)
                if !self
                    .out
                    .trim_end_matches(' ')
                    .ends_with(|c: char| c.is_ascii_digit()) =>
            {
                self.rest = &self.rest[before(self.rest, "\n").len()..];
            }
            ('^', _) if self.take_text("\\circ") || self.take_text("{\\circ}") => {
                self.out.push('°')
            }
            ('^', _) if self.take_text("\\prime") || self.take_text("{\\prime}") => {
                self.out.push('\'')
            }
            ('_' | '^', _) if self.rest.starts_with('{') => self.script(next),
            ('{', _) if self.take_text(",}") => self.out.push('.'),
            // Outside mathematics, braces may be a program's.
            ('{', None) => (self.out.push('{'), self.groups.push(("}", None))).0,
            ('{', _) => self.groups.push(("", None)),
            ('}', _) => self
                .groups
                .pop()
                .into_iter()
                .for_each(|argument| self.close(argument)),
            _ => self.out.push(next),
        }
    }

    /// `a_{11}` is one word, and `x_{n+1}` a word with an index.
    fn script(&mut self, mark: char) {
        let inside = self.take_group('{', '}');
        let is_word = inside.chars().all(|c| c.is_alphanumeric() || c == ',');
        self.out += &if is_word {
            format!("{mark}{}", inside.replace(',', ""))
        } else {
            format!("{mark}({})", inside.replace(['\n', HIDDEN_LINE_END], " "))
        };
    }

    fn command(&mut self) {
        let name = &self.rest[..self
            .rest
            .bytes()
            .take_while(u8::is_ascii_alphabetic)
            .count()];
        self.rest = &self.rest[name.len()..];
        match name {
            "" => match self.take() {
                Some('\\') => self.end_row(),
                Some(shown @ ('%' | '{' | '}' | '\n')) => self.out.push(shown),
                Some('[' | ']') => self.out.push(BREAK),
                Some('!') | None => {}
                Some(_) => self.out.push(' '),
            },
            "begin" => self.begin(),
            "end" => {
                self.take_group('{', '}');
                self.out
                    .push(if self.environments.pop() == Some(Environment::Matrix) {
                        ']'
                    } else {
                        BREAK
                    });
            }
            "cr" | "item" | "par" => self.end_row(),
            "frac" | "dfrac" | "tfrac" | "nicefrac" => self.open("((", (")/(", Some("))"))),
            "binom" => self.open("[", (";", Some("]"))),
            "sqrt" => self.open("sqrt(", (")", None)),
            "phantom" | "hphantom" | "label" | "tag" | "ref" | "cite" | "hspace" | "vspace"
            | "cline" | "includegraphics" | "documentclass" | "usepackage" => {
                self.take_group('[', ']');
                self.take_group('{', '}');
            }
            "left" | "right" => _ = self.take_text("."),
            "cdot" | "times" | "ast" => self.out.push('*'),
            "le" | "leq" => self.out += "<=",
            "mapsto" | "to" | "rightarrow" => self.out += "->",
            "gets" | "leftarrow" => self.out.push('='),
            "degree" => self.out.push('°'),
            "varphi" => self.out += "phi",
            "sin" | "cos" | "tan" | "theta" | "phi" | "psi" | "pi" | "omega" => self.out += name,
            "quad" | "qquad" => self.out.push(' '),
            _ if self.rest.starts_with('{') => self.open("", ("", None)),
            _ => {}
        }
    }

    /// An argument is in braces, or else is one character.
    fn open(&mut self, start: &str, argument: Argument) {
        self.out += start;
        self.rest = self.rest.trim_start_matches(' ');
        match self.take() {
            Some('{') => self.groups.push(argument),
            other => {
                self.out.extend(other);
                self.close(argument);
            }
        }
    }

    fn close(&mut self, (end, next): Argument) {
        match next {
            Some(next) => self.open(end, (next, None)),
            None => self.out += end,
        }
    }

    fn end_row(&mut self) {
        if self.rest.strip_prefix('[').is_some_and(|rest| {
            ["pt]", "ex]", "em]", "mm]"]
                .iter()
                .any(|unit| rest.get(..8).unwrap_or(rest).contains(unit))
        }) {
            self.take_group('[', ']');
        }
        self.out
            .push(if self.environments.last() == Some(&Environment::Matrix) {
                ';'
            } else {
                BREAK
            });
    }

    fn begin(&mut self) {
        let name = self.take_group('{', '}');
        if name.starts_with("tabular") || name == "array" {
            self.take_group('[', ']');
            self.take_group('{', '}');
        } else if name.ends_with('*') {
            self.take_group('[', ']');
        }
        // An array may be any of the three, and its first row shows which.
        let first_row: String = self.rest.chars().take(400).collect();
        let first_row = before(before(&first_row, "\\\\"), "\\end");
        let environment = match name {
            "array" if first_row.contains('=') => Environment::Lines,
            "array" if first_row.matches('&').count() < 3 => Environment::Matrix,
            _ if name.contains("matrix") => Environment::Matrix,
            _ if name == "array" || name.starts_with("tabular") => Environment::Table,
            _ => Environment::Lines,
        };
        self.out.push(if environment == Environment::Matrix {
            '['
        } else {
            BREAK
        });
        self.environments.push(environment);
    }
}
