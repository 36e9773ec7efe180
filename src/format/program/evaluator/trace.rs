//! A record of what happened along one path.

use std::collections::{BTreeMap, BTreeSet};

use super::{number::Number, value::Value};
use crate::format::program::syntax::Name;

#[derive(Clone, Default)]
pub(in crate::format) struct Trace {
    /// The operands of the arithmetic at each token, in turn.
    pub operands: BTreeMap<usize, Vec<Number>>,
    /// The tokens of the numbers that were operands.
    pub literals: BTreeSet<usize>,
    /// The token at which each serial number was given.
    pub births: BTreeMap<u32, usize>,
    /// What the program first called each result of the last round.
    pub names: BTreeMap<u32, Name>,
    /// The first token of each statement that was run.
    pub statements: BTreeSet<usize>,
    /// The first token of each `if` that a random number decided.
    pub random_chains: BTreeSet<usize>,
    /// The first token of each branch that was taken.
    pub branches: BTreeSet<usize>,
    /// What each function returned that both chose a path and used the point, by the function's first token.
    pub steps: BTreeMap<usize, Value>,
    /// A condition on the point, which had to be guessed.
    pub test_of_point: Option<usize>,
    /// One on a random number whose range is not known.
    pub test_of_chance: Option<usize>,
    /// Something that may have changed the path or its share, and that was not understood.
    pub unfollowed: Option<usize>,
}
