//! Reading and writing `owner.name`.

use super::{
    arguments::Arguments,
    library::is_called_without_brackets,
    machine::Machine,
    memory::{Memory, TableKind},
    value::{TableId, Value},
};
use crate::format::program::syntax::{Expr, Language, Name};

/// What libraries call the first, the second and the third element of a vector or a pair, in lower case.
const ELEMENT_NAMES: [&str; 3] = [
    "x 0 _1 first item1 fst re real",
    "y 1 _2 second item2 snd im imag imaginary",
    "z 2 _3 item3",
];

impl Machine<'_> {
    pub(super) fn value_of_member(&mut self, owner: &Expr, name: &Name, whole: &Expr) -> Value {
        let owner = self.evaluate(owner);
        if let (Value::Function(closure), "prototype") = (&owner, &**name) {
            return Value::Table(self.class_named(&closure.function.name));
        }
        if let Some(value) = self.member(&owner, name) {
            return value;
        }
        if owner.outside_name().is_some()
            && let Some(constant) = self.named_constant(name)
        {
            return constant;
        }
        if let Some(size) = self.size_of_canvas(&owner, name) {
            return size;
        }
        if is_called_without_brackets(name, self.language()) || owner.outside_name().is_none() {
            return self.call_library(Some(owner), name, &[], whole);
        }
        self.part_of_unknown(&owner, &format!(".{name}"))
    }

    /// `canvas.width` or `canvas.height`, if the page says what that is.
    fn size_of_canvas(&self, owner: &Value, name: &str) -> Option<Value> {
        let owner = owner.outside_name()?;
        let is_window = ["window", "screen", "body", "documentElement"]
            .iter()
            .any(|other| owner.ends_with(other));
        let side = ["width", "height"].iter().position(|side| *side == name)?;
        Some(Value::known(
            self.outline.canvas.filter(|_| !is_window)?[side],
        ))
    }

    /// A field or a method that the text gives an object, or an element of a vector by its usual name.
    pub(super) fn member(&mut self, owner: &Value, name: &str) -> Option<Value> {
        if let Some(owner) = owner.outside_name() {
            return self
                .table(Memory::OUTSIDE)
                .field(&format!("{owner}.{name}"))
                .cloned();
        }
        let id = owner.table()?;
        if let Some(holder) = self.memory.holder(id, name)
            && !self.table(holder).is_scope()
        {
            let value = self.table(holder).field(name)?.clone();
            return Some(self.dereferenced(self.bound(value, id)));
        }
        match self.place_of_field(id, name) {
            Some(place) => self.table(id).items.get(place).cloned(),
            None => self.method_of_plain_list(id, name),
        }
    }

    /// Go and C++ let a plain list stand for a structure. Its method is that of the structure which has so many fields.
    fn method_of_plain_list(&mut self, list: TableId, name: &str) -> Option<Value> {
        let length = self.table(list).items.len();
        let fits = |class: &&TableId| {
            let table = self.table(**class);
            matches!(table.field(name), Some(Value::Function(_)))
                && table
                    .class
                    .as_ref()
                    .is_some_and(|class| class.field_names.len() == length)
        };
        let class = *self
            .memory
            .classes
            .iter()
            .find(fits)
            .filter(|_| matches!(self.language(), Language::Go | Language::C) && length > 0)?;
        let values = self.table(list).items.clone();
        let object = self.construct(
            class,
            Arguments {
                values,
                named: Vec::new(),
            },
        );
        self.member(&object, name)
    }

    /// The place of the item that stands for a field. C fills a structure from a plain list, in the order of its fields.
    pub(super) fn place_of_field(&mut self, id: TableId, name: &str) -> Option<usize> {
        let length = self.table(id).items.len();
        self.spend(self.memory.classes.len());
        for class in self
            .memory
            .classes
            .iter()
            .filter_map(|class| self.table(*class).class.as_ref())
        {
            if (1..=class.field_names.len()).contains(&length)
                && let Some(place) = class
                    .field_names
                    .iter()
                    .take(length)
                    .position(|field| &**field == name)
            {
                return Some(place);
            }
        }
        let name = name.to_lowercase();
        let place = ELEMENT_NAMES
            .iter()
            .position(|names| names.split(' ').any(|known| known == name))?;
        // Ruby's and Swift's `first` is the first of any list, and so is right too.
        Some(place).filter(|&place| place < length)
    }

    pub(super) fn set_member(&mut self, owner: &Value, name: &Name, value: Value) {
        let Some(id) = owner.table() else {
            self.set_part_of_unknown(owner, &format!(".{name}"), value);
            return;
        };
        let is_field =
            self.table(id).field(name).is_some() || self.table(id).kind == TableKind::Object;
        match self.place_of_field(id, name) {
            Some(place) if !is_field => self.table_mut(id).items[place] = value,
            _ => self.table_mut(id).set_field(name, value),
        }
    }

    /// A member or an element of something unknown. `suffix` is as it would be written, such as `.x` or `[2]`.
    pub(super) fn part_of_unknown(&mut self, owner: &Value, suffix: &str) -> Value {
        let Some(owner) = owner.outside_name() else {
            return self.lost_from(std::slice::from_ref(owner));
        };
        let name = format!("{owner}{suffix}");
        self.table(Memory::OUTSIDE)
            .field(&name)
            .cloned()
            .unwrap_or_else(|| Value::outside(&name))
    }

    pub(super) fn set_part_of_unknown(&mut self, owner: &Value, suffix: &str, value: Value) {
        if let Some(owner) = owner.outside_name() {
            self.table_mut(Memory::OUTSIDE)
                .set_field(&format!("{owner}{suffix}").into(), value);
        }
    }
}
