//! Parsing functions without a name, and those whose body is one expression.

use super::{
    language::Language,
    parser::{Parser, Surroundings},
    tree::{Block, Expr, ExprKind, Function, Parameter, Statement, StatementKind},
};
use std::rc::Rc;

impl Parser<'_, '_> {
    /// The function without a name that stands next, if one does.
    pub(super) fn anonymous_function(&mut self) -> Option<Expr> {
        let start = self.at;
        let mut function = self.empty_function(start, "");
        let is_arrow = |at: usize| match self.text(at) {
            "=>" => !matches!(
                self.language,
                Language::Rust
                    | Language::Php
                    | Language::Julia
                    | Language::Ruby
                    | Language::Kotlin
            ),
            "->" => matches!(
                self.language,
                Language::Java | Language::Julia | Language::Prose
            ),
            _ => false,
        };
        let is_typed_arrow = self.language == Language::JavaScript
            && self.text(self.after(start)) == ":"
            && self.text(self.after(self.after(start) + 1)) == "=>";
        let by_arrow =
            !self.surroundings.ends_at_colon && (is_arrow(self.after(start)) || is_typed_arrow);

        let body = match self.peek() {
            "lambda" if self.find_ahead(&[":"]).is_some() => {
                self.at += 1;
                function.parameters = self.parameters_up_to(&[":"]);
                self.take(":");
                returning(self.nested(Self::value))
            }
            word if self.starts_function(word)
                && (self.text(start + 1) == "("
                    || word == "function" && self.text(start + 2) == "(") =>
            {
                self.at += 1;
                self.take_word();
                function.parameters = self.inside(Self::parameters);
                if self.text(start) == "@" || self.language == Language::R {
                    self.lambda_body()
                } else {
                    self.function_body(start)
                }
            }
            "|" | "||" if self.language == Language::Rust => {
                self.at += 1;
                if self.text(start) == "|" {
                    function.parameters = self.parameters_up_to(&["|"]);
                    self.take("|");
                }
                if self.peek() == "->" {
                    self.skip_to(&["{"]);
                }
                self.lambda_body()
            }
            "[" if self.language == Language::C && self.text(self.after(start)) == "(" => {
                self.skip();
                function.parameters = self.inside(Self::parameters);
                self.function_body(start)
            }
            "{" if matches!(self.language, Language::Kotlin | Language::Swift)
                && self.opens("{") =>
            {
                return Some(self.function_in_braces());
            }
            _ if by_arrow
                && (self.opens("(") || self.is_word(start) && self.language != Language::Prose) =>
            {
                function.parameters = if self.opens("(") {
                    self.inside(Self::parameters)
                } else {
                    self.parameters_up_to(&["=>", "->"])
                };
                self.skip_to(&["=>", "->"]);
                self.at += 1;
                self.lambda_body()
            }
            _ => return None,
        };
        let function = self.complete(function, body);
        Some(self.finish(start, ExprKind::Function(function)))
    }

    /// Whether a word starts a function without a name. In other languages it may be a variable.
    fn starts_function(&self, word: &str) -> bool {
        match self.language {
            Language::JavaScript
            | Language::R
            | Language::Lua
            | Language::Php
            | Language::Julia => word == "function",
            Language::Go => word == "func",
            Language::Matlab | Language::Prose => word == "@" || word == "function",
            _ => false,
        }
    }

    /// A block, or one expression that is returned.
    pub(super) fn lambda_body(&mut self) -> Block {
        self.at = self.after_line_end(self.at).min(self.end);
        if self.opens("{") {
            return self.inside(Self::statements);
        }
        let surroundings = Surroundings {
            is_spaced_element: false,
            ..self.surroundings
        };
        returning(self.surrounded(surroundings, |parser| parser.nested(Self::expression)))
    }

    /// The parameters that stand next, and one expression as the body.
    pub(super) fn function_of_one_expression(&mut self, start: usize, name: &str) -> Rc<Function> {
        let mut function = self.empty_function(start, name);
        function.parameters = self.inside(Self::parameters);
        let body = self.lambda_body();
        self.complete(function, body)
    }

    /// Kotlin's `{ x, y -> … }`, Swift's `{ x, y in … }` or Ruby's `{ |x, y| … }`.
    pub(super) fn function_in_braces(&mut self) -> Expr {
        let start = self.at;
        let mut function = self.empty_function(start, "");
        let body = self.inside(|parser| {
            let end = if parser.take("|") {
                "|"
            } else if parser.language == Language::Swift {
                "in"
            } else {
                "->"
            };
            if parser.find_ahead(&[end]).is_some() && parser.peek() != "for" {
                function.parameters = parser.parameters_up_to(&[end]);
                parser.take(end);
            }
            parser.statements()
        });
        let function = self.complete(function, body);
        self.finish(start, ExprKind::Function(function))
    }

    /// Ruby's `do |x| … end`.
    pub(super) fn function_to_end(&mut self) -> Expr {
        let start = self.at;
        let mut function = self.empty_function(start, "");
        self.at += 1;
        if self.take("|") {
            function.parameters = self.parameters_up_to(&["|"]);
            self.take("|");
        }
        let body = self.function_body(start);
        let function = self.complete(function, body);
        self.finish(start, ExprKind::Function(function))
    }

    /// Julia's and Haskell's `f(x, y) = …`, which has been parsed as an assignment.
    pub(super) fn equation_as_function(&self, equation: &Expr) -> Option<StatementKind> {
        let ExprKind::Assignment(assignment) = &equation.kind else {
            return None;
        };
        let ExprKind::Call(name, arguments) = &assignment.target.kind else {
            return None;
        };
        if !matches!(self.language, Language::Julia | Language::Haskell) {
            return None;
        }
        let mut function = self.empty_function(equation.tokens.start, name.name()?);
        for argument in arguments.iter() {
            function.parameters.push(Parameter {
                pattern: argument.value.clone(),
                default: None,
                is_reference: false,
            });
        }
        Some(StatementKind::Function(
            self.complete(function, returning(assignment.value.clone())),
        ))
    }
}

fn returning(value: Expr) -> Block {
    let start = value.tokens.start;
    [Statement {
        kind: StatementKind::Return(Some(value)),
        start,
    }]
    .into()
}
