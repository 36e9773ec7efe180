//! Points, vectors and complex numbers, and the functions that stand for arithmetic on them.

use super::library_call::LibraryCall;
use crate::format::program::{
    evaluator::{machine::Machine, memory::TableKind, value::Value},
    syntax::{Language, Operator},
};
use crate::format::rounding::without_noise;

impl Machine<'_> {
    pub(super) fn vector_function(&mut self, call: &LibraryCall) -> Option<Value> {
        if let Some(vector) = self
            .new_vector(call)
            .or_else(|| self.complex_function(call))
        {
            return Some(vector);
        }
        let first = call.values().first()?;
        if let ("setlocation" | "move", [Value::Table(point), x, y]) =
            (call.name.as_str(), call.values())
        {
            self.table_mut(*point).items = vec![x.clone(), y.clone()];
            return Some(Value::Nothing);
        }
        // `add` on a list appends to it.
        if call.is_method
            && matches!(
                self.kind_of(first),
                Some(TableKind::List | TableKind::Object)
            )
            && call.name != "dot"
        {
            return None;
        }
        let result = self.vector_operation(&call.name, call.values())?;
        match (first.table(), result.table()) {
            (Some(old), Some(new))
                if call.is_method && self.table(old).kind == TableKind::Vector =>
            {
                let items = self.table(new).items.clone();
                self.table_mut(old).items = items;
                Some(first.clone())
            }
            _ => Some(result),
        }
    }

    fn new_vector(&mut self, call: &LibraryCall) -> Option<Value> {
        let is_static = matches!(
            call.name.as_str(),
            "new" | "of" | "create" | "fromvalues" | "double" | "float"
        );
        let class = if is_static {
            call.owner.rsplit([':', '.']).next()?
        } else {
            &call.name
        };
        let has_methods_that_change = matches!(
            self.language(),
            Language::JavaScript | Language::Java | Language::Python
        ) && matches!(
            class,
            "createvector" | "pvector" | "vector" | "vector2" | "vector3"
        );
        let kind = if has_methods_that_change {
            TableKind::Vector
        } else {
            TableKind::Array
        };

        if let ("fromangle", [angle, rest @ ..]) = (class, call.values()) {
            let length = rest.first().map_or(Some(1.0), Value::constant)?;
            let (sine, cosine) = libm::sincos(angle.constant()?);
            return Some(self.new_table(
                TableKind::Vector,
                vec![Value::known(length * cosine), Value::known(length * sine)],
            ));
        }
        let is_vector = ["vec", "point", "coord", "float2", "float3", "double2"]
            .iter()
            .any(|part| class.contains(part));
        let is_action = ["draw", "add", "plot", "set", "get", "next", "gen", "rand"]
            .iter()
            .any(|part| class.contains(part));
        let is_cpp_list = class == "vector" && matches!(self.language(), Language::C | Language::R);
        if !is_vector || is_action || is_cpp_list || call.is_method {
            return None;
        }
        let mut parts: Vec<Value> = call
            .arguments
            .all()
            .iter()
            .flat_map(|part| self.flattened(part))
            .collect();
        if parts.len() < 2 && (has_methods_that_change || class.contains(['2', '3'])) {
            let part = parts.first().map_or(Value::known(0.0), Value::clone);
            parts = vec![part; if class.contains('3') { 3 } else { 2 }];
        }
        let are_numbers = parts.iter().all(|part| part.number().is_some());
        (are_numbers && (2..=4).contains(&parts.len())).then(|| self.new_table(kind, parts))
    }

    fn complex_function(&mut self, call: &LibraryCall) -> Option<Value> {
        let all = call.arguments.all();
        let is_new = call.name == "new" && call.owner.contains("complex");
        let parts =
            match (call.name.as_str(), &all[..]) {
                (name, [real, imaginary]) if is_new || matches!(name, "complex" | "cmplx") => {
                    [real.clone(), imaginary.clone()]
                }
                ("exp", [list]) if self.kind_of(list) == Some(TableKind::Array) => {
                    let mut powers = Vec::new();
                    for exponent in self.elements(list)? {
                        let [real, imaginary] = self.constants(&exponent)?[..] else {
                            return None;
                        };
                        powers.push(self.new_table(
                            TableKind::Complex,
                            polar(libm::exp(real), imaginary).into(),
                        ));
                    }
                    return Some(self.new_table(TableKind::Array, powers));
                }
                (name, [number]) if self.kind_of(number) == Some(TableKind::Complex) => {
                    let [real, imaginary] = self.complex_parts(number)?;
                    match name {
                        "real" | "re" | "creal" => return Some(real),
                        "imag" | "im" | "cimag" | "aimag" => return Some(imaginary),
                        "conj" | "conjugate" | "conjg" => [real, self.negated(&imaginary)],
                        "exp" | "cexp" => polar(libm::exp(real.constant()?), imaginary.constant()?),
                        _ => return None,
                    }
                }
                ("rect" | "polar" | "from_polar", [length, angle])
                    if call.owner.contains("cmath") || call.name != "rect" =>
                {
                    polar(length.constant()?, angle.constant()?)
                }
                _ => return None,
            };
        Some(self.new_table(TableKind::Complex, parts.into()))
    }

    fn vector_operation(&mut self, name: &str, values: &[Value]) -> Option<Value> {
        let is_python = self.language() == Language::Python;
        let operator = match name {
            "add" | "plus" => Operator::Add,
            "sub" | "subtract" | "minus" => Operator::Subtract,
            "multiply" if is_python => Operator::ElementProduct,
            "mult" | "mul" | "multiply" | "times" | "scale" | "multiplyscalar" => {
                Operator::Multiply
            }
            "div" | "divide" | "dividescalar" => Operator::Divide,
            "dot" | "matmul" | "mtimes" => Operator::MatrixProduct,
            _ => return self.blend(name, values),
        };
        let [first, rest @ ..] = values else {
            return None;
        };
        // `scale(2, 2)` by itself is for a canvas.
        if values.iter().all(|value| value.number().is_some()) && !is_python {
            return None;
        }
        let first = self.as_array(first);
        let second = match rest {
            [second] => self.as_array(second),
            [_, _] | [_, _, _] if rest.iter().all(|part| part.number().is_some()) => {
                self.new_table(TableKind::Array, rest.to_vec())
            }
            _ => return None,
        };
        Some(self.arithmetic(operator, &first, &second))
    }

    fn blend(&mut self, name: &str, values: &[Value]) -> Option<Value> {
        match (name, values) {
            ("lerp" | "mix" | "interpolate", [from, to, share]) => {
                let from = self.as_array(from);
                Some(self.between(&from, to, share))
            }
            ("midpoint", [from, to]) => Some(self.between(from, to, &Value::known(0.5))),
            ("set", [vector, parts @ ..]) if self.kind_of(vector) == Some(TableKind::Vector) => {
                let parts = parts.iter().flat_map(|part| self.flattened(part)).collect();
                Some(self.new_table(TableKind::Vector, parts))
            }
            ("rotate", [vector, angle]) if self.kind_of(vector) == Some(TableKind::Vector) => {
                let parts = self.elements(vector)?;
                let number = self.new_table(TableKind::Complex, parts);
                let turn = self.new_table(TableKind::Complex, polar(1.0, angle.constant()?).into());
                Some(self.arithmetic(Operator::Multiply, &number, &turn))
            }
            ("getx" | "x", [vector]) => self.member(vector, "x"),
            ("gety" | "y", [vector]) => self.member(vector, "y"),
            _ => None,
        }
    }
}

fn polar(length: f64, angle: f64) -> [Value; 2] {
    let (sine, cosine) = libm::sincos(angle);
    [cosine, sine].map(|part| Value::known(without_noise(length * part)))
}
