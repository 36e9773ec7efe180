//! Comparisons and conditions. One that depends on a random number forks the path.

use super::{
    machine::Machine,
    memory::TableKind,
    number::Number,
    value::{Span, Value},
};
use crate::format::program::syntax::{Expr, Language, Operator};

impl Machine<'_> {
    /// Whether a value counts as true, or else the unknown that this depends on.
    pub(super) fn holds(&mut self, value: &Value) -> Result<bool, Number> {
        match value {
            Value::Number(number) => {
                let number = self.operand(number);
                match self.is_zero(&number) {
                    Some(is_zero) => Ok(!is_zero),
                    None => Err(Number::lost(self.at, &[&number])),
                }
            }
            Value::Text(text) => Ok(!text.is_empty()),
            Value::Table(id) if self.language() == Language::Python => {
                Ok(self.table(*id).size() > 0 || self.table(*id).kind == TableKind::Object)
            }
            Value::Nothing => Ok(false),
            _ => Ok(true),
        }
    }

    fn is_zero(&mut self, number: &Number) -> Option<bool> {
        if self.range_of(number).is_some_and(|range| !range.is_whole) {
            // A random fraction is never exactly any one number.
            self.chance_tests += 1;
            return Some(false);
        }
        Some(!self.is_negative(number)? && !self.is_negative(&number.scaled(|value| -value))?)
    }

    /// `left && right` or `left || right`. The value is the operand that decides, as in `size || 600`.
    pub(super) fn logical(&mut self, operator: Operator, left: &Expr, right: &Expr) -> Value {
        let deciding = operator == Operator::Or;
        let first = self.evaluate(left);
        let unknown = match self.holds(&first) {
            Ok(holds) if holds == deciding => return first,
            Ok(_) => return self.evaluate(right),
            Err(unknown) => unknown,
        };
        let second = self.evaluate(right);
        match self.holds(&second) {
            Ok(holds) if holds == deciding => second,
            Ok(_) => Value::Number(unknown),
            Err(other) => Value::Number(Number::lost(self.at, &[&unknown, &other])),
        }
    }

    pub(super) fn compared(&mut self, operator: Operator, left: &Value, right: &Value) -> Value {
        if let (Value::Number(left), Value::Number(right)) = (left, right) {
            return self.compared_numbers(operator, left, right);
        }
        // MATLAB, R and numpy compare a number with each element of an array, as in `sum(r > totals)`.
        let has_arrays = matches!(self.language(), Language::Matlab | Language::R);
        let has_number = left.number().is_some() || right.number().is_some();
        let is_array = [left, right]
            .iter()
            .any(|value| self.kind_of(value) == Some(TableKind::Array));
        if has_number && (operator.is_ordering() || has_arrays && is_array) {
            return self.elementwise(left, right, &|machine, left, right| {
                machine.compared_numbers(operator, left, right)
            });
        }
        match self.are_equal(left, right) {
            Some(are_equal) if !operator.is_ordering() => {
                Value::truth(are_equal == (operator == Operator::Equal))
            }
            _ => self.lost_from(&[left.clone(), right.clone()]),
        }
    }

    fn compared_numbers(&mut self, operator: Operator, left: &Number, right: &Number) -> Value {
        let left = self.operand(left);
        let right = self.operand(right);
        let mut excess = left.plus(&right.scaled(|value| -value), self.at);
        // Of two random whole numbers, one is tried with each of its values.
        if excess.terms.len() == 2
            && let Some(value) = self.settled(&right)
        {
            excess = left.plus(&Number::known(-value), self.at);
        }
        let shortfall = excess.scaled(|value| -value);
        let holds = match operator {
            Operator::Less => self.is_negative(&excess),
            Operator::Greater => self.is_negative(&shortfall),
            Operator::LessOrEqual => self.is_negative(&shortfall).map(|is_greater| !is_greater),
            Operator::GreaterOrEqual => self.is_negative(&excess).map(|is_less| !is_less),
            _ => self
                .is_zero(&excess)
                .map(|is_equal| is_equal == (operator == Operator::Equal)),
        };
        match holds {
            Some(holds) => Value::truth(holds),
            None => Value::Number(Number::lost(self.at, &[&left, &right])),
        }
    }

    /// Whether two values are equal, if that is known.
    pub(super) fn are_equal(&mut self, left: &Value, right: &Value) -> Option<bool> {
        match (left, right) {
            _ if left.is_same(right) => Some(true),
            (Value::Number(left), Value::Number(right)) => Some(
                self.compared_numbers(Operator::Equal, left, right)
                    .constant()?
                    == 1.0,
            ),
            (Value::Number(number), _) | (_, Value::Number(number))
                if number.outside_cause().is_some() =>
            {
                None
            }
            // Python compares lists by what they hold.
            (Value::Table(_), Value::Table(_)) if self.language() == Language::Python => {
                let left = self.flattened(left);
                let right = self.flattened(right);
                Some(
                    left.len() == right.len()
                        && left
                            .iter()
                            .zip(&right)
                            .all(|(one, other)| one.is_same(other)),
                )
            }
            _ => Some(false),
        }
    }

    /// `value in list`.
    pub(super) fn is_among(&mut self, value: &Value, list: &Value) -> Value {
        if let Value::Span(Span {
            from,
            to,
            step: 1.0,
            includes_end,
        }) = *list
        {
            let above = self.compared(Operator::GreaterOrEqual, value, &Value::known(from));
            if above.constant() == Some(0.0) {
                return above;
            }
            let operator = if includes_end {
                Operator::LessOrEqual
            } else {
                Operator::Less
            };
            return self.compared(operator, value, &Value::known(to));
        }
        if let (Value::Text(key), Some(id)) = (value, list.table())
            && self.table(id).field(key).is_some()
        {
            return Value::truth(true);
        }
        let Some(elements) = self.elements(list) else {
            return self.lost_from(&[value.clone(), list.clone()]);
        };
        for element in &elements {
            match self.are_equal(value, element) {
                Some(true) => return Value::truth(true),
                Some(false) => {}
                None => return self.lost_from(&[value.clone(), element.clone()]),
            }
        }
        Value::truth(false)
    }
}
