//! The background of a picture.

use std::{fmt, str::FromStr};

use super::rgb::{ColourError, Rgb, hex};

/// A ground is light if its luma, from 0 to 255, is above this.
const LIGHT_LUMA: u32 = 140;

/// What the attractor is drawn on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ground {
    /// An opaque colour.
    Solid(Rgb),
    /// Nothing: the picture gets an alpha channel.
    Transparent,
}

impl Ground {
    /// The page's dark ground.
    pub const DARK: Self = Self::Solid(hex(0x0a100d));
    /// White, as the course has it and as paper is.
    pub const LIGHT: Self = Self::Solid(hex(0xffffff));

    /// Whether dark ink suits it. A transparent ground is not light.
    pub fn is_light(self) -> bool {
        let Self::Solid(Rgb(channels)) = self else {
            return false;
        };
        // The eye is most sensitive to green. These are the luma weights of Rec. 709, rounded to tenths.
        let [red, green, blue] = channels.map(u32::from);
        let luma_in_tenths = 2 * red + 7 * green + blue;
        luma_in_tenths > 10 * LIGHT_LUMA
    }
}

/// A colour, `dark`, `light` or `transparent`.
impl FromStr for Ground {
    type Err = ColourError;

    fn from_str(text: &str) -> Result<Self, ColourError> {
        match text.to_ascii_lowercase().as_str() {
            "dark" => Ok(Self::DARK),
            "light" => Ok(Self::LIGHT),
            "transparent" => Ok(Self::Transparent),
            _ => text.parse().map(Self::Solid),
        }
    }
}

impl fmt::Display for Ground {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::DARK => out.write_str("dark"),
            Self::LIGHT => out.write_str("light"),
            Self::Transparent => out.write_str("transparent"),
            Self::Solid(colour) => colour.fmt(out),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grounds_print_as_they_parse() {
        for text in ["dark", "light", "transparent", "#102030"] {
            assert_eq!(text.parse::<Ground>().unwrap().to_string(), text);
        }
    }
}
