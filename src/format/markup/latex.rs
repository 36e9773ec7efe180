//! LaTeX as plain text: matrices, fractions, roots and tables. Other commands are dropped, and their arguments kept.
//!
//! The text is read once, a character at a time. Two stacks take the place of recursion, so no depth of nesting can
//! exhaust the call stack: one of the environments that are open, and one of the braces.

use super::line_ends::push_skipped;
use crate::format::lines::{BREAK, HIDDEN_LINE_END, before};

/// A text with none of these is not taken for LaTeX.
const SIGNS: [&str; 6] = ["\\begin{", "\\frac", "\\cdot", "\\sqrt", "\\left", "_{n"];
/// Commands whose arguments show nothing that could be a part of a system.
const HIDDEN_COMMANDS: [&str; 12] = [
    "phantom",
    "hphantom",
    "label",
    "tag",
    "ref",
    "cite",
    "hspace",
    "vspace",
    "cline",
    "includegraphics",
    "documentclass",
    "usepackage",
];
/// How many bytes ahead the end of a short argument is looked for, and how many characters ahead the end of an array's
/// first row. With fixed limits, the work stays linear in the size of the text.
const MAX_SHORT_ARGUMENT: usize = 200;
const MAX_FIRST_ROW: usize = 400;
/// The most bytes in the gap that may follow `\\`, after its opening bracket: `-10.5pt]`.
const MAX_ROW_GAP: usize = 8;

pub(super) fn plain(text: &str) -> Option<String> {
    if !SIGNS.iter().any(|sign| text.contains(sign)) {
        return None;
    }
    let mut reader = LatexReader {
        rest: text,
        out: String::with_capacity(text.len()),
        environments: Vec::new(),
        open_groups: Vec::new(),
    };
    while let Some(next) = reader.take_character() {
        reader.read_character(next);
    }
    Some(reader.out)
}

/// What `&` and `\\` mean.
#[derive(Clone, Copy, PartialEq)]
enum Environment {
    /// They become `,` and `;`.
    Matrix,
    /// They become `|` and a line break.
    Table,
    /// They become a space and a line break.
    Lines,
}

/// What to write when a group in braces, or a command's argument, ends.
#[derive(Clone, Copy)]
enum GroupEnd {
    /// This text.
    Last(&'static str),
    /// A second argument follows, with one text before it and another after it.
    ThenArgument {
        between: &'static str,
        after: &'static str,
    },
}

struct LatexReader<'a> {
    /// The text that has not been read.
    rest: &'a str,
    out: String,
    environments: Vec<Environment>,
    open_groups: Vec<GroupEnd>,
}

impl<'a> LatexReader<'a> {
    fn read_character(&mut self, next: char) {
        let environment = self.environments.last().copied();
        match (next, environment) {
            ('\\', _) => self.read_command(),
            ('&', Some(Environment::Matrix)) => self.out.push(','),
            ('&', Some(Environment::Table)) => self.out.push('|'),
            ('&', Some(Environment::Lines)) | ('~', _) => self.out.push(' '),
            ('\n', Some(Environment::Matrix | Environment::Table)) => {
                self.out.push(HIDDEN_LINE_END)
            }
            ('$', _) => {}
            ('%', _) => self.read_percent_sign(),
            ('^', _) => self.read_superscript(),
            ('_', _) => self.read_script('_'),
            ('{', _) => self.read_opening_brace(),
            ('}', _) => {
                if let Some(end) = self.open_groups.pop() {
                    self.end_group(end);
                }
            }
            _ => self.out.push(next),
        }
    }

    /// It starts a comment, unless it follows a number: people forget to write `\%`.
    fn read_percent_sign(&mut self) {
        let follows_number = self
            .out
            .trim_end_matches(' ')
            .ends_with(|c: char| c.is_ascii_digit());
        if follows_number {
            self.out.push('%');
        } else {
            let comment = before(self.rest, "\n");
            self.rest = &self.rest[comment.len()..];
        }
    }

    fn read_superscript(&mut self) {
        if self.take("\\circ") || self.take("{\\circ}") {
            self.out.push('°');
        } else if self.take("\\prime") || self.take("{\\prime}") {
            self.out.push('\'');
        } else {
            self.read_script('^');
        }
    }

    /// `a_{1,1}` becomes the one word `a_11`, and `x_{n+1}` a word with an index, `x_(n+1)`.
    fn read_script(&mut self, mark: char) {
        let inside = self.take_short_argument('{', '}');
        self.out.push(mark);
        if inside.chars().all(|c| c.is_alphanumeric() || c == ',') {
            self.out += &inside.replace(',', "");
        } else {
            self.out += &format!("({})", inside.replace(['\n', HIDDEN_LINE_END], " "));
        }
    }

    fn read_opening_brace(&mut self) {
        if self.take(",}") {
            // `0{,}85` is how a decimal comma is typed.
            self.out.push('.');
        } else if self.environments.is_empty() {
            // Outside mathematics, braces may be a program's.
            self.out.push('{');
            self.open_groups.push(GroupEnd::Last("}"));
        } else {
            self.open_groups.push(GroupEnd::Last(""));
        }
    }

    /// Reads what follows a backslash.
    fn read_command(&mut self) {
        let length = self
            .rest
            .bytes()
            .take_while(u8::is_ascii_alphabetic)
            .count();
        let (name, rest) = self.rest.split_at(length);
        self.rest = rest;
        match name {
            "" => self.read_escaped_character(),
            "begin" => self.begin_environment(),
            "end" => self.end_environment(),
            "cr" | "item" | "par" => self.end_row(),
            "frac" | "dfrac" | "tfrac" | "nicefrac" => {
                self.start_argument(
                    "((",
                    GroupEnd::ThenArgument {
                        between: ")/(",
                        after: "))",
                    },
                );
            }
            // People write a column vector as a binomial coefficient.
            "binom" => self.start_argument(
                "[",
                GroupEnd::ThenArgument {
                    between: ";",
                    after: "]",
                },
            ),
            "sqrt" => self.start_argument("sqrt(", GroupEnd::Last(")")),
            "left" | "right" => {
                // A full stop here is a bracket that is not shown.
                self.take(".");
            }
            "cdot" | "times" | "ast" => self.out.push('*'),
            "le" | "leq" => self.out += "<=",
            "mapsto" | "to" | "rightarrow" => self.out += "->",
            "gets" | "leftarrow" => self.out.push('='),
            "degree" => self.out.push('°'),
            "varphi" => self.out += "phi",
            "sin" | "cos" | "tan" | "theta" | "phi" | "psi" | "pi" | "omega" => self.out += name,
            "quad" | "qquad" => self.out.push(' '),
            _ if HIDDEN_COMMANDS.contains(&name) => {
                self.take_short_argument('[', ']');
                self.take_short_argument('{', '}');
            }
            _ if self.rest.starts_with('{') => self.start_argument("", GroupEnd::Last("")),
            _ => {}
        }
    }

    fn read_escaped_character(&mut self) {
        match self.take_character() {
            Some('\\') => self.end_row(),
            Some(shown @ ('%' | '{' | '}' | '\n')) => self.out.push(shown),
            // These set a formula on a line of its own.
            Some('[' | ']') => self.out.push(BREAK),
            // `\!` is a negative space.
            Some('!') | None => {}
            Some(_) => self.out.push(' '),
        }
    }

    /// Writes `start`, and goes into an argument. That is in braces, or else is one character, as in `\frac13`.
    fn start_argument(&mut self, start: &str, end: GroupEnd) {
        self.out += start;
        self.rest = self.rest.trim_start_matches(' ');
        if self.take("{") {
            self.open_groups.push(end);
            return;
        }
        if let Some(only) = self.take_character() {
            self.out.push(only);
        }
        self.end_group(end);
    }

    fn end_group(&mut self, end: GroupEnd) {
        match end {
            GroupEnd::Last(text) => self.out += text,
            GroupEnd::ThenArgument { between, after } => {
                self.start_argument(between, GroupEnd::Last(after))
            }
        }
    }

    fn end_row(&mut self) {
        if starts_with_row_gap(self.rest) {
            self.take_short_argument('[', ']');
        }
        let in_matrix = self.environments.last() == Some(&Environment::Matrix);
        self.out.push(if in_matrix { ';' } else { BREAK });
    }

    fn begin_environment(&mut self) {
        let name = self.take_short_argument('{', '}');
        // Pass over the arguments that place the environment and align its columns.
        if name.starts_with("tabular") || name == "array" {
            self.take_short_argument('[', ']');
            self.take_short_argument('{', '}');
        } else if name.ends_with('*') {
            self.take_short_argument('[', ']');
        }
        let environment = Environment::named(name, self.rest);
        self.out.push(if environment == Environment::Matrix {
            '['
        } else {
            BREAK
        });
        self.environments.push(environment);
    }

    fn end_environment(&mut self) {
        self.take_short_argument('{', '}');
        let was_matrix = self.environments.pop() == Some(Environment::Matrix);
        self.out.push(if was_matrix { ']' } else { BREAK });
    }

    fn take_character(&mut self) -> Option<char> {
        let next = self.rest.chars().next()?;
        self.rest = &self.rest[next.len_utf8()..];
        Some(next)
    }

    /// Moves past `text` if it comes next, and says whether it did.
    fn take(&mut self, text: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(text) else {
            return false;
        };
        self.rest = rest;
        true
    }

    /// Moves past an argument between these brackets without showing it, and returns it. It is empty if none comes
    /// next.
    fn take_short_argument(&mut self, open: char, close: char) -> &'a str {
        let Some(after_open) = self.rest.strip_prefix(open) else {
            return "";
        };
        let Some(length) = after_open
            .bytes()
            .take(MAX_SHORT_ARGUMENT)
            .position(|byte| byte == close as u8)
        else {
            return "";
        };
        let inside = &after_open[..length];
        push_skipped(&mut self.out, inside);
        self.rest = &after_open[length + 1..];
        inside
    }
}

impl Environment {
    /// The kind of an environment whose contents start with `body`.
    fn named(name: &str, body: &str) -> Self {
        if name == "array" {
            Self::of_array(body)
        } else if name.contains("matrix") {
            Self::Matrix
        } else if name.starts_with("tabular") {
            Self::Table
        } else {
            Self::Lines
        }
    }

    /// An array may be any of the three, and its first row shows which. A matrix has at most three columns.
    fn of_array(body: &str) -> Self {
        let start: String = body.chars().take(MAX_FIRST_ROW).collect();
        let first_row = before(before(&start, "\\\\"), "\\end");
        let columns = first_row.matches('&').count() + 1;
        if first_row.contains('=') {
            Self::Lines
        } else if columns <= 3 {
            Self::Matrix
        } else {
            Self::Table
        }
    }
}

/// Whether a text starts with the `[2pt]` of `\\[2pt]`, rather than with a bracket of the next row.
fn starts_with_row_gap(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('[') else {
        return false;
    };
    let start = rest.get(..MAX_ROW_GAP).unwrap_or(rest);
    ["pt]", "ex]", "em]", "mm]"]
        .iter()
        .any(|unit| start.contains(unit))
}
