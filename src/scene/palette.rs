//! Gradients of colour.

use std::{fmt, str::FromStr};

use color::{AlphaColor, Oklab, Srgb};

use super::{Rgb, SceneError, SceneErrorKind, colour::hex};
use crate::format::read_colour_map;

/// From 1 to 256 evenly spaced colours, blended in Oklab, where equal steps look equal.
/// It parses from a built-in name or from colours with commas between them, and prints as the latter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Palette(Vec<Rgb>);

/// None comes near black, which would vanish into the page.
const OURS: [(&str, &[u32]); 9] = [
    ("meadow", &[0x0b6b52, 0x1fa34a, 0x7ed63c, 0xf1f58c]),
    (
        "autumn",
        &[0x2f8f3c, 0xb9c42c, 0xffb01e, 0xf2601c, 0xb8173a],
    ),
    (
        "blossom",
        &[0x7a4a2e, 0x5c9e3f, 0xb7d86a, 0xffa8c8, 0xfff0f4],
    ),
    (
        "bracken",
        &[0x7a3a1c, 0xc0732a, 0xe3bb58, 0x9fc04e, 0x3f9a58],
    ),
    ("lagoon", &[0x2a3fb0, 0x0f8fc8, 0x1fd6b8, 0xd8f8a8]),
    ("frost", &[0x3b48b8, 0x4f9ff0, 0xa4e6ff, 0xffffff]),
    ("ember", &[0x86123a, 0xe0361f, 0xff9a1f, 0xfff2a6]),
    ("orchid", &[0x4636c9, 0xa840dc, 0xff62a8, 0xffd0a0]),
    (
        "spectrum",
        &[0x8a4ff0, 0x2f8cff, 0x18d0b0, 0x9be03a, 0xffc62b, 0xff5a3c],
    ),
];

/// Their lightness rises steadily, so people with any colour blindness can read them. The darkest fifth is left out.
const SCIENTIFIC: [(&str, colorous::Gradient); 4] = [
    ("viridis", colorous::VIRIDIS),
    ("cividis", colorous::CIVIDIS),
    ("magma", colorous::MAGMA),
    ("plasma", colorous::PLASMA),
];

impl Palette {
    pub(crate) const MAX_STOPS: usize = 256;

    /// `None` unless there are from 1 to 256 stops.
    pub fn new(stops: Vec<Rgb>) -> Option<Self> {
        (1..=Self::MAX_STOPS)
            .contains(&stops.len())
            .then_some(Self(stops))
    }

    /// Reads a Fractint `.map` file.
    ///
    /// # Errors
    /// If a line does not start with three numbers from 0 to 255, or there are none or more than 256.
    pub fn from_map_file(bytes: &[u8]) -> Result<Self, SceneError> {
        let stops = read_colour_map(bytes)
            .map_err(|error| SceneError::new(SceneErrorKind::InvalidText, error.to_string()))?;
        Self::counted(stops.into_iter().map(Rgb).collect())
    }

    /// The names of the built-in palettes.
    pub fn names() -> impl Iterator<Item = &'static str> {
        OURS.iter()
            .map(|palette| palette.0)
            .chain(SCIENTIFIC.iter().map(|palette| palette.0))
    }

    /// A built-in palette, by one of its [`names`](Self::names).
    pub fn named(name: &str) -> Option<Self> {
        let sampled = |gradient: colorous::Gradient| {
            (2..=10)
                .map(|tenths| {
                    Rgb(gradient
                        .eval_continuous(f64::from(tenths) / 10.0)
                        .as_array())
                })
                .collect()
        };
        let ours = OURS
            .iter()
            .find(|palette| palette.0.eq_ignore_ascii_case(name));
        let scientific = SCIENTIFIC
            .iter()
            .find(|palette| palette.0.eq_ignore_ascii_case(name));
        ours.map(|palette| Self::of_hex(palette.1))
            .or(scientific.map(|palette| Self(sampled(palette.1))))
    }

    /// Its name, if it is built in.
    pub fn name(&self) -> Option<&'static str> {
        Self::names().find(|name| Self::named(name).as_ref() == Some(self))
    }

    /// Its colours, which are spread evenly from place 0 to place 1.
    pub fn stops(&self) -> &[Rgb] {
        &self.0
    }

    /// The colour at a place from 0 to 1.
    pub fn at(&self, place: f64) -> Rgb {
        let place = place.clamp(0.0, 1.0) * (self.0.len() - 1) as f64;
        let before = place as usize;
        blend(
            self.0[before],
            *self.0.get(before + 1).unwrap_or(&self.0[before]),
            place.fract(),
        )
    }

    /// The same gradient in `count` stops, at least two.
    pub(crate) fn resampled(&self, count: usize) -> Self {
        Self(
            (0..count)
                .map(|stop| self.at(stop as f64 / (count - 1) as f64))
                .collect(),
        )
    }

    fn of_hex(values: &[u32]) -> Self {
        Self(values.iter().copied().map(hex).collect())
    }

    fn counted(stops: Vec<Rgb>) -> Result<Self, SceneError> {
        let count = stops.len();
        Self::new(stops).ok_or_else(|| {
            SceneError::new(
                SceneErrorKind::InvalidText,
                format!("found {count} colours, expected 1 to 256"),
            )
        })
    }
}

/// The colour a `share` of the way from one to the other.
pub(crate) fn blend(from: Rgb, to: Rgb, share: f64) -> Rgb {
    let [from, to] =
        [from, to].map(|Rgb([r, g, b])| AlphaColor::from_rgb8(r, g, b).convert::<Oklab>());
    let mixed = from
        .lerp_rect(to, share as f32)
        .convert::<Srgb>()
        .to_rgba8();
    Rgb([mixed.r, mixed.g, mixed.b])
}

impl Default for Palette {
    fn default() -> Self {
        Self::of_hex(OURS[0].1)
    }
}

impl FromStr for Palette {
    type Err = SceneError;

    fn from_str(text: &str) -> Result<Self, SceneError> {
        let unknown = |word: &str| {
            let names = Vec::from_iter(Self::names()).join(", ");
            SceneError::new(
                SceneErrorKind::InvalidText,
                format!(
                    "found {word:.40}, expected colours with commas between them, or one of {names}"
                ),
            )
        };
        let listed = || {
            text.split(',')
                .map(|word| word.trim().parse().map_err(|_| unknown(word)))
                .collect::<Result<_, _>>()
        };
        Self::named(text).map_or_else(|| Self::counted(listed()?), Ok)
    }
}

impl fmt::Display for Palette {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Vec::from_iter(self.0.iter().map(Rgb::to_string)).join(","))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stops_are_kept_and_blended_by_lightness() {
        let greys: Palette = "black, white".parse().unwrap();
        // Oklab's lightness is the cube root of a grey's luminance, so halfway has an eighth, which is 99 in sRGB.
        assert_eq!(
            [0.0, 0.5, 1.0].map(|place| greys.at(place).0[1]),
            [0, 99, 255]
        );
        for palette in Palette::names().map(|name| Palette::named(name).unwrap()) {
            assert_eq!(palette.resampled(palette.stops().len()), palette);
            assert_eq!(palette.to_string().parse(), Ok(palette));
        }
    }

    #[test]
    fn a_map_file_is_read_with_its_remarks_or_refused_by_line() {
        let palette =
            Palette::from_map_file(b"  0 0 168   Default, 1991\r\n\r\n252\t84 0;orange\r\n\x1a")
                .unwrap();
        assert_eq!(palette.stops(), [Rgb([0, 0, 168]), Rgb([252, 84, 0])]);
        for (text, cause) in [
            ("1 2 3\n1 2", "line 2"),
            ("1 2 256", "0 to 255"),
            ("1 2 3.5", "0 to 255"),
            ("", "empty"),
        ] {
            let error = Palette::from_map_file(text.as_bytes())
                .unwrap_err()
                .to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
