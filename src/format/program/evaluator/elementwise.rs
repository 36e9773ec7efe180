//! Arithmetic on lists and arrays, element by element.

use super::{
    machine::{Machine, kept_count},
    memory::TableKind,
    number::Number,
    value::Value,
};
use crate::format::program::syntax::Operator;

/// Works on two numbers.
type Operation<'o, 'a> = &'o dyn Fn(&mut Machine<'a>, &Number, &Number) -> Value;

impl<'a> Machine<'a> {
    /// Python's `+` joins lists, and its `*` repeats one.
    pub(super) fn on_lists(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Option<Value> {
        let items = match (operator, left, right) {
            (Operator::Add, Value::Table(_), Value::Table(_)) => {
                [self.elements(left)?, self.elements(right)?].concat()
            }
            (Operator::Multiply, list, Value::Number(count))
            | (Operator::Multiply, Value::Number(count), list)
                if count.value().is_none_or(|count| count.fract() == 0.0) =>
            {
                self.repeated(list, count.value())?
            }
            _ => return None,
        };
        Some(self.new_table(TableKind::List, items))
    }

    /// A list's elements, `count` times over.
    pub(super) fn repeated(&mut self, list: &Value, count: Option<f64>) -> Option<Vec<Value>> {
        let mut items = Vec::new();
        for _ in 0..kept_count(count) {
            items.extend(self.elements(list)?);
        }
        Some(items)
    }

    /// Applies an operation to two arrays' numbers in pairs, or to a number and each of an array's.
    pub(super) fn elementwise(
        &mut self,
        left: &Value,
        right: &Value,
        operation: Operation<'_, 'a>,
    ) -> Value {
        self.deeper(|machine| {
            if let (Value::Number(left), Value::Number(right)) = (left, right) {
                return operation(machine, left, right);
            }
            let Some(pairs) = machine.paired(left, right) else {
                return machine.lost_from(&[left.clone(), right.clone()]);
            };
            let mut results = Vec::new();
            for (left, right) in pairs {
                let left = machine.picked(left);
                let right = machine.picked(right);
                results.push(machine.elementwise(&left, &right, operation));
            }
            let kinds = [machine.kind_of(left), machine.kind_of(right)];
            let kept_kind = kinds
                .into_iter()
                .flatten()
                .find(|kind| matches!(kind, TableKind::Matrix | TableKind::Vector));
            machine.new_table(kept_kind.unwrap_or(TableKind::Array), results)
        })
    }

    /// The elements that go together. A single one goes with all of the other side's.
    fn paired(&mut self, left: &Value, right: &Value) -> Option<Vec<(Value, Value)>> {
        if left.table().is_none()
            && right.table().is_none()
            && ![left, right]
                .iter()
                .any(|value| matches!(value, Value::Span(_)))
        {
            return None;
        }
        let mut sides =
            [left, right].map(|side| self.elements(side).unwrap_or_else(|| vec![side.clone()]));
        // A vector goes with each row of a matrix.
        for (matrix, vector, side) in [(left, right, 1), (right, left, 0)] {
            if self.width(matrix) > 1
                && self.is_matrix(matrix)
                && vector.table().is_some()
                && !self.is_matrix(vector)
            {
                sides[side] = vec![vector.clone()];
            }
        }
        let count = sides[0].len().max(sides[1].len());
        if sides
            .iter()
            .any(|side| side.len() != count && side.len() != 1)
        {
            return None;
        }
        let [left, right] = sides.map(|side| side.into_iter().cycle().take(count));
        Some(left.zip(right).collect())
    }
}
