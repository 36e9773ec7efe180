//! Gradients of colour.

use std::{fmt, str::FromStr};

use color::{AlphaColor, Oklab, Srgb};

use super::rgb::{Rgb, hex, split_list};
use crate::{
    format::read_colour_map,
    scene::error::{SceneError, SceneErrorKind},
};

/// From 1 to 256 evenly spaced colours, blended in Oklab, where equal steps look equal.
/// It parses from a built-in name or from colours with commas between them, and prints as the latter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Palette {
    stops: Vec<Rgb>,
}

/// The default palette's stops.
const MEADOW: &[u32] = &[0x0b6b52, 0x1fa34a, 0x7ed63c, 0xf1f58c];

/// Fern's own palettes, by name. None comes near black, which would vanish into the page.
const OWN: [(&str, &[u32]); 9] = [
    ("meadow", MEADOW),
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

/// Palettes made for charts. Their lightness rises steadily, so people with any colour blindness can read them.
const SCIENTIFIC: [(&str, colorous::Gradient); 4] = [
    ("viridis", colorous::VIRIDIS),
    ("cividis", colorous::CIVIDIS),
    ("magma", colorous::MAGMA),
    ("plasma", colorous::PLASMA),
];

impl Palette {
    /// As many as a flame or a Fractint `.map` file has.
    pub(crate) const MAX_STOPS: usize = 256;

    /// `None` unless there are from 1 to 256 stops.
    pub fn new(stops: Vec<Rgb>) -> Option<Self> {
        if stops.is_empty() || stops.len() > Self::MAX_STOPS {
            return None;
        }
        Some(Self { stops })
    }

    /// Reads a Fractint `.map` file as Fractint does: its first 256 colours, with each level modulo 256.
    ///
    /// # Errors
    /// If a line does not start with three whole numbers, or there is none.
    pub fn from_map_file(bytes: &[u8]) -> Result<Self, SceneError> {
        let colours = read_colour_map(bytes).map_err(|error| invalid(error.to_string()))?;
        Self::try_new(colours.into_iter().map(Rgb).collect())
    }

    /// The names of the built-in palettes.
    pub fn names() -> impl Iterator<Item = &'static str> {
        let own = OWN.iter().map(|&(name, _)| name);
        let scientific = SCIENTIFIC.iter().map(|&(name, _)| name);
        own.chain(scientific)
    }

    /// A built-in palette, by one of its [`names`](Self::names).
    pub fn named(name: &str) -> Option<Self> {
        for (known, values) in OWN {
            if known.eq_ignore_ascii_case(name) {
                return Some(Self::from_hex(values));
            }
        }
        for (known, gradient) in SCIENTIFIC {
            if known.eq_ignore_ascii_case(name) {
                return Some(Self::from_gradient(gradient));
            }
        }
        None
    }

    /// Its name, if it is built in.
    pub fn name(&self) -> Option<&'static str> {
        Self::names().find(|name| Self::named(name).as_ref() == Some(self))
    }

    /// Its colours, which are spread evenly from place 0 to place 1.
    pub fn stops(&self) -> &[Rgb] {
        &self.stops
    }

    /// The colour at a place from 0 to 1.
    pub fn at(&self, place: f64) -> Rgb {
        let last = self.stops.len() - 1;
        let position = place.clamp(0.0, 1.0) * last as f64;
        let before = position as usize;
        let after = (before + 1).min(last);
        blend(self.stops[before], self.stops[after], position.fract())
    }

    /// The same gradient in `count` stops, at least two.
    pub(crate) fn resampled(&self, count: usize) -> Self {
        let stop = |index: usize| self.at(index as f64 / (count - 1) as f64);
        let stops = (0..count).map(stop).collect();
        Self { stops }
    }

    fn from_hex(values: &[u32]) -> Self {
        let stops = values.iter().copied().map(hex).collect();
        Self { stops }
    }

    /// Takes a stop at every tenth of the gradient. Its darkest fifth is left out, since it would vanish into the page.
    fn from_gradient(gradient: colorous::Gradient) -> Self {
        let mut stops = Vec::new();
        for tenths in 2..=10 {
            let colour = gradient.eval_continuous(f64::from(tenths) / 10.0);
            stops.push(Rgb(colour.as_array()));
        }
        Self { stops }
    }

    /// As [`Self::new`], with an error that says what is wrong.
    fn try_new(stops: Vec<Rgb>) -> Result<Self, SceneError> {
        let count = stops.len();
        Self::new(stops).ok_or_else(|| invalid(format!("found {count} colours, expected 1 to 256")))
    }
}

/// The colour a `share` of the way from one to the other, along a straight line in Oklab.
pub(crate) fn blend(from: Rgb, to: Rgb, share: f64) -> Rgb {
    let mixed = to_oklab(from).lerp_rect(to_oklab(to), share as f32);
    let bytes = mixed.convert::<Srgb>().to_rgba8();
    Rgb([bytes.r, bytes.g, bytes.b])
}

fn to_oklab(Rgb([red, green, blue]): Rgb) -> AlphaColor<Oklab> {
    AlphaColor::from_rgb8(red, green, blue).convert()
}

impl Default for Palette {
    fn default() -> Self {
        Self::from_hex(MEADOW)
    }
}

impl FromStr for Palette {
    type Err = SceneError;

    fn from_str(text: &str) -> Result<Self, SceneError> {
        if let Some(palette) = Self::named(text) {
            return Ok(palette);
        }
        let mut stops = Vec::new();
        for word in split_list(text) {
            let colour = word.parse().map_err(|_| unknown_word(word))?;
            stops.push(colour);
        }
        Self::try_new(stops)
    }
}

impl fmt::Display for Palette {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let colours: Vec<String> = self.stops.iter().map(Rgb::to_string).collect();
        out.write_str(&colours.join(","))
    }
}

fn unknown_word(word: &str) -> SceneError {
    let names: Vec<&str> = Palette::names().collect();
    let names = names.join(", ");
    invalid(format!(
        "found {word:.40}, expected colours with commas between them, or one of {names}"
    ))
}

fn invalid(message: String) -> SceneError {
    SceneError::new(SceneErrorKind::InvalidText, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stops_are_blended_by_lightness() {
        let greys: Palette = "black, white".parse().unwrap();
        assert_eq!(greys.at(0.0), Rgb([0; 3]));
        // Oklab's lightness is the cube root of a grey's luminance, so halfway has an eighth, which is 99 in sRGB.
        assert_eq!(greys.at(0.5), Rgb([99; 3]));
        assert_eq!(greys.at(1.0), Rgb([255; 3]));
    }

    #[test]
    fn built_in_stops_survive_resampling_and_printing() {
        for name in Palette::names() {
            let palette = Palette::named(name).unwrap();
            assert_eq!(palette.resampled(palette.stops().len()), palette);
            assert_eq!(palette.to_string().parse(), Ok(palette));
        }
    }

    #[test]
    fn a_map_file_is_read_with_its_remarks() {
        let file = b"  0 0 168   Default, 1991\r\n\r\n252\t84 0;orange\r\n\x1a";
        let palette = Palette::from_map_file(file).unwrap();
        assert_eq!(palette.stops(), [Rgb([0, 0, 168]), Rgb([252, 84, 0])]);
    }

    #[test]
    fn a_bad_map_file_is_refused_with_the_cause() {
        for (text, cause) in [
            ("1 2 3\n1 2", "line 2"),
            ("1 2 -1", "0 to 255"),
            ("1 2 3.5", "0 to 255"),
            ("", "empty"),
        ] {
            let error = Palette::from_map_file(text.as_bytes()).unwrap_err();
            assert!(error.to_string().contains(cause), "{error}");
        }
    }
}
