//! The functions that make lists, tuples and records.

use super::library_call::LibraryCall;
use crate::format::program::{
    evaluator::{
        machine::Machine,
        matrix::flipped,
        memory::{Table, TableKind},
        value::{Span, Value},
    },
    syntax::Language,
};

impl Machine<'_> {
    pub(super) fn list_function(&mut self, call: &LibraryCall) -> Option<Value> {
        let mut value = self.list_loop(call).or_else(|| self.fold(call));
        for function in [
            Self::changed_list,
            Self::list_part,
            Self::list_search,
            Self::new_list,
        ] {
            value = value.or_else(|| function(self, call));
        }
        value
    }

    fn new_list(&mut self, call: &LibraryCall) -> Option<Value> {
        let values = call.values();
        let items = match (call.name.as_str(), values) {
            ("from", [list]) if self.member(list, "length").is_some() => {
                return Some(Value::Span(Span::below(
                    self.member(list, "length")?
                        .constant()
                        .unwrap_or(f64::INFINITY),
                )));
            }
            ("list" | "tuple" | "from" | "arraylist", [list]) if self.language() != Language::R => {
                self.elements(list)?
            }
            ("vector", [_, count]) if self.language() == Language::R => {
                let blank = self.new_table(TableKind::List, vec![Value::Nothing]);
                self.repeated(&blank, count.constant())?
            }
            ("rep" | "replicate" | "repmat" | "full", _) => {
                let all = call.arguments.all();
                let [part, count] = &all[..] else { return None };
                let part = if self.language() == Language::R {
                    self.flattened(part)
                } else {
                    vec![part.clone()]
                };
                let list = self.new_table(TableKind::List, part);
                let items = self.repeated(&list, count.constant())?;
                let items = items.iter().map(|item| self.copied(item)).collect();
                return Some(self.new_table(TableKind::Array, items));
            }
            ("array_fill", [_, count, value]) => {
                let one = self.new_table(TableKind::List, vec![value.clone()]);
                self.repeated(&one, count.constant())?
            }
            ("array_merge", _) => values
                .iter()
                .filter_map(|list| self.elements(list))
                .flatten()
                .collect(),
            ("cell", _) => Vec::new(),
            ("zip", _) => {
                let lists: Option<Vec<Vec<Value>>> =
                    values.iter().map(|list| self.elements(list)).collect();
                let rows = flipped(&lists?)
                    .into_iter()
                    .filter(|row| row.len() == values.len());
                rows.map(|row| self.new_table(TableKind::List, row))
                    .collect()
            }
            ("enumerate", [list, ..]) if call.arguments.get(1, "start").is_some() => {
                let start = call.arguments.get(1, "start")?.constant()?;
                let pairs = self.elements(list)?.into_iter().enumerate();
                pairs
                    .map(|(place, value)| {
                        self.new_table(
                            TableKind::List,
                            vec![Value::known(start + place as f64), value],
                        )
                    })
                    .collect()
            }
            // C++'s `std::array` has a second pair of braces round its elements.
            ("array", [list @ Value::Table(_)]) if self.language() == Language::C => {
                self.elements(list)?
            }
            (
                "enumerate" | "ipairs" | "pairs" | "entries" | "items" | "withindex" | "enumerated",
                [list],
            ) => {
                let keys = self.keys(list)?;
                let pairs = keys.into_iter().zip(self.elements(list)?);
                pairs
                    .map(|(key, value)| self.new_table(TableKind::List, vec![key, value]))
                    .collect()
            }
            ("indices" | "keys" | "seq_along" | "eachindex", [list]) => match list.constant() {
                Some(count) => return Some(Value::Span(Span::below(count))),
                None => self.keys(list)?,
            },
            ("values", [list]) => self.elements(list)?,
            ("reversed" | "rev", [list]) => self.elements(list)?.into_iter().rev().collect(),
            ("slice", [list, from, to @ ..]) => {
                let elements = self.elements(list)?;
                let place = |index: f64| {
                    (if index < 0.0 {
                        index + elements.len() as f64
                    } else {
                        index
                    }) as usize
                };
                let to = to.first().map_or(Some(f64::INFINITY), Value::constant)?;
                elements
                    .iter()
                    .take(place(to))
                    .skip(place(from.constant()?))
                    .cloned()
                    .collect()
            }
            ("tqdm", [list, ..]) => return Some(list.clone()),
            (
                "copy" | "clone" | "deepcopy" | "slice" | "dup" | "get" | "structuredclone",
                [value],
            ) => return Some(self.copied(value)),
            ("useref", [value]) => {
                let mut holder = Table::default();
                holder.set_field(&"current".into(), value.clone());
                return Some(Value::Table(self.memory.add(holder)));
            }
            ("usestate", [value]) => vec![value.clone(), self.unknown()],
            (name, _)
                if is_list_name(name)
                    || matches!(name, "of" | "new") && is_list_name(&call.owner) =>
            {
                // Java's `new ArrayList(n)` is given only the room to keep.
                let is_room = name.ends_with("list")
                    && name != "aslist"
                    && values.len() == 1
                    && values[0].number().is_some();
                let mut list = Table::new(
                    TableKind::List,
                    if is_room { Vec::new() } else { values.to_vec() },
                );
                for (key, value) in &call.arguments.named {
                    list.set_field(key, value.clone());
                }
                return Some(Value::Table(self.memory.add(list)));
            }
            _ => return None,
        };
        Some(self.new_table(TableKind::List, items))
    }

    /// The indices of a list, or the keys of a record.
    fn keys(&mut self, list: &Value) -> Option<Vec<Value>> {
        if let Some(table) = list
            .table()
            .map(|id| self.table(id))
            .filter(|table| table.items.is_empty())
        {
            return Some(
                table
                    .fields()
                    .into_iter()
                    .map(|(key, _)| Value::Text(key))
                    .collect(),
            );
        }
        let first = self.language().first_index() as usize;
        let count = self.elements(list)?.len();
        Some(
            (first..first + count)
                .map(|index| Value::known(index as f64))
                .collect(),
        )
    }
}

/// Whether a name is that of something which makes a list, a tuple or a record of its arguments.
fn is_list_name(name: &str) -> bool {
    let names = "list arraylist linkedlist aslist array vec vector dict hashmap dictionary tuple pair make_pair make_tuple \
                 frame tibble struct deque";
    names.split(' ').any(|known| known == name)
        || ["listof", "arrayof", "mapof"]
            .iter()
            .any(|end| name.ends_with(end))
}
