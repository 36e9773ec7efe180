//! Parsing loops. Each becomes a `while`, or a loop over the elements of a list or a range.

use std::collections::BTreeMap;

use super::{
    language::Language,
    parser::{Parser, Surroundings},
    tree::{Block, Expr, ExprKind, RangeExpr, Statement, StatementKind, Unary},
    walk::{Part, walk_block},
};

impl Parser<'_, '_> {
    /// The loop that stands next, if one does.
    pub(super) fn a_loop(&mut self) -> Option<StatementKind> {
        let start = self.at;
        let is_prose = self.language == Language::Prose;
        let next = self.text(start + 1);
        let rule = match self.peek() {
            "for" | "while"
                if is_prose && next != "(" && !matches!(self.text(start + 2), "in" | "=") =>
            {
                return None;
            }
            "for" | "foreach" | "parfor" => Self::for_loop,
            "while" => Self::while_loop,
            "do" if self.language == Language::Fortran && self.text(start + 2) == "=" => {
                Self::for_loop
            }
            "do" if next == "while" => {
                self.at += 1;
                Self::while_loop
            }
            "do" | "loop" | "repeat" if next == "{" => Self::loop_with_test_last,
            "do" if self.language.ignores_case() && self.language != Language::Pascal => {
                Self::loop_with_test_last
            }
            "repeat" if matches!(self.language, Language::Lua | Language::Pascal) => {
                Self::loop_with_test_last
            }
            _ => return None,
        };
        self.at += 1;
        Some(rule(self, start))
    }

    /// Makes a loop of all from the first line that a later one jumps back to. Such a jump then starts the next round.
    pub(super) fn with_jump_as_loop(&self, statements: Block) -> Block {
        let mut last_jumps = BTreeMap::new();
        walk_block(&statements, &mut |part| {
            if let Part::Statement(Statement {
                kind: StatementKind::Goto(label),
                start,
            }) = part
            {
                last_jumps.insert(label.clone(), *start);
            }
            true
        });
        let is_head = |statement: &Statement| matches!(&statement.kind, StatementKind::Label(label) if last_jumps.get(label) > Some(&statement.start));
        let Some(head) = statements.iter().position(is_head) else {
            return statements;
        };
        let kind = StatementKind::While {
            condition: self.always(),
            update: Block::default(),
            body: statements[head..].into(),
        };
        statements[..head]
            .iter()
            .cloned()
            .chain([Statement {
                kind,
                start: statements[head].start,
            }])
            .collect()
    }

    fn loop_body(&mut self, start: usize) -> Block {
        self.take("do");
        let body = self.body(start);
        self.close_block();
        body
    }

    fn while_loop(&mut self, start: usize) -> StatementKind {
        let condition = self.header();
        StatementKind::While {
            condition,
            update: Block::default(),
            body: self.loop_body(start),
        }
    }

    /// `do … while`, `repeat … until`, or a loop without any test.
    fn loop_with_test_last(&mut self, start: usize) -> StatementKind {
        let body = if self.language == Language::Pascal {
            self.statements_until(|parser| parser.peek() == "until")
        } else {
            self.body(start)
        };
        self.take("loop");
        let is_until = self.peek() == "until";
        if !self.take_any(&["while", "until"]) {
            self.close_block();
            return StatementKind::While {
                condition: self.always(),
                update: Block::default(),
                body,
            };
        }
        let mut condition = self.header();
        if is_until {
            condition = self.finish(start, ExprKind::Unary(Unary::Not, condition.into()));
        }
        StatementKind::DoWhile { condition, body }
    }

    fn always(&self) -> Expr {
        self.finish(self.at, ExprKind::Number(1.0))
    }

    fn for_loop(&mut self, start: usize) -> StatementKind {
        self.take("each");
        let after_brackets = self.text(self.after(self.at));
        let is_bracketed = self.opens("(") && !matches!(after_brackets, "in" | ",");
        let head = if is_bracketed {
            self.inside(Self::loop_head)
        } else {
            self.loop_head()
        };
        let body = self.loop_body(start);
        match head {
            LoopHead::Each { pattern, source } => StatementKind::ForEach {
                pattern,
                source,
                body,
            },
            LoopHead::Counting {
                first,
                condition,
                update,
            } => {
                let first = Statement {
                    kind: StatementKind::Block(first),
                    start,
                };
                let rounds = Statement {
                    kind: StatementKind::While {
                        condition,
                        update,
                        body,
                    },
                    start,
                };
                StatementKind::Block([first, rounds].into())
            }
        }
    }

    fn loop_head(&mut self) -> LoopHead {
        let surroundings = Surroundings {
            is_header: true,
            ..Surroundings::default()
        };
        self.surrounded(surroundings, |parser| {
            let has_three_parts =
                !parser.language.ends_blocks_by_word() && parser.language != Language::Pascal;
            match parser
                .find_ahead(&[";", "in", "of", ":", "range", "as", "{"])
                .map(|at| parser.text(at))
            {
                Some(";") if has_three_parts => parser.three_parts(),
                // Go's `for` may have only a condition, or nothing.
                Some("{") if parser.language == Language::Go => {
                    let condition = if parser.peek() == "{" {
                        parser.always()
                    } else {
                        parser.value()
                    };
                    LoopHead::Counting {
                        first: Block::default(),
                        condition,
                        update: Block::default(),
                    }
                }
                Some("as") if parser.language == Language::Php => {
                    let source = parser.name_at(parser.at);
                    parser.skip_to(&["as"]);
                    parser.at += 1;
                    let start = parser.at;
                    let pattern = parser.pattern();
                    if !parser.take("=>") {
                        return LoopHead::Each { pattern, source };
                    }
                    let both = vec![pattern, parser.pattern()];
                    LoopHead::Each {
                        pattern: Expr::tuple(both, parser.since(start)),
                        source: Expr::call("enumerate", vec![source], start..start),
                    }
                }
                _ => parser.pattern_and_source(),
            }
        })
    }

    /// `int i = 0; i < n; i++`.
    fn three_parts(&mut self) -> LoopHead {
        let first = if self.peek() == ";" {
            None
        } else {
            self.statement()
        };
        self.skip_to(&[]);
        self.take(";");
        let condition = if self.peek() == ";" {
            self.always()
        } else {
            self.expression()
        };
        self.skip_to(&[]);
        self.take(";");
        let update = self.statements_until(|parser| parser.peek() == "{");
        LoopHead::Counting {
            first: first.into_iter().collect(),
            condition,
            update,
        }
    }

    /// `p in points`, `i = 1 to n` or `i = 1, n`.
    fn pattern_and_source(&mut self) -> LoopHead {
        let pattern = self.loop_pattern();
        let goes_through_keys = self.language == Language::JavaScript && self.peek() == "in";
        self.take_any(&["in", "of", ":", "=", ":=", "∈"]);
        let start = self.at;
        let is_numbered = self.take("range");
        if is_numbered && self.language != Language::Go {
            self.at = start;
        }
        let mut source = self.value();
        if is_numbered && self.language == Language::Go {
            let function = if pattern.name().is_some() {
                "indices"
            } else {
                "enumerate"
            };
            source = Expr::call(function, vec![source], self.since(start));
        }
        if goes_through_keys {
            source = Expr::call("keys", vec![source], self.since(start));
        }
        let has_commas = matches!(self.language, Language::Lua | Language::Fortran);
        if self.take("to") || has_commas && self.take(",") {
            let to = Some(self.value());
            let step = if self.take_any(&["step", ","]) {
                Some(self.value())
            } else {
                None
            };
            let range = RangeExpr {
                from: Some(source),
                to,
                step,
                includes_end: true,
            };
            source = self.finish(start, ExprKind::Range(range.into()));
        }
        LoopHead::Each { pattern, source }
    }

    /// The variables of a loop, without their types.
    pub(super) fn loop_pattern(&mut self) -> Expr {
        let start = self.at;
        let mut variables = Vec::new();
        loop {
            let mut variable = self.finish(self.at, ExprKind::Unknown);
            while !self.is_at_statement_end()
                && !matches!(
                    self.peek(),
                    "in" | "of" | ":" | "=" | ":=" | "∈" | "," | "{"
                )
            {
                if self.take("as") {
                    self.skip();
                } else if self.is_word(self.at) {
                    variable = self.name_at(self.at);
                    self.skip();
                } else if self.closing(self.at).is_some() {
                    variable = self.bracketed();
                } else {
                    self.skip();
                }
            }
            variables.push(variable);
            if !self.take(",") {
                break;
            }
        }
        if variables.len() == 1 {
            return variables.remove(0);
        }
        Expr::tuple(variables, self.since(start))
    }
}

/// What stands between `for` and the body.
enum LoopHead {
    Each {
        pattern: Expr,
        source: Expr,
    },
    Counting {
        first: Block,
        condition: Expr,
        update: Block,
    },
}
