//! Colours: the greens, the palette for maps, and the grounds they lie on.

use std::{fmt, str::FromStr};

/// An opaque sRGB colour. It parses from `#rrggbb`, `#rgb`, `r,g,b` or a common name, and prints as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rgb(pub [u8; 3]);

pub(super) const fn hex(value: u32) -> Rgb {
    Rgb([(value >> 16) as u8, (value >> 8) as u8, value as u8])
}

/// A green by name, as it is on a dark ground and on a light one.
pub struct Green {
    pub name: &'static str,
    on_dark: Rgb,
    on_light: Rgb,
}

/// Neighbours differ in both hue and lightness, so that each step is plain to see.
pub const GREENS: [Green; 7] = [
    Green {
        name: "fern",
        on_dark: hex(0x5fe06e),
        on_light: hex(0x1c7c2e),
    },
    Green {
        name: "lime",
        on_dark: hex(0xb8f532),
        on_light: hex(0x5c8a00),
    },
    Green {
        name: "jade",
        on_dark: hex(0x14c993),
        on_light: hex(0x00805e),
    },
    Green {
        name: "mint",
        on_dark: hex(0xaef7c6),
        on_light: hex(0x4b9168),
    },
    Green {
        name: "forest",
        on_dark: hex(0x1fa838),
        on_light: hex(0x0a4418),
    },
    Green {
        name: "moss",
        on_dark: hex(0x92b657),
        on_light: hex(0x4a5f1c),
    },
    Green {
        name: "spring",
        on_dark: hex(0x12ff4a),
        on_light: hex(0x009a14),
    },
];

impl Green {
    pub fn on(&self, ground: Ground) -> Rgb {
        if ground.is_light() {
            self.on_light
        } else {
            self.on_dark
        }
    }
}

/// Okabe and Ito's palette, which people with any common colour blindness can tell apart. Grey stands in for black.
pub(crate) const MAP_COLOURS: [Rgb; 8] = [
    hex(0xe69f00),
    hex(0x56b4e9),
    hex(0xcc79a7),
    hex(0x009e73),
    hex(0xd55e00),
    hex(0x0072b2),
    hex(0xf0e442),
    hex(0x999999),
];

/// The colour of the map at `index`. The palette repeats after eight.
pub(crate) fn map_colour(index: usize) -> Rgb {
    MAP_COLOURS[index % MAP_COLOURS.len()]
}

/// The colour of a map's outline and number. Each further eight get another tint, so that no two neighbours are alike.
pub(crate) fn outline_colour(index: usize) -> Rgb {
    let (towards, share) =
        [(0, 0), (255, 55), (0, 40), (255, 28), (0, 20)][index / MAP_COLOURS.len() % 5];
    Rgb(map_colour(index)
        .0
        .map(|channel| ((u32::from(channel) * (100 - share) + towards * share) / 100) as u8))
}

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
            Self::Green(shade) => Some(GREENS[usize::from(shade) % GREENS.len()].on(ground)),
            Self::Solid(colour) => Some(colour),
            _ => None,
        }
    }

    pub(crate) fn uses_palette(self) -> bool {
        matches!(self, Self::Structure | Self::Density | Self::Age)
    }
}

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
        let Self::Solid(Rgb([r, g, b])) = self else {
            return false;
        };
        2 * u32::from(r) + 7 * u32::from(g) + u32::from(b) > 1400
    }
}

/// Text that is not a colour.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("found {0:?}, expected a colour such as #3fa34d, 63,163,77, black or green")]
pub struct ColourError(String);

const NAMED: [(&str, u32); 13] = [
    ("black", 0x000000),
    ("white", 0xffffff),
    ("gray", 0x808080),
    ("grey", 0x808080),
    ("red", 0xff0000),
    ("green", 0x008000),
    ("blue", 0x0000ff),
    ("yellow", 0xffff00),
    ("cyan", 0x00ffff),
    ("magenta", 0xff00ff),
    ("orange", 0xffa500),
    ("purple", 0x800080),
    ("brown", 0xa52a2a),
];

impl FromStr for Rgb {
    type Err = ColourError;

    fn from_str(text: &str) -> Result<Self, ColourError> {
        let named = NAMED
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(text))
            .map(|&(_, value)| hex(value));
        let digits: Option<Vec<u32>> = text
            .trim_start_matches('#')
            .chars()
            .map(|digit| digit.to_digit(16))
            .collect();
        let from_digits = match digits.as_deref() {
            Some(&[r, g, b]) => Some(hex(r * 0x110000 + g * 0x1100 + b * 0x11)),
            Some(six @ [_, _, _, _, _, _]) => {
                Some(hex(six.iter().fold(0, |value, digit| value * 16 + digit)))
            }
            _ => None,
        };
        let parts: Option<Vec<u8>> = text
            .split(',')
            .map(|part| part.trim().parse().ok())
            .collect();
        let from_parts = parts.and_then(|parts| parts.try_into().ok()).map(Rgb);
        named
            .or(from_digits)
            .or(from_parts)
            .ok_or_else(|| ColourError(text.chars().take(40).collect()))
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [r, g, b] = self.0;
        write!(out, "#{r:02x}{g:02x}{b:02x}")
    }
}

const MANY_COLOURED: [(&str, Ink); 5] = [
    ("maps", Ink::ByMap),
    ("map", Ink::ByMap),
    ("structure", Ink::Structure),
    ("density", Ink::Density),
    ("age", Ink::Age),
];

/// A colour, the name of a green, `maps`, `structure`, `density` or `age`.
impl FromStr for Ink {
    type Err = ColourError;

    fn from_str(text: &str) -> Result<Self, ColourError> {
        match GREENS
            .iter()
            .position(|green| green.name.eq_ignore_ascii_case(text))
        {
            Some(shade) => Ok(Self::Green(shade as u8)),
            None => {
                let named = MANY_COLOURED
                    .iter()
                    .find(|(name, _)| name.eq_ignore_ascii_case(text));
                named.map_or_else(|| text.parse().map(Self::Solid), |&(_, ink)| Ok(ink))
            }
        }
    }
}

impl fmt::Display for Ink {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Green(shade) => out.write_str(GREENS[usize::from(shade) % GREENS.len()].name),
            Self::Solid(colour) => colour.fmt(out),
            _ => out.write_str(
                MANY_COLOURED
                    .iter()
                    .find(|(_, ink)| ink == self)
                    .map_or("", |(name, _)| name),
            ),
        }
    }
}

const GROUNDS: [(&str, Ground); 3] = [
    ("dark", Ground::DARK),
    ("light", Ground::LIGHT),
    ("transparent", Ground::Transparent),
];

/// A colour, `dark`, `light` or `transparent`.
impl FromStr for Ground {
    type Err = ColourError;

    fn from_str(text: &str) -> Result<Self, ColourError> {
        let named = GROUNDS
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(text));
        named.map_or_else(|| text.parse().map(Self::Solid), |&(_, ground)| Ok(ground))
    }
}

impl fmt::Display for Ground {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (GROUNDS.iter().find(|(_, ground)| ground == self), self) {
            (None, Self::Solid(colour)) => colour.fmt(out),
            (named, _) => out.write_str(named.map_or("transparent", |(name, _)| name)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// WCAG's contrast ratio.
    fn contrast(one: Rgb, other: Rgb) -> f64 {
        let linear = |value: u8| ((f64::from(value) / 255.0 + 0.055) / 1.055).powf(2.4);
        let [p, q] = [one, other].map(|Rgb([r, g, b])| {
            0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05
        });
        p.max(q) / p.min(q)
    }

    #[test]
    fn greens_are_green_distinct_and_easy_to_see() {
        for ground in [Ground::DARK, Ground::LIGHT] {
            let Ground::Solid(behind) = ground else {
                unreachable!()
            };
            for (index, green) in GREENS.iter().enumerate() {
                let Rgb([r, g, b]) = green.on(ground);
                assert!(
                    g > r && g > b && contrast(green.on(ground), behind) > 3.5,
                    "{}",
                    green.name
                );
                for other in &GREENS[..index] {
                    let distance: u32 = [r, g, b]
                        .iter()
                        .zip(other.on(ground).0)
                        .map(|(p, q)| u32::from(p.abs_diff(q)))
                        .sum();
                    assert!(distance > 70, "{} and {}", green.name, other.name);
                }
            }
        }
    }

    #[test]
    fn colours_parse_and_print() {
        for text in ["#ff8800", "FF8800", "#f80", "255, 136,0"] {
            assert_eq!(text.parse(), Ok(Rgb([255, 136, 0])));
        }
        for text in ["", "#ff880", "256,0,0", "1,2", "grün"] {
            assert!(text.parse::<Rgb>().is_err(), "{text}");
        }
        for text in ["jade", "maps", "structure", "age", "#102030"] {
            assert_eq!(text.parse::<Ink>().unwrap().to_string(), text);
        }
        for text in ["dark", "light", "transparent", "#102030"] {
            assert_eq!(text.parse::<Ground>().unwrap().to_string(), text);
        }
    }
}
