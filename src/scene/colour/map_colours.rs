//! The colours that tell maps apart, where none have been chosen.

use super::rgb::{Rgb, hex};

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

/// The colour of a map's outline and number. Each further eight are made lighter or darker, so that they still differ.
pub(crate) fn outline_colour(index: usize) -> Rgb {
    const BLACK: u32 = 0;
    const WHITE: u32 = 255;

    let colour = map_colour(index);
    let repeat = index / MAP_COLOURS.len();
    match repeat % 5 {
        0 => colour,
        1 => mix_with_grey(colour, WHITE, 55),
        2 => mix_with_grey(colour, BLACK, 40),
        3 => mix_with_grey(colour, WHITE, 28),
        _ => mix_with_grey(colour, BLACK, 20),
    }
}

/// Takes each channel `percent` of the way to the level `grey`.
fn mix_with_grey(Rgb(channels): Rgb, grey: u32, percent: u32) -> Rgb {
    let mix = |channel: u8| (u32::from(channel) * (100 - percent) + grey * percent) / 100;
    Rgb(channels.map(|channel| mix(channel) as u8))
}
