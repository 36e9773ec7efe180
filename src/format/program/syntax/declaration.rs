//! Parsing the declarations of variables. Their types are passed over, but for the sizes of arrays.

use super::{
    language::Language,
    parser::{MAX_LOOKAHEAD, Parser},
    tree::{Expr, ExprKind, Manner, StatementKind, Unary},
};

/// The words that start a declaration in which the name comes before its type.
const DECLARING_WORDS: [&str; 9] = [
    "var", "let", "const", "val", "my", "local", "dim", "our", "redim",
];

/// Words before a declaration that change nothing about its value.
const MODIFIERS: [&str; 21] = [
    "public",
    "private",
    "protected",
    "internal",
    "static",
    "final",
    "export",
    "default",
    "override",
    "abstract",
    "partial",
    "pub",
    "async",
    "lazy",
    "lateinit",
    "readonly",
    "shared",
    "mutating",
    "mutable",
    "data",
    "open",
];

/// What a type says about the variables that it declares.
pub(super) struct DeclaredType {
    /// The token with its main word.
    name: usize,
    /// The sizes that Fortran's `dimension` gives, if any.
    sizes: Vec<Expr>,
}

impl Parser<'_, '_> {
    /// The first token from `at` that is no modifier and no annotation, such as `@Override`.
    pub(super) fn after_modifiers(&self, mut at: usize) -> usize {
        for _ in 0..MAX_LOOKAHEAD {
            if self.text(at) == "@" && self.is_word(at + 1) && self.language != Language::Php {
                at += 2;
            } else if MODIFIERS.contains(&self.text(at)) && self.is_word(at + 1) {
                at += 1;
            } else if matches!(self.text(at), "public" | "private" | "protected")
                && self.text(at + 1) == ":"
            {
                at += 2;
            } else {
                break;
            }
        }
        at
    }

    /// The token after the `<…>` at `at`, if that holds only types.
    pub(super) fn after_generics(&self, mut at: usize) -> Option<usize> {
        if self.text(at) == "<>" {
            return Some(at + 1);
        }
        let mut depth = 0;
        for _ in 0..MAX_LOOKAHEAD {
            match self.text(at) {
                "<" => depth += 1,
                _ if depth == 0 => return None,
                ">" if depth == 1 => return Some(at + 1),
                ">" => depth -= 1,
                "," | "::" | "." | "[" | "(" | "*" | "&" | "?" | ":" | "'" | "|" => {}
                _ if self.is_word(at) || self.is_number(at) => {}
                _ => return None,
            }
            at = self.after(at);
        }
        None
    }

    /// The token after the type that starts at `at`, such as `std::vector<double>` or `float[][]`.
    fn after_type(&self, mut at: usize) -> Option<usize> {
        for _ in 0..MAX_LOOKAHEAD {
            if !self.is_word(at) {
                return None;
            }
            at += 1;
            at = self.after_generics(at).unwrap_or(at);
            if !matches!(self.text(at), "." | "::") {
                break;
            }
            at += 1;
        }
        while self.text(at) == "[" && matches!(self.text(at + 1), "]" | ",")
            || matches!(self.text(at), "*" | "&" | "?" | "^")
        {
            at = self.after(at);
        }
        Some(at)
    }

    pub(super) fn skip_type(&mut self) {
        match self.after_type(self.at) {
            Some(_) if self.language == Language::Rust => self.at += 1,
            Some(after) => self.at = after,
            None => self.skip(),
        }
    }

    /// Where the name is, if a declaration in C's style starts at `at`: types, and then a name.
    pub(super) fn name_after_types(&self, mut at: usize) -> Option<(usize, usize)> {
        let mut last_type = None;
        for _ in 0..MAX_LOOKAHEAD {
            let after = self.after_type(at)?;
            if !self.is_word(after) {
                return Some((last_type?, at));
            }
            last_type = Some(at);
            at = after;
        }
        None
    }

    /// The declaration that stands next, if one does.
    pub(super) fn declaration(&mut self) -> Option<StatementKind> {
        let at = self.after_modifiers(self.at);
        let has_types_first = matches!(
            self.language,
            Language::C | Language::CSharp | Language::Java
        );
        let is_by_word = DECLARING_WORDS.contains(&self.text(at))
            && (!has_types_first || self.text(at) == "var");

        if self.text(at) == "#define" {
            self.at = at + 1;
            return Some(self.macro_definition());
        }
        if is_by_word {
            self.at = at + 1;
            self.take_any(&["mut", "shared", "val"]);
            return Some(self.variables_by_word());
        }
        if self.language == Language::Fortran
            && let Some(colons) = self.find_ahead(&["::"])
        {
            let mut sizes = Vec::new();
            if let Some(dimension) = self.find_ahead(&["dimension"]) {
                self.at = dimension + 1;
                sizes = self.sizes();
            }
            self.at = colons + 1;
            return Some(self.declarators(&DeclaredType { name: at, sizes }));
        }
        if has_types_first
            || self.language == Language::Prose && matches!(self.text(at), "float" | "double")
        {
            let (type_name, name) = self.name_after_types(at)?;
            let last_word = if self.text(name + 1) == "::" {
                name + 2
            } else {
                name
            };
            if !matches!(
                self.text(last_word + 1),
                "=" | ";" | "," | "[" | "(" | "{" | ""
            ) {
                return None;
            }
            self.at = name;
            return Some(self.declarators(&DeclaredType {
                name: type_name,
                sizes: Vec::new(),
            }));
        }
        if self.language != Language::Prose {
            self.at = at;
        }
        None
    }

    /// `#define N 4`, or `#define HALF(x) ((x) / 2)`.
    fn macro_definition(&mut self) -> StatementKind {
        let start = self.at;
        self.skip();
        if self.opens("(") && !self.is_spaced(self.at) {
            return StatementKind::Function(
                self.function_of_one_expression(start, self.text(start)),
            );
        }
        let mut values = vec![self.value()];
        while self.take(",") {
            values.push(self.value());
        }
        let value = if values.len() == 1 {
            values.remove(0)
        } else {
            Expr::tuple(values, self.since(start + 1))
        };
        StatementKind::Expression(Expr::assignment(
            self.name_at(start),
            value,
            Manner::Declaration,
        ))
    }

    /// What follows `let`, `var` or the like.
    fn variables_by_word(&mut self) -> StatementKind {
        // Go may declare several at once, in brackets.
        if self.language == Language::Go && self.opens("(") {
            return self.inside(|parser| {
                let mut statements = Vec::new();
                parser.skip_separators();
                while !parser.is_done() {
                    statements.push(
                        parser
                            .variable_by_word(Manner::Declaration)
                            .into_statement(),
                    );
                    parser.skip_to(&[]);
                    parser.skip_separators();
                }
                StatementKind::Block(statements.into())
            });
        }
        let is_hoisted = self.language == Language::JavaScript && self.text(self.at - 1) == "var";
        let manner = if is_hoisted {
            Manner::Hoisted
        } else {
            Manner::Declaration
        };
        let mut statements = vec![self.variable_by_word(manner).into_statement()];
        while self.take(",") {
            self.at = self.after_line_end(self.at);
            statements.push(self.variable_by_word(manner).into_statement());
        }
        StatementKind::Block(statements.into())
    }

    fn variable_by_word(&mut self, manner: Manner) -> Expr {
        let start = self.at;
        let lists_names = matches!(
            self.language,
            Language::Go | Language::Lua | Language::Pascal
        );
        let mut names = vec![self.pattern()];
        while lists_names && self.take(",") {
            names.push(self.pattern());
        }
        let target = if names.len() == 1 {
            names.remove(0)
        } else {
            Expr::tuple(names, self.since(start))
        };
        let mut sizes = if self.language == Language::Basic {
            self.sizes()
        } else {
            Vec::new()
        };
        if self.language == Language::Go {
            sizes = self.sizes();
        }
        if self.language == Language::Haskell {
            self.skip_to(&["="]);
        }
        self.skip_annotation();

        if !self.take("=") {
            return self.declared_without_value(target, Some(DeclaredType { name: start, sizes }));
        }
        self.at = self.after_line_end(self.at);
        let value = if lists_names {
            self.tuple()
        } else {
            self.expression()
        };
        Expr::assignment(target, value, manner)
    }

    /// Moves past the type that follows a variable's name, if one does.
    pub(super) fn skip_annotation(&mut self) {
        if self.language != Language::Go && !self.take_any(&[":", "as", "::"]) {
            return;
        }
        while !self.is_at_statement_end() && !matches!(self.peek(), "=" | ",") {
            match self.after_generics(self.at) {
                Some(after) => self.at = after,
                None => self.skip(),
            }
        }
    }

    /// A name, or several in brackets.
    pub(super) fn pattern(&mut self) -> Expr {
        self.take_any(&["@", "%"]);
        // Rust names the type that it takes apart.
        if self.language == Language::Rust
            && self.is_word(self.at)
            && matches!(self.text(self.at + 1), "{" | "(")
        {
            self.at += 1;
        }
        if self.closing(self.at).is_some() {
            return self.bracketed();
        }
        let start = self.at;
        match self.take_word() {
            Some(name) => self.finish(start, ExprKind::Name(name)),
            None => self.finish(start, ExprKind::Unknown),
        }
    }

    /// The sizes in the brackets that stand next.
    fn sizes(&mut self) -> Vec<Expr> {
        let mut sizes = Vec::new();
        while self.opens("[") || self.opens("(") && self.language.indexes_by_round_brackets() {
            let start = self.at;
            let before = sizes.len();
            sizes.extend(self.arguments().iter().map(|size| size.value.clone()));
            if sizes.len() == before {
                sizes.push(self.finish(start, ExprKind::Unknown));
            }
        }
        sizes
    }

    /// The variables after a type: `x = 0, *p, table[4][7] = {…}`.
    fn declarators(&mut self, declared: &DeclaredType) -> StatementKind {
        let mut statements = Vec::new();
        loop {
            while self.take_any(&["*", "&"]) {}
            statements.push(self.declarator(declared).into_statement());
            if !self.take(",") {
                return StatementKind::Block(statements.into());
            }
        }
    }

    fn declarator(&mut self, declared: &DeclaredType) -> Expr {
        let start = self.at;
        let is_alias = matches!(self.text(start - 1), "*" | "&");
        // C++ defines a class's static member outside the class.
        if self.text(start + 1) == "::" {
            self.at += 2;
        }
        let target = self.pattern();
        let mut sizes = self.sizes();
        if sizes.is_empty() {
            sizes = declared.sizes.clone();
        }
        // C#'s `{ get; set; }`.
        if self.opens("{") && matches!(self.text(self.at + 1), "get" | "set") {
            self.skip();
        }

        let mut value = if self.take("=") {
            self.expression()
        } else if self.opens("{") && !sizes.is_empty() {
            self.bracketed()
        } else if self.opens("(") || self.opens("{") {
            let class = self.main_word(declared.name);
            let call = ExprKind::Call(class.into(), self.arguments());
            let call = self.finish(start, call);
            self.finish(start, ExprKind::Unary(Unary::New, call.into()))
        } else {
            return self.declared_without_value(
                target,
                Some(DeclaredType {
                    name: declared.name,
                    sizes,
                }),
            );
        };
        if self.text(self.main_word(declared.name).tokens.start) == "array"
            && let ExprKind::List(items) = &value.kind
        {
            value = Expr::call(
                "array",
                items.iter().map(|item| item.value.clone()).collect(),
                self.since(start),
            );
        }
        // C lets a table's rows go without their braces.
        if let [_, width] = &sizes[..] {
            value = Expr::call("in rows of", vec![value, width.clone()], self.since(start));
        }
        if let ([length], ExprKind::List(items)) = (&sizes[..], &value.kind)
            && items.len() == 1
        {
            value = Expr::call(
                "padded to",
                vec![value.clone(), length.clone()],
                self.since(start),
            );
        }
        if matches!(self.text(declared.name), "int" | "long") && sizes.is_empty() {
            value = Expr::call("int", vec![value], self.since(start));
        }
        Expr::assignment(
            target,
            value,
            if is_alias {
                Manner::Alias
            } else {
                Manner::Declaration
            },
        )
    }

    /// The `vector` of the type `std::vector<double>` that starts at `at`.
    fn main_word(&self, mut at: usize) -> Expr {
        while matches!(self.text(at + 1), "::" | ".") {
            at += 2;
        }
        self.name_at(at)
    }

    /// The declaration of a variable that is given no value. The evaluator makes an array or an object as the type asks.
    pub(super) fn declared_without_value(
        &self,
        target: Expr,
        declared: Option<DeclaredType>,
    ) -> Expr {
        let tokens = self.since(target.tokens.start);
        let value = match declared {
            Some(declared) if !declared.sizes.is_empty() => {
                Expr::call("allocate", declared.sizes, tokens)
            }
            Some(declared) if self.language == Language::C => {
                Expr::call("default of", vec![self.main_word(declared.name)], tokens)
            }
            _ => Expr::call("default of", Vec::new(), tokens),
        };
        Expr::assignment(target, value, Manner::Declaration)
    }
}
