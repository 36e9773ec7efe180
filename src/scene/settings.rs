//! The scene itself: a system, and every setting of its picture.

use std::ops::RangeInclusive;

use super::{
    colour::{Ground, Ink, Palette},
    error::{SceneError, SceneErrorKind},
    framing::Framing,
    row::Row,
    script::Script,
    style::Style,
};
use crate::{
    sample::{Frame, View},
    system::{Map, Rule, System, SystemError},
};

/// The most pixels along a picture's side.
pub const MAX_SIDE: u32 = 16_384;
/// Counts up to this stay exact as doubles, so that they survive JSON and being shared out.
const MAX_POINTS: f64 = 1e15;

/// A system and all the choices that make a picture of it. Equal scenes give equal pictures.
///
/// Set the fields as you like. A number that is out of range is refused when the scene is drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    /// One for each map of `system`, in the same order.
    pub(super) rows: Vec<Row>,
    pub(super) system: System,
    /// The film that the page plays, if any.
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

    /// Draws the same maps under another rule, or under none if it is empty.
    ///
    /// # Errors
    /// As [`System::with_rule`]. The scene is then left as it was.
    pub fn set_rule(&mut self, rule: Rule) -> Result<(), SystemError> {
        self.system = system_of(&self.rows, rule)?;
        Ok(())
    }

    pub(crate) fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// As [`Self::new`], with the system that the rows make.
    pub(crate) fn from_rows(rows: Vec<Row>) -> Result<Self, SystemError> {
        Self::from_rows_and_rule(rows, Rule::default())
    }

    /// The same, under a rule.
    pub(crate) fn from_rows_and_rule(rows: Vec<Row>, rule: Rule) -> Result<Self, SystemError> {
        let system = system_of(&rows, rule)?;
        Ok(Self {
            rows,
            ..Self::new(system)
        })
    }

    /// The same scene with other numbers in its rows.
    pub(crate) fn with_rows(&self, rows: Vec<Row>) -> Result<Self, SystemError> {
        let system = system_of(&rows, self.system.rule().clone())?;
        Ok(Self {
            rows,
            system,
            ..self.clone()
        })
    }

    /// Whether it has just these maps, with none muted, and this rule.
    pub(crate) fn has_maps(&self, maps: &[Map], rule: &Rule) -> bool {
        let own_maps = self.rows.iter().map(|row| &row.map);
        own_maps.eq(maps) && !self.rows.iter().any(|row| row.muted) && self.system.rule() == rule
    }

    /// Whether the two have the same rows and the same rule.
    pub(crate) fn has_system_of(&self, other: &Self) -> bool {
        self.rows == other.rows && self.system.rule() == other.system.rule()
    }

    /// Takes the maps, rule and name of `other`, and keeps its own view and look.
    pub(crate) fn take_system(&mut self, other: Self) {
        self.rows = other.rows;
        self.system = other.system;
        self.name = other.name;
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

    /// The palette that suits its ink and its ground, where nobody has chosen one.
    ///
    /// [`Palette::default`] ends pale, so with [`Ink::Density`] on a light ground the densest parts would be the
    /// faintest. There it is reversed.
    pub fn default_palette(&self) -> Palette {
        let usual = Palette::default();
        if self.ink == Ink::Density && self.ground.is_light() {
            let reversed = usual.stops().iter().rev().copied().collect();
            Palette::new(reversed).unwrap_or(usual)
        } else {
            usual
        }
    }

    /// Whether it has many colours, rather than one ink.
    pub(crate) fn is_coloured(&self) -> bool {
        self.ink.on(self.ground).is_none()
    }

    /// Refuses numbers that are out of range.
    pub(crate) fn check(&self) -> Result<(), SceneError> {
        check_range("the width", self.width.into(), 1.0..=MAX_SIDE.into())?;
        check_range("the height", self.height.into(), 1.0..=MAX_SIDE.into())?;
        if let Some(points) = self.points {
            check_range("the point count", points as f64, 0.0..=MAX_POINTS)?;
        }
        check_range("the dot size", self.dot_size.into(), 1.0..=64.0)?;
        if let Some([side, opacity]) = self.translucent {
            check_range("the translucent dots' side", side.into(), 0.25..=128.0)?;
            check_range("their opacity", opacity.into(), 0.002..=1.0)?;
        }
        check_range("the exposure", self.exposure, -16.0..=16.0)?;
        check_range("the gamma", self.gamma, 0.1..=10.0)
    }
}

fn check_range(what: &str, value: f64, range: RangeInclusive<f64>) -> Result<(), SceneError> {
    if range.contains(&value) {
        return Ok(());
    }
    let least = range.start();
    let most = range.end();
    let message = format!("found {what} {value}, expected {least} to {most}");
    Err(SceneError::new(SceneErrorKind::OutOfRange, message))
}

/// The system in which the muted maps are never chosen.
fn system_of(rows: &[Row], rule: Rule) -> Result<System, SystemError> {
    if rows.iter().all(|row| row.muted) {
        return Err(SystemError::Empty);
    }
    let mut maps: Vec<Map> = rows.iter().map(Row::effective_map).collect();

    // Where no weight is positive, a system chooses all its maps by area, which would bring the muted ones back.
    // So the others ask for their areas outright.
    let has_no_weight = maps.iter().all(|map| map.p().is_some_and(|p| p <= 0.0));
    if has_no_weight && rows.iter().any(|row| row.muted) {
        for (map, row) in maps.iter_mut().zip(rows) {
            if !row.muted {
                *map = Map::new(map.coefficients(), None);
            }
        }
    }
    System::with_rule(maps, rule)
}
