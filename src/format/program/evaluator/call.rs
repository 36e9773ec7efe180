//! Finding what a call means, and passing its arguments.

use std::rc::Rc;

use super::{
    arguments::Arguments,
    function::overload_name,
    machine::{Machine, Round, RoundKind},
    memory::{Table, TableKind},
    value::{Closure, Value},
};
use crate::format::program::syntax::{Expr, ExprKind, Item, Language, Name, Unary};

/// How often a function may be running at once. Deeper recursion draws a tree, and has no value that a game needs.
const MAX_RECURSION: usize = 5;

impl Machine<'_> {
    pub(super) fn call(&mut self, callee: &Expr, items: &[Item], whole: &Expr) -> Value {
        let function = match &callee.kind {
            ExprKind::Name(name) => match self.variable(name) {
                // R has its functions apart from its variables, so that `c` can be both.
                Some(value)
                    if !matches!(self.language(), Language::R | Language::Prose)
                        || matches!(value, Value::Function(_)) =>
                {
                    self.overload(value, items.len(), |machine, name| machine.variable(name))
                }
                _ => return self.call_library(None, name, items, whole),
            },
            ExprKind::Member(owner, name) => {
                let owner = self.evaluate(owner);
                // `list.first(test)` is a search, though `pair.first` is an element.
                let is_search = name.eq_ignore_ascii_case("first")
                    && self.kind_of(&owner) == Some(TableKind::List);
                match self.member(&owner, name).filter(|_| !is_search) {
                    Some(value)
                        if value.number().is_none()
                            || self.language().indexes_by_round_brackets() =>
                    {
                        self.overload(value, items.len(), |machine, name| {
                            machine.member(&owner, name)
                        })
                    }
                    _ => return self.call_library(Some(owner), name, items, whole),
                }
            }
            _ => self.evaluate(callee),
        };

        let is_callable = matches!(
            self.kind_of(&function),
            Some(TableKind::Class | TableKind::Object) | None
        );
        match (&function, callee.name()) {
            (Value::Function(closure), _) => {
                let arguments = self.arguments_for(closure, items);
                self.call_closure(closure, arguments)
            }
            (Value::Number(_), Some(name)) if !self.language().indexes_by_round_brackets() => {
                self.call_library(None, name, items, whole)
            }
            (Value::Number(_), _) => self.indexed(&function, items),
            _ if !is_callable => self.indexed(&function, items),
            _ => {
                let arguments = Arguments::new(self.evaluate_items(items));
                self.call_value(&function, arguments)
            }
        }
    }

    /// The function of the same name that has as many parameters as there are arguments, if this one has not.
    fn overload(
        &mut self,
        value: Value,
        count: usize,
        find: impl Fn(&mut Self, &str) -> Option<Value>,
    ) -> Value {
        match &value {
            Value::Function(closure)
                if closure.function.parameters.len() != count
                    && self.language().needs_semicolons() =>
            {
                find(self, &overload_name(&closure.function.name, count)).unwrap_or(value)
            }
            _ => value,
        }
    }

    fn arguments_for(&mut self, closure: &Closure, items: &[Item]) -> Arguments {
        let mut values = self.evaluate_items(items);
        for ((parameter, item), (_, value)) in closure
            .function
            .parameters
            .iter()
            .zip(items)
            .zip(&mut values)
        {
            let is_pointer = |name: &Name| {
                let holder = self.memory.holder(self.scope, name);
                matches!(
                    holder.and_then(|holder| self.table(holder).field(name)),
                    Some(Value::Reference(..))
                )
            };
            match item.value.name() {
                Some(name)
                    if parameter.is_reference
                        || is_pointer(name) && self.program.is_pointer(&parameter.pattern) =>
                {
                    *value = self.reference_to(name);
                }
                _ if matches!(self.language(), Language::Matlab | Language::R) => {
                    *value = self.copied(value)
                }
                _ => {}
            }
        }
        // Swift labels its arguments, but takes them in order.
        if self.language() == Language::Swift {
            values.iter_mut().for_each(|(key, _)| *key = None);
        }
        Arguments::new(values)
    }

    /// Calls anything with arguments that have no names.
    pub(super) fn apply(&mut self, function: &Value, values: Vec<Value>) -> Value {
        self.call_value(
            function,
            Arguments {
                values,
                named: Vec::new(),
            },
        )
    }

    fn call_value(&mut self, function: &Value, arguments: Arguments) -> Value {
        match function {
            Value::Function(closure) => self.call_closure(closure, arguments),
            Value::Distribution(distribution) => self.draw(distribution),
            Value::Table(id) if self.table(*id).kind == TableKind::Class => {
                self.construct(*id, arguments)
            }
            _ => match self.member(function, "__call__") {
                Some(Value::Function(closure)) => self.call_closure(&closure, arguments),
                _ => self.lost_from(&arguments.values),
            },
        }
    }

    /// A function that draws and then calls itself is a loop. Its call of itself only gives the next round's arguments.
    pub(super) fn call_closure(&mut self, closure: &Rc<Closure>, arguments: Arguments) -> Value {
        let function = &closure.function;
        let start = function.tokens.start;
        let levels = self
            .running
            .iter()
            .filter(|running| **running == start)
            .count();
        let may_draw = self.outline.may_draw(&function.tokens);
        if levels > 0 && may_draw {
            self.self_calls += 1;
            self.memory.next_arguments = arguments.values;
            return self.unknown();
        }
        if levels >= MAX_RECURSION {
            return self.lost_from(&arguments.values);
        }

        // A round that takes two steps of a game is followed through only the first.
        if let Some(value) = self.trace.steps.get(&start) {
            return value.clone();
        }

        let (forks, uses) = (self.forks, self.uses_of_results);
        let outer_calls = std::mem::take(&mut self.self_calls);
        let value = self.enter(closure, arguments);
        if self.self_calls == 1 && self.route.is_none() && self.jump.is_none() {
            self.run_loop(&Round {
                start,
                kind: RoundKind::Call(closure.clone()),
            });
        }
        self.self_calls = outer_calls;
        if self.route.is_some() && may_draw && self.forks > forks && self.uses_of_results > uses {
            self.trace.steps.insert(start, value.clone());
        }
        value
    }

    /// JavaScript's `new F(…)` on a plain function, which fills in its `this`.
    pub(super) fn new_from_function(&mut self, expression: &Expr) -> Option<Value> {
        let ExprKind::Unary(Unary::New, call) = &expression.kind else {
            return None;
        };
        let ExprKind::Call(callee, items) = &call.kind else {
            return None;
        };
        let Some(Value::Function(closure)) = self.variable(callee.name()?) else {
            return None;
        };
        let prototype = self.class_named(&closure.function.name);
        let object = self.memory.add(Table::within(TableKind::Object, prototype));
        let arguments = Arguments::new(self.evaluate_items(items));
        self.enter(
            &Closure {
                function: closure.function.clone(),
                scope: closure.scope,
                object: Some(object),
            },
            arguments,
        );
        Some(Value::Table(object))
    }
}
