//! Arithmetic on numbers, and the choice of what an operator means for anything else.
//!
//! Every operand passes through `operand`, which is where a result of the last round becomes an unknown, and every result
//! that may be a coordinate gets a serial number.

use super::{
    machine::{MAX_LEVELS, Machine},
    memory::TableKind,
    number::{Number, Symbol, Term},
    value::{Distribution, Value},
};
use crate::format::program::syntax::{Language, Operator};

/// The remainders of a random number are evenly spread if its range is at least so many times the divisor.
const EVEN_REMAINDERS: f64 = 100.0;

/// A random whole number with more values than this is rather a place than the choice of a map.
pub(super) const MOST_CHOICES: f64 = 12.0;

impl<'a> Machine<'a> {
    /// A number as an operand. Its use is recorded.
    pub(super) fn operand(&mut self, number: &Number) -> Number {
        let mut operand = self.with_settled_draws(number);
        if let Some(serial) = number.serial {
            if self.experiment.carried.contains(&serial) {
                operand = Number::symbol(Symbol::Carried(serial));
                self.uses_of_results += 1;
            }
            if let Some((replaced, replacement)) = &self.experiment.replacement
                && *replaced == serial
            {
                operand = replacement.clone();
            }
            operand.serial = Some(serial);
        }
        self.trace.literals.extend(number.literal);
        if self.route.is_some() {
            self.trace
                .operands
                .entry(self.at)
                .or_default()
                .push(operand.clone());
        }
        operand
    }

    /// Gives a result the next serial number.
    pub(super) fn numbered(&mut self, mut result: Number) -> Value {
        if !result.is_finite() {
            result = Number::lost(self.at, &[&result]);
        }
        result.serial = Some(self.memory.serials);
        if self.route.is_some() {
            self.trace.births.insert(self.memory.serials, self.at);
        }
        self.memory.serials += 1;
        Value::Number(result)
    }

    /// What an operation that is not understood makes of some values.
    pub(super) fn lost_from(&mut self, values: &[Value]) -> Value {
        let mut operands = Vec::new();
        for value in values {
            // Only a short list can be the point, and a long one would be slow to go through.
            let parts = match value.table().map(|id| self.table(id)) {
                Some(table) if table.size() <= MAX_LEVELS => table.elements(),
                _ => vec![value.clone()],
            };
            for part in parts.iter().filter_map(Value::number) {
                operands.push(self.operand(&Number {
                    literal: None,
                    ..part.clone()
                }));
            }
        }
        let lost = Number::lost(self.at, &operands.iter().collect::<Vec<_>>());
        if operands.iter().any(|operand| operand.serial.is_some()) {
            self.numbered(lost)
        } else {
            Value::Number(lost)
        }
    }

    pub(super) fn negated(&mut self, value: &Value) -> Value {
        match value {
            // A sign before a number in the text is part of that number.
            Value::Number(number) if number.literal.is_some() && number.value().is_some() => {
                Value::Number(Number {
                    constant: -number.constant,
                    ..number.clone()
                })
            }
            _ => self.arithmetic(Operator::Subtract, &Value::known(0.0), value),
        }
    }

    pub fn arithmetic(&mut self, operator: Operator, left: &Value, right: &Value) -> Value {
        if let (Value::Number(left), Value::Number(right)) = (left, right) {
            return self.on_numbers(operator, left, right);
        }
        let kinds = [self.kind_of(left), self.kind_of(right)];
        if kinds.contains(&Some(TableKind::Complex)) {
            return self.on_complex(operator, left, right);
        }
        let has_arrays = kinds.iter().flatten().any(|kind| *kind != TableKind::List);
        if self.language() == Language::Python
            && !has_arrays
            && let Some(list) = self.on_lists(operator, left, right)
        {
            return list;
        }
        let is_product = operator == Operator::Multiply
            && (!self.language().multiplies_elementwise()
                || kinds.contains(&Some(TableKind::Matrix)));
        if (operator == Operator::MatrixProduct
            || is_product && (self.is_matrix(left) || self.is_matrix(right)))
            && let Some(product) = self.matrix_product(left, right)
        {
            return product;
        }

        let mut operands = [left.clone(), right.clone()];
        if matches!(operator, Operator::Add | Operator::Subtract) {
            // An unknown that is added to a vector is a vector too.
            let length = operands
                .iter()
                .find_map(Value::table)
                .map_or(0, |id| self.table(id).size());
            if (2..=3).contains(&length) {
                operands = operands.map(|operand| self.as_vector(&operand, length));
            }
        }
        self.elementwise(&operands[0], &operands[1], &|machine, left, right| {
            machine.on_numbers(operator, left, right)
        })
    }

    /// An outside unknown `v`, or a multiple of it, as the vector `v[0]`, `v[1]`. Any other value stays as it is.
    pub(super) fn as_vector(&mut self, value: &Value, length: usize) -> Value {
        let Some(Number {
            terms,
            constant: 0.0,
            ..
        }) = value.number()
        else {
            return value.clone();
        };
        let [
            Term {
                symbol: Symbol::Outside(name),
                factor,
            },
        ] = &terms[..]
        else {
            return value.clone();
        };
        let mut parts = Vec::new();
        for index in 0..length {
            let part = Number::symbol(Symbol::Outside(format!("{name}[{index}]").into()));
            parts.push(Value::Number(part.scaled(|one| one * factor)));
        }
        self.new_table(TableKind::Array, parts)
    }

    fn on_numbers(&mut self, operator: Operator, left: &Number, right: &Number) -> Value {
        let at = self.at;
        let left = self.operand(left);
        let right = self.operand(right);
        let result = match (operator, right.value()) {
            (Operator::Add, _) => left.plus(&right, at),
            (Operator::Subtract, _) => left.plus(&right.scaled(|value| -value), at),
            (Operator::Multiply | Operator::ElementProduct | Operator::MatrixProduct, _) => {
                self.product(&left, &right)
            }
            (Operator::Divide, Some(divisor)) => left.scaled(|value| value / divisor),
            (Operator::WholeDivide, Some(divisor)) => {
                self.rounded_down(&left.scaled(|value| value / divisor))
            }
            (Operator::Remainder, Some(divisor)) => return self.remainder(&left, divisor),
            (Operator::Power, _) => match (self.settled(&left), self.settled(&right)) {
                (Some(base), Some(exponent)) => Number::known(libm::pow(base, exponent)),
                _ => Number::lost(at, &[&left, &right]),
            },
            // `random & 1` is the remainder by 2.
            (Operator::Other, Some(mask @ (1.0 | 3.0))) if self.program.text(at) == "&" => {
                return self.remainder(&left, mask + 1.0);
            }
            // So do JavaScript's `x | 0` and `x >> 0` round down, and `x >> 1` halves.
            (Operator::Other, Some(0.0)) if self.program.text(at) != "&" => {
                return self.floor(&Value::Number(left));
            }
            (Operator::Other, Some(1.0)) if self.program.text(at) == ">" => {
                self.rounded_down(&left.scaled(|value| value / 2.0))
            }
            _ => Number::lost(at, &[&left, &right]),
        };
        // A counter is only ever added to. It is no coordinate, and must stay known to serve as an index.
        let is_sum = matches!(operator, Operator::Add | Operator::Subtract);
        if is_sum && left.serial.is_none() && right.serial.is_none() && result.is_finite() {
            return Value::Number(result);
        }
        // The 1 of homogeneous coordinates is worked out anew in every round, as 0 + 1 × 1, and must stay known too.
        let is_plain_one = |number: &Number| number.value() == Some(1.0) && number.serial.is_none();
        let is_handed_on = if is_sum {
            [&left, &right]
                .iter()
                .any(|number| is_plain_one(number) && number.literal.is_none())
        } else {
            is_plain_one(&left) && is_plain_one(&right)
        };
        if is_handed_on && result.value() == Some(1.0) {
            return Value::Number(result);
        }
        self.numbered(result)
    }

    /// A coordinate may be multiplied by a random sign, which forks the path.
    pub(super) fn product(&mut self, left: &Number, right: &Number) -> Number {
        for (factor, other) in [(left, right), (right, left)] {
            if other.depends_on_point()
                && factor.depends_on_chance()
                && let Some(factor) = self.settled(factor)
            {
                return other.scaled(|value| factor * value);
            }
        }
        left.times(right, self.at)
    }

    /// A number rounded down. A point in whole pixels follows nearly the same maps, so it keeps its terms.
    pub(super) fn rounded_down(&mut self, number: &Number) -> Number {
        if let Some(value) = number.value() {
            return Number::known(value.floor());
        }
        if let Some(range) = self.range_of(number) {
            let is_whole_already = range.is_whole && number.terms[0].factor.fract() == 0.0;
            if is_whole_already {
                return Number {
                    constant: number.constant.floor(),
                    ..number.scaled(|value| value)
                };
            }
            if range.is_whole
                && range.high - range.low <= MOST_CHOICES
                && let Some(value) = self.settled(number)
            {
                return Number::known(value.floor());
            }
            if let Value::Number(whole) = self.draw(&Distribution::Whole(range.low, range.high)) {
                return whole;
            }
        }
        Number {
            rounded_at: Some(self.at),
            ..number.scaled(|value| value)
        }
    }

    fn remainder(&mut self, number: &Number, divisor: f64) -> Value {
        if let Some(range) = self.range_of(number)
            && range.high - range.low >= EVEN_REMAINDERS * divisor
        {
            return self.draw(&Distribution::Whole(0.0, divisor));
        }
        match self.settled(number) {
            Some(value) if divisor != 0.0 && self.language().needs_semicolons() => {
                Value::known(value % divisor)
            }
            Some(value) if divisor != 0.0 => Value::known(value.rem_euclid(divisor)),
            _ => self.lost_from(&[Value::Number(number.clone())]),
        }
    }
}
