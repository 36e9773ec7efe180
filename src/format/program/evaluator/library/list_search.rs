//! The functions that give a list's length, or find one of its elements.

use super::library_call::LibraryCall;
use crate::format::program::{
    evaluator::{machine::Machine, value::Value},
    syntax::Operator,
};

impl Machine<'_> {
    pub(super) fn list_part(&mut self, call: &LibraryCall) -> Option<Value> {
        let [list, rest @ ..] = call.values() else {
            return None;
        };
        match (call.name.as_str(), rest) {
            // A data frame is a record of columns.
            ("nrow", []) if self.table(list.table()?).items.is_empty() => {
                let column = self.elements(list)?.first()?.table()?;
                Some(Value::known(self.table(column).size() as f64))
            }
            ("len" | "length" | "size" | "count" | "numel" | "nrow", [])
            | ("getlength" | "size", [_]) => match list {
                Value::Table(id) => Some(Value::known(self.table(*id).size() as f64)),
                Value::Span(span) => Some(Value::known(span.count() as f64)),
                _ => None,
            },
            ("get" | "at" | "elementat", [index, ..]) if call.is_method => {
                Some(self.element(list, index))
            }
            ("last" | "back" | "getlast", []) => self.table(list.table()?).items.last().cloned(),
            ("first" | "front" | "next", _) if !matches!(rest, [Value::Function(_)]) => {
                self.table(list.table()?).items.first().cloned()
            }
            _ => None,
        }
    }

    pub(super) fn list_search(&mut self, call: &LibraryCall) -> Option<Value> {
        let [list, rest @ ..] = call.values() else {
            return None;
        };
        let first = self.language().first_index() as f64;
        let name = call.name.as_str();
        let is_search = matches!(
            name,
            "index"
                | "indexof"
                | "find"
                | "which"
                | "findfirst"
                | "argmax"
                | "findindex"
                | "position"
                | "first"
                | "indexoffirst"
                | "firstindex"
        ) || name.starts_with("bisect")
            || name.starts_with("searchsorted");
        if let ("includes" | "contains", [wanted]) = (name, rest) {
            return Some(self.is_among(wanted, list));
        }
        let list = list.table().filter(|_| is_search).map(|_| list)?;

        let elements = self.elements(list)?;
        for (place, element) in elements.iter().enumerate() {
            let found = match (name, rest) {
                (_, [test @ Value::Function(_)]) => {
                    self.apply(test, vec![element.clone(), Value::known(place as f64)])
                }
                ("index" | "indexof", [wanted]) => Value::truth(self.are_equal(element, wanted)?),
                ("find" | "which" | "findfirst" | "argmax", _)
                    if matches!(element.constant(), Some(0.0 | 1.0)) =>
                {
                    element.clone()
                }
                ("bisect_left" | "searchsorted", [limit]) if call.arguments.named.is_empty() => {
                    self.compared(Operator::LessOrEqual, limit, element)
                }
                (_, [limit, ..]) if !matches!(name, "find" | "which") => {
                    self.compared(Operator::Less, limit, element)
                }
                _ => return None,
            };
            if self.holds(&found).ok()? {
                let gives_element = matches!(name, "find" | "first") && call.is_method;
                return Some(if gives_element {
                    element.clone()
                } else {
                    Value::known(first + place as f64)
                });
            }
        }
        let is_sorted = name.starts_with("bisect") || name.starts_with("searchsorted");
        Some(Value::known(if is_sorted {
            first + elements.len() as f64
        } else {
            -1.0
        }))
    }
}
