//! One colour, and the ways that people write it.

use std::{fmt, str::FromStr};

use color::Srgb;

/// An error quotes no more of the text than this, so that it fits on a line.
const QUOTED_CHARACTERS: usize = 40;

/// An opaque sRGB colour. It parses from `#rrggbb`, `#rgb`, `r,g,b` or any opaque CSS colour, and prints as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rgb(pub [u8; 3]);

/// Text that is not a colour.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("found {0:?}, expected a colour such as #3fa34d, 63,163,77, black or green")]
pub struct ColourError(String);

/// The colour `0xrrggbb`.
pub(super) const fn hex(value: u32) -> Rgb {
    let [_, red, green, blue] = value.to_be_bytes();
    Rgb([red, green, blue])
}

impl Rgb {
    /// Colours with commas between them.
    ///
    /// ```
    /// use fern::Rgb;
    ///
    /// let colours = Rgb::parse_list("gold, rgb(1, 2, 3)")?;
    /// assert_eq!(colours, [Rgb([255, 215, 0]), Rgb([1, 2, 3])]);
    /// # Ok::<(), fern::ColourError>(())
    /// ```
    ///
    /// # Errors
    /// If one of them is not a colour.
    pub fn parse_list(text: &str) -> Result<Vec<Self>, ColourError> {
        split_list(text).into_iter().map(str::parse).collect()
    }
}

/// Cuts a list of colours at its commas. Those within brackets, as in `rgb(1, 2, 3)`, are part of one colour.
pub(super) fn split_list(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut start = 0;
    let mut is_in_brackets = false;
    for (at, letter) in text.char_indices() {
        match letter {
            '(' => is_in_brackets = true,
            ')' => is_in_brackets = false,
            ',' if !is_in_brackets => {
                words.push(text[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
    }
    words.push(text[start..].trim());
    words
}

impl FromStr for Rgb {
    type Err = ColourError;

    fn from_str(text: &str) -> Result<Self, ColourError> {
        parse_hexadecimal(text)
            .or_else(|| parse_decimal(text))
            .or_else(|| parse_css(text))
            .ok_or_else(|| ColourError(text.chars().take(QUOTED_CHARACTERS).collect()))
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self([red, green, blue]) = self;
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// A name such as `gold`, or a function such as `hsl(120 50% 40%)`.
fn parse_css(text: &str) -> Option<Rgb> {
    let colour = color::parse_color(text)
        .ok()?
        .to_alpha_color::<Srgb>()
        .to_rgba8();
    let is_opaque = colour.a == u8::MAX;
    is_opaque.then_some(Rgb([colour.r, colour.g, colour.b]))
}

/// `#rrggbb` or `#rgb`, with or without the `#`.
fn parse_hexadecimal(text: &str) -> Option<Rgb> {
    let mut digits = Vec::new();
    for letter in text.trim_start_matches('#').chars() {
        digits.push(letter.to_digit(16)? as u8);
    }
    let byte = |high: u8, low: u8| 16 * high + low;
    match digits[..] {
        // In the short form each digit stands twice: #f80 is #ff8800.
        [r, g, b] => Some(Rgb([byte(r, r), byte(g, g), byte(b, b)])),
        [r1, r0, g1, g0, b1, b0] => Some(Rgb([byte(r1, r0), byte(g1, g0), byte(b1, b0)])),
        _ => None,
    }
}

/// `r,g,b`, each from 0 to 255.
fn parse_decimal(text: &str) -> Option<Rgb> {
    let mut channels = Vec::new();
    for part in text.split(',') {
        channels.push(part.trim().parse().ok()?);
    }
    channels.try_into().ok().map(Rgb)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_colour_parses_from_each_notation() {
        for text in ["#ff8800", "FF8800", "#f80", "255, 136,0"] {
            assert_eq!(text.parse(), Ok(Rgb([255, 136, 0])), "{text}");
        }
        assert_eq!("Orange".parse(), Ok(Rgb([255, 165, 0])));
    }

    /// The values are those of CSS Color Module Level 4.
    #[test]
    fn every_opaque_css_colour_is_taken() {
        for (text, value) in [
            ("gold", 0xffd700),
            ("RebeccaPurple", 0x663399),
            ("green", 0x008000),
            ("rgb(1 2 3)", 0x010203),
            ("hsl(120 100% 50%)", 0x00ff00),
        ] {
            assert_eq!(text.parse(), Ok(hex(value)), "{text}");
        }
    }

    #[test]
    fn other_text_is_refused() {
        for text in [
            "",
            "#ff880",
            "256,0,0",
            "1,2",
            "grün",
            "transparent",
            "rgb(1 2 3 / 50%)",
        ] {
            assert!(text.parse::<Rgb>().is_err(), "{text}");
        }
    }
}
