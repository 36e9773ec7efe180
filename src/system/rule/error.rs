//! Why some text or some numbers are not a rule.

/// Why some text or some numbers are not a [`Rule`](crate::Rule). It displays as a sentence for people.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("found {found}, expected {expected}")]
pub struct RuleError {
    found: String,
    expected: String,
}

impl RuleError {
    pub(super) fn new(found: impl Into<String>, expected: impl Into<String>) -> Self {
        Self {
            found: found.into(),
            expected: expected.into(),
        }
    }
}
