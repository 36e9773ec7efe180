//! Functions of numbers: conversions, rounding, trigonometry and the like. Each applies to every element of an array.

use super::library_call::LibraryCall;
use crate::format::{
    expression::function,
    program::{
        evaluator::{arithmetic::MOST_CHOICES, machine::Machine, number::Number, value::Value},
        syntax::Operator,
    },
};

impl Machine<'_> {
    pub(super) fn maths_function(&mut self, call: &LibraryCall) -> Option<Value> {
        let values = call.values();
        let name = call.name.as_str();
        if values.is_empty() {
            return self.named_constant(name);
        }
        let half = Value::known(0.5);
        Some(match (name, values) {
            (
                "float" | "double" | "single" | "real" | "dble" | "float32" | "float64" | "cgfloat"
                | "glfloat" | "number" | "tofloat" | "todouble" | "tosingle" | "to_f" | "numeric"
                | "parsefloat" | "cdbl" | "csng" | "decimal" | "from" | "into" | "unwrap"
                | "expect" | "some" | "ok" | "valueof" | "item" | "tensor" | "floatval"
                | "fraction" | "fround",
                [value, ..],
            ) if !matches!(value, Value::Text(_)) && (values.len() == 1 || name != "fraction") => {
                value.clone()
            }
            (
                "int" | "intval" | "floor" | "floorf" | "trunc" | "fix" | "toint" | "toint32"
                | "to_i" | "parseint" | "floortoint" | "uint8" | "uint" | "uint32" | "int32"
                | "int64" | "integer",
                [value, ..],
            ) => self.floor(value),
            (
                "round" | "rint" | "roundf" | "lround" | "nint" | "cint" | "roundtoint" | "rounded",
                [value],
            ) => {
                let raised = self.arithmetic(Operator::Add, value, &half);
                if self.moves(value) {
                    self.floor(value)
                } else {
                    self.floor(&raised)
                }
            }
            // Rounding to some decimals changes no map by much.
            ("round" | "tofixed", [value, _]) => value.clone(),
            ("ceil" | "ceiling", [value]) => {
                let negated = self.negated(value);
                let floor = self.floor(&negated);
                self.negated(&floor)
            }
            ("pow" | "powf" | "powi" | "power", [base, exponent]) => {
                self.arithmetic(Operator::Power, base, exponent)
            }
            ("mod" | "rem" | "fmod", [number, divisor]) => {
                self.arithmetic(Operator::Remainder, number, divisor)
            }
            ("fraction" | "rational", [top, bottom]) => {
                self.arithmetic(Operator::Divide, top, bottom)
            }
            ("map" | "interp", [value, from_low, from_high, to_low, to_high]) => {
                let offset = self.arithmetic(Operator::Subtract, value, from_low);
                let width = self.arithmetic(Operator::Subtract, from_high, from_low);
                let share = self.arithmetic(Operator::Divide, &offset, &width);
                self.between(to_low, to_high, &share)
            }
            ("min" | "max" | "hypot" | "atan2", _) => {
                let numbers: Option<Vec<Vec<f64>>> =
                    values.iter().map(|value| self.constants(value)).collect();
                let combine = match name {
                    "min" => f64::min,
                    "max" => f64::max,
                    "hypot" => libm::hypot,
                    _ => libm::atan2,
                };
                Value::known(numbers?.concat().into_iter().reduce(combine)?)
            }
            ("abs" | "fabs", [value])
                if value.number().is_some_and(|number| {
                    self.range_of(number).is_some_and(|range| range.low >= 0.0)
                }) =>
            {
                value.clone()
            }
            ("abs" | "fabs", [value]) => self.of_each(value, f64::abs),
            ("degrees" | "todegrees", [value]) => self.of_each(value, f64::to_degrees),
            ("log" | "ln", [value]) => self.of_each(value, libm::log),
            (_, [value]) => self.of_each(value, function(&name.replace('_', ""))?),
            _ => return None,
        })
    }

    /// Whether a value depends on the point, or may be the point.
    fn moves(&mut self, value: &Value) -> bool {
        let parts = self.flattened(value);
        parts
            .iter()
            .filter_map(Value::number)
            .any(Number::depends_on_point)
    }

    pub(in crate::format::program::evaluator) fn floor(&mut self, value: &Value) -> Value {
        self.elementwise(value, &Value::known(0.0), &|machine, number, _| {
            let number = machine.operand(number);
            let floor = machine.rounded_down(&number);
            // A random number with few values is rather a choice, which must stay known, than where the point starts.
            let is_choice = machine
                .range_of(&floor)
                .is_some_and(|range| range.high - range.low <= MOST_CHOICES);
            if number.serial.is_some() && !is_choice {
                machine.numbered(floor)
            } else {
                Value::Number(floor)
            }
        })
    }

    fn of_each(&mut self, value: &Value, function: fn(f64) -> f64) -> Value {
        self.elementwise(value, &Value::known(0.0), &|machine, number, _| {
            let number = machine.operand(number);
            let result = match machine.settled(&number) {
                Some(value) => Number::known(function(value)),
                None => Number::lost(machine.at, &[&number]),
            };
            machine.numbered(result)
        })
    }

    /// The point that is a share of the way from one to another.
    pub(super) fn between(&mut self, from: &Value, to: &Value, share: &Value) -> Value {
        let way = self.elementwise(to, from, &|machine, to, from| {
            machine.arithmetic(
                Operator::Subtract,
                &Value::Number(to.clone()),
                &Value::Number(from.clone()),
            )
        });
        let step = self.arithmetic(Operator::ElementProduct, &way, share);
        self.arithmetic(Operator::Add, from, &step)
    }

    /// All the numbers in a value, if they are known.
    pub fn constants(&mut self, value: &Value) -> Option<Vec<f64>> {
        let parts = self.flattened(value);
        self.trace
            .literals
            .extend(parts.iter().filter_map(|part| part.number()?.literal));
        parts.iter().map(Value::constant).collect()
    }
}
