//! Parsing operators by precedence climbing: an operand, and then each operator that binds tightly enough.

use super::{
    language::Language,
    parser::{MAX_NESTING, Parser, Surroundings},
    tree::{Branch, Expr, ExprKind, Manner, Operator, RangeExpr, Statement, StatementKind, Unary},
};

/// How tightly an operator binds, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Anything,
    Or,
    And,
    Comparison,
    Range,
    Sum,
    Product,
    Sign,
    Power,
}

/// The longest word, such as `x_prev`, that is taken for a coordinate because of its first letter.
const MAX_COORDINATE_NAME: usize = 6;

impl Parser<'_, '_> {
    /// An expression, which may be an assignment.
    pub(super) fn expression(&mut self) -> Expr {
        let target = self.value();
        self.assignment_to(target, Self::expression)
    }

    /// The assignment to `target`, if one follows. `rule` parses what is assigned.
    pub(super) fn assignment_to(&mut self, target: Expr, rule: fn(&mut Self) -> Expr) -> Expr {
        let (mut operator, manner) = match self.peek() {
            "=" => (None, Manner::Plain),
            ":=" if self.language == Language::Go => (None, Manner::Declaration),
            ":=" => (None, Manner::Plain),
            "<<-" => (None, Manner::Outer),
            "+=" => (Some(Operator::Add), Manner::Plain),
            "-=" => (Some(Operator::Subtract), Manner::Plain),
            "*=" => (Some(Operator::Multiply), Manner::Plain),
            "/=" => (Some(Operator::Divide), Manner::Plain),
            "//=" => (Some(Operator::WholeDivide), Manner::Plain),
            "%=" => (Some(Operator::Remainder), Manner::Plain),
            _ => return target,
        };
        self.at = self.after_line_end(self.at + 1);
        let mut value = self.nested(rule);

        // `i = i + 1` is `i += 1`, so that the evaluator knows a counter by one sign.
        if let ExprKind::Binary(step @ (Operator::Add | Operator::Subtract), left, right) =
            &value.kind
            && operator.is_none()
            && matches!(right.kind, ExprKind::Number(_))
            && self.are_spelt_alike(left, &target)
        {
            operator = Some(*step);
            value = Expr::clone(right);
        }
        Expr::compound_assignment(target, operator, value, manner)
    }

    fn are_spelt_alike(&self, one: &Expr, other: &Expr) -> bool {
        let spelling = |expression: &Expr| expression.tokens.clone().map(|at| self.text(at));
        spelling(one).eq(spelling(other))
    }

    /// Applies a rule one level deeper. What is too deep is unknown.
    pub(super) fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let start = self.at;
        if self.depth >= MAX_NESTING {
            self.skip();
            return self.finish(start, ExprKind::Unknown);
        }
        self.depth += 1;
        let expression = rule(self);
        self.depth -= 1;
        expression
    }

    /// An expression that is no assignment.
    pub(super) fn value(&mut self) -> Expr {
        let start = self.at;
        let first = self.operators(Precedence::Anything);
        let is_python = matches!(self.language, Language::Python | Language::Prose);

        if self.text(self.after_line_end(self.at)) == "?" {
            self.at = self.after_line_end(self.after_line_end(self.at) + 1);
            let before_colon = Surroundings {
                ends_at_colon: true,
                ..self.surroundings
            };
            let if_so = self.surrounded(before_colon, |parser| parser.nested(Self::value));
            if self.text(self.after_line_end(self.at)) != ":" {
                return first;
            }
            self.at = self.after_line_end(self.after_line_end(self.at) + 1);
            let otherwise = self.nested(Self::value);
            self.conditional(start, first, if_so, otherwise)
        } else if is_python && self.peek() == "if" && self.find_ahead(&["else"]).is_some() {
            self.at += 1;
            let condition = self.operators(Precedence::Anything);
            self.take("else");
            let otherwise = self.nested(Self::value);
            self.conditional(start, condition, first, otherwise)
        } else {
            first
        }
    }

    /// An expression that no `?` or `if` goes on with.
    pub(super) fn operators_only(&mut self) -> Expr {
        self.operators(Precedence::Anything)
    }

    /// An expression without comparisons, such as the label of a case.
    pub(super) fn label_value(&mut self) -> Expr {
        self.operators(Precedence::Comparison)
    }

    fn conditional(&self, start: usize, condition: Expr, if_so: Expr, otherwise: Expr) -> Expr {
        let branch = |condition, value: Expr| Branch {
            condition,
            start: value.tokens.start,
            end: value.tokens.end,
            body: [value.into_statement()].into(),
        };
        let kind = StatementKind::If(vec![
            branch(Some(condition), if_so),
            branch(None, otherwise),
        ]);
        self.finish(start, ExprKind::Block([Statement { kind, start }].into()))
    }

    /// An operand with the operators after it that bind more tightly than `outer`.
    fn operators(&mut self, outer: Precedence) -> Expr {
        let mut left = self.nested(Self::signed);
        for _ in 0..MAX_NESTING {
            if self.continues_on_next_line() {
                self.at += 1;
            }
            if outer < Precedence::Range && self.is_range_next() {
                left = self.range_from(left);
            } else if outer < Precedence::Product && self.is_factor_next(&left) {
                let right = self.operators(Precedence::Product);
                left = Expr::binary(Operator::Multiply, left, right);
            } else if let Some((operator, precedence)) = self.operator()
                && outer < precedence
            {
                left = self.operation(left, operator, precedence);
            } else {
                return left;
            }
        }
        self.skip_to(&[","]);
        self.finish(left.tokens.start, ExprKind::Unknown)
    }

    /// Takes the `operator` that is next, and its right operand.
    fn operation(&mut self, left: Expr, mut operator: Operator, precedence: Precedence) -> Expr {
        let is_negated = self.take("!");
        let is_identity = self.peek() == "is";
        self.at += 1;
        if is_identity && self.take("!") {
            operator = Operator::NotEqual;
        } else if operator == Operator::Other {
            self.take_any(&["<", ">"]);
        }
        self.at = self.after_line_end(self.at);
        let right = self.operators(precedence);

        // In Python and in mathematics, a < r < b is a < r and r < b.
        if let ExprKind::Binary(first, _, middle) = &left.kind
            && first.is_ordering()
            && operator.is_ordering()
            && matches!(
                self.language,
                Language::Python | Language::Julia | Language::Prose
            )
        {
            let second = Expr::binary(operator, Expr::clone(middle), right);
            return Expr::binary(Operator::And, left, second);
        }
        let result = Expr::binary(operator, left, right);
        if is_negated {
            self.finish(
                result.tokens.start,
                ExprKind::Unary(Unary::Not, result.into()),
            )
        } else {
            result
        }
    }

    /// The operator between two operands that stands next, if one does.
    fn operator(&self) -> Option<(Operator, Precedence)> {
        let is_prose = self.language == Language::Prose;
        let is_python = self.language == Language::Python;
        let next = self.text(self.at + 1);
        // In a list, the sign in `1 -2` starts the next element.
        let is_sign = self.surroundings.is_spaced_element
            && self.is_spaced(self.at)
            && !self.is_spaced(self.at + 1);
        Some(match self.peek() {
            "+" | "-" if is_sign => return None,
            // These are a tag, such as `<br>`, and a percentage.
            "<" if is_prose && (next == "/" || next == "br") => return None,
            "%" if is_prose && !self.is_number(self.at + 1) => return None,
            "+" => (Operator::Add, Precedence::Sum),
            // The `--` of `x--0.5` is two signs, which cancel.
            "--" | "++" if self.is_number(self.at + 1) => (Operator::Add, Precedence::Sum),
            "-" => (Operator::Subtract, Precedence::Sum),
            "*" => (Operator::Multiply, Precedence::Product),
            ".*" => (Operator::ElementProduct, Precedence::Product),
            "@" if !is_sign => (Operator::MatrixProduct, Precedence::Product),
            "/" => (Operator::Divide, Precedence::Product),
            "//" | "\\" | "div" if !is_prose => (Operator::WholeDivide, Precedence::Product),
            "%" => (Operator::Remainder, Precedence::Product),
            "^" => (Operator::Power, Precedence::Power),
            "<" | ">" if next == self.peek() => (Operator::Other, Precedence::Range),
            "<" => (Operator::Less, Precedence::Comparison),
            "<=" => (Operator::LessOrEqual, Precedence::Comparison),
            ">" => (Operator::Greater, Precedence::Comparison),
            ">=" => (Operator::GreaterOrEqual, Precedence::Comparison),
            "==" => (Operator::Equal, Precedence::Comparison),
            "=" if self.surroundings.is_header && self.language.ignores_case() => {
                (Operator::Equal, Precedence::Comparison)
            }
            "is" if is_python => (Operator::Equal, Precedence::Comparison),
            "!=" => (Operator::NotEqual, Precedence::Comparison),
            "in" if matches!(
                self.language,
                Language::Python | Language::Kotlin | Language::R | Language::Julia
            ) =>
            {
                (Operator::In, Precedence::Comparison)
            }
            "!" if next == "in" => (Operator::In, Precedence::Comparison),
            "&&" => (Operator::And, Precedence::And),
            "||" => (Operator::Or, Precedence::Or),
            "&" | "|"
                if self.language.needs_semicolons() || self.language == Language::JavaScript =>
            {
                (Operator::Other, Precedence::And)
            }
            "&" if !is_prose => (Operator::And, Precedence::And),
            "|" if !is_prose && self.language != Language::Haskell => {
                (Operator::Or, Precedence::Or)
            }
            _ => return None,
        })
    }

    /// Whether the line ends here and the next starts with an operator. In prose a dash may instead be a bullet before
    /// another formula, which shows by its `=`, `:` or `,`.
    fn continues_on_next_line(&self) -> bool {
        if self.peek() != "\n" || self.surroundings.is_spaced_element {
            return false;
        }
        let starts_with_operator =
            matches!(self.text(self.at + 1), "+" | "-" | "*" | "/" | "&&" | "||");
        match self.language {
            Language::JavaScript | Language::Swift | Language::Haskell => starts_with_operator,
            Language::Prose
                if matches!(self.text(self.at + 1), "+" | "-") && self.is_spaced(self.at + 2) =>
            {
                let next_line = (self.at + 1..).take(MAX_NESTING).map(|at| self.text(at));
                let mut next_line = next_line.take_while(|&text| text != "\n");
                let is_sentence = self.is_word(self.at + 2) && self.is_word(self.at + 3);
                !is_sentence && !next_line.any(|text| matches!(text, "=" | ":" | ","))
            }
            _ => false,
        }
    }

    /// Whether a factor follows `left` without a `*`, as in `0.85x` or `[a b; c d] v`.
    fn is_factor_next(&self, left: &Expr) -> bool {
        let last = self.text(left.tokens.end.saturating_sub(1));
        let ends_in_number = self.is_number(self.at.wrapping_sub(1));
        let is_attached = !self.is_spaced(self.at);
        if !matches!(self.language, Language::Prose | Language::Julia) {
            return false;
        }
        if is_attached && (ends_in_number || last == ")" || last == "]") {
            return self.is_word(self.at) || matches!(self.peek(), "(" | "[" | "√");
        }
        if self.language == Language::Julia || self.surroundings.is_spaced_element {
            return false;
        }
        // After a space, most words are only prose, and one before `=` starts the next formula.
        let word = self.peek();
        let is_coordinate = word.len() <= MAX_COORDINATE_NAME
            && word.starts_with(['x', 'y', 'X', 'Y'])
            && !matches!(word, "you" | "your" | "yields");
        let is_mathematical =
            is_coordinate || matches!(word, "u" | "v" | "z" | "π" | "sin" | "cos" | "sqrt" | "√");
        let is_matrix = word == "[" || word == "(" && last == "]";
        let starts_formula = self.text(self.after(self.at)) == "="
            || self.text(self.at + 1) == "(" && self.text(self.after(self.at + 1)) == "=";
        (ends_in_number || last == ")" || last == "]")
            && (is_mathematical || is_matrix)
            && !starts_formula
    }

    fn is_range_next(&self) -> bool {
        match self.peek() {
            ":" => {
                let has_ranges = matches!(
                    self.language,
                    Language::Matlab | Language::Julia | Language::R
                );
                has_ranges && !self.surroundings.ends_at_colon
            }
            "until" | "to" if self.language == Language::Kotlin => self.surroundings.is_header,
            ".." | "..=" | "..<" | "..." => {
                !matches!(self.language, Language::Prose | Language::Lua)
            }
            _ => false,
        }
    }

    fn range_from(&mut self, from: Expr) -> Expr {
        let start = from.tokens.start;
        let includes_end = match self.peek() {
            ".." => self.language != Language::Rust,
            "..." => self.language != Language::Ruby,
            "..<" | "until" => false,
            _ => true,
        };
        self.at += 1;
        let mut step = None;
        let mut to = self.operators(Precedence::Range);
        // MATLAB has the step in the middle: `0:2:10`.
        if self.peek() == ":" && self.is_range_next() {
            self.at += 1;
            step = Some(to);
            to = self.operators(Precedence::Range);
        }
        let range = RangeExpr {
            from: Some(from),
            to: Some(to),
            step,
            includes_end,
        };
        self.finish(start, ExprKind::Range(range.into()))
    }

    /// An operand with any operators before it.
    pub(super) fn signed(&mut self) -> Expr {
        let start = self.at;
        let has_pointers = matches!(
            self.language,
            Language::C | Language::Go | Language::Rust | Language::Php
        );
        let (unary, precedence) = match self.peek() {
            "-" => (Unary::Negate, Precedence::Sign),
            "!" if self.language == Language::Python => (Unary::Not, Precedence::And),
            // In JavaScript, `~~x` rounds down.
            "~" if self.text(start + 1) == "~" => {
                self.at += 1;
                let operand = self.after_idle_mark();
                return Expr::call("int", vec![operand], self.since(start));
            }
            "!" | "~" => (Unary::Not, Precedence::Sign),
            "&" | "ref" | "out" if self.is_word(start + 1) => (Unary::Address, Precedence::Sign),
            "*" | "..." if !has_pointers && self.language != Language::Prose => {
                (Unary::Spread, Precedence::Sign)
            }
            "+" | "mut" | "async" | "await" | "try" | "yield" => return self.after_idle_mark(),
            // The evaluator looks through every pointer by itself.
            "*" | "@" if has_pointers => return self.after_idle_mark(),
            "@" if self.language == Language::Ruby => return self.after_idle_mark(),
            "√" | "#" if self.peek() == "√" || self.language == Language::Lua => {
                let function = if self.peek() == "√" { "sqrt" } else { "len" };
                let operand = self.after_idle_mark();
                return Expr::call(function, vec![operand], self.since(start));
            }
            "++" | "--" => {
                self.at += 1;
                let target = self.operand();
                return self.increment(target, start, Manner::Plain);
            }
            _ => return self.operand(),
        };
        self.at += 1;
        let operand = self.operators(precedence);
        self.finish(start, ExprKind::Unary(unary, operand.into()))
    }

    fn after_idle_mark(&mut self) -> Expr {
        self.at += 1;
        self.nested(Self::signed)
    }

    /// The assignment that the `++` or `--` at `mark` stands for.
    pub(super) fn increment(&self, target: Expr, mark: usize, manner: Manner) -> Expr {
        let operator = if self.text(mark) == "++" {
            Operator::Add
        } else {
            Operator::Subtract
        };
        let one = Expr::new(ExprKind::Number(1.0), mark..mark + 1);
        Expr::compound_assignment(target, Some(operator), one, manner)
    }
}
