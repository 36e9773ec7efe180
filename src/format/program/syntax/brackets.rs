//! Parsing what stands in brackets: a list, a matrix, a record, the arguments of a call, or indices.

use std::rc::Rc;

use super::{
    language::Language,
    lexer::CodeKind,
    parser::{Parser, Surroundings},
    tree::{Comprehension, Expr, ExprKind, Item, Name, RangeExpr},
};

/// The elements between two brackets.
#[derive(Default)]
struct Elements {
    /// A semicolon or a bare line end starts a new row.
    rows: Vec<Vec<Item>>,
    has_comma: bool,
}

impl Parser<'_, '_> {
    /// The expression that the next pair of brackets makes.
    pub(super) fn bracketed(&mut self) -> Expr {
        let start = self.at;
        let bracket = self.peek();
        let by_spaces =
            self.language.lists_by_spaces() && (bracket != "(" || self.language == Language::Lisp);
        let Elements {
            mut rows,
            has_comma,
        } = self.inside(|parser| parser.elements(by_spaces, Self::element));

        if let [row] = &mut rows[..]
            && let [Item { key: None, value }] = &row[..]
            && (bracket == "(" && !has_comma || matches!(value.kind, ExprKind::Comprehension(_)))
        {
            return self.finish(start, value.kind.clone());
        }
        // Rust's `[0.0; n]` repeats an element.
        if self.language == Language::Rust && rows.len() == 2 {
            let arguments = rows.into_iter().flatten().map(|item| item.value).collect();
            return Expr::call("rep", arguments, self.since(start));
        }

        let has_keys = rows.iter().flatten().any(|item| item.key.is_some());
        let is_matrix = match self.language {
            Language::Matlab => bracket == "[",
            Language::Julia => bracket == "[" && !has_comma && rows.iter().flatten().count() > 1,
            Language::Prose => rows.len() > 1 && bracket != "{",
            _ => false,
        };
        if is_matrix && !has_keys {
            let values = |row: Vec<Item>| row.into_iter().map(|item| item.value).collect();
            return self.finish(
                start,
                ExprKind::Rows(rows.into_iter().map(values).collect()),
            );
        }
        self.finish(start, ExprKind::List(rows.into_iter().flatten().collect()))
    }

    /// The arguments in the next pair of brackets.
    pub(super) fn arguments(&mut self) -> Rc<[Item]> {
        let has_slices = self.language.indexes_by_round_brackets();
        let rule = if has_slices {
            Self::subscript
        } else {
            Self::element
        };
        let elements = self.inside(|parser| parser.elements(false, rule));
        elements.rows.into_iter().flatten().collect()
    }

    /// The indices in the next pair of brackets.
    pub(super) fn subscripts(&mut self) -> Rc<[Item]> {
        // R's `list[[i]]` is just an index.
        if self.language == Language::R && self.text(self.at + 1) == "[" {
            return self.inside(Self::arguments);
        }
        self.inside(|parser| {
            let mut subscripts = Vec::new();
            loop {
                subscripts.push(parser.subscript());
                parser.skip_to(&[","]);
                if !parser.take(",") {
                    return subscripts.into();
                }
            }
        })
    }

    fn elements(&mut self, by_spaces: bool, rule: fn(&mut Self) -> Item) -> Elements {
        // In prose, a list that has commas needs no spaces to part its elements.
        let has_commas = self.language == Language::Prose && self.find_ahead(&[","]).is_some();
        self.surroundings.is_spaced_element = by_spaces && !has_commas;
        let mut elements = Elements::default();
        let mut row = Vec::new();
        while !self.is_done() {
            let start = self.at;
            if self.take(",") {
                elements.has_comma = true;
                self.at = self.after_line_end(self.at);
            } else if self.take_any(&[";", "\n"]) {
                if !row.is_empty() && self.peek() != "," {
                    elements.rows.push(std::mem::take(&mut row));
                }
            } else {
                let item = rule(self);
                if self.at == start {
                    self.skip();
                } else {
                    row.push(item);
                }
            }
        }
        if !row.is_empty() {
            elements.rows.push(row);
        }
        elements
    }

    /// An element with its key, if it has one.
    fn element(&mut self) -> Item {
        let key = self.key();
        let start = self.at;
        if self.language == Language::JavaScript
            && let Some(method) = self.method()
        {
            let key = Some(method.name.clone());
            return Item {
                key,
                value: self.finish(start, ExprKind::Function(method)),
            };
        }
        let mut value = self.expression();
        if self.language == Language::Haskell {
            value = self.applied_by_spaces(value);
        }
        if self.peek() == "for" {
            value = self.comprehension(value);
        }
        Item { key, value }
    }

    /// Takes `name:`, `"name":`, `name =` or the like, if that stands next.
    fn key(&mut self) -> Option<Name> {
        // C writes `.x = 1`.
        let at = if self.peek() == "." {
            self.at + 1
        } else {
            self.at
        };
        let token = self
            .token(at)
            .filter(|token| token.kind != CodeKind::Mark)?;
        let has_ranges = matches!(
            self.language,
            Language::Matlab | Language::Julia | Language::R | Language::Fortran
        );
        let is_key = match self.text(at + 1) {
            ":" => !has_ranges && token.text != "lambda",
            "=" => {
                !matches!(
                    self.language,
                    Language::C | Language::Java | Language::JavaScript
                ) || at > self.at
            }
            "=>" => token.kind == CodeKind::Text || self.language == Language::Php,
            "to" => {
                matches!(self.language, Language::Kotlin | Language::Prose) && !self.is_number(at)
            }
            _ => false,
        };
        if !is_key {
            return None;
        }
        self.at = self.after_line_end(at + 2);
        Some(token.text.as_ref().into())
    }

    /// An index, which may be a slice: `i`, `:`, `1:3` or, in R, nothing at all.
    fn subscript(&mut self) -> Item {
        let start = self.at;
        let mut from = None;
        if !matches!(self.peek(), ":" | "," | "") {
            let is_python = matches!(
                self.language,
                Language::Python | Language::Prose | Language::Go
            );
            let first = if is_python {
                Item::unnamed(self.expression())
            } else {
                self.element()
            };
            if self.peek() != ":" {
                return first;
            }
            from = Some(first.value);
        }
        self.take(":");
        let to = self.slice_part();
        self.take(":");
        let step = self.slice_part();
        let includes_end = self.language.first_index() == 1;
        let range = RangeExpr {
            from,
            to,
            step,
            includes_end,
        };
        Item::unnamed(self.finish(start, ExprKind::Range(range.into())))
    }

    fn slice_part(&mut self) -> Option<Expr> {
        if matches!(self.peek(), ":" | "," | "") {
            None
        } else {
            Some(self.value())
        }
    }

    fn comprehension(&mut self, element: Expr) -> Expr {
        let start = element.tokens.start;
        self.at += 1;
        let pattern = self.loop_pattern();
        self.take_any(&["in", "="]);
        let source = self.value();
        let filter = if self.take("if") {
            Some(self.value())
        } else {
            None
        };
        if self.peek() == "for" {
            self.skip_to(&[]);
            return self.finish(start, ExprKind::Unknown);
        }
        let list = Comprehension {
            element,
            pattern,
            source,
            filter,
        };
        self.finish(start, ExprKind::Comprehension(list.into()))
    }

    /// Haskell's `f a (b, c)`, as a call of `function`. Without arguments it stays as it is.
    pub(super) fn applied_by_spaces(&mut self, function: Expr) -> Expr {
        let (callee, mut arguments) = match &function.kind {
            ExprKind::Name(_) => (Rc::new(function.clone()), Vec::new()),
            // A bracket after the name has been taken for all its arguments, and is only the first.
            ExprKind::Call(..) => return self.regrouped(function),
            _ => return function,
        };
        self.push_operands(&mut arguments);
        if arguments.is_empty() {
            return function;
        }
        self.finish(
            function.tokens.start,
            ExprKind::Call(callee, arguments.into()),
        )
    }

    /// `f(a, b)(c, d) e` is one call with three arguments.
    fn regrouped(&mut self, call: Expr) -> Expr {
        let mut arguments = Vec::new();
        let mut callee = &call;
        while let ExprKind::Call(inner, items) = &callee.kind {
            let tokens = inner.tokens.end..callee.tokens.end;
            arguments.push(match &items[..] {
                [only] => only.clone(),
                _ => Item::unnamed(Expr::new(ExprKind::List(items.clone()), tokens)),
            });
            callee = inner;
        }
        arguments.reverse();
        self.push_operands(&mut arguments);
        self.finish(
            call.tokens.start,
            ExprKind::Call(callee.clone().into(), arguments.into()),
        )
    }

    fn push_operands(&mut self, arguments: &mut Vec<Item>) {
        let spaced = Surroundings {
            is_spaced_element: true,
            ..Surroundings::default()
        };
        while self.is_number(self.at) || self.closing(self.at).is_some() {
            let operand = self.surrounded(spaced, Self::operand);
            arguments.push(Item::unnamed(operand));
        }
    }
}
