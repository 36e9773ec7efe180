//! All that a program remembers. Lists, objects and the variables of a scope are each a table.
//!
//! A path that forks takes a copy of the memory. That is cheap, since the copies share each table until one changes it.

use std::{collections::BTreeMap, rc::Rc};

use super::value::{Closure, TableId, Value};
use crate::format::program::syntax::{Class, Name};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::format) enum TableKind {
    /// A list, a tuple or a record.
    #[default]
    List,
    /// Numbers that arithmetic applies to one by one. A matrix is an array of rows.
    Array,
    /// An array for which `*` is the matrix product in any language.
    Matrix,
    /// An array whose methods, such as `add`, change it.
    Vector,
    /// A real and an imaginary part.
    Complex,
    Object,
    Class,
    FunctionScope,
    BlockScope,
}

#[derive(Clone, Default)]
pub(in crate::format) struct Table {
    pub kind: TableKind,
    pub items: Vec<Value>,
    fields: BTreeMap<Name, Field>,
    /// Where to look for a name that it lacks: the scope round it, or an object's class.
    pub parent: Option<TableId>,
    /// The definition of the class that it is.
    pub class: Option<Rc<Class>>,
}

#[derive(Clone)]
struct Field {
    /// How many fields were there before it.
    order: usize,
    value: Value,
}

/// The range that a random number may still be in, given the tests that it has been through.
#[derive(Clone, Copy)]
pub(in crate::format) struct Draw {
    pub low: f64,
    pub high: f64,
    /// Whether the program sees it rounded down.
    pub is_whole: bool,
}

#[derive(Clone, Default)]
pub(in crate::format) struct Memory {
    pub tables: Vec<Rc<Table>>,
    pub draws: Vec<Draw>,
    /// How many results of arithmetic have been given a serial number.
    pub serials: u32,
    /// Every function that has been defined. Those that nothing calls may be called from outside.
    pub closures: Vec<Rc<Closure>>,
    pub classes: Vec<TableId>,
    /// The arguments for the next round of a function that is taken as a loop.
    pub next_arguments: Vec<Value>,
}

impl Table {
    pub fn new(kind: TableKind, items: Vec<Value>) -> Self {
        Self {
            kind,
            items,
            ..Self::default()
        }
    }

    pub fn within(kind: TableKind, parent: TableId) -> Self {
        Self {
            kind,
            parent: Some(parent),
            ..Self::default()
        }
    }

    pub fn size(&self) -> usize {
        self.items.len() + self.fields.len()
    }

    pub fn field(&self, name: &str) -> Option<&Value> {
        Some(&self.fields.get(name)?.value)
    }

    pub fn has_field_starting(&self, start: &str) -> bool {
        self.fields
            .range(Name::from(start)..)
            .next()
            .is_some_and(|(name, _)| name.starts_with(start))
    }

    pub fn set_field(&mut self, name: &Name, value: Value) {
        let order = self
            .fields
            .get(name)
            .map_or(self.fields.len(), |field| field.order);
        self.fields.insert(name.clone(), Field { order, value });
    }

    /// In the order in which they were first set.
    pub fn fields(&self) -> Vec<(Name, Value)> {
        let mut fields: Vec<(&Name, &Field)> = self.fields.iter().collect();
        fields.sort_by_key(|(_, field)| field.order);
        fields
            .into_iter()
            .map(|(name, field)| (name.clone(), field.value.clone()))
            .collect()
    }

    /// Its items, or the values of its fields if it has only those.
    pub fn elements(&self) -> Vec<Value> {
        if self.items.is_empty() {
            return self.fields().into_iter().map(|(_, value)| value).collect();
        }
        self.items.clone()
    }

    pub fn is_scope(&self) -> bool {
        matches!(self.kind, TableKind::FunctionScope | TableKind::BlockScope)
    }
}

impl Memory {
    /// The scope of the program's global variables.
    pub const GLOBALS: TableId = TableId(0);
    /// What the program has stored in things that it does not define, by their whole names, such as `canvas.width`.
    pub const OUTSIDE: TableId = TableId(1);

    pub fn new() -> Self {
        let mut memory = Self::default();
        memory.add(Table::new(TableKind::FunctionScope, Vec::new()));
        memory.add(Table::default());
        memory
    }

    pub fn add(&mut self, table: Table) -> TableId {
        self.tables.push(Rc::new(table));
        TableId(self.tables.len() - 1)
    }

    pub fn table(&self, id: TableId) -> &Table {
        &self.tables[id.0]
    }

    /// The table that has a field of this name: `start`, or the nearest of its parents.
    pub fn holder(&self, start: TableId, name: &str) -> Option<TableId> {
        let mut id = start;
        while self.table(id).field(name).is_none() {
            id = self.table(id).parent?;
        }
        Some(id)
    }

    /// The work of making a copy, in steps of the evaluator.
    pub fn cost_of_copy(&self) -> usize {
        (self.tables.len() + self.draws.len() + self.closures.len()) / 16
    }
}
