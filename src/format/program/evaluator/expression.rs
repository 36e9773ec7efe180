//! The value of an expression.

use std::f64::consts::{E, FRAC_PI_2, FRAC_PI_4, PI, SQRT_2, TAU};

use super::{
    library::is_called_without_brackets,
    machine::{Machine, Round, RoundKind},
    memory::{Memory, Table, TableKind},
    number::Number,
    value::{Span, Value},
};
use crate::format::program::syntax::{
    Branch, Comprehension, Expr, ExprKind, Item, Language, Name, Operator, RangeExpr, Statement,
    StatementKind, Unary,
};

impl Machine<'_> {
    pub fn evaluate(&mut self, expression: &Expr) -> Value {
        let value = self.deeper(|machine| machine.evaluate_kind(expression));
        let value = self.picked(value);
        if let Some(serial) = value.number().and_then(|number| number.serial)
            && self.experiment.carried.contains(&serial)
        {
            let program = self.program;
            self.trace
                .names
                .entry(serial)
                .or_insert_with(|| program.spelling(&expression.tokens));
        }
        value
    }

    fn evaluate_kind(&mut self, expression: &Expr) -> Value {
        self.at = expression.tokens.start;
        match &expression.kind {
            ExprKind::Number(value) => self.literal(*value),
            ExprKind::Imaginary(value) => {
                let parts = vec![Value::known(0.0), self.literal(*value)];
                self.new_table(TableKind::Complex, parts)
            }
            ExprKind::Text(text) => Value::Text(text.clone()),
            ExprKind::Name(name) => self.value_of_name(name, expression),
            ExprKind::List(items) => self.list(items),
            ExprKind::Rows(rows) => self.matrix_of_blocks(rows),
            ExprKind::Member(owner, name) => self.value_of_member(owner, name, expression),
            ExprKind::Index(list, subscripts) => {
                let list = self.evaluate(list);
                self.indexed(&list, subscripts)
            }
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, expression),
            ExprKind::Unary(operator, operand) => self
                .new_from_function(expression)
                .unwrap_or_else(|| self.unary(*operator, operand)),
            ExprKind::Binary(operator @ (Operator::And | Operator::Or), left, right) => {
                self.logical(*operator, left, right)
            }
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right),
            ExprKind::Range(range) => self.span(range),
            ExprKind::Assignment(assignment) => self.assignment(assignment),
            ExprKind::Comprehension(list) => self.comprehension(list),
            ExprKind::Function(function) => self.closure(function),
            ExprKind::Block(block) => self.run(block),
            ExprKind::Unknown => self.unknown(),
        }
    }

    fn literal(&self, value: f64) -> Value {
        if !value.is_finite() {
            return self.unknown();
        }
        Value::Number(Number {
            literal: Some(self.at),
            ..Number::known(value)
        })
    }

    /// The value of a variable, if the text defines it.
    pub fn variable(&self, name: &str) -> Option<Value> {
        let holder = self.memory.holder(self.scope, name)?;
        let value = self.table(holder).field(name)?.clone();
        Some(self.dereferenced(self.bound(value, holder)))
    }

    /// What a pointer points to. Any other value stays as it is.
    pub(super) fn dereferenced(&self, value: Value) -> Value {
        let Value::Reference(holder, name) = &value else {
            return value;
        };
        match self.table(*holder).field(name) {
            Some(Value::Reference(..)) | None => Value::outside(name),
            Some(target) => target.clone(),
        }
    }

    fn value_of_name(&mut self, name: &Name, expression: &Expr) -> Value {
        let value = self.variable(name);
        if let Some((assumed, draw)) = &self.assumed_draw
            && assumed == name
            && value
                .as_ref()
                .and_then(Value::number)
                .is_none_or(|number| self.range_of(number).is_none())
        {
            return draw.clone();
        }
        if let Some(value) = value {
            return value;
        }
        if is_called_without_brackets(name, self.language()) {
            return self.call(expression, &[], expression);
        }
        match &**name {
            "end" => Value::known(self.last_index),
            "im" if self.language() == Language::Julia => self.new_table(
                TableKind::Complex,
                vec![Value::known(0.0), Value::known(1.0)],
            ),
            "T" | "F" if self.language() == Language::R => Value::truth(&**name == "T"),
            _ => self
                .named_constant(name)
                .unwrap_or_else(|| Value::outside(name)),
        }
    }

    /// The value of a name that libraries define.
    pub(super) fn named_constant(&self, name: &str) -> Option<Value> {
        if name == "E" || name == "M_E" {
            return Some(Value::known(E)).filter(|_| self.language() != Language::Prose);
        }
        Some(match name.to_lowercase().as_str() {
            "true" => Value::truth(true),
            "false" => Value::truth(false),
            "none" | "null" | "nil" | "nullptr" | "undefined" => Value::Nothing,
            "pi" | "m_pi" | "π" => Value::known(PI),
            "two_pi" | "tau" => Value::known(TAU),
            "half_pi" | "m_pi_2" | "frac_pi_2" => Value::known(FRAC_PI_2),
            "quarter_pi" | "m_pi_4" | "frac_pi_4" => Value::known(FRAC_PI_4),
            "sqrt2" | "sqrt_2" | "m_sqrt2" => Value::known(SQRT_2),
            "rand_max" | "mt_getrandmax" | "getrandmax" => Value::known(self.outline.rand_max),
            _ => return None,
        })
    }

    fn list(&mut self, items: &[Item]) -> Value {
        let mut table = Table::default();
        for (key, value) in self.evaluate_items(items) {
            match key {
                Some(key) => table.set_field(&key, value),
                None => table.items.push(value),
            }
        }
        // JavaScript's `{x, y}` names its fields by its variables.
        if self.language() == Language::JavaScript && self.is_in_braces(items) {
            let names = items.iter().filter(|item| item.key.is_none());
            for (item, value) in names.zip(std::mem::take(&mut table.items)) {
                if let Some(name) = item.value.name() {
                    table.set_field(name, value);
                }
            }
        }
        Value::Table(self.memory.add(table))
    }

    /// Whether the nearest bracket before some items is a brace.
    pub(super) fn is_in_braces(&self, items: &[Item]) -> bool {
        /// A line end, a key and its colon may stand between.
        const REACH: usize = 5;

        let Some(first) = items.first() else {
            return false;
        };
        let before = (0..first.value.tokens.start)
            .rev()
            .take(REACH)
            .map(|at| self.program.text(at));
        before
            .into_iter()
            .find(|text| matches!(*text, "{" | "[" | "("))
            == Some("{")
    }

    /// The keys and the values of a list's items, or of a call's arguments.
    pub(super) fn evaluate_items(&mut self, items: &[Item]) -> Vec<(Option<Name>, Value)> {
        let mut values = Vec::new();
        for item in items {
            let value = self.evaluate(&item.value);
            let is_spread = matches!(item.value.kind, ExprKind::Unary(Unary::Spread, _));
            match value.table() {
                Some(id) if is_spread => {
                    self.spend(self.table(id).size());
                    values.extend(self.table(id).items.iter().map(|item| (None, item.clone())));
                    values.extend(
                        self.table(id)
                            .fields()
                            .into_iter()
                            .map(|(key, value)| (Some(key), value)),
                    );
                }
                _ => values.push((item.key.clone(), value)),
            }
            if self.has_halted() {
                break;
            }
        }
        values
    }

    fn unary(&mut self, operator: Unary, operand: &Expr) -> Value {
        if operator == Unary::Address
            && let Some(name) = operand.name()
        {
            return self.reference_to(name);
        }
        let value = self.evaluate(operand);
        match operator {
            Unary::Negate => self.negated(&value),
            Unary::Not => match self.holds(&value) {
                Ok(holds) => Value::truth(!holds),
                Err(unknown) => Value::Number(unknown),
            },
            Unary::Transpose => self.transposed(&value),
            Unary::Address | Unary::Spread | Unary::New => value,
        }
    }

    pub(super) fn reference_to(&mut self, name: &Name) -> Value {
        let holder = self
            .memory
            .holder(self.scope, name)
            .unwrap_or(Memory::GLOBALS);
        match self.table(holder).field(name) {
            Some(reference @ Value::Reference(..)) => reference.clone(),
            _ => Value::Reference(holder, name.clone()),
        }
    }

    fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr) -> Value {
        let one = self.evaluate(left);
        let other = self.evaluate(right);
        self.at = left.tokens.end;
        if operator.is_comparison() {
            return self.compared(operator, &one, &other);
        }
        if operator == Operator::In {
            return self.is_among(&one, &other);
        }
        let mut result = self.arithmetic(operator, &one, &other);
        // The quotient of two whole numbers is kept as the author meant it, but marked.
        if operator == Operator::Divide
            && let Value::Number(quotient) = &mut result
            && self.program.is_whole_division(left.tokens.end)
            && quotient.value().is_none_or(|value| value.fract() != 0.0)
        {
            // A threshold leaves no trace in a map's own numbers, so a random quotient is noted as it is used.
            if quotient.value().is_none() {
                quotient.literal = Some(left.tokens.end);
            }
            quotient.rounded_at = Some(left.tokens.end);
        }
        result
    }

    fn span(&mut self, range: &RangeExpr) -> Value {
        let mut part = |part: &Option<Expr>, usual: f64| match part {
            Some(part) => self.evaluate(part).constant(),
            None => Some(usual),
        };
        let from = part(&range.from, 0.0);
        let to = part(&range.to, f64::INFINITY).unwrap_or(f64::INFINITY);
        match (from, part(&range.step, 1.0)) {
            (Some(from), Some(step)) => Value::Span(Span {
                from,
                to,
                step,
                includes_end: range.includes_end,
            }),
            _ => self.unknown(),
        }
    }

    /// A comprehension is a loop, whose body is its element under its filter.
    fn comprehension(&mut self, list: &Comprehension) -> Value {
        let start = list.element.tokens.start;
        let element = Statement {
            kind: StatementKind::Expression(list.element.clone()),
            start,
        };
        let branch = Branch {
            condition: list.filter.clone(),
            body: [element].into(),
            start,
            end: start,
        };
        let body = [Statement {
            kind: StatementKind::If(vec![branch]),
            start,
        }];
        let source = self.evaluate(&list.source);
        let round = Round {
            start,
            kind: RoundKind::Each {
                pattern: &list.pattern,
                source,
                body: &body,
            },
        };
        let mut values = self.in_new_scope(
            Table::within(TableKind::FunctionScope, self.scope),
            |machine| machine.run_loop(&round),
        );
        values.retain(|value| !matches!(value, Value::Nothing));
        self.new_table(TableKind::List, values)
    }
}
