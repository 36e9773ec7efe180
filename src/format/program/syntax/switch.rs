//! Parsing `switch`, `match`, `when` and `select case`. Each becomes an `if` on the value that it tests.

use super::{
    language::Language,
    parser::{Parser, Surroundings},
    tree::{Block, Branch, Expr, ExprKind, Manner, Operator, RangeExpr, Statement, StatementKind},
};

/// The variable that holds what a `switch` tests. No program can have a name with a space.
const SUBJECT: &str = "switch subject";
/// A case that lacks its `break` falls through at most so many others.
const MAX_FALL_THROUGH: usize = 8;

impl Parser<'_, '_> {
    pub(super) fn switch(&mut self) -> StatementKind {
        let start = self.at;
        self.at += 1;
        self.take("case");
        let mut statements = Vec::new();
        if self.language == Language::Go {
            statements.extend(self.opening_statement());
        }
        // Without a subject, each case is a condition.
        if self.text(self.at + 1) == "true" && self.after(self.at) == self.at + 3 {
            self.skip();
        }
        let has_subject = !matches!(self.peek(), "{" | "\n");
        if has_subject {
            let subject = self.header();
            let variable = Expr::new(ExprKind::Name(SUBJECT.into()), start..start + 1);
            statements.push(Expr::assignment(variable, subject, Manner::Alias).into_statement());
        }
        self.take_any(&["of", ":"]);
        self.at = self.after_line_end(self.at);

        let mut branches = if self.opens("{") {
            self.inside(|parser| parser.cases(start, has_subject))
        } else {
            let cases = self.cases(start, has_subject);
            self.close_block();
            cases
        };
        // The default comes last, wherever it is written.
        branches.sort_by_key(|branch| branch.condition.is_none());
        statements.push(Statement {
            kind: StatementKind::If(branches),
            start,
        });
        StatementKind::Block(statements.into())
    }

    /// C#'s `subject switch { … }`, from its word.
    pub(super) fn switch_after(&mut self, subject: Expr) -> ExprKind {
        let start = self.at;
        self.at += 1;
        let variable = Expr::new(ExprKind::Name(SUBJECT.into()), start..start + 1);
        let cases = StatementKind::If(self.inside(|parser| parser.cases(start, true)));
        ExprKind::Block(
            [
                Expr::assignment(variable, subject, Manner::Alias).into_statement(),
                Statement { kind: cases, start },
            ]
            .into(),
        )
    }

    fn cases(&mut self, switch: usize, has_subject: bool) -> Vec<Branch> {
        let mut branches = Vec::new();
        let mut falls_through = false;
        loop {
            while self.take_any(&["\n", ";", ","]) {}
            let start = self.at;
            let is_over = match self.language {
                Language::Python => self.peek() != "case",
                Language::Pascal => self.peek() == "}",
                _ => self.peek().starts_with("end") && self.language.ends_blocks_by_word(),
            };
            if is_over || self.is_done() {
                break;
            }
            let condition = self.case_condition(switch, has_subject);
            let body = if self.take_any(&["->", "=>"]) || self.language == Language::Pascal {
                self.take(":");
                self.body(start)
            } else if self.language.ends_blocks_by_word() || self.language == Language::Python {
                self.take("then");
                self.body(start)
            } else {
                self.take(":");
                falls_through = !matches!(self.language, Language::Go | Language::Swift);
                self.statements_until(|parser| matches!(parser.peek(), "case" | "default"))
            };
            if self.at == start {
                self.skip();
            }
            branches.push(Branch {
                condition,
                body,
                start,
                end: self.at,
            });
        }
        if self.language == Language::Pascal {
            self.take("}");
        }
        joined_cases(branches, falls_through)
    }

    /// The condition that a case's labels stand for. `None` for the default.
    fn case_condition(&mut self, switch: usize, has_subject: bool) -> Option<Expr> {
        self.take_any(&["case", "when"]);
        if self.take_any(&["default", "else", "otherwise"])
            || self.text(self.at + 1) != "if" && self.take("_")
        {
            return None;
        }
        let surroundings = Surroundings {
            is_header: true,
            ends_at_colon: true,
            is_spaced_element: false,
        };
        let subject = Expr::new(ExprKind::Name(SUBJECT.into()), switch..switch + 1);
        let mut condition: Option<Expr> = None;
        for _ in 0..MAX_FALL_THROUGH {
            let test = self.surrounded(surroundings, |parser| {
                if has_subject {
                    parser.label(subject.clone())
                } else {
                    parser.operators_only()
                }
            });
            condition = Some(match condition {
                Some(earlier) => Expr::binary(Operator::Or, earlier, test),
                None => test,
            });
            if self.language == Language::Matlab || !self.take_any(&[",", "|"]) {
                break;
            }
        }
        condition
    }

    /// The test that one label makes of the subject: `3`, `in 1..60`, `is < 0.5`, `0.1 to 0.2` or `r if r < 0.5`.
    fn label(&mut self, subject: Expr) -> Expr {
        let start = self.at;
        self.take("let");
        if matches!(self.text(self.at + 1), "if" | "where" | "when") {
            let binding = Expr::assignment(self.name_at(self.at), subject, Manner::Declaration);
            self.at += 2;
            let test = self.operators_only();
            return self.finish(
                start,
                ExprKind::Block([binding.into_statement(), test.into_statement()].into()),
            );
        }
        self.take_any(&["is", "in"]);
        for (mark, operator) in [
            ("<", Operator::Less),
            ("<=", Operator::LessOrEqual),
            ("..<", Operator::Less),
            ("...", Operator::LessOrEqual),
            ("..=", Operator::LessOrEqual),
            (">", Operator::Greater),
            (">=", Operator::GreaterOrEqual),
        ] {
            if self.take(mark) {
                let limit = self.label_value();
                return Expr::binary(operator, subject, limit);
            }
        }
        let mut label = self.label_value();
        if self.take("to") {
            let to = Some(self.label_value());
            let range = RangeExpr {
                from: Some(label),
                to,
                step: None,
                includes_end: true,
            };
            label = self.finish(start, ExprKind::Range(range.into()));
        }
        let is_many = matches!(label.kind, ExprKind::Range(_) | ExprKind::List(_));
        Expr::binary(
            if is_many {
                Operator::In
            } else {
                Operator::Equal
            },
            subject,
            label,
        )
    }
}

/// A branch for each case. If cases fall through, one without a `break` goes on with those after it.
fn joined_cases(cases: Vec<Branch>, falls_through: bool) -> Vec<Branch> {
    let bodies: Vec<Block> = cases.iter().map(|case| case.body.clone()).collect();
    let mut branches = Vec::new();
    for (index, case) in cases.into_iter().enumerate() {
        let mut parts = Vec::new();
        for body in bodies[index..].iter().take(MAX_FALL_THROUGH) {
            parts.push(Statement {
                kind: StatementKind::Case(body.clone()),
                start: case.start,
            });
            if !falls_through || ends_by_jumping(body) {
                break;
            }
        }
        branches.push(Branch {
            body: parts.into(),
            ..case
        });
    }
    branches
}

fn ends_by_jumping(block: &Block) -> bool {
    match block.last().map(|statement| &statement.kind) {
        Some(StatementKind::Break | StatementKind::Continue | StatementKind::Return(_)) => true,
        Some(StatementKind::Block(inner)) => ends_by_jumping(inner),
        _ => false,
    }
}
