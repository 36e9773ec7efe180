//! Parsing a class or a structure into its fields and its methods.

use super::{
    language::Language,
    parser::Parser,
    tree::{Block, Class, Expr, ExprKind, Manner, Name, Statement, StatementKind},
};

impl Parser<'_, '_> {
    /// The class that is defined next, if one is.
    pub(super) fn class(&mut self) -> Option<StatementKind> {
        let start = self.at;
        let keyword = if matches!(self.peek(), "typedef" | "case") {
            start + 1
        } else {
            start
        };
        let is_class = match self.text(keyword) {
            "class" | "struct" | "impl" | "object" | "record" | "extension" | "interface"
            | "enum" => true,
            "type" => self.language == Language::Go && self.text(keyword + 2) == "struct",
            _ => false,
        };
        // C's `struct point p;` declares a variable.
        let is_variable = self.language == Language::C
            && !matches!(self.text(keyword + 2), "{" | ":")
            && self.text(keyword + 1) != "{";
        if !is_class
            || is_variable
            || self.language == Language::Prose
            || !self.is_word(keyword + 1) && self.text(keyword + 1) != "{"
        {
            return None;
        }

        self.at = keyword + 1;
        self.take("class");
        let mut name = self.take_word().unwrap_or_default();
        if self.text(keyword) == "impl" && self.find_ahead(&["for"]).is_some() {
            self.skip_to(&["for"]);
            self.at += 1;
            name = self.take_word().unwrap_or_default();
        }
        self.at = self.after_generics(self.at).unwrap_or(self.at);
        let mut fields = Vec::new();
        let mut base = None;
        if self.opens("(") && self.language == Language::Python {
            base = self.inside(Self::take_word);
        } else if self.opens("(") {
            fields = self.inside(Self::fields_from_parameters);
        } else if self.language != Language::Python && self.take_any(&["extends", ":", "<"]) {
            self.take("public");
            base = self.take_word();
        }

        let is_struct = self.text(keyword) != "class";
        let mut constants = Vec::new();
        let body = if self.text(keyword) == "enum" {
            self.enumeration(&name, &mut constants)
        } else {
            self.class_body(start, self.text(keyword), &mut fields)
        };
        if self.text(start) == "typedef" {
            name = self.take_word().unwrap_or(name);
        }
        let mut class = self.sorted_class(name, base, is_struct, fields, body);
        class.constants = assigned_names(&constants);
        class.shared = class.shared.iter().cloned().chain(constants).collect();
        // Kotlin's and Scala's `object` is its own only instance.
        if self.text(keyword) == "object" {
            class.shared = class
                .shared
                .iter()
                .cloned()
                .chain(std::mem::take(&mut class.fields).iter().cloned())
                .collect();
        }
        Some(StatementKind::Class(class.into()))
    }

    /// The fields and methods of an enumeration. Each of its values is added to the `constants`, as a number or an object.
    fn enumeration(&mut self, name: &Name, constants: &mut Vec<Statement>) -> Block {
        self.skip_to(&["{"]);
        self.at = self.after_line_end(self.at);
        if !self.opens("{") {
            return Block::default();
        }
        self.inside(|parser| {
            let mut next = 0.0;
            while !parser.is_done() && !parser.take(";") {
                let start = parser.at;
                parser.skip();
                if !parser.is_word(start) || parser.text(start) == "case" {
                    continue;
                }
                let value = if parser.opens("(") {
                    let arguments = parser
                        .arguments()
                        .iter()
                        .map(|argument| argument.value.clone())
                        .collect();
                    Expr::call(name, arguments, parser.since(start))
                } else if parser.take("=") {
                    parser.value()
                } else {
                    parser.finish(start, ExprKind::Number(next))
                };
                next = if let ExprKind::Number(number) = value.kind {
                    number + 1.0
                } else {
                    next + 1.0
                };
                constants.push(
                    Expr::assignment(parser.name_at(start), value, Manner::Declaration)
                        .into_statement(),
                );
            }
            parser.statements()
        })
    }

    /// The statements of a class. Where it has only a list of fields, those are added to the `fields` instead.
    fn class_body(&mut self, start: usize, keyword: &str, fields: &mut Vec<Statement>) -> Block {
        if self.language.ends_blocks_by_word() {
            let body = self.body(start);
            self.close_block();
            return body;
        }
        self.skip_to(if self.language == Language::Python {
            &[":"]
        } else {
            &["{"]
        });
        if self.peek() != ":" && self.text(self.after_line_end(self.at)) != "{" {
            return Block::default();
        }
        if keyword == "interface" {
            self.at = self.after_line_end(self.at);
            self.skip();
        } else if matches!(self.language, Language::Go | Language::Rust) && keyword != "impl" {
            fields.extend(self.inside(Self::listed_fields));
        } else {
            return self.body(start);
        }
        Block::default()
    }

    /// Kotlin's `class Point(val x: Double, val y: Double)`.
    fn fields_from_parameters(&mut self) -> Vec<Statement> {
        let mut fields = Vec::new();
        for parameter in self.parameters() {
            let field = match parameter.default {
                Some(value) => Expr::assignment(parameter.pattern, value, Manner::Declaration),
                None => self.declared_without_value(parameter.pattern, None),
            };
            fields.push(field.into_statement());
        }
        fields
    }

    /// Go's `a, b float64`, or Rust's `a: f64,`.
    fn listed_fields(&mut self) -> Vec<Statement> {
        let mut fields = Vec::new();
        while !self.is_done() {
            if self.take_any(&["\n", ";", ",", "pub"]) {
                continue;
            }
            let start = self.at;
            self.skip();
            if self.is_word(start) {
                fields.push(
                    self.declared_without_value(self.name_at(start), None)
                        .into_statement(),
                );
            }
            self.skip_annotation();
        }
        fields
    }

    /// Divides a class's statements between each object and the class itself.
    fn sorted_class(
        &self,
        name: Name,
        base: Option<Name>,
        is_struct: bool,
        mut fields: Vec<Statement>,
        body: Block,
    ) -> Class {
        let mut shared = Vec::new();
        for statement in body.iter() {
            let modifiers = statement.start..self.after_modifiers(statement.start) + 1;
            let is_static = modifiers
                .into_iter()
                .any(|at| matches!(self.text(at), "static" | "const"));
            let is_definition = matches!(
                statement.kind,
                StatementKind::Function(_) | StatementKind::Class(_)
            );
            // A variable of a Python class is both: objects see it, and a data class takes it as a field.
            if is_static || is_definition || self.language == Language::Python {
                shared.push(statement.clone());
            }
            if !is_static && !is_definition {
                fields.push(statement.clone());
            }
        }
        Class {
            name,
            base,
            is_struct,
            constants: Vec::new(),
            field_names: assigned_names(&fields),
            fields: fields.into(),
            shared: shared.into(),
        }
    }
}

/// The variables that some statements declare, in order.
fn assigned_names(statements: &[Statement]) -> Vec<Name> {
    let mut names = Vec::new();
    for statement in statements {
        match &statement.kind {
            StatementKind::Block(inner) => names.extend(assigned_names(inner)),
            StatementKind::Expression(Expr {
                kind: ExprKind::Assignment(assignment),
                ..
            }) => {
                names.extend(assignment.target.name().cloned());
            }
            _ => {}
        }
    }
    names
}
