//! The ways to colour an attractor.

use std::{fmt, str::FromStr};

use super::{
    greens::{GREENS, Green},
    ground::Ground,
    rgb::{ColourError, Rgb},
};

/// What the attractor is drawn with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ink {
    /// One of the page's greens, counted from 0 and wrapping round. It is darker on a light ground.
    Green(u8),
    /// Any one colour.
    Solid(Rgb),
    /// A colour for each map.
    ByMap,
    /// Each map has a place in the palette, and a point's colour follows its recent maps, as in flam3.
    Structure,
    /// The palette runs from the faintest parts to the densest.
    Density,
    /// In Grow, the palette runs from the newest points to the oldest. Dense places are the first to be reached, so
    /// a finished picture is coloured as by density.
    Age,
}

impl Ink {
    /// The one colour, or `None` for many.
    pub(crate) fn on(self, ground: Ground) -> Option<Rgb> {
        match self {
            Self::Green(index) => Some(Green::at(index).on(ground)),
            Self::Solid(colour) => Some(colour),
            Self::ByMap | Self::Structure | Self::Density | Self::Age => None,
        }
    }

    pub(crate) fn uses_palette(self) -> bool {
        matches!(self, Self::Structure | Self::Density | Self::Age)
    }
}

/// A colour, the name of a green, `maps`, `structure`, `density` or `age`.
impl FromStr for Ink {
    type Err = ColourError;

    fn from_str(text: &str) -> Result<Self, ColourError> {
        let name = text.to_ascii_lowercase();
        if let Some(index) = GREENS.iter().position(|green| green.name == name) {
            return Ok(Self::Green(index as u8));
        }
        match name.as_str() {
            "maps" | "map" => Ok(Self::ByMap),
            "structure" => Ok(Self::Structure),
            "density" => Ok(Self::Density),
            "age" => Ok(Self::Age),
            _ => text.parse().map(Self::Solid),
        }
    }
}

impl fmt::Display for Ink {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Green(index) => out.write_str(Green::at(index).name),
            Self::Solid(colour) => colour.fmt(out),
            Self::ByMap => out.write_str("maps"),
            Self::Structure => out.write_str("structure"),
            Self::Density => out.write_str("density"),
            Self::Age => out.write_str("age"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inks_print_as_they_parse() {
        for text in ["jade", "maps", "structure", "density", "age", "#102030"] {
            assert_eq!(text.parse::<Ink>().unwrap().to_string(), text);
        }
    }
}
