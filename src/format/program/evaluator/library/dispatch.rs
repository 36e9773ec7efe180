//! Finding the stand-in for a call, or making the best of one that has none.

use super::library_call::LibraryCall;
use crate::format::program::{
    evaluator::{
        arguments::Arguments,
        machine::Machine,
        memory::{Table, TableKind},
        outline::is_random_name,
        value::Value,
    },
    syntax::{Expr, ExprKind, Item, Language},
};

/// The methods of a vector that is not the text's own, which only look at it, by how their names start.
const HARMLESS_METHODS: [&str; 12] = [
    "get", "to", "is", "draw", "show", "print", "plot", "mag", "dist", "min", "max", "heading",
];

impl Machine<'_> {
    /// Calls a function that the text does not define. `whole` is the call.
    pub(in crate::format::program::evaluator) fn call_library(
        &mut self,
        owner: Option<Value>,
        name: &str,
        items: &[Item],
        whole: &Expr,
    ) -> Value {
        // Fortran's `random_number(r)` gives its result in its argument.
        if let ("random_number", [target]) = (name, items) {
            self.fill_with_draws(&target.value);
            return Value::Nothing;
        }
        let mut arguments = Arguments::new(self.evaluate_items(items));
        if self.language() == Language::Swift && !is_random_name(name) {
            arguments = Arguments {
                values: arguments.all(),
                named: Vec::new(),
            };
        }
        // An owner from outside is mostly a library, such as `np`, but the `v` of `v.dot(A)` is a value.
        let is_value = |owner: &Value| match owner.outside_name() {
            Some(_) => {
                name == "dot" && items.len() == 1 || name.starts_with("to") && items.is_empty()
            }
            None => true,
        };
        let receiver = owner
            .filter(is_value)
            .filter(|owner| owner.number().is_none() || !is_random_name(name));
        let is_method = receiver.is_some();
        arguments.values.splice(0..0, receiver);
        let call = LibraryCall {
            name: name.to_lowercase(),
            owner: self.owner_spelling(whole),
            arguments,
            is_method,
        };

        self.at = whole.tokens.end.saturating_sub(1);
        let libraries = [
            Self::settings_function,
            Self::random_function,
            Self::vector_function,
            Self::array_function,
            Self::list_function,
            Self::maths_function,
        ];
        for library in libraries {
            if let Some(value) = library(self, &call) {
                return value;
            }
        }
        self.unknown_function(&call, name, whole)
    }

    fn owner_spelling(&self, whole: &Expr) -> String {
        let callee = match &whole.kind {
            ExprKind::Call(callee, _) => callee,
            _ => whole,
        };
        match &callee.kind {
            ExprKind::Member(owner, _) => self.program.spelling(&owner.tokens).to_lowercase(),
            _ => String::new(),
        }
    }

    fn unknown_function(&mut self, call: &LibraryCall, name: &str, whole: &Expr) -> Value {
        let all = call.arguments.all();
        for argument in &all {
            // What a function is given a pointer to, it may change.
            if let Value::Reference(holder, name) = argument
                && self
                    .table(*holder)
                    .field(name)
                    .is_some_and(|old| old.number().is_some_and(|old| old.serial.is_none()))
            {
                self.table_mut(*holder)
                    .set_field(name, Value::outside(name));
            }
        }
        if call.is_method
            && let Some(id) = all[0]
                .table()
                .filter(|id| self.table(*id).kind == TableKind::Vector)
            && !HARMLESS_METHODS
                .iter()
                .any(|start| call.name.starts_with(start))
        {
            let lost = self.lost_from(&all);
            self.table_mut(id).items.fill(lost);
            return all[0].clone();
        }

        // An object of an unknown class is taken to be just its arguments, as a point or a pair is.
        let is_constructor = name.starts_with(char::is_uppercase) && !call.is_method;
        let has_functions = all
            .iter()
            .any(|argument| matches!(argument, Value::Function(_)));
        if is_constructor && all.len() > 1 && !has_functions && !call.name.contains("rand") {
            let mut record = Table::new(TableKind::List, call.values().to_vec());
            for (key, value) in &call.arguments.named {
                record.set_field(key, value.clone());
            }
            return Value::Table(self.memory.add(record));
        }
        if call.name.contains("rand")
            && !call.name.contains("seed")
            && !is_constructor
            && !all.is_empty()
        {
            return self.unknown_draw();
        }
        let lost = self.lost_from(&all);
        match lost.number() {
            Some(number)
                if number.depends_on_point()
                    || number.depends_on_chance()
                    || number.serial.is_some() =>
            {
                lost
            }
            // Each new object has fields of its own.
            _ if is_constructor => {
                Value::outside(&format!("{name} {}", self.memory.add(Table::default()).0))
            }
            _ => Value::outside(&self.program.spelling(&whole.tokens)),
        }
    }
}
