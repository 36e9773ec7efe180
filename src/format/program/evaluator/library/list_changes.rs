//! The functions that add to a list, or take from it.

use super::library_call::LibraryCall;
use crate::format::program::{
    evaluator::{
        machine::{MAX_ITEMS, Machine},
        memory::TableKind,
        value::{TableId, Value},
    },
    syntax::Language,
};

impl Machine<'_> {
    pub(super) fn changed_list(&mut self, call: &LibraryCall) -> Option<Value> {
        let [list, rest @ ..] = call.values() else {
            return None;
        };
        let id = list.table()?;
        let added = match (call.name.as_str(), rest) {
            ("emplace_back", [_, _, ..]) => vec![self.new_table(TableKind::List, rest.to_vec())],
            // numpy and R return a longer list, and leave the old one as it is.
            ("append" | "concat", [more, ..])
                if call.name == "concat" || !call.is_method && self.language() != Language::Go =>
            {
                let more = if self.is_matrix(list) && !self.is_matrix(more) {
                    None
                } else {
                    self.elements(more)
                };
                let items = [self.elements(list)?, more.unwrap_or(rest[..1].to_vec())].concat();
                return Some(self.new_table(self.table(id).kind, items));
            }
            (
                "append" | "push" | "add" | "push_back" | "emplace_back" | "array_push" | "addlast",
                _,
            )
            | ("insert", [_]) => rest.to_vec(),
            ("extend" | "addall" | "addrange", [more]) => self.elements(more)?,
            ("set" | "put" | "insert", [index, value])
                if call.name != "insert" || index.number().is_none() =>
            {
                self.set_element(list, index, value.clone());
                return Some(Value::Nothing);
            }
            ("fill", [value]) => {
                self.table_mut(id).items.fill(value.clone());
                Vec::new()
            }
            ("clear", []) => {
                self.table_mut(id).items.clear();
                Vec::new()
            }
            ("pop" | "pop_back", []) => return self.table_mut(id).items.pop(),
            ("remove" | "delete", [unwanted])
                if !matches!(self.language(), Language::Java) || unwanted.number().is_none() =>
            {
                let elements = self.elements(list)?;
                let place = elements
                    .iter()
                    .position(|element| self.are_equal(element, unwanted) == Some(true));
                return Some(place.map_or(Value::Nothing, |place| self.without_item(id, place, 1)));
            }
            ("pop" | "remove" | "removeat" | "splice", [index, count @ ..]) => {
                let place = self.settled(index.number()?)? as usize;
                let count = count.first().map_or(Some(1.0), Value::constant)?;
                return Some(self.without_item(id, place, count as usize));
            }
            ("insert", [index, value]) => {
                let mut items = self.elements(list)?;
                items.insert((index.constant()? as usize).min(items.len()), value.clone());
                // numpy's leaves the old array as it is.
                if !call.is_method {
                    return Some(self.new_table(TableKind::Array, items));
                }
                self.table_mut(id).items = items;
                Vec::new()
            }
            ("shift", []) if !self.table(id).items.is_empty() => {
                return Some(self.table_mut(id).items.remove(0));
            }
            _ => return None,
        };
        self.spend(added.len());
        let items = &mut self.table_mut(id).items;
        items.extend(added);
        items.truncate(MAX_ITEMS);
        Some(list.clone())
    }

    /// Takes some items out of a list, and returns the first.
    fn without_item(&mut self, id: TableId, place: usize, count: usize) -> Value {
        let items = &mut self.table_mut(id).items;
        let range = place.min(items.len())..place.saturating_add(count).min(items.len());
        items.drain(range).next().unwrap_or(Value::Nothing)
    }
}
