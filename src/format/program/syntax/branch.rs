//! Parsing `if` and its relatives.

use super::{
    language::Language,
    parser::{Parser, Surroundings},
    tree::{Block, Branch, Expr, ExprKind, Statement, StatementKind, Unary},
};

impl Parser<'_, '_> {
    pub(super) fn is_branch_next(&self) -> bool {
        let has_braces =
            || self.find_ahead(&["{"]).is_some() || self.text(self.after(self.at + 1) + 1) == "{";
        match (self.peek(), self.language) {
            // In prose, "if" is only a word unless a comparison follows it.
            ("if", Language::Prose) => self
                .find_ahead(&["<", "<=", ">", ">=", "==", "("])
                .is_some_and(|at| at <= self.at + 2),
            ("if", _)
            | ("switch", Language::Matlab)
            | ("case", Language::Ruby | Language::Pascal) => true,
            ("select", Language::Basic | Language::Fortran) => self.text(self.at + 1) == "case",
            ("match", Language::Python) => {
                self.text(self.at + 1) != "(" && self.find_ahead(&[":"]).is_some()
            }
            ("|", Language::Haskell) => true,
            ("switch", _)
            | ("match", Language::Rust)
            | ("when", Language::Kotlin | Language::Prose) => has_braces(),
            _ => false,
        }
    }

    pub(super) fn branches(&mut self) -> Statement {
        let start = self.at;
        let kind = match self.peek() {
            "if" => self.if_chain(),
            "|" => self.guards(),
            _ => self.switch(),
        };
        Statement { kind, start }
    }

    /// What stands between the word that starts a branch or a loop, and its body.
    pub(super) fn header(&mut self) -> Expr {
        let needs_brackets = !matches!(
            self.language,
            Language::Go
                | Language::Rust
                | Language::Swift
                | Language::Python
                | Language::Pascal
                | Language::Haskell
        ) && (!self.language.ends_blocks_by_word()
            || self.language == Language::Fortran);
        if needs_brackets && self.opens("(") {
            return self.inside(|parser| {
                parser.surroundings.is_header = parser.language == Language::Fortran;
                parser.expression()
            });
        }
        let surroundings = Surroundings {
            is_header: true,
            ..Surroundings::default()
        };
        let start = self.at;
        let condition = self.surrounded(surroundings, Self::expression);
        // `if let Some(x) = …` and the like.
        if matches!(
            self.language,
            Language::Go | Language::Rust | Language::Swift
        ) && self.peek() != "{"
        {
            self.skip_to(&["{"]);
            return self.finish(start, ExprKind::Unknown);
        }
        condition
    }

    /// Go's `if r := draw(); r < 0.5` has a statement before its condition.
    pub(super) fn opening_statement(&mut self) -> Option<Statement> {
        self.find_ahead(&[";", "{"])
            .filter(|&at| self.text(at) == ";")?;
        let surroundings = Surroundings {
            is_header: true,
            ..Surroundings::default()
        };
        let statement = self
            .surrounded(surroundings, Self::assignments)
            .into_statement();
        self.take(";");
        Some(statement)
    }

    fn if_chain(&mut self) -> StatementKind {
        let first = self.at;
        self.at += 1;
        let mut statements = Vec::new();
        if self.language == Language::Go {
            statements.extend(self.opening_statement());
        }
        let mut branches = Vec::new();
        let mut is_one_line = false;
        let mut start = first;
        let mut has_condition = true;
        loop {
            let condition = if has_condition {
                Some(self.header())
            } else {
                None
            };
            if self.language == Language::Haskell {
                self.at = self.after_line_end(self.at);
            }
            let has_then = self.take("then");
            if branches.is_empty() && !self.is_at_statement_end() {
                is_one_line = self.language == Language::Basic
                    || self.language == Language::Fortran && !has_then;
            }
            let body = if is_one_line {
                self.rest_of_line()
            } else {
                self.body(start)
            };
            branches.push(Branch {
                condition,
                body,
                start,
                end: self.at,
            });

            let Some(next) = self
                .next_branch(first, is_one_line)
                .filter(|_| has_condition)
            else {
                break;
            };
            start = next;
            self.at = next + 1;
            // Where blocks end by a word, `else if` mostly opens a block with an `end` of its own.
            let joins_if = !self.language.ends_blocks_by_word() || self.language.ignores_case();
            has_condition = self.text(next) != "else" || joins_if && self.take("if");
        }
        if !is_one_line {
            self.close_block();
        }
        if statements.is_empty() {
            return StatementKind::If(branches);
        }
        statements.push(Statement {
            kind: StatementKind::If(branches),
            start: first,
        });
        StatementKind::Block(statements.into())
    }

    fn rest_of_line(&mut self) -> Block {
        // `THEN 100` is a jump to another line.
        if self.is_number(self.at) {
            self.at += 1;
            return [Statement {
                kind: StatementKind::Goto(self.text(self.at - 1).into()),
                start: self.at - 1,
            }]
            .into();
        }
        let mut statements = Vec::new();
        while !self.is_at_statement_end() && self.peek() != "else" {
            statements.extend(self.statement());
            self.take(":");
        }
        statements.into()
    }

    /// Where the next `else` or `elif` of the chain that starts at `first` is, if it has one.
    fn next_branch(&self, first: usize, is_one_line: bool) -> Option<usize> {
        let mut at = self.at;
        if self.text(at) == ";" {
            at += 1;
        }
        at = self.after_line_end(at);
        let is_else = matches!(self.text(at), "else" | "elif" | "elseif" | "elsif");
        let (token, first) = (self.token(at)?, self.token(first)?);
        let is_ours = match self.language {
            Language::Python => token.indent == first.indent,
            // This `else` is the last case of a `when`.
            Language::Kotlin => self.text(at + 1) != "->",
            _ => !is_one_line || token.line == first.line,
        };
        Some(at).filter(|_| is_else && is_ours)
    }

    /// Ruby's and Perl's `break if r < p`.
    pub(super) fn with_trailing_condition(
        &mut self,
        start: usize,
        kind: StatementKind,
    ) -> StatementKind {
        let is_negated = self.peek() == "unless";
        if !matches!(self.language, Language::Ruby | Language::Php)
            || !self.take_any(&["if", "unless"])
        {
            return kind;
        }
        let mut condition = self.expression();
        if is_negated {
            condition = self.finish(start, ExprKind::Unary(Unary::Not, condition.into()));
        }
        let body = [Statement { kind, start }].into();
        StatementKind::If(vec![Branch {
            condition: Some(condition),
            body,
            start,
            end: self.at,
        }])
    }

    /// Haskell's lines of the form `| r < 0.5 = value`.
    fn guards(&mut self) -> StatementKind {
        let mut branches = Vec::new();
        while self.text(self.after_line_end(self.at)) == "|" {
            let start = self.after_line_end(self.at);
            self.at = start + 1;
            let condition = if self.take_any(&["otherwise", "_"]) {
                None
            } else {
                Some(self.value())
            };
            self.skip_to(&["=", "->"]);
            self.take_any(&["=", "->"]);
            let kind = StatementKind::Return(Some(self.tuple()));
            branches.push(Branch {
                condition,
                body: [Statement { kind, start }].into(),
                start,
                end: self.at,
            });
        }
        StatementKind::If(branches)
    }
}
