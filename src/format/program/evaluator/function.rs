//! Defining a program's own functions, and running their bodies.

use super::{
    arguments::Arguments,
    machine::{Jump, Machine},
    memory::{Table, TableKind},
    value::{Closure, TableId, Value},
};
use crate::format::program::syntax::{Function, Language, Name};
use std::rc::Rc;

/// What a class calls its constructor, in any language.
pub(super) const CONSTRUCTOR: &str = "constructor";

impl Machine<'_> {
    pub(super) fn closure(&mut self, function: &Rc<Function>) -> Value {
        let closure = Rc::new(Closure {
            function: function.clone(),
            scope: self.scope,
            object: None,
        });
        if self.route.is_none() {
            self.memory.closures.push(closure.clone());
        }
        Value::Function(closure)
    }

    /// Defines a function in the present scope, or in the class that it names.
    pub(super) fn define_function(&mut self, function: &Rc<Function>) {
        let outer = self.scope;
        if let Some(owner) = &function.owner {
            self.scope = self.class_named(owner);
        }
        let closure = self.closure(function);
        let class = self
            .table(self.scope)
            .class
            .as_ref()
            .map(|class| &class.name);
        let is_constructor = class
            .or(function.owner.as_ref())
            .is_some_and(|class| function.constructs(class));
        let name = if is_constructor {
            CONSTRUCTOR.into()
        } else {
            function.name.clone()
        };
        // C++ and Java tell functions of one name apart by their parameters.
        self.declare(
            &overload_name(&name, function.parameters.len()),
            closure.clone(),
        );
        self.declare(&name, closure);
        self.scope = outer;
    }

    /// A method with the object that it was found through. Any other value stays as it is.
    pub(super) fn bound(&self, value: Value, holder: TableId) -> Value {
        let Value::Function(closure) = &value else {
            return value;
        };
        let object = match self.table(holder).kind {
            TableKind::Object | TableKind::List => Some(holder),
            TableKind::Class => self
                .memory
                .holder(self.scope, "this")
                .and_then(|scope| self.table(scope).field("this")?.table()),
            _ => None,
        };
        if object.is_none() || closure.object.is_some() {
            return value;
        }
        Value::Function(Rc::new(Closure {
            function: closure.function.clone(),
            scope: closure.scope,
            object,
        }))
    }

    /// Runs a function's body in a scope of its own.
    pub(super) fn enter(&mut self, closure: &Closure, arguments: Arguments) -> Value {
        let function = &closure.function;
        let mut scope = Table::within(TableKind::FunctionScope, closure.scope);
        if let Some(object) = closure.object {
            let is_method = self.table(closure.scope).kind == TableKind::Class;
            if is_method && self.language().sees_fields_by_name() {
                scope.parent = Some(object);
            }
            // A function within a method keeps the `this` of that method.
            if is_method
                || self.memory.holder(closure.scope, "this").is_none()
                || self.table(object).kind == TableKind::Object
            {
                for name in ["this".into(), "self".into()]
                    .iter()
                    .chain(&function.receiver)
                {
                    scope.set_field(name, Value::Table(object));
                }
            }
        }

        self.running.push(function.tokens.start);
        self.has_run.insert(function.tokens.start);
        let (at, statement) = (self.at, self.statement);
        let value = self.in_new_scope(scope, |machine| {
            machine.bind_parameters(function, arguments);
            let last = machine.run_with_definitions(&function.body);
            match machine.jump.take_if(|jump| !matches!(jump, Jump::Halt)) {
                Some(Jump::Return(Value::Nothing)) | None => {
                    machine.named_results(function).unwrap_or(last)
                }
                Some(Jump::Return(value)) => value,
                _ => last,
            }
        });
        (self.at, self.statement) = (at, statement);
        self.running.pop();
        value
    }

    fn bind_parameters(&mut self, function: &Function, arguments: Arguments) {
        let Arguments { values, named } = arguments;
        let mut values = values.into_iter();
        for parameter in &function.parameters {
            let name = self.program.spelling(&parameter.pattern.tokens);
            let given = named
                .iter()
                .find(|(key, _)| *key == name)
                .map(|(_, value)| value.clone());
            let value = match (given.or_else(|| values.next()), &parameter.default) {
                (Some(value), _) => value,
                (None, Some(default)) => self.evaluate(default),
                (None, None) => Value::outside(&name),
            };
            self.bind(&parameter.pattern, value);
        }
        // Kotlin calls the only parameter of a block `it`.
        if let Some(value) = values
            .next()
            .filter(|_| self.language() == Language::Kotlin)
        {
            self.declare(&"it".into(), value);
        }
        if self.language() != Language::Matlab {
            for result in &function.results {
                self.declare(result, Value::Nothing);
            }
        }
    }

    /// The value of a function that returns what it has put in certain variables.
    fn named_results(&mut self, function: &Function) -> Option<Value> {
        let results: Option<Vec<Value>> = function
            .results
            .iter()
            .map(|name| self.variable(name))
            .collect();
        match &results?[..] {
            [] | [Value::Nothing] => None,
            [only] => Some(only.clone()),
            several => Some(self.new_table(TableKind::List, several.to_vec())),
        }
    }
}

/// No program can have a name with a space.
pub(super) fn overload_name(name: &str, parameters: usize) -> Name {
    format!("{name} with {parameters}").into()
}
