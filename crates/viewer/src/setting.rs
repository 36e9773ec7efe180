//! The settings that the panel's fields hold.

use super::{
    colouring::ColourEdit, editor::Grid, export_settings::MAX_EXPORT_SIDE, screening::FilmEdit,
};
use crate::{
    format::Format,
    scene::{Ground, Ink, Style},
};

/// The stops of the slider for dots.
pub(crate) const DOT_COUNTS: [u64; 12] = [
    1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000, 1_000_000, 2_000_000,
    5_000_000,
];
pub(super) const MAX_DOTS: u64 = DOT_COUNTS[DOT_COUNTS.len() - 1];
pub(super) const MAX_ITERS: u32 = 1000;

/// A field's new value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Setting {
    Style(Style),
    Dots(u64),
    Iters(Option<u32>),
    Exposure(f64),
    Gamma(f64),
    Ink(Ink),
    Ground(Ground),
    AutomaticWeights(bool),
    Polar(bool),
    UnitFrame(bool),
    Grid(Grid),
    Snaps(bool),
    Repeats(u32),
    ExportWidth(u32),
    ExportHeight(u32),
    TextFormat(Format),
    Colour(ColourEdit),
    Film(FilmEdit),
    FilmHeight(u32),
    BestLooks(bool),
}

impl Setting {
    /// From a field's `name` and `value`. `None` if the value is out of range, or not yet whole.
    pub(crate) fn named(name: &str, value: &str) -> Option<Self> {
        let number = |least: f64, most: f64| {
            value
                .parse()
                .ok()
                .filter(|number| (least..=most).contains(number))
        };
        let whole = |least: u32, most: u32| {
            value
                .parse()
                .ok()
                .filter(|number| (least..=most).contains(number))
        };
        Some(match (name, value) {
            ("style", _) => Self::Style(value.parse().ok()?),
            ("dots", _) => Self::Dots(*DOT_COUNTS.get(value.parse::<usize>().ok()?)?),
            ("iters", "") => Self::Iters(None),
            ("iters" | "rounds", _) => Self::Iters(Some(whole(0, MAX_ITERS)?)),
            ("exposure", _) => Self::Exposure(number(-16.0, 16.0)?),
            ("gamma", _) => Self::Gamma(number(0.1, 10.0)?),
            ("ink", _) => Self::Ink(value.parse().ok()?),
            ("ground", _) => Self::Ground(value.parse().ok()?),
            ("automatic", _) => Self::AutomaticWeights(value == "true"),
            ("columns", _) => Self::Polar(value == "polar"),
            ("frame", _) => Self::UnitFrame(value == "true"),
            ("grid", _) => Self::Grid(Grid::ALL.iter().find(|(_, name)| *name == value)?.0),
            ("snap", _) => Self::Snaps(value == "true"),
            ("repeats", _) => Self::Repeats(whole(2, 64)?),
            ("width", _) => Self::ExportWidth(whole(1, MAX_EXPORT_SIDE)?),
            ("height", _) => Self::ExportHeight(whole(1, MAX_EXPORT_SIDE)?),
            ("format", "course") => Self::TextFormat(Format::Course),
            ("format", "fractint") => Self::TextFormat(Format::Fractint),
            ("format", "csv") => Self::TextFormat(Format::Table),
            ("film-height", _) => Self::FilmHeight(whole(2, 2160)?),
            ("looks", _) => Self::BestLooks(value == "best"),
            _ => {
                return ColourEdit::named(name, value)
                    .map(Self::Colour)
                    .or(FilmEdit::named(name, value).map(Self::Film));
            }
        })
    }
}
