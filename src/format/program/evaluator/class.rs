//! Classes and their objects. A class is a table of its methods, and is the parent of each of its objects.

use std::rc::Rc;

use super::{
    arguments::Arguments,
    function::{CONSTRUCTOR, overload_name},
    machine::Machine,
    memory::{Memory, Table, TableKind},
    value::{Closure, TableId, Value},
};
use crate::format::program::syntax::{
    Class, Expr, ExprKind, Language, Name, Statement, StatementKind,
};

impl Machine<'_> {
    /// The class of this name, which is made if there is none: its methods may be defined apart from it, or before it.
    pub(super) fn class_named(&mut self, name: &Name) -> TableId {
        let key: Name = format!("class {name}").into();
        if let Some(Value::Table(class)) = self.table(Memory::GLOBALS).field(&key) {
            return *class;
        }
        // Lua keeps methods in a plain table.
        if let Some(Value::Table(table)) = self.variable(name) {
            return table;
        }
        let class = self.memory.add(Table::within(TableKind::Class, self.scope));
        self.memory.classes.push(class);
        self.table_mut(Memory::GLOBALS)
            .set_field(&key, Value::Table(class));
        class
    }

    /// Makes a class and its methods known, so that what stands before it can use them.
    pub(super) fn declare_class(&mut self, class: &Rc<Class>) {
        let id = self.class_named(&class.name);
        if self
            .table(id)
            .class
            .as_ref()
            .is_some_and(|known| Rc::ptr_eq(known, class))
        {
            return;
        }
        self.declare(&class.name, Value::Table(id));
        // Rust has the fields of a class and its methods in two definitions.
        if self.table(id).class.is_none() || !class.fields.is_empty() {
            self.table_mut(id).class = Some(class.clone());
        }
        let base = class
            .base
            .as_ref()
            .and_then(|base| self.variable(base)?.table());
        if let Some(base) = base.filter(|base| base.0 < id.0) {
            self.table_mut(id).parent = Some(base);
        }

        let outer = std::mem::replace(&mut self.scope, id);
        self.declare(&"Self".into(), Value::Table(id));
        for statement in class.shared.iter() {
            match &statement.kind {
                StatementKind::Function(function) => self.define_function(function),
                StatementKind::Class(inner) => self.declare_class(inner),
                _ => {}
            }
        }
        self.scope = outer;
    }

    /// Also gives values to the variables that a class's objects share.
    pub(super) fn define_class(&mut self, class: &Rc<Class>) {
        self.declare_class(class);
        let id = self.class_named(&class.name);
        let outer = std::mem::replace(&mut self.scope, id);
        for statement in class.shared.iter() {
            if !matches!(statement.kind, StatementKind::Function(_)) {
                self.run_as_field(statement);
            }
        }
        self.scope = outer;
        for name in &class.constants {
            if let Some(value) = self.table(id).field(name).cloned() {
                self.declare(name, value);
            }
        }
    }

    pub(super) fn construct(&mut self, class: TableId, arguments: Arguments) -> Value {
        let object = self.memory.add(Table::within(TableKind::Object, class));
        let mut lineage = Vec::new();
        let mut ancestor = Some(class);
        while let Some(id) = ancestor.filter(|id| self.table(*id).kind == TableKind::Class) {
            lineage.extend(self.table(id).class.clone());
            ancestor = self
                .table(id)
                .parent
                .filter(|_| lineage.last().is_some_and(|class| class.base.is_some()));
        }

        // The values of fields may depend on those that the arguments give, and must not undo them.
        let constructor = self.constructor(class, arguments.values.len());
        let mut given = Vec::new();
        if constructor.is_none() {
            let names = lineage
                .first()
                .map(|class| class.field_names.clone())
                .unwrap_or_default();
            given.extend(names.into_iter().zip(arguments.values.iter().cloned()));
            given.extend(arguments.named.iter().cloned());
        }
        let outer = std::mem::replace(&mut self.scope, object);
        for statement in lineage.iter().rev().flat_map(|class| class.fields.iter()) {
            self.run_as_field(statement);
            for (name, value) in &given {
                if self.table(object).field(name).is_some() {
                    self.declare(name, value.clone());
                }
            }
        }
        // A number that is left out of such a list is 0.
        if !arguments.named.is_empty()
            && matches!(
                self.language(),
                Language::CSharp | Language::Go | Language::C
            )
        {
            for (name, _) in self
                .table(object)
                .fields()
                .iter()
                .filter(|(_, value)| value.outside_name().is_some())
            {
                self.declare(name, Value::known(0.0));
            }
        }
        for (name, value) in &given {
            self.declare(name, value.clone());
        }
        self.scope = outer;

        if let Some(method) = constructor {
            let bound = Closure {
                function: method.function.clone(),
                scope: method.scope,
                object: Some(object),
            };
            self.call_closure(&Rc::new(bound), arguments);
        }
        if self.route.is_none() {
            self.table_mut(class)
                .set_field(&LAST_OBJECT.into(), Value::Table(object));
        }
        Value::Table(object)
    }

    /// JavaScript's and Python's `x = 0` in a class makes a field, though it does not look like a declaration.
    fn run_as_field(&mut self, statement: &Statement) {
        if let StatementKind::Expression(Expr {
            kind: ExprKind::Assignment(assignment),
            ..
        }) = &statement.kind
            && let Some(name) = assignment.target.name()
        {
            let outer = self
                .variable(name)
                .filter(|_| self.table(self.scope).kind == TableKind::Class);
            self.declare(name, outer.unwrap_or(Value::outside(name)));
        }
        self.run(std::slice::from_ref(statement));
    }

    fn constructor(&mut self, class: TableId, arguments: usize) -> Option<Rc<Closure>> {
        let class = Value::Table(class);
        let overload = self.member(&class, &overload_name(CONSTRUCTOR, arguments));
        match overload.or_else(|| self.member(&class, CONSTRUCTOR))? {
            Value::Function(closure) => Some(closure),
            _ => None,
        }
    }

    /// A method with an object to call it on: the last that was made of its class, or else a new one.
    pub fn with_some_object(&mut self, closure: &Rc<Closure>) -> Rc<Closure> {
        if self.table(closure.scope).kind != TableKind::Class {
            return closure.clone();
        }
        let object = match self.table(closure.scope).field(LAST_OBJECT) {
            Some(object) => object.clone(),
            None => self.construct(closure.scope, Arguments::default()),
        };
        Rc::new(Closure {
            function: closure.function.clone(),
            scope: closure.scope,
            object: object.table(),
        })
    }
}

/// The field in which a class keeps the last object that was made of it.
const LAST_OBJECT: &str = "last object";
