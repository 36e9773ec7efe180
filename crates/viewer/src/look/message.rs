//! What the Look tab's controls ask for.

use fern::{Ground, Ink, Style};

use super::{
    colouring::ColourEdit,
    limits::{DOT_COUNTS, MAX_ITERS},
};
use crate::field;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LookMessage {
    NextGreen,
    NextStyle,
    Style(Style),
    Dots(u64),
    /// The steps of each dot, or the rounds of the steps style.
    Iters(Option<u32>),
    AddRounds(i32),
    Exposure(f64),
    Gamma(f64),
    Ink(Ink),
    Ground(Ground),
    Colour(ColourEdit),
}

impl LookMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "green" => Self::NextGreen,
            "style" => Self::Style(value.parse().ok()?),
            "dots" => Self::Dots(*DOT_COUNTS.get(value.parse::<usize>().ok()?)?),
            "iters" if value.is_empty() => Self::Iters(None),
            "iters" | "rounds" => Self::Iters(Some(field::number_in(0..=MAX_ITERS, value)?)),
            "add-rounds" => Self::AddRounds(value.parse().ok()?),
            "exposure" => Self::Exposure(field::number_in(-16.0..=16.0, value)?),
            "gamma" => Self::Gamma(field::number_in(0.1..=10.0, value)?),
            "ink" => Self::Ink(value.parse().ok()?),
            "ground" => Self::Ground(value.parse().ok()?),
            _ => Self::Colour(ColourEdit::of_control(name, value)?),
        })
    }
}
