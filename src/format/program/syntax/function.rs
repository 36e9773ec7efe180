//! Parsing the definitions of functions and methods.

use std::rc::Rc;

use super::{
    language::Language,
    parser::{MAX_LOOKAHEAD, Parser},
    tree::{Block, Expr, ExprKind, Function, Manner, Name, Statement, StatementKind},
};

const DEFINING_WORDS: [&str; 8] = [
    "def",
    "function",
    "func",
    "fn",
    "fun",
    "sub",
    "subroutine",
    "procedure",
];

/// Words that stand before brackets and a block, and are not the name of a function.
const CONTROL_WORDS: [&str; 9] = [
    "if",
    "for",
    "foreach",
    "while",
    "switch",
    "catch",
    "using",
    "lock",
    "synchronized",
];

impl Parser<'_, '_> {
    /// The function or the class that is defined next, if one is.
    pub(super) fn definition(&mut self) -> Option<StatementKind> {
        let start = self.at;
        self.at = self.after_modifiers(start);
        self.at += usize::from(self.peek() == "local" && self.text(self.at + 1) == "function");
        if let Some(class) = self.class() {
            return Some(class);
        }
        if let Some(function) = self.function_by_word().or_else(|| self.method()) {
            return Some(StatementKind::Function(function));
        }
        self.at = start;
        None
    }

    /// A function with nothing in it yet, whose first token is `start`.
    pub(super) fn empty_function(&self, start: usize, name: &str) -> Function {
        Function {
            name: name.into(),
            owner: None,
            receiver: None,
            parameters: Vec::new(),
            results: Vec::new(),
            body: Block::default(),
            tokens: start..start,
        }
    }

    pub(super) fn complete(&self, mut function: Function, body: Block) -> Rc<Function> {
        let first = function
            .parameters
            .first()
            .and_then(|first| first.pattern.name());
        if first.is_some_and(|name| matches!(&**name, "self" | "cls")) {
            function.receiver = function.parameters.remove(0).pattern.name().cloned();
        }
        if self.language == Language::Swift && &*function.name == "init" {
            function.name = "constructor".into();
        }
        function.body = body;
        function.tokens = self.since(function.tokens.start);
        Rc::new(function)
    }

    /// A definition that starts with `def`, `function` or the like.
    fn function_by_word(&mut self) -> Option<Rc<Function>> {
        let start = self.at;
        let is_prose = self.language == Language::Prose;
        let has_receiver = self.language == Language::Go && self.is_word(self.after(start + 1));
        let is_generator = self.text(start + 1) == "*";
        let has_name = self.is_word(start + 1 + usize::from(is_generator))
            || self.language == Language::Matlab
            || has_receiver;
        if !DEFINING_WORDS.contains(&self.peek())
            || !has_name
            || is_prose && self.text(start + 2) != "("
        {
            return None;
        }
        self.at += 1 + usize::from(is_generator);
        let mut function = self.empty_function(start, "");
        if self.opens("(") {
            function.receiver = Some(self.text(self.at + 1).into());
            function.owner = Some(self.text(self.after(self.at) - 2).into());
            self.skip();
        }
        if self.language == Language::Matlab && self.find_ahead(&["="]).is_some() {
            function.results = self.words_up_to("=");
        }
        self.qualified_name(&mut function);
        self.at = self.after_generics(self.at).unwrap_or(self.at);
        if self.opens("(") {
            function.parameters = self.inside(Self::parameters);
        }
        if self.language == Language::Go && self.opens("(") {
            let results = self.inside(Self::parameters);
            let names = results
                .iter()
                .filter_map(|result| result.pattern.name().cloned());
            function.results = names
                .filter(|name| !name.starts_with("float") && !name.starts_with("int"))
                .collect();
        }
        if self.language.ignores_case() {
            function.results = vec![function.name.clone()];
            if self.take("result") {
                function.results = self.inside(|parser| parser.words_up_to(""));
            }
        }
        let body = self.function_body(start);
        Some(self.complete(function, body))
    }

    /// Takes `name`, or `Class::name`.
    fn qualified_name(&mut self, function: &mut Function) {
        function.name = self.take_word().unwrap_or_default();
        while self.is_word(self.at + 1)
            && !self.is_spaced(self.at)
            && self.take_any(&["::", ".", ":"])
        {
            function.owner = Some(function.name.clone());
            function.name = self.take_word().unwrap_or_default();
        }
    }

    /// The words before a mark, which is taken too.
    fn words_up_to(&mut self, mark: &str) -> Vec<Name> {
        let mut words = Vec::new();
        while !self.is_done() && !self.take(mark) {
            match self.take_word() {
                Some(word) => words.push(word),
                None => self.at += 1,
            }
        }
        words
    }

    /// What follows the parameters, past the type of the result.
    pub(super) fn function_body(&mut self, start: usize) -> Block {
        if self.language.ends_blocks_by_word() {
            let body = self.body(start);
            self.close_block();
            return body;
        }
        if self.language == Language::Pascal {
            while !self.is_done() && !self.opens("{") && !DEFINING_WORDS.contains(&self.peek()) {
                self.skip();
            }
        }
        let by_indentation = matches!(self.language, Language::Python | Language::Prose);
        self.skip_to(if by_indentation {
            &["{", "=", ":"]
        } else {
            &["{", "=", "=>"]
        });
        if self.take_any(&["=", "=>"]) {
            return self.lambda_body();
        }
        if self.peek() == ":" || self.text(self.after_line_end(self.at)) == "{" {
            return self.body(start);
        }
        Block::default()
    }

    /// A definition in C's style: any types, a name, its parameters and a block.
    pub(super) fn method(&mut self) -> Option<Rc<Function>> {
        let start = self.at;
        let has_methods = matches!(
            self.language,
            Language::C
                | Language::CSharp
                | Language::Java
                | Language::JavaScript
                | Language::Prose
        );
        if !has_methods && !matches!(self.peek(), "init" | "constructor") {
            return None;
        }
        let name = self.name_after_types(start).map_or(start, |(_, name)| name);
        let parameters = if self.text(name + 1) == "::" {
            name + 3
        } else {
            name + 1
        };
        let is_name = self.is_word(name)
            && !CONTROL_WORDS.contains(&self.text(name))
            && !DEFINING_WORDS.contains(&self.text(name));
        if !is_name || self.text(parameters) != "(" || !self.is_body_after(self.after(parameters)) {
            return None;
        }

        let mut function = self.empty_function(start, "");
        self.at = name;
        self.qualified_name(&mut function);
        function.parameters = self.inside(Self::parameters);
        let mut statements = self.member_initialisers();
        statements.push(Statement {
            kind: StatementKind::Block(self.function_body(start)),
            start,
        });
        Some(self.complete(function, statements.into()))
    }

    /// Whether what starts at `at` leads to a function's body.
    fn is_body_after(&self, mut at: usize) -> bool {
        match self.text(at) {
            "=>" => return self.language != Language::JavaScript,
            ":" | "const" | "throws" | "override" | "noexcept"
                if self.language != Language::Prose => {}
            _ => return self.text(self.after_line_end(at)) == "{",
        }
        for _ in 0..MAX_LOOKAHEAD {
            match self.text(at) {
                "{" => return true,
                ";" | "\n" | "" | "=" => return false,
                _ => at = self.after(at),
            }
        }
        false
    }

    /// The `: x(a), y(b)` of a constructor in C++, as assignments to its object's fields.
    fn member_initialisers(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        while self.language == Language::C && self.take_any(&[":", ","]) {
            let start = self.at;
            let Some(field) = self.take_word() else { break };
            let this = Expr::new(ExprKind::Name("this".into()), start..start);
            let target = self.finish(start, ExprKind::Member(this.into(), field));
            let mut arguments = vec![target.clone()];
            arguments.extend(
                self.arguments()
                    .iter()
                    .map(|argument| argument.value.clone()),
            );
            let value = Expr::call("initialised", arguments, self.since(start));
            statements.push(Expr::assignment(target, value, Manner::Plain).into_statement());
        }
        statements
    }
}
