//! What the advice's buttons ask for.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AdviceMessage {
    /// Mends all that the findings name.
    Fix,
    /// Takes another reading of what was opened, by its index.
    Reading(usize),
    /// Puts the findings and the readings away.
    Dismiss,
}

impl AdviceMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "fix" => Self::Fix,
            "reading" => Self::Reading(value.parse().ok()?),
            "dismiss-advice" => Self::Dismiss,
            _ => return None,
        })
    }
}
