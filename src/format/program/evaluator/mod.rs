//! Working out what a program's statements mean, on symbols in place of numbers. Nothing of the text is ever run.
//!
//! `number.rs` and `value.rs` say what a value can be, and `memory.rs` holds the variables. `machine.rs` is the evaluator's
//! own state, to which each of the other files adds the rules for one part of a language. `library/` stands in for the
//! functions that programs import. Whatever is not understood becomes an unknown, and so does all that is made of it.
//!
//! Chance is in `chance.rs`: a random number is a range, and a test on it forks the path. A loop that forks may be a chaos
//! game, and `loops.rs` hands it to `../game/` to find out.

mod arguments;
mod arithmetic;
mod assignment;
mod branch;
mod call;
mod call_round;
mod chance;
mod class;
mod comparison;
mod complex;
mod elementwise;
mod expression;
mod function;
mod library;
mod loops;
mod machine;
mod matrix;
mod member;
mod memory;
mod number;
mod outline;
mod statement;
mod subscript;
mod trace;
mod value;

pub(super) use chance::Path;

pub(super) use machine::{Experiment, LoopExaminer, Machine, Round, RoundKind, Settings};
pub(super) use memory::{Memory, TableKind};
pub(super) use number::{Number, Symbol};
pub(super) use outline::{Outline, is_random_name};
pub(super) use trace::Trace;
pub(super) use value::{Closure, Distribution, Value};
