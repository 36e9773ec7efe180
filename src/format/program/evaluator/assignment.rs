//! Assignment: finding the variable, the field or the element that a value goes to.

use super::{
    machine::Machine,
    memory::{Memory, TableKind},
    value::{TableId, Value},
};
use crate::format::program::syntax::{
    Assignment, Expr, ExprKind, Item, Language, Manner, Name, Operator, Unary,
};

impl Machine<'_> {
    pub(super) fn assignment(&mut self, assignment: &Assignment) -> Value {
        let Assignment {
            target,
            operator,
            manner,
            ..
        } = assignment;
        let statement = self.statement;
        let Some(operator) = operator else {
            let mut value = self.evaluate(&assignment.value);
            if *manner != Manner::Alias && self.is_copied_on_assignment(&value, &assignment.value) {
                value = self.copied(&value);
            }
            self.statement = statement;
            self.store(
                target,
                self.as_declared(target, value.clone(), &assignment.value),
                *manner,
            );
            return value;
        };

        let before = self.evaluate(target);
        let operand = self.evaluate(&assignment.value);
        self.at = target.tokens.end;
        let after = self.arithmetic(*operator, &before, &operand);
        // Python changes an array in place, and its `+=` on a list appends.
        if let (Language::Python, Some(old), Some(new)) =
            (self.language(), before.table(), after.table())
            && (self.table(old).kind == TableKind::Array
                || *operator == Operator::Add && self.table(new).kind == TableKind::List)
        {
            self.table_mut(old).items = self.table(new).items.clone();
            return before;
        }
        self.store(target, after.clone(), Manner::Plain);
        if *manner == Manner::Postfix {
            before
        } else {
            after
        }
    }

    fn is_copied_on_assignment(&self, value: &Value, source: &Expr) -> bool {
        let Some(table) = value.table().map(|id| self.table(id)) else {
            return false;
        };
        let is_shared = matches!(
            source.kind,
            ExprKind::Name(_)
                | ExprKind::Member(..)
                | ExprKind::Index(..)
                | ExprKind::Call(..)
                | ExprKind::Assignment(_)
        );
        let class = table
            .parent
            .and_then(|class| self.table(class).class.as_ref());
        let is_struct = class.map_or(table.kind != TableKind::List, |class| class.is_struct);
        is_shared
            && match self.language() {
                Language::CSharp => is_struct,
                Language::Swift | Language::Php => is_struct || class.is_none(),
                language => language.copies_on_assignment(),
            }
    }

    /// A variable that is declared without a value, or that gets one from outside, is an unknown of its own name.
    fn as_declared(&self, target: &Expr, value: Value, source: &Expr) -> Value {
        let is_plain_unknown = value.number().is_some_and(|number| {
            number.lost.is_some()
                && number.serial.is_none()
                && !number.depends_on_chance()
                && !number.depends_on_point()
        });
        match target.name() {
            Some(name)
                if is_plain_unknown
                    && matches!(
                        source.kind,
                        ExprKind::Call(..) | ExprKind::Unary(Unary::New, _)
                    ) =>
            {
                // Each round may make a new object, which must not have the fields of the last.
                let is_used = self
                    .table(Memory::OUTSIDE)
                    .has_field_starting(&format!("{name}."));
                if is_used {
                    Value::outside(&format!("{name} {}", self.memory.serials))
                } else {
                    Value::outside(name)
                }
            }
            _ => value,
        }
    }

    /// Makes a variable in the present scope.
    pub fn declare(&mut self, name: &Name, value: Value) {
        self.table_mut(self.scope).set_field(name, value);
    }

    /// Gives a value to the new variables of a parameter or a loop.
    pub fn bind(&mut self, pattern: &Expr, value: Value) {
        self.store(pattern, value, Manner::Alias);
    }

    pub(super) fn store(&mut self, target: &Expr, value: Value, manner: Manner) {
        match &target.kind {
            ExprKind::Name(name) => self.store_in_variable(name, value, manner),
            ExprKind::Member(owner, name) => {
                let owner = self.evaluate(owner);
                self.set_member(&owner, name, value);
            }
            ExprKind::Index(list, subscripts) => self.store_in_list(list, subscripts, value),
            ExprKind::Call(list, subscripts) if self.language().indexes_by_round_brackets() => {
                self.store_in_list(list, subscripts, value);
            }
            // These are PHP's `list($x, $y)`, C++'s `tie(x, y)` and Rust's `Point { x, y }`.
            ExprKind::List(parts) | ExprKind::Call(_, parts) => {
                self.take_apart(parts, &value, manner)
            }
            ExprKind::Rows(rows) => {
                let parts: Vec<Item> = rows.concat().into_iter().map(Item::unnamed).collect();
                self.take_apart(&parts, &value, manner);
            }
            ExprKind::Unary(Unary::Address, inner) => self.store(inner, value, manner),
            _ => {}
        }
    }

    fn store_in_list(&mut self, list: &Expr, subscripts: &[Item], value: Value) {
        let mut table = self.evaluate(list);
        // In some languages, to write to an element makes the array.
        let makes_arrays = matches!(
            self.language(),
            Language::Matlab | Language::R | Language::Fortran | Language::Php
        );
        if makes_arrays && table.table().is_none() {
            let first = table.constant().map(|_| table.clone());
            let is_cell = subscripts.len() == 3
                || self.program.text(list.tokens.end) == "{"
                || self.program.text(list.tokens.end + 1) == "[";
            table = self.new_table(
                if is_cell {
                    TableKind::List
                } else {
                    TableKind::Array
                },
                first.into_iter().collect(),
            );
            self.store(list, table.clone(), Manner::Plain);
        }
        // PHP appends by `list[] = value`.
        if let (Language::Php, Some(id), [only]) = (self.language(), table.table(), subscripts)
            && matches!(only.value.kind, ExprKind::Range(_))
        {
            self.table_mut(id).items.push(value);
            return;
        }
        self.set_indexed(&table, subscripts, value);
    }

    fn take_apart(&mut self, parts: &[Item], whole: &Value, manner: Manner) {
        let is_by_name = self.language() == Language::JavaScript && self.is_in_braces(parts);
        let first_index = self.language().first_index();
        let mut values = Vec::new();
        for (place, part) in parts.iter().enumerate() {
            values.push(match part.key.as_ref().or(part.value.name()) {
                Some(key) if is_by_name => self.element(whole, &Value::Text(key.clone())),
                _ => self.element(whole, &Value::known((place as i64 + first_index) as f64)),
            });
        }
        for (part, value) in parts.iter().zip(values) {
            self.store(&part.value, value, manner);
        }
    }

    pub(super) fn store_in_variable(&mut self, name: &Name, value: Value, manner: Manner) {
        let holder = match manner {
            Manner::Hoisted => self.function_scope(),
            Manner::Declaration | Manner::Alias => {
                self.declare(name, value);
                return;
            }
            Manner::Plain | Manner::Postfix if self.language().assigns_locally() => {
                self.local_holder(name)
            }
            Manner::Outer => {
                let outer = self
                    .table(self.scope)
                    .parent
                    .and_then(|outer| self.memory.holder(outer, name));
                outer.unwrap_or(Memory::GLOBALS)
            }
            Manner::Plain | Manner::Postfix => self
                .memory
                .holder(self.scope, name)
                .unwrap_or(Memory::GLOBALS),
        };
        match self.table(holder).field(name).cloned() {
            Some(Value::Reference(holder, name)) if !matches!(value, Value::Reference(..)) => {
                self.table_mut(holder).set_field(&name, value);
            }
            _ => self.table_mut(holder).set_field(name, value),
        }
    }

    /// Where a name is assigned that is local unless it says otherwise. Ruby's blocks and fields are not.
    fn local_holder(&self, name: &str) -> TableId {
        let holder = self
            .memory
            .holder(self.scope, name)
            .filter(|_| self.language() == Language::Ruby);
        let object = self.variable("this").and_then(|object| object.table());
        let is_field =
            self.language() == Language::Ruby && self.program.text(self.statement) == "@";
        holder
            .or(object.filter(|_| is_field))
            .unwrap_or(if is_field {
                Memory::GLOBALS
            } else {
                self.scope
            })
    }

    fn function_scope(&self) -> TableId {
        let mut scope = self.scope;
        while let (TableKind::BlockScope, Some(parent)) =
            (self.table(scope).kind, self.table(scope).parent)
        {
            scope = parent;
        }
        scope
    }
}
