//! Arithmetic on complex numbers, each of which is a table of its two parts.

use super::{machine::Machine, memory::TableKind, value::Value};
use crate::format::program::syntax::Operator;

impl Machine<'_> {
    pub(super) fn on_complex(&mut self, operator: Operator, left: &Value, right: &Value) -> Value {
        for (list, number, is_left) in [(left, right, true), (right, left, false)] {
            if self.kind_of(list) != Some(TableKind::Complex)
                && let Some(elements) = self.elements(list)
            {
                let operands = elements.iter().map(|element| {
                    if is_left {
                        [element, number]
                    } else {
                        [number, element]
                    }
                });
                let results = operands
                    .map(|[left, right]| {
                        self.deeper(|machine| machine.arithmetic(operator, left, right))
                    })
                    .collect();
                return self.new_table(TableKind::Array, results);
            }
        }
        let (Some([a, b]), Some([c, d])) = (self.complex_parts(left), self.complex_parts(right))
        else {
            return self.lost_from(&[left.clone(), right.clone()]);
        };
        let parts = match operator {
            Operator::Add | Operator::Subtract => [
                self.arithmetic(operator, &a, &c),
                self.arithmetic(operator, &b, &d),
            ],
            Operator::Multiply | Operator::ElementProduct => {
                self.complex_product([&a, &b], [&c, &d])
            }
            Operator::Divide => {
                let minus_d = self.negated(&d);
                let [square, _] = self.complex_product([&c, &d], [&c, &minus_d]);
                let product = self.complex_product([&a, &b], [&c, &minus_d]);
                product.map(|part| self.arithmetic(Operator::Divide, &part, &square))
            }
            _ => return self.lost_from(&[left.clone(), right.clone()]),
        };
        self.new_table(TableKind::Complex, parts.into())
    }

    /// (a + bi)(c + di) = (ac - bd) + (ad + bc)i.
    fn complex_product(&mut self, [a, b]: [&Value; 2], [c, d]: [&Value; 2]) -> [Value; 2] {
        let [ac, bd, ad, bc] = [(a, c), (b, d), (a, d), (b, c)]
            .map(|(one, other)| self.arithmetic(Operator::Multiply, one, other));
        [
            self.arithmetic(Operator::Subtract, &ac, &bd),
            self.arithmetic(Operator::Add, &ad, &bc),
        ]
    }

    /// The real and the imaginary part. An outside unknown beside a complex number is taken to be complex.
    pub(super) fn complex_parts(&mut self, value: &Value) -> Option<[Value; 2]> {
        match self.as_vector(value, 2) {
            Value::Number(_) => Some([value.clone(), Value::known(0.0)]),
            Value::Table(id)
                if value.number().is_some() || self.table(id).kind == TableKind::Complex =>
            {
                let parts: [Value; 2] = self.table(id).items.clone().try_into().ok()?;
                Some(parts).filter(|parts| parts.iter().all(|part| part.number().is_some()))
            }
            _ => None,
        }
    }
}
