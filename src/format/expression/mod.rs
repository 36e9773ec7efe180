//! The arithmetic that a table's cell may hold: `sqrt(3)/4`, `0.5*cos(60°)`, `2π/5`.

mod functions;
mod names;
mod parser;

pub(super) use functions::function;
pub(super) use names::name;
pub(super) use parser::constant;
