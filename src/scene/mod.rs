//! Everything that decides a picture, and the ways it is stored.

mod colour;
mod counts;
mod error;
mod json;
pub(crate) mod link;
mod looks;
mod palette;
pub(crate) mod png;
mod script;
#[cfg(test)]
mod tests;
mod tint;
mod unsurveyed;

use std::{fmt, ops::RangeInclusive, str::FromStr};

pub use colour::GREENS;
pub(crate) use colour::MAP_COLOURS;
pub use colour::{ColourError, Ground, Ink, Rgb};
pub use counts::{Counts, DEFAULT_DOTS};
pub use error::{SceneError, SceneErrorKind};
pub use palette::Palette;
pub(crate) use palette::blend;
pub use script::{Script, Shape};
pub use tint::Tint;
pub use unsurveyed::SceneJson;

use crate::{
    sample::{Frame, View},
    system::{Map, Preset, System, SystemError},
};

/// The most pixels along a picture's side.
pub const MAX_SIDE: u32 = 16_384;

/// How the attractor is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// The chaos game, a dot a point.
    Dots,
    /// The density of the chaos game's points, in logarithmic tone.
    Smooth,
    /// The deterministic algorithm: a rectangle after some rounds of all the maps.
    Steps,
}

const STYLES: [(Style, &str); 3] = [
    (Style::Dots, "dots"),
    (Style::Smooth, "smooth"),
    (Style::Steps, "steps"),
];

impl fmt::Display for Style {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(
            STYLES
                .iter()
                .find(|(style, _)| style == self)
                .map_or("", |(_, name)| name),
        )
    }
}

impl FromStr for Style {
    type Err = SceneError;

    fn from_str(text: &str) -> Result<Self, SceneError> {
        let found = STYLES
            .iter()
            .find(|(_, name)| name.eq_ignore_ascii_case(text));
        found.map(|(style, _)| *style).ok_or_else(|| {
            SceneError::new(
                SceneErrorKind::InvalidText,
                "expected the style dots, smooth or steps",
            )
        })
    }
}

/// Which part of the plane is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Framing {
    /// The whole attractor, with a small margin.
    Fit,
    /// The unit square, as MIT 6.837 frames it.
    Course,
    /// A chosen view.
    View(View),
}

/// A map as the page's editor holds it. A muted map is never chosen, but keeps its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    pub map: Map,
    pub muted: bool,
    pub tint: Tint,
}

impl Row {
    pub fn new(map: Map) -> Self {
        Self {
            map,
            muted: false,
            tint: Tint::default(),
        }
    }
}

/// A system and all the choices that make a picture of it. Equal scenes give equal pictures.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    rows: Vec<Row>,
    system: System,
    pub(crate) script: Option<Script>,
    /// A name for people. It does not affect the picture.
    pub name: String,
    /// The picture's width in pixels, up to [`MAX_SIDE`].
    pub width: u32,
    /// The picture's height in pixels, up to [`MAX_SIDE`].
    pub height: u32,
    /// Which part of the plane is shown.
    pub framing: Framing,
    /// How it is drawn.
    pub style: Style,
    /// The number of dots (100,000 if `None`), or of samples when smooth (enough to be clean if `None`).
    pub points: Option<u64>,
    /// For dots: each starts in the unit square and takes this many steps; if `None`, they lie on the attractor.
    /// For steps: the rounds of maps; 4 if `None`.
    pub iters: Option<u32>,
    /// A dot's side in pixels, from 1 to 64.
    pub dot_size: u32,
    /// If set, dots are translucent, as on the page: their side in pixels, in place of `dot_size`, and their opacity.
    pub translucent: Option<[f32; 2]>,
    /// What the attractor is drawn with.
    pub ink: Ink,
    /// The colours of the inks that use a palette.
    pub palette: Palette,
    /// What it is drawn on.
    pub ground: Ground,
    /// For smooth: stops of brightness, from -16 to 16.
    pub exposure: f64,
    /// For smooth: from 0.1 to 10. Above 1 lifts the faint parts.
    pub gamma: f64,
    /// Decides the random choices.
    pub seed: u64,
}

impl Scene {
    /// Counts stay exact as doubles, so that they survive JSON and being shared out.
    const MAX_POINTS: u64 = 1_000_000_000_000_000;

    /// The system as the page first shows one: fitted green dots on a dark ground, here 1000 pixels square.
    pub fn new(system: System) -> Self {
        Self {
            rows: system.maps().iter().copied().map(Row::new).collect(),
            system,
            script: None,
            palette: Palette::default(),
            name: String::new(),
            width: 1000,
            height: 1000,
            framing: Framing::Fit,
            style: Style::Dots,
            points: None,
            iters: None,
            dot_size: 1,
            translucent: None,
            ink: Ink::Green(0),
            ground: Ground::DARK,
            exposure: 0.0,
            gamma: 1.0,
            seed: 0,
        }
    }

    /// The system that is drawn. A map muted on the page has probability 0 in it.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// Draws another system, and keeps all else: the name, the size, the framing and the look. Each new map takes over
    /// any colour that was chosen for the map in its place.
    pub fn set_system(&mut self, system: System) {
        let mut rows: Vec<Row> = system.maps().iter().copied().map(Row::new).collect();
        for (row, old_row) in rows.iter_mut().zip(&self.rows) {
            row.tint = old_row.tint;
        }
        self.rows = rows;
        self.system = system;
    }

    pub(crate) fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub(crate) fn from_rows(rows: Vec<Row>) -> Result<Self, SystemError> {
        if rows.iter().all(|row| row.muted) {
            return Err(SystemError::Empty);
        }
        // Weights that are all zero stand for "by area", which must not bring the muted maps back.
        let weightless = rows
            .iter()
            .all(|row| row.muted || row.map.p().is_some_and(|p| p <= 0.0));
        let some_muted = rows.iter().any(|row| row.muted);
        let drawn = |row: &Row| match row.muted {
            true => Map::new(row.map.coefficients(), Some(0.0)),
            false => Map::new(
                row.map.coefficients(),
                row.map.p().filter(|_| !(weightless && some_muted)),
            ),
        };
        let system = System::new(rows.iter().map(drawn).collect())?;
        Ok(Self {
            rows,
            ..Self::new(system)
        })
    }

    /// Whether it has just these maps, with none muted.
    pub(crate) fn has_maps(&self, maps: &[Map]) -> bool {
        self.rows
            .iter()
            .map(|row| (row.map, row.muted))
            .eq(maps.iter().map(|&map| (map, false)))
    }

    /// Takes the maps and name of `other`, and keeps its own view and look.
    pub(crate) fn take_system(&mut self, other: Self) {
        (self.rows, self.system, self.name) = (other.rows, other.system, other.name);
    }

    /// The scene's view in a picture of this size.
    pub(crate) fn frame(&self, width: u32, height: u32) -> Frame {
        let view = match self.framing {
            Framing::Fit => View::fit(&self.system, width, height),
            Framing::Course => View::course(width, height),
            Framing::View(view) => view,
        };
        Frame {
            view,
            width,
            height,
        }
    }

    /// Whether it has many colours, rather than one ink.
    pub(crate) fn is_coloured(&self) -> bool {
        self.ink.on(self.ground).is_none()
    }

    /// Refuses numbers that are out of range.
    pub(crate) fn check(&self) -> Result<(), SceneError> {
        let within =
            |what: &str, value: f64, range: RangeInclusive<f64>| match range.contains(&value) {
                true => Ok(()),
                false => Err(SceneError::new(
                    SceneErrorKind::OutOfRange,
                    format!(
                        "found {what} {value}, expected {} to {}",
                        range.start(),
                        range.end()
                    ),
                )),
            };
        within("the width", self.width.into(), 1.0..=MAX_SIDE.into())?;
        within("the height", self.height.into(), 1.0..=MAX_SIDE.into())?;
        within(
            "the point count",
            self.points.unwrap_or(0) as f64,
            0.0..=Self::MAX_POINTS as f64,
        )?;
        within("the dot size", self.dot_size.into(), 1.0..=64.0)?;
        let [side, opacity] = self.translucent.unwrap_or([1.0; 2]);
        within("the translucent dots' side", side.into(), 0.25..=128.0)?;
        within("their opacity", opacity.into(), 0.002..=1.0)?;
        within("the exposure", self.exposure, -16.0..=16.0)?;
        within("the gamma", self.gamma, 0.1..=10.0)
    }
}

impl Preset {
    /// The preset as [`Scene::new`] shows it, named by its title.
    ///
    /// # Errors
    /// As [`Preset::system`].
    pub fn scene(&self) -> Result<Scene, SystemError> {
        Ok(Scene {
            name: self.title().into(),
            ..Scene::new(self.system()?)
        })
    }
}
