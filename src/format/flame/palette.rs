//! Reading a flame's palette, in any of its three notations.

use crate::format::{flame_colours::ColourStep, lines::before, xml::Tag};

/// The number of colours in a full palette.
const PALETTE_SIZE: usize = 256;

/// The bytes of one colour in hexadecimal, and which of them is red. Green and blue follow it, and an alpha is not used.
#[derive(Clone, Copy)]
struct HexLayout {
    bytes: usize,
    red_at: usize,
}

const RGB: HexLayout = HexLayout {
    bytes: 3,
    red_at: 0,
};
const RGBA: HexLayout = HexLayout {
    bytes: 4,
    red_at: 0,
};
const ARGB: HexLayout = HexLayout {
    bytes: 4,
    red_at: 1,
};

/// The colours that have been read so far. A fault in them costs the flame its palette, but not its maps.
#[derive(Default)]
pub(super) struct FlamePalette {
    /// `None` at an index that no `<color>` has named.
    colours: Vec<Option<[u8; 3]>>,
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
                self.colours.resize(PALETTE_SIZE, None);
                self.colours[usize::from(index)] = Some(colour);
            }
            // <colors data="00ff8000 …"/>
            "colors" => self
                .colours
                .extend(parse_hex(attributes.get("data")?, ARGB)?),
            // A <palette/> with nothing inside only names one.
            _ if tag.is_self_closing() => {}
            // <palette format="RGB">ff8000 …</palette>
            _ => {
                let has_alpha = attributes.get("format") == Some("RGBA");
                let layout = if has_alpha { RGBA } else { RGB };
                self.colours.extend(parse_hex(before(rest, "<"), layout)?);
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
            seen.push(self.colour_at(moved.round() as usize)?);
        }
        Some(seen)
    }

    /// As in flam3, a missing colour is blended from the nearest on either side, and the palette is a ring.
    fn colour_at(&self, index: usize) -> Option<[u8; 3]> {
        if let Some(colour) = self.colours[index] {
            return Some(colour);
        }
        let count = self.colours.len();
        let (steps_down, below) = (1..count)
            .find_map(|steps| Some((steps, self.colours[(index + count - steps) % count]?)))?;
        let (steps_up, above) =
            (1..count).find_map(|steps| Some((steps, self.colours[(index + steps) % count]?)))?;
        let share = steps_down as f64 / (steps_down + steps_up) as f64;
        let blend = |channel: usize| {
            (1.0 - share) * f64::from(below[channel]) + share * f64::from(above[channel])
        };
        Some([0, 1, 2].map(|channel| blend(channel).round() as u8))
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

/// Colours in hexadecimal, with spaces anywhere.
fn parse_hex(text: &str, layout: HexLayout) -> Option<Vec<Option<[u8; 3]>>> {
    let mut digits = Vec::new();
    for letter in text.chars().filter(|letter| !letter.is_whitespace()) {
        digits.push(letter.to_digit(16)? as u8);
    }
    if !digits.len().is_multiple_of(2 * layout.bytes) {
        return None;
    }
    let mut colours = Vec::new();
    for colour in digits.chunks(2 * layout.bytes) {
        let byte = |index: usize| 16 * colour[2 * index] + colour[2 * index + 1];
        colours.push(Some([0, 1, 2].map(|channel| byte(layout.red_at + channel))));
    }
    Some(colours)
}
