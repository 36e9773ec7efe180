//! Parsing an operand: a number, a name or something in brackets, with the members, indices and calls after it.

use std::f64::consts::PI;

use super::{
    language::Language,
    lexer::CodeKind,
    parser::{MAX_NESTING, Parser},
    tree::{Expr, ExprKind, Item, Manner, Name, Operator, Unary},
};
use crate::format::expression::function;

/// The types that a cast rounds down to, and those to which it changes nothing.
const WHOLE_TYPES: &str =
    "int long short unsigned uint byte size_t Int i32 i64 u8 u16 u32 u64 usize isize";
const OTHER_TYPES: &str = "float double decimal GLfloat GLdouble void";

/// Words that end an expression, and are never a name in one.
const KEYWORDS: [&str; 8] = [
    "then", "else", "elif", "elseif", "do", "for", "while", "return",
];

impl Parser<'_, '_> {
    pub(super) fn operand(&mut self) -> Expr {
        let mut operand = self.atom();
        let start = operand.tokens.start;
        if operand.tokens.is_empty() {
            return operand;
        }
        for _ in 0..MAX_NESTING {
            match self.suffix(&operand) {
                Some(kind) => operand = self.finish(start, kind),
                None => return operand,
            }
        }
        self.finish(start, ExprKind::Unknown)
    }

    /// What `operand` becomes with the member, the index or the call that follows it, if one does.
    fn suffix(&mut self, operand: &Expr) -> Option<ExprKind> {
        let is_prose = self.language == Language::Prose;
        let is_attached = !self.is_spaced(self.at);
        let is_named = operand.last_name().is_some();
        // Brackets after a space may be the next element of a list, or a remark in prose.
        let takes_brackets = match operand.kind {
            ExprKind::Number(_) | ExprKind::Rows(_) => false,
            _ if is_prose => is_attached && is_named,
            _ => is_attached || !self.surroundings.is_spaced_element,
        };
        if self.peek() == "\n" && self.text(self.at + 1) == "." && !is_prose {
            self.at += 1;
        }

        match self.peek() {
            "(" if takes_brackets && self.opens("(") => {
                Some(ExprKind::Call(operand.clone().into(), self.arguments()))
            }
            "[" if takes_brackets && self.opens("[") => Some(self.index_of(operand)),
            "{" if self.opens("{") && is_named && !self.surroundings.is_header => {
                self.braces_after(operand)
            }
            "::" if self.text(self.at + 1) == "<" => {
                self.at = self.after_generics(self.at + 1)?;
                Some(operand.kind.clone())
            }
            "::" if self.language == Language::Julia => {
                self.at += 1;
                self.operand();
                Some(operand.kind.clone())
            }
            "." | "::"
                if self.is_word(self.at + 1) && !(is_prose && self.is_spaced(self.at + 1)) =>
            {
                self.member_of(operand)
            }
            "%" if self.language == Language::Fortran => self.member_of(operand),
            ":" if self.language == Language::Lua => self.member_of(operand),
            // Julia's `cos.(angles)` needs no dot here, since functions apply to lists anyway.
            "." if self.language == Language::Julia && self.text(self.at + 1) == "(" => {
                self.take_idle(operand)
            }
            "?" | "!"
                if is_attached
                    && matches!(
                        self.language,
                        Language::Rust | Language::Swift | Language::Kotlin
                    ) =>
            {
                self.take_idle(operand)
            }
            "<" | "<>" if is_named && is_attached => {
                let after = self.after_generics(self.at)?;
                if !matches!(self.text(after), "(" | "{" | "::") {
                    return None;
                }
                self.at = after;
                Some(operand.kind.clone())
            }
            "switch" if self.language == Language::CSharp && self.text(self.at + 1) == "{" => {
                Some(self.switch_after(operand.clone()))
            }
            "'" if is_attached => {
                self.at += 1;
                Some(ExprKind::Unary(Unary::Transpose, operand.clone().into()))
            }
            "°" => {
                self.at += 1;
                let degree = Expr::new(ExprKind::Number(PI / 180.0), self.at - 1..self.at);
                Some(Expr::binary(Operator::Multiply, operand.clone(), degree).kind)
            }
            "++" | "--" if is_named && !self.is_number(self.at + 1) => {
                self.at += 1;
                Some(
                    self.increment(operand.clone(), self.at - 1, Manner::Postfix)
                        .kind,
                )
            }
            "as" if !is_prose && !matches!(self.language, Language::Basic | Language::Python) => {
                self.at += 1;
                let is_whole = is_listed(WHOLE_TYPES, self.peek());
                self.skip_type();
                Some(self.cast(operand.clone(), is_whole).kind)
            }
            // The `.0` of a tuple looks like a number.
            digits
                if is_attached
                    && is_named
                    && digits.starts_with('.')
                    && self.is_number(self.at) =>
            {
                self.at += 1;
                Some(ExprKind::Member(operand.clone().into(), digits[1..].into()))
            }
            _ => None,
        }
    }

    fn take_idle(&mut self, operand: &Expr) -> Option<ExprKind> {
        self.at += 1;
        Some(operand.kind.clone())
    }

    fn member_of(&mut self, operand: &Expr) -> Option<ExprKind> {
        self.at += 1;
        let name = self.take_word()?;
        Some(ExprKind::Member(operand.clone().into(), name))
    }

    fn index_of(&mut self, operand: &Expr) -> ExprKind {
        // These are Rust's `vec![1, 2]`, and Julia's `Float64[1, 2]`.
        let is_list = match self.language {
            Language::Rust => operand.name().is_some_and(|name| &**name == "vec"),
            Language::Julia => operand
                .name()
                .is_some_and(|name| name.starts_with("Float") || &**name == "Int"),
            _ => false,
        };
        if is_list {
            return self.bracketed().kind;
        }
        ExprKind::Index(operand.clone().into(), self.subscripts())
    }

    /// Braces after a name hold the fields of a structure, an index, or a function that is passed to it.
    fn braces_after(&mut self, operand: &Expr) -> Option<ExprKind> {
        let is_call = matches!(operand.kind, ExprKind::Call(..));
        let is_type = !is_call && operand.last_name()?.starts_with(char::is_uppercase);
        match self.language {
            Language::Matlab | Language::Php if !self.is_spaced(self.at) => {
                Some(ExprKind::Index(operand.clone().into(), self.subscripts()))
            }
            Language::Julia => {
                self.skip();
                Some(operand.kind.clone())
            }
            Language::Kotlin | Language::Swift | Language::Ruby => {
                let function = self.function_in_braces();
                Some(with_argument(operand, function))
            }
            Language::Go | Language::C if !is_call => {
                Some(ExprKind::Call(operand.clone().into(), self.arguments()))
            }
            Language::Rust | Language::Haskell | Language::Prose
                if is_type || !self.is_spaced(self.at) =>
            {
                Some(ExprKind::Call(operand.clone().into(), self.arguments()))
            }
            _ => None,
        }
    }

    fn atom(&mut self) -> Expr {
        let start = self.at;
        let Some(token) = self.token(start) else {
            return self.finish(start, ExprKind::Unknown);
        };
        if let Some(function) = self.anonymous_function() {
            return function;
        }
        match token.kind {
            CodeKind::Number(value) => {
                self.at += 1;
                if !self.is_spaced(self.at) && self.take_any(&["j", "i", "im"]) {
                    return self.finish(start, ExprKind::Imaginary(value));
                }
                self.finish(start, ExprKind::Number(value))
            }
            CodeKind::Text => {
                self.at += 1;
                self.finish(start, ExprKind::Text(token.text.as_ref().into()))
            }
            CodeKind::Word => self.word(),
            _ if self.closing(start).is_some() => self.cast_or_brackets(),
            _ => self.finish(start, ExprKind::Unknown),
        }
    }

    fn word(&mut self) -> Expr {
        let start = self.at;
        let word = self.peek();
        let is_code = self.language != Language::Prose;
        if KEYWORDS.contains(&word) {
            return self.finish(start, ExprKind::Unknown);
        }
        if is_code && self.language != Language::Python && self.is_branch_next() {
            let statement = self.branches();
            return self.finish(start, ExprKind::Block([statement].into()));
        }
        self.at += 1;
        if word == "new" && self.text(start.wrapping_sub(1)) != "." {
            return self.new_object(start);
        }
        if word.ends_with("_cast")
            && let Some(after) = self.after_generics(self.at)
        {
            let is_whole = is_listed(WHOLE_TYPES, self.text(self.at + 1));
            self.at = after;
            let operand = self.nested(Self::operand);
            return self.cast(operand, is_whole);
        }
        // The letter before a string, as in Python's f"…", only says what kind it is.
        if self.peek() == "\"" && !self.is_spaced(self.at) {
            return self.atom();
        }
        // `cos 60°` is a call too.
        let applies_by_space = matches!(self.language, Language::Prose | Language::Haskell);
        if applies_by_space
            && function(word).is_some()
            && (self.is_number(self.at) || self.is_word(self.at))
        {
            let argument = self.nested(Self::operand);
            return Expr::call(word, vec![argument], self.since(start));
        }
        self.name_at(start)
    }

    /// What follows `new`: an object, an array of some size, or an array with its elements.
    fn new_object(&mut self, start: usize) -> Expr {
        let mut class: Name = "".into();
        while let Some(word) = self.take_word() {
            // `Point2D.Double` is a point, so both words matter.
            class = if word.eq_ignore_ascii_case("double") || &*word == "Float" {
                format!("{class}{word}").into()
            } else {
                word
            };
            if !self.take_any(&[".", "::"]) {
                break;
            }
        }
        self.at = self.after_generics(self.at).unwrap_or(self.at);

        let mut sizes = Vec::new();
        let is_array = self.opens("[");
        while self.opens("[") {
            sizes.extend(self.arguments().iter().map(|size| size.value.clone()));
        }
        let mut arguments = Vec::new();
        if self.opens("(") {
            arguments.extend(self.arguments().iter().cloned());
        }
        if is_array && self.opens("{") {
            return self.bracketed();
        }
        if is_array {
            return Expr::call("allocate", sizes, self.since(start));
        }
        if self.opens("{") && self.language == Language::Java {
            // An anonymous class, whose methods will be called from outside.
            let methods = self.inside(Self::statements);
            return self.finish(start, ExprKind::Block(methods));
        }
        if self.opens("{") && !self.surroundings.is_header {
            arguments.extend(self.arguments().iter().cloned());
        }
        let callee = Expr::new(ExprKind::Name(class), start + 1..start + 2);
        let call = self.finish(start, ExprKind::Call(callee.into(), arguments.into()));
        self.finish(start, ExprKind::Unary(Unary::New, call.into()))
    }

    fn cast_or_brackets(&mut self) -> Expr {
        let start = self.at;
        let inner = start + 1..self.after(start) - 1;
        let is_type = |at: usize| {
            is_listed(WHOLE_TYPES, self.text(at)) || is_listed(OTHER_TYPES, self.text(at))
        };
        if self.peek() == "(" && (1..=2).contains(&inner.len()) && inner.clone().all(is_type) {
            let is_whole = is_listed(WHOLE_TYPES, self.text(inner.end - 1));
            self.skip();
            let operand = self.nested(Self::signed);
            return Expr::new(self.cast(operand, is_whole).kind, self.since(start));
        }
        // Go's `[4][]float64{…}` has its type before its elements.
        if self.language == Language::Go && self.peek() == "[" {
            self.skip_to(&["{", ","]);
            if !self.opens("{") {
                return Expr::call("allocate", Vec::new(), self.since(start));
            }
        }
        if self.peek() == "{" && matches!(self.language, Language::R | Language::Rust) {
            let block = self.inside(Self::statements);
            return self.finish(start, ExprKind::Block(block));
        }
        self.bracketed()
    }

    fn cast(&self, operand: Expr, is_whole: bool) -> Expr {
        let tokens = self.since(operand.tokens.start);
        Expr::call(
            if is_whole { "int" } else { "float" },
            vec![operand],
            tokens,
        )
    }
}

/// A call with one more argument. Anything but a call becomes one.
pub(super) fn with_argument(operand: &Expr, argument: Expr) -> ExprKind {
    let (callee, mut arguments) = match &operand.kind {
        ExprKind::Call(callee, arguments) => (callee.clone(), arguments.to_vec()),
        _ => (operand.clone().into(), Vec::new()),
    };
    arguments.push(Item::unnamed(argument));
    ExprKind::Call(callee, arguments.into())
}

fn is_listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
