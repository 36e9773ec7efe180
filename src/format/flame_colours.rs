//! A flame's palette, and each map's place in it.

/// A place in the palette, and the share of the way there that a point goes.
pub(crate) type Pull = [f64; 2];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FlameColours {
    /// One for each map.
    pub pulls: Vec<Pull>,
    /// Empty where the flame only names a palette.
    pub palette: Vec<[u8; 3]>,
}

impl FlameColours {
    /// Adds colours in hexadecimal, `digits` of them each. Where there are eight, the first two are not used.
    pub(super) fn add_hex(&mut self, text: &str, digits: usize) -> Option<()> {
        let values: Option<Vec<u32>> = text
            .chars()
            .filter(|c| !c.is_whitespace())
            .map(|c| c.to_digit(16))
            .collect();
        for colour in values
            .filter(|values| values.len() % digits == 0)?
            .chunks(digits)
        {
            let pairs = colour[digits - 6..].as_chunks::<2>().0;
            self.palette.push(std::array::from_fn(|channel| {
                (16 * pairs[channel][0] + pairs[channel][1]) as u8
            }));
        }
        Some(())
    }

    /// Sets one of 256 colours from `<color index="7" rgb="255 128 0"/>`.
    pub(super) fn set(&mut self, index: &str, levels: &str) -> Option<()> {
        let level = |word: &str| {
            word.parse::<f64>()
                .ok()
                .filter(|level| (0.0..256.0).contains(level))
        };
        let mut levels = levels
            .split([' ', ','])
            .filter(|word| !word.is_empty())
            .map(level);
        let colour =
            [levels.next()??, levels.next()??, levels.next()??].map(|level| level.round() as u8);
        self.palette.resize(256, [0; 3]);
        self.palette[usize::from(index.trim().parse::<u8>().ok()?)] = colour;
        Some(())
    }

    /// A final transform pulls every point once more. That is the same as a palette of which only a part is used.
    pub(super) fn finish_with(&mut self, [place, speed]: Pull) {
        let last = self.palette.len().saturating_sub(1) as f64;
        let seen = |index: usize| {
            self.palette[(speed * place * last + (1.0 - speed) * index as f64).round() as usize]
        };
        self.palette = (0..self.palette.len()).map(seen).collect();
    }
}
