//! The greens that the page's fern steps through.

use super::{
    ground::Ground,
    rgb::{Rgb, hex},
};

/// A green, as it is on a dark ground and on a light one.
pub struct Green {
    /// What the command and a scene's JSON call it.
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
    /// The green at `index`, starting again after the last.
    pub(super) fn at(index: u8) -> &'static Self {
        &GREENS[usize::from(index) % GREENS.len()]
    }

    /// The shade of it that stands out on this ground.
    pub fn on(&self, ground: Ground) -> Rgb {
        if ground.is_light() {
            self.on_light
        } else {
            self.on_dark
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const GROUNDS: [Ground; 2] = [Ground::DARK, Ground::LIGHT];

    /// Relative luminance, as the Web Content Accessibility Guidelines define it for all but the darkest values.
    fn luminance(Rgb(channels): Rgb) -> f64 {
        let linear = |value: u8| ((f64::from(value) / 255.0 + 0.055) / 1.055).powf(2.4);
        let [red, green, blue] = channels.map(linear);
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// Their contrast ratio.
    fn contrast(one: Rgb, other: Rgb) -> f64 {
        let one = luminance(one) + 0.05;
        let other = luminance(other) + 0.05;
        one.max(other) / one.min(other)
    }

    fn distance(Rgb(one): Rgb, Rgb(other): Rgb) -> u32 {
        let gap = |channel: usize| u32::from(one[channel].abs_diff(other[channel]));
        gap(0) + gap(1) + gap(2)
    }

    #[test]
    fn greens_are_green_and_easy_to_see() {
        for ground in GROUNDS {
            let Ground::Solid(behind) = ground else {
                panic!("{ground} has a colour")
            };
            for shade in &GREENS {
                let colour = shade.on(ground);
                let Rgb([red, green, blue]) = colour;
                assert!(green > red, "{} is {colour}", shade.name);
                assert!(green > blue, "{} is {colour}", shade.name);

                let contrast = contrast(colour, behind);
                assert!(contrast > 3.5, "{} on {ground}: {contrast}", shade.name);
            }
        }
    }

    #[test]
    fn greens_are_distinct() {
        for ground in GROUNDS {
            for (index, one) in GREENS.iter().enumerate() {
                for other in &GREENS[..index] {
                    let distance = distance(one.on(ground), other.on(ground));
                    assert!(distance > 70, "{} and {}: {distance}", one.name, other.name);
                }
            }
        }
    }
}
