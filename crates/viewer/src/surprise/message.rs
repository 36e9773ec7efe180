//! What the controls of Surprise me and Vary ask for.

use crate::field;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SurpriseMessage {
    /// Shows a random system.
    Surprise,
    /// Shows the relatives, or hides them.
    ToggleVary,
    Distance(Distance),
    /// Offers other relatives of the same system.
    Others,
    /// Shows the relative at this place.
    Choose(usize),
}

/// How much relatives differ from the present system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Distance {
    Near,
    Middling,
    Far,
}

impl Distance {
    const ALL: [Self; 3] = [Self::Near, Self::Middling, Self::Far];

    /// Its name in the markup.
    pub fn name(self) -> &'static str {
        match self {
            Self::Near => "near",
            Self::Middling => "middling",
            Self::Far => "far",
        }
    }

    /// As `Scene::vary` takes it.
    pub(super) fn amount(self) -> f64 {
        match self {
            Self::Near => 0.15,
            Self::Middling => 0.5,
            Self::Far => 1.0,
        }
    }
}

impl SurpriseMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "surprise" => Self::Surprise,
            "vary" => Self::ToggleVary,
            "distance" => {
                let distances = Distance::ALL.map(|distance| (distance, distance.name()));
                Self::Distance(field::choice(&distances, value)?)
            }
            "other-relatives" => Self::Others,
            "relative" => Self::Choose(value.parse().ok()?),
            _ => return None,
        })
    }
}
