//! The functions that go through a list, and so are loops.

use super::library_call::LibraryCall;
use crate::format::program::{
    evaluator::{
        machine::{Machine, Round, RoundKind},
        memory::TableKind,
        value::{Span, Value},
    },
    syntax::Language,
};

impl Machine<'_> {
    /// A function that is applied to each element of a list is the body of a loop.
    pub(super) fn list_loop(&mut self, call: &LibraryCall) -> Option<Value> {
        let name = call.name.as_str();
        let loops = "map foreach for_each each each_with_index times repeat lapply sapply select filter from";
        if !loops.split(' ').any(|known| known == name) {
            return None;
        }
        let all = call.arguments.all();
        let function = all
            .iter()
            .find(|value| matches!(value, Value::Function(_)))?
            .clone();
        let mut source = all
            .iter()
            .find(|value| !matches!(value, Value::Function(_)))?
            .clone();
        let count = if name == "from" {
            self.member(&source, "length")
        } else {
            Some(source.clone())
        };
        if let Some(Value::Number(count)) =
            count.filter(|_| matches!(name, "times" | "repeat" | "from"))
        {
            source = Value::Span(Span::below(count.value().unwrap_or(f64::INFINITY)));
        }

        let mut results = self.run_loop(&Round {
            start: self.at,
            kind: RoundKind::Callback {
                function,
                source: source.clone(),
            },
        });
        if name == "filter" || name == "select" && self.language() == Language::Ruby {
            let mut kept = Vec::new();
            for (element, verdict) in self.elements(&source)?.into_iter().zip(&results) {
                if self.holds(verdict).ok()? {
                    kept.push(element);
                }
            }
            results = kept;
        }
        Some(self.new_table(TableKind::List, results))
    }

    /// `reduce` and its relatives are loops that hand each result to the next round. Their arguments come in any order.
    pub(super) fn fold(&mut self, call: &LibraryCall) -> Option<Value> {
        let name = call.name.as_str();
        if !matches!(
            name,
            "reduce"
                | "fold"
                | "foldleft"
                | "accumulate"
                | "scan"
                | "inject"
                | "aggregate"
                | "iterate"
                | "generatesequence"
        ) {
            return None;
        }
        let function = call
            .arguments
            .all()
            .into_iter()
            .find(|value| matches!(value, Value::Function(_)))?;
        let mut others = call
            .values()
            .iter()
            .filter(|value| !matches!(value, Value::Function(_)))
            .cloned();
        let is_endless = matches!(name, "iterate" | "generatesequence");
        let source = if is_endless {
            Value::Span(Span::below(f64::INFINITY))
        } else {
            others.next()?
        };
        let first = call
            .arguments
            .by_name("init initial")
            .cloned()
            .or_else(|| others.next())?;
        self.memory.next_arguments = vec![first];
        let results = self.run_loop(&Round {
            start: self.at,
            kind: RoundKind::Fold { function, source },
        });
        Some(results.last().filter(|_| !is_endless)?.clone())
    }
}
