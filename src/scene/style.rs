//! The three ways to draw an attractor.

use std::{fmt, str::FromStr};

use super::error::{SceneError, SceneErrorKind};

/// How the attractor is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// The chaos game, a dot a point.
    Dots,
    /// The density of the chaos game's points, in logarithmic tone.
    Smooth,
    /// The deterministic algorithm: a rectangle after some rounds of all the maps.
    Steps,
}

impl fmt::Display for Style {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Dots => "dots",
            Self::Smooth => "smooth",
            Self::Steps => "steps",
        })
    }
}

/// `dots`, `smooth` or `steps`, in any case.
impl FromStr for Style {
    type Err = SceneError;

    fn from_str(text: &str) -> Result<Self, SceneError> {
        match text.to_ascii_lowercase().as_str() {
            "dots" => Ok(Self::Dots),
            "smooth" => Ok(Self::Smooth),
            "steps" => Ok(Self::Steps),
            _ => Err(SceneError::new(
                SceneErrorKind::InvalidText,
                "expected the style dots, smooth or steps",
            )),
        }
    }
}
