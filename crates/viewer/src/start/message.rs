//! What the New buttons ask for.

use super::systems::Start;
use crate::field;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartMessage {
    /// Shows or hides the starts in the Edit tab.
    ToggleOffer,
    Begin(Start),
}

impl StartMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "offer-starts" => Self::ToggleOffer,
            "new" => Self::Begin(field::choice(&Start::ALL, value)?),
            _ => return None,
        })
    }
}
