//! Calls that tell a library something which the program asks for again later: the size of its window, the defaults of
//! its options, or where its turtle is.

use super::library_call::LibraryCall;
use crate::format::program::evaluator::{
    machine::Machine,
    memory::{Memory, TableKind},
    value::Value,
};

/// What Python's `parse_args` returns, and where a turtle's place is kept. No program can have a name with a space.
const PARSED_OPTIONS: &str = "the options";
const TURTLE: &str = "the turtle";

impl Machine<'_> {
    pub(super) fn settings_function(&mut self, call: &LibraryCall) -> Option<Value> {
        match (call.name.as_str(), call.values()) {
            // A sketch for Processing or p5.js learns the size of its window from two variables.
            (
                "createcanvas" | "size",
                [width @ Value::Number(_), height @ Value::Number(_), ..],
            ) => {
                let globals = self.table_mut(Memory::GLOBALS);
                globals.set_field(&"width".into(), width.clone());
                globals.set_field(&"height".into(), height.clone());
                Some(Value::Nothing)
            }
            ("add_argument", values) => {
                let Value::Text(option) = values.last()? else {
                    return None;
                };
                let key = format!(
                    "{PARSED_OPTIONS}.{}",
                    option.trim_start_matches('-').replace('-', "_")
                );
                let default = call.arguments.by_name("default")?.clone();
                self.table_mut(Memory::OUTSIDE)
                    .set_field(&key.into(), default);
                Some(Value::Nothing)
            }
            ("parse_args", _) => Some(Value::outside(PARSED_OPTIONS)),
            _ => self.turtle_function(call),
        }
    }

    fn turtle_function(&mut self, call: &LibraryCall) -> Option<Value> {
        let key = format!("{TURTLE} {}", call.owner).into();
        if matches!(call.name.as_str(), "goto" | "setpos" | "setposition") {
            let coordinates = call
                .values()
                .iter()
                .flat_map(|value| self.flattened(value))
                .collect();
            let place = self.new_table(TableKind::Array, coordinates);
            self.table_mut(Memory::OUTSIDE).set_field(&key, place);
            return Some(Value::Nothing);
        }
        let place = self.table(Memory::OUTSIDE).field(&key)?.clone();
        match call.name.as_str() {
            "pos" | "position" => Some(place),
            "xcor" => self.member(&place, "x"),
            "ycor" => self.member(&place, "y"),
            _ => None,
        }
    }
}
