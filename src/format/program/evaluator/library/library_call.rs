//! A call of a function that the text does not define.

use crate::format::program::{
    evaluator::{arguments::Arguments, value::Value},
    syntax::Language,
};

pub(super) struct LibraryCall {
    /// In lower case.
    pub name: String,
    /// What stands before the name, in lower case: `np.random`.
    pub owner: String,
    /// The value that a method is called on is the first of these, so that `a.dot(b)` and `dot(a, b)` are alike.
    pub arguments: Arguments,
    pub is_method: bool,
}

impl LibraryCall {
    pub fn values(&self) -> &[Value] {
        &self.arguments.values
    }
}

/// Whether a name is a call even with nothing after it.
pub(in crate::format::program::evaluator) fn is_called_without_brackets(
    name: &str,
    language: Language,
) -> bool {
    match language {
        Language::Matlab | Language::Ruby | Language::Php => name == "rand",
        Language::Basic => name == "rnd",
        Language::Pascal => name == "random",
        // This is Unity's `Random.value`.
        Language::CSharp => name == "value",
        Language::Kotlin => matches!(name, "random" | "nextDouble" | "nextFloat"),
        _ => false,
    }
}
