//! Parsing statements, and the blocks that hold them. A block ends by a brace, by indentation or by a word.

use super::{
    language::Language,
    operand::with_argument,
    parser::{MAX_NESTING, Parser},
    tree::{Block, Expr, ExprKind, Statement, StatementKind},
};

/// The words at which a block ends, in the languages that end them by a word.
const BLOCK_ENDS: [&str; 19] = [
    "end",
    "else",
    "elseif",
    "elsif",
    "case",
    "when",
    "otherwise",
    "until",
    "next",
    "wend",
    "loop",
    "endif",
    "enddo",
    "endfor",
    "endwhile",
    "endswitch",
    "endfunction",
    "endsub",
    "contains",
];

/// Statements that start with these words compute nothing.
const IDLE_WORDS: [&str; 9] = [
    "import",
    "from",
    "using",
    "use",
    "package",
    "require",
    "implicit",
    "uses",
    "typealias",
];

/// These head a block that is simply run.
const PLAIN_BLOCKS: [&str; 8] = [
    "try",
    "finally",
    "with",
    "namespace",
    "unsafe",
    "synchronized",
    "lock",
    "init",
];

impl Parser<'_, '_> {
    /// All the statements of a text.
    pub(super) fn program(&mut self) -> Block {
        let statements = self.statements();
        self.with_jump_as_loop(statements)
    }

    /// The statements up to the end of the brackets that the parser is in.
    pub(super) fn statements(&mut self) -> Block {
        self.statements_until(|_| false)
    }

    pub(super) fn statements_until(&mut self, is_end: impl Fn(&Self) -> bool) -> Block {
        let mut statements = Vec::new();
        loop {
            while self.take_any(&["\n", ";", ","])
                || self.language == Language::Basic && self.take(":")
            {}
            statements.extend(self.line_number());
            if self.is_done() || is_end(self) {
                return statements.into();
            }
            statements.extend(self.statement());
        }
    }

    fn line_number(&mut self) -> Option<Statement> {
        let starts_line = self.at == 0 || self.text(self.at - 1) == "\n";
        if !matches!(self.language, Language::Basic | Language::Fortran)
            || !starts_line
            || !self.is_number(self.at)
        {
            return None;
        }
        let label = Statement {
            kind: StatementKind::Label(self.peek().into()),
            start: self.at,
        };
        self.at += 1;
        Some(label)
    }

    /// The body of a branch, a loop or a function whose first token is `header`. A closing word is not taken.
    pub(super) fn body(&mut self, header: usize) -> Block {
        self.surrounded(Default::default(), |parser| {
            if parser.language.ends_blocks_by_word() {
                return parser.statements_until(Self::is_at_block_end);
            }
            if parser.take(":") {
                return parser.indented_block(header);
            }
            parser.at = parser.after_line_end(parser.at);
            if parser.opens("{") {
                return parser.inside(Self::statements);
            }
            parser.statement().into_iter().collect()
        })
    }

    pub(super) fn indented_block(&mut self, header: usize) -> Block {
        let Some(header) = self.token(header) else {
            return Block::default();
        };
        if self.peek() != "\n" {
            return self.statements_until(|parser| parser.text(parser.at - 1) == "\n");
        }
        self.statements_until(|parser| {
            parser
                .token(parser.at)
                .is_some_and(|token| token.indent <= header.indent)
        })
    }

    pub(super) fn is_at_block_end(&self) -> bool {
        let word = self.peek();
        let is_keyword = match word {
            "next" | "loop" => self.language == Language::Basic,
            "case" => self.language != Language::Ruby,
            // A function of MATLAB needs no `end`, and then runs to the next.
            "function" => self.language == Language::Matlab,
            _ => BLOCK_ENDS.contains(&word),
        };
        is_keyword && !matches!(self.text(self.at + 1), "=" | ".")
    }

    /// Takes the word that closes a block, with any words after it, as in `end if`.
    pub(super) fn close_block(&mut self) {
        if self.language.ends_blocks_by_word()
            && self.is_at_block_end()
            && self.peek() != "function"
        {
            self.at += 1;
            if self.language.ignores_case() {
                self.skip_to(&[":"]);
            }
        }
    }

    /// The next statement, unless it is one that does nothing. At least one token is taken.
    pub(super) fn statement(&mut self) -> Option<Statement> {
        let start = self.at;
        if self.depth >= MAX_NESTING {
            self.skip();
            return Some(Statement {
                kind: StatementKind::Unreadable,
                start,
            });
        }
        self.depth += 1;
        let kind = self.statement_kind();
        self.depth -= 1;
        if self.at == start {
            self.at = (start + 1).min(self.end);
        }
        Some(Statement { kind: kind?, start })
    }

    fn statement_kind(&mut self) -> Option<StatementKind> {
        let start = self.at;
        let is_prose = self.language == Language::Prose;
        // A word before one of these is a variable, whatever it means in other languages.
        if matches!(self.text(start + 1), "=" | ":=" | "+=" | ".") && self.peek() != "return" {
            return self.simple_statement();
        }
        if self.is_branch_next() {
            return Some(self.branches().kind);
        }
        if let Some(kind) = self.a_loop().or_else(|| self.definition()) {
            return Some(kind);
        }

        match self.peek() {
            "{" if !is_prose && self.opens("{") => {
                Some(StatementKind::Block(self.inside(Self::statements)))
            }
            "return" | "throw" | "raise" => {
                self.at += 1;
                let value = if self.is_at_statement_end() || self.peek() == "end" {
                    None
                } else {
                    Some(self.tuple())
                };
                Some(self.with_trailing_condition(start, StatementKind::Return(value)))
            }
            "break" | "continue" | "cycle" | "exit" if self.text(start + 1) != "(" && !is_prose => {
                let goes_on = matches!(self.peek(), "continue" | "cycle");
                self.skip_to(&["if", "unless", "end"]);
                let kind = if goes_on {
                    StatementKind::Continue
                } else {
                    StatementKind::Break
                };
                Some(self.with_trailing_condition(start, kind))
            }
            "global" | "nonlocal" if !is_prose && self.find_ahead(&["="]).is_none() => {
                self.at += 1;
                let mut names = Vec::new();
                while let Some(name) = self.take_word() {
                    names.push(name);
                    self.take(",");
                }
                Some(StatementKind::Global(names))
            }
            "go" if self.text(start + 1) == "to" && self.is_number(start + 2) => {
                self.at += 3;
                Some(StatementKind::Goto(self.text(start + 2).into()))
            }
            "goto" if self.is_number(start + 1) => {
                self.at += 2;
                Some(StatementKind::Goto(self.text(start + 1).into()))
            }
            "goto" | "gosub" | "del" if !is_prose => {
                self.skip_to(&[":"]);
                Some(StatementKind::Unreadable)
            }
            "catch" | "except" if !is_prose && !self.language.ends_blocks_by_word() => {
                self.skip_to(&["{", ":"]);
                self.body(start);
                None
            }
            word if PLAIN_BLOCKS.contains(&word)
                && !is_prose
                && self.find_ahead(&["{", ":"]).is_some() =>
            {
                self.skip_to(&["{", ":"]);
                Some(StatementKind::Block(self.body(start)))
            }
            word if IDLE_WORDS.contains(&word) && !is_prose && self.text(start + 1) != "(" => {
                self.skip_to(&[]);
                None
            }
            _ => self.declaration().or_else(|| self.simple_statement()),
        }
    }

    /// An assignment or a call. A bare word before another, such as `call` or a word of prose, is passed over.
    fn simple_statement(&mut self) -> Option<StatementKind> {
        let start = self.at;
        let mut expression = self.assignments();
        if self.at == start
            || expression.name().is_some() && self.is_word(self.at) && self.peek() != "do"
        {
            return None;
        }
        if self.language == Language::Ruby && self.peek() == "do" {
            let function = self.function_to_end();
            expression = self.finish(start, with_argument(&expression, function));
        }
        if let Some(definition) = self.equation_as_function(&expression) {
            return Some(definition);
        }
        // If the statement goes on in a way that is not understood, then neither is what it assigns.
        if let ExprKind::Assignment(assignment) = &expression.kind
            && !self.can_statement_end_here()
        {
            self.skip_to(&[]);
            let unknown = self.finish(start, ExprKind::Unknown);
            expression = Expr::assignment(assignment.target.clone(), unknown, assignment.manner);
        }
        Some(self.with_trailing_condition(start, StatementKind::Expression(expression)))
    }

    fn can_statement_end_here(&self) -> bool {
        matches!(
            self.language,
            Language::Prose | Language::Lua | Language::Haskell | Language::Lisp
        ) || self.is_at_statement_end()
            || self.is_at_block_end()
            || self.surroundings.is_header
            || matches!(
                self.peek(),
                "," | ":" | "if" | "unless" | "case" | "default"
            )
            || matches!(self.text(self.at - 1), "}" | "\n")
            || self.token(self.at).map(|token| token.line)
                != self.token(self.at - 1).map(|token| token.line)
    }

    /// Whether `a, b` is a tuple without any brackets.
    fn has_bare_tuples(&self) -> bool {
        match self.language {
            Language::Python | Language::Go | Language::Lua | Language::Julia | Language::Ruby => {
                true
            }
            // In prose, `x, y = 1, 2` has them, but `x = 1, y = 2` has not.
            Language::Prose => {
                self.text(self.at + 2) != "=" && self.text(self.after(self.at + 2)) != "="
            }
            _ => false,
        }
    }

    /// A value, or several with commas between them.
    pub(super) fn tuple(&mut self) -> Expr {
        let start = self.at;
        let mut first = self.value();
        if self.language == Language::Haskell {
            first = self.applied_by_spaces(first);
        }
        let mut elements = vec![first];
        while self.peek() == "," && self.is_tuple_continued(start, elements.len()) {
            self.at += 1;
            if self.is_at_statement_end() || self.peek() == "=" {
                break;
            }
            elements.push(self.value());
        }
        if elements.len() == 1 {
            return elements.remove(0);
        }
        Expr::tuple(elements, self.since(start))
    }

    /// Whether the comma that is next goes on with the tuple that began at `start`, and has `count` elements so far.
    fn is_tuple_continued(&self, start: usize, count: usize) -> bool {
        if self.language != Language::Prose {
            return self.has_bare_tuples();
        }
        // Prose has commas everywhere. Only a pair of short names before `=` is taken, and then their two values.
        let is_target =
            start + 1 == self.at && self.text(start).len() <= 2 && self.text(self.at + 2) == "=";
        let follows_pair = self.text(start.wrapping_sub(1)) == "="
            && self.text(start.wrapping_sub(3)) == ","
            && self.text(start.wrapping_sub(4)).len() <= 2
            && self.is_word(start.wrapping_sub(4))
            && matches!(self.text(start.wrapping_sub(5)), "" | "\n" | ";");
        count == 1 && (is_target && self.is_word(start) || follows_pair && self.has_bare_tuples())
    }

    /// Tuples with `=` between them, as in `x, y = 0, 0`.
    pub(super) fn assignments(&mut self) -> Expr {
        let target = self.tuple();
        // A type may stand between a name and its value.
        if self.language == Language::Python && target.last_name().is_some() && self.take(":") {
            self.skip_to(&["="]);
            if self.peek() != "=" {
                return self.declared_without_value(target, None);
            }
        }
        self.assignment_to(target, Self::assignments)
    }
}
