//! The settings that the panel's fields hold.

use super::{Growth, MAX_PRINT_SIDE, Run, Viewer};
use crate::{
    format::Format,
    picture::{GREENS, Ground, Ink},
    scene::{Scene, Style},
};

/// The stops of the slider for dots.
pub(crate) const DOT_COUNTS: [u64; 12] =
    [1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000, 1_000_000, 2_000_000, 5_000_000];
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
    Entry(usize),
    PrintWidth(u32),
    PrintHeight(u32),
    TextFormat(Format),
}

impl Setting {
    /// From a field's `name` and `value`. `None` if the value is out of range, or not yet whole.
    pub(crate) fn named(name: &str, value: &str) -> Option<Self> {
        let number = |least: f64, most: f64| value.parse().ok().filter(|number| (least..=most).contains(number));
        let whole = |least: u32, most: u32| value.parse().ok().filter(|number| (least..=most).contains(number));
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
            ("entry", _) => Self::Entry(value.parse().ok()?),
            ("width", _) => Self::PrintWidth(whole(1, MAX_PRINT_SIDE)?),
            ("height", _) => Self::PrintHeight(whole(1, MAX_PRINT_SIDE)?),
            ("format", "course") => Self::TextFormat(Format::Course),
            ("format", "fractint") => Self::TextFormat(Format::Fractint),
            ("format", "csv") => Self::TextFormat(Format::Table),
            _ => return None,
        })
    }
}

impl Viewer {
    pub(crate) fn set(&mut self, setting: Setting) {
        let run = Some(Run::Setting);
        match setting {
            Setting::Style(style) => self.set_style(style),
            Setting::Dots(count) => self.change(run, |scene| scene.points = Some(count)),
            Setting::Iters(iters) => self.change(run, |scene| scene.iters = iters),
            Setting::Exposure(stops) => self.change(run, |scene| scene.exposure = stops),
            Setting::Gamma(gamma) => self.change(run, |scene| scene.gamma = gamma),
            Setting::Ink(ink) => self.change(None, |scene| scene.ink = ink),
            Setting::Ground(ground) => self.change(None, |scene| scene.ground = ground),
            Setting::AutomaticWeights(automatic) => self.weigh_automatically(automatic),
            Setting::Polar(polar) => self.editor.set_polar(polar),
            Setting::Entry(index) => self.open_entry(index),
            Setting::PrintWidth(width) => self.print_sides[0] = Some(width),
            Setting::PrintHeight(height) => self.print_sides[1] = Some(height),
            Setting::TextFormat(format) => self.text_format = format,
        }
    }

    fn set_style(&mut self, style: Style) {
        self.counts.retain(|counts| counts.0 != self.scene.style);
        self.counts.push((self.scene.style, self.scene.points, self.scene.iters));
        let counts = self.counts.iter().copied().find(|counts| counts.0 == style).unwrap_or((style, None, None));
        self.change(None, |scene| (scene.style, scene.points, scene.iters) = counts);
    }

    pub(super) fn next_style(&mut self) {
        self.set_style(match self.scene.style {
            Style::Dots => Style::Smooth,
            Style::Smooth => Style::Steps,
            Style::Steps => Style::Dots,
        });
    }

    pub(super) fn grow(&mut self) {
        let growth = self.growth.unwrap_or(Growth::new(self.scene.style));
        self.set_style(Style::Smooth);
        self.growth = Some(growth.again());
    }

    /// From any other ink, this comes back to the first green.
    pub(super) fn next_green(&mut self) {
        let next = if let Ink::Green(shade) = self.scene.ink { (usize::from(shade) + 1) % GREENS.len() } else { 0 };
        self.set(Setting::Ink(Ink::Green(next as u8)));
    }

    pub(super) fn add_rounds(&mut self, more: i32) {
        if self.scene.style == Style::Steps {
            let rounds = self.scene.iters.unwrap_or(Scene::DEFAULT_ROUNDS).saturating_add_signed(more).min(MAX_ITERS);
            self.change(None, |scene| scene.iters = Some(rounds));
        }
    }
}
