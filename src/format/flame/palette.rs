//! Reading a flame's palette, in any of its three notations.

use crate::format::{flame_colours::ColourStep, lines::before, xml::Tag};

/// The number of colours in a full palette.
const PALETTE_SIZE: usize = 256;
/// The hexadecimal digits in a colour, without and with an alpha. The alpha comes first, and is not used.
const RGB_DIGITS: usize = 6;
const ARGB_DIGITS: usize = 8;

/// The colours that have been read so far. A fault in them costs the flame its palette, but not its maps.
#[derive(Default)]
pub(super) struct FlamePalette {
    colours: Vec<[u8; 3]>,
    is_faulty: bool,
}

impl FlamePalette {
    /// Takes in a `<color>`, `<colors>` or `<palette>` tag. `rest` is the text after it.
    pub fn add(&mut self, tag: &Tag, rest: &str) {
        if self.try_add(tag, rest).is_none() {
            self.is_faulty = true;
        }
    }

    fn try_add(&mut self, tag: &Tag, rest: &str) -> Option<()> {
        let attributes = tag.attributes().ok()?;
        match tag.name() {
            // <color index="7" rgb="255 128 0"/>
            "color" => {
                let index: u8 = attributes.get("index")?.trim().parse().ok()?;
                let colour = parse_levels(attributes.get("rgb").or(attributes.get("rgba"))?)?;
                self.colours.resize(PALETTE_SIZE, [0; 3]);
                self.colours[usize::from(index)] = colour;
            }
            // <colors data="00ff8000 …"/>
            "colors" => self
                .colours
                .extend(parse_hex(attributes.get("data")?, ARGB_DIGITS)?),
            // A <palette/> with nothing inside only names one.
            _ if tag.is_self_closing() => {}
            // <palette format="RGB">ff8000 …</palette>
            _ => {
                let has_alpha = attributes.get("format") == Some("RGBA");
                let digits = if has_alpha { ARGB_DIGITS } else { RGB_DIGITS };
                self.colours.extend(parse_hex(before(rest, "<"), digits)?);
            }
        }
        Some(())
    }

    /// The palette as it looks after the final xform's colour step, or `None` if it could not be read.
    ///
    /// That step moves every colour index i to speed · place + (1 - speed) · i just before it is looked up. A palette
    /// that has the colour of the moved index at i gives the same picture.
    pub fn seen_through(&self, ColourStep { place, speed }: ColourStep) -> Option<Vec<[u8; 3]>> {
        if self.is_faulty || self.colours.len() > PALETTE_SIZE {
            return None;
        }
        let last_index = self.colours.len().saturating_sub(1) as f64;
        let mut seen = Vec::new();
        for index in 0..self.colours.len() {
            let moved = speed * place * last_index + (1.0 - speed) * index as f64;
            seen.push(self.colours[moved.round() as usize]);
        }
        Some(seen)
    }
}

/// A colour from the first three numbers of a list. They may have fractions.
fn parse_levels(text: &str) -> Option<[u8; 3]> {
    let mut words = text.split([' ', ',']).filter(|word| !word.is_empty());
    let mut colour = [0; 3];
    for channel in &mut colour {
        let level: f64 = words.next()?.parse().ok()?;
        if !(0.0..256.0).contains(&level) {
            return None;
        }
        *channel = level.round() as u8;
    }
    Some(colour)
}

/// Colours of `digits` hexadecimal digits each, with spaces anywhere.
fn parse_hex(text: &str, digits: usize) -> Option<Vec<[u8; 3]>> {
    let mut colours = Vec::new();
    let mut value: u32 = 0;
    let mut digits_read = 0;
    for c in text.chars().filter(|c| !c.is_whitespace()) {
        value = 16 * value + c.to_digit(16)?;
        digits_read += 1;
        if digits_read == digits {
            let [_alpha, red, green, blue] = value.to_be_bytes();
            colours.push([red, green, blue]);
            value = 0;
            digits_read = 0;
        }
    }
    (digits_read == 0).then_some(colours)
}
