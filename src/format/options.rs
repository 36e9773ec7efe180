//! What a person can tell the readers.

use super::columns::Columns;

/// Answers to the questions that a text may leave open.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The order of the numbers in each row, whatever a header says.
    pub columns: Option<Columns>,
    /// Whether a Fractint file's maps are chosen as Fractint chooses them, where their p does not sum to 1.
    pub fractint_weights: bool,
}
