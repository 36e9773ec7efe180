//! A call as one round of a loop: that of a function which calls itself, or which something outside calls for each frame.

use super::{
    arguments::Arguments,
    machine::Machine,
    memory::Memory,
    value::{Closure, Value},
};
use crate::format::program::{
    axis::{Axis, axis_of},
    syntax::{Function, Name},
};
use std::rc::Rc;

impl Machine<'_> {
    /// Calls a function with what it last passed to itself, or else with the point that it last returned.
    pub(super) fn run_call_as_round(&mut self, closure: &Rc<Closure>, index: usize) -> Value {
        let mut values = self.memory.next_arguments.clone();
        self.self_calls = 0;
        // An animation tells its function the number of the frame.
        if let [only] = &closure.function.parameters[..]
            && only
                .pattern
                .name()
                .is_some_and(|name| matches!(&**name, "i" | "frame"))
        {
            values = vec![Value::known(index as f64)];
        }
        // What a function changes through a pointer, it finds there again in the next round.
        for (place, parameter) in closure
            .function
            .parameters
            .iter()
            .enumerate()
            .skip(values.len())
        {
            let name = self.program.spelling(&parameter.pattern.tokens);
            let is_pointer = parameter.is_reference || self.program.is_pointer(&parameter.pattern);
            let is_before_pointer = closure.function.parameters[place..]
                .iter()
                .any(|later| later.is_reference || self.program.is_pointer(&later.pattern));
            if is_before_pointer {
                values.push(if is_pointer {
                    Value::Reference(Memory::OUTSIDE, name.clone())
                } else {
                    Value::outside(&name)
                });
            }
        }
        let result = self.enter(
            closure,
            Arguments {
                values: values.clone(),
                named: Vec::new(),
            },
        );
        match self.self_calls {
            0 => self.memory.next_arguments = self.with_point(&closure.function, values, &result),
            1 => {}
            _ => self.memory.next_arguments.clear(),
        }
        result
    }

    /// The arguments, with a returned point in place of those that are called x and y, or else of the first.
    fn with_point(
        &mut self,
        function: &Function,
        mut values: Vec<Value>,
        point: &Value,
    ) -> Vec<Value> {
        let Some(coordinates) = self
            .elements(point)
            .filter(|coordinates| (2..=3).contains(&coordinates.len()))
        else {
            return values;
        };
        let names: Vec<Name> = function
            .parameters
            .iter()
            .map(|parameter| self.program.spelling(&parameter.pattern.tokens))
            .collect();
        for (place, parameter) in function.parameters.iter().enumerate().skip(values.len()) {
            values.push(
                parameter
                    .default
                    .as_ref()
                    .map_or(Value::outside(&names[place]), |default| {
                        self.evaluate(default)
                    }),
            );
        }
        let place_of = |axis: Axis| names.iter().position(|name| axis_of(name) == Some(axis));
        if let (Some(x), Some(y)) = (place_of(Axis::X), place_of(Axis::Y)) {
            values[x] = coordinates[0].clone();
            values[y] = coordinates[1].clone();
            if let (Some(z), Some(third)) = (place_of(Axis::Z), coordinates.get(2)) {
                values[z] = third.clone();
            }
        } else if let Some(first) = values
            .first_mut()
            .filter(|first| first.constant().is_none())
        {
            *first = point.clone();
        }
        values
    }
}
