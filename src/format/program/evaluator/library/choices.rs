//! The distribution of a choice among a list's elements, with weights or without.

use crate::format::program::evaluator::{
    machine::{Machine, STAND_IN_ITEMS},
    memory::TableKind,
    value::{Choice, Distribution, Span, Value},
};

impl Machine<'_> {
    /// One of a list's elements. A number stands for the indices of a list so long.
    pub(super) fn choice_among(
        &mut self,
        list: &Value,
        weights: Option<&Value>,
    ) -> Option<Distribution> {
        let first = self.language().first_index() as f64;
        let list = match list.constant() {
            Some(count) => Value::Span(Span {
                from: first,
                ..Span::below(first + count)
            }),
            None => list.clone(),
        };
        if let (Value::Span(span @ Span { step: 1.0, .. }), None) = (&list, weights) {
            return Some(whole(*span));
        }
        let values = match &list {
            Value::Text(letters) => letters
                .chars()
                .take(STAND_IN_ITEMS)
                .map(|letter| Value::Text(letter.to_string().into()))
                .collect(),
            _ => self.elements(&list)?,
        };
        let weights = match weights {
            Some(weights) => self.constants(weights)?,
            None => vec![1.0; values.len()],
        };
        self.spend(values.len() * values.len() / 16);
        weighted(values, &weights)
    }

    pub(super) fn weighted_indices(&mut self, weights: &[Value]) -> Option<Distribution> {
        let weights = self.new_table(TableKind::List, weights.to_vec());
        let count = self.flattened(&weights).len();
        self.choice_among(&Value::known(count as f64), Some(&weights))
    }

    pub(super) fn differences(&mut self, totals: &Value) -> Option<Value> {
        let mut differences = Vec::new();
        let mut before = 0.0;
        for total in self.constants(totals)? {
            differences.push(Value::known(total - before));
            before = total;
        }
        Some(self.new_table(TableKind::List, differences))
    }
}

pub(super) fn whole(span: Span) -> Distribution {
    Distribution::Whole(span.from, span.to + f64::from(u8::from(span.includes_end)))
}

/// A value that is listed several times is one choice, with all their weight.
pub(super) fn weighted(values: Vec<Value>, weights: &[f64]) -> Option<Distribution> {
    let sum: f64 = weights.iter().sum();
    if values.len() != weights.len()
        || !sum.is_normal()
        || weights.iter().any(|&weight| weight < 0.0)
    {
        return None;
    }
    let mut choices: Vec<Choice> = Vec::new();
    for (value, weight) in values.into_iter().zip(weights) {
        match choices
            .iter_mut()
            .find(|choice| choice.value.is_same(&value))
        {
            Some(choice) => choice.total += weight,
            None => choices.push(Choice {
                value,
                total: *weight,
            }),
        }
    }
    let mut total = 0.0;
    for choice in &mut choices {
        total += choice.total;
        choice.total = total / sum;
    }
    Some(Distribution::Weighted(choices.into()))
}
