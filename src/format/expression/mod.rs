//! Arithmetic: `sqrt(3)/4`, `0.5*cos(60°)`, `0.85x + 0.04y`.
//!
//! An expression's value is a constant plus a multiple of each unknown in it. Anything that is not linear has no value.

mod functions;
mod linear;
mod names;
mod parser;

pub(super) use linear::Linear;
pub(super) use names::name;
pub(super) use parser::{Constants, Spacing, constant, expression};
