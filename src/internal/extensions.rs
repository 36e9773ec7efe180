//! The private methods of public types that the page needs.
//!
//! A public method would be a promise to every user. So they are lent out through these traits instead, and each method
//! here only calls the private one, where it is described.

use kurbo::{Affine, Point, Rect};

use crate::{
    check::Check,
    fit::{FitOptions, Mask, Search, Silhouette},
    format::{Alternative, Entry},
    motion::{Film, Pose},
    render::{Image, Rendering},
    sample::{Frame, View},
    scene::{Counts, Ground, Ink, Palette, Rgb, Row, Scene, Script, Tint},
    system::{Choice, Dimension, Map, Orbit, Rule, System, SystemError},
};

/// One affine map, in kurbo's terms.
pub trait MapExt {
    fn affine(&self) -> Affine;
    fn from_affine(affine: Affine, p: Option<f64>) -> Self;
    fn fixed_point(&self) -> Option<Point>;
}

impl MapExt for Map {
    fn affine(&self) -> Affine {
        self.affine()
    }

    fn from_affine(affine: Affine, p: Option<f64>) -> Self {
        Map::from_affine(affine, p)
    }

    fn fixed_point(&self) -> Option<Point> {
        self.fixed_point()
    }
}

/// What a system knows of its attractor.
pub trait SystemExt {
    fn choices(&self) -> &[Choice];
    fn bounding_box(&self) -> Rect;
    fn starting_point(&self) -> Point;
    /// The chaos game from `start` on. It obeys the rule, which `Orbit::new` knows nothing of.
    fn orbit_from(&self, start: Point, seed: u64) -> Orbit;
}

impl SystemExt for System {
    fn choices(&self) -> &[Choice] {
        self.choices()
    }

    fn bounding_box(&self) -> Rect {
        self.attractor().bounds
    }

    fn starting_point(&self) -> Point {
        self.attractor().start
    }

    fn orbit_from(&self, start: Point, seed: u64) -> Orbit {
        self.graph().orbit(start, seed)
    }
}

/// For the editor of rules, and of the maps that they name.
pub trait RuleExt {
    fn toggled(&self, maps: usize, last: usize, next: usize) -> Self;
    fn renumbered(&self, sources: &[Option<usize>]) -> Self;
}

impl RuleExt for Rule {
    fn toggled(&self, maps: usize, last: usize, next: usize) -> Self {
        self.toggled(maps, last, next)
    }

    fn renumbered(&self, sources: &[Option<usize>]) -> Self {
        self.renumbered(sources)
    }
}

/// How to show a dimension.
pub trait DimensionExt {
    fn decimals(self) -> usize;
}

impl DimensionExt for Dimension {
    fn decimals(self) -> usize {
        self.decimals()
    }
}

/// A view, in kurbo's terms, and its limits.
pub trait ViewExt {
    fn centre(self) -> Point;
    fn at_least(self, height: f64) -> Self;
    fn around(bounds: Rect, aspect: f64) -> Self;
    fn least_height(system: &System) -> f64;
}

impl ViewExt for View {
    fn centre(self) -> Point {
        self.centre()
    }

    fn at_least(self, height: f64) -> Self {
        self.at_least(height)
    }

    fn around(bounds: Rect, aspect: f64) -> Self {
        View::around(bounds, aspect)
    }

    fn least_height(system: &System) -> f64 {
        View::least_height(system)
    }
}

/// What an ink needs to be drawn.
pub trait InkExt {
    fn on(self, ground: Ground) -> Option<Rgb>;
    fn uses_palette(self) -> bool;
}

impl InkExt for Ink {
    fn on(self, ground: Ground) -> Option<Rgb> {
        self.on(ground)
    }

    fn uses_palette(self) -> bool {
        self.uses_palette()
    }
}

/// For the editor of palettes.
pub trait PaletteExt {
    fn resampled(&self, count: usize) -> Self;
}

impl PaletteExt for Palette {
    fn resampled(&self, count: usize) -> Self {
        self.resampled(count)
    }
}

/// The parts of a scene that the page edits: its rows, their colours, its counts and its film.
pub trait SceneExt {
    fn rows(&self) -> &[Row];
    fn from_rows(rows: Vec<Row>) -> Result<Scene, SystemError>;
    fn from_rows_and_rule(rows: Vec<Row>, rule: Rule) -> Result<Scene, SystemError>;
    fn has_maps(&self, maps: &[Map], rule: &Rule) -> bool;
    fn has_system_of(&self, other: &Scene) -> bool;
    fn take_system(&mut self, other: Scene);
    fn frame(&self, width: u32, height: u32) -> Frame;
    fn is_coloured(&self) -> bool;
    fn tint_mut(&mut self, map: usize) -> Option<&mut Tint>;
    fn colour_of(&self, map: usize) -> Rgb;
    fn outline_of(&self, map: usize) -> Rgb;
    fn place_and_speed(&self, map: usize) -> [f64; 2];
    fn colour_like_outlines(&mut self);
    fn counts(&self) -> Counts;
    fn set_counts(&mut self, counts: Counts);
    fn dots(&self) -> u64;
    fn steps_per_dot(&self) -> Option<u32>;
    fn put_dots_on_attractor(&mut self);
    fn rounds(&self) -> u32;
    fn script(&self) -> Option<&Script>;
    fn set_script(&mut self, script: Option<Script>);
}

impl SceneExt for Scene {
    fn rows(&self) -> &[Row] {
        self.rows()
    }

    fn from_rows(rows: Vec<Row>) -> Result<Scene, SystemError> {
        Scene::from_rows(rows)
    }

    fn from_rows_and_rule(rows: Vec<Row>, rule: Rule) -> Result<Scene, SystemError> {
        Scene::from_rows_and_rule(rows, rule)
    }

    fn has_maps(&self, maps: &[Map], rule: &Rule) -> bool {
        self.has_maps(maps, rule)
    }

    fn has_system_of(&self, other: &Scene) -> bool {
        self.has_system_of(other)
    }

    fn take_system(&mut self, other: Scene) {
        self.take_system(other);
    }

    fn frame(&self, width: u32, height: u32) -> Frame {
        self.frame(width, height)
    }

    fn is_coloured(&self) -> bool {
        self.is_coloured()
    }

    fn tint_mut(&mut self, map: usize) -> Option<&mut Tint> {
        self.tint_mut(map)
    }

    fn colour_of(&self, map: usize) -> Rgb {
        self.colour_of(map)
    }

    fn outline_of(&self, map: usize) -> Rgb {
        self.outline_of(map)
    }

    fn place_and_speed(&self, map: usize) -> [f64; 2] {
        self.place_and_speed(map)
    }

    fn colour_like_outlines(&mut self) {
        self.colour_like_outlines();
    }

    fn counts(&self) -> Counts {
        self.counts()
    }

    fn set_counts(&mut self, counts: Counts) {
        self.set_counts(counts);
    }

    fn dots(&self) -> u64 {
        self.dots()
    }

    fn steps_per_dot(&self) -> Option<u32> {
        self.steps_per_dot()
    }

    fn put_dots_on_attractor(&mut self) {
        self.put_dots_on_attractor();
    }

    fn rounds(&self) -> u32 {
        self.rounds()
    }

    fn script(&self) -> Option<&Script> {
        self.script.as_ref()
    }

    fn set_script(&mut self, script: Option<Script>) {
        self.script = script;
    }
}

/// For pictures that workers have drawn.
pub trait ImageExt {
    fn from_rendering(scene: Scene, rendering: Rendering) -> Self;
}

impl ImageExt for Image {
    fn from_rendering(scene: Scene, rendering: Rendering) -> Self {
        Image::new(scene, rendering)
    }
}

/// A film taken apart, for a player whose screen and look may change while it plays.
pub trait FilmExt {
    fn restyled(&self, scene: Scene) -> Self;
    fn pose(&self, time: f64) -> Pose;
    fn view(&self, time: f64, aspect: f64) -> Option<View>;
}

impl FilmExt for Film {
    fn restyled(&self, scene: Scene) -> Self {
        self.restyled(scene)
    }

    fn pose(&self, time: f64) -> Pose {
        self.pose(time)
    }

    fn view(&self, time: f64, aspect: f64) -> Option<View> {
        self.view(time, aspect)
    }
}

/// How an entry was read, and the other ways to read it.
pub trait EntryExt {
    /// Whether its maps were recovered from printed points.
    fn is_measured(&self) -> bool;
    fn alternatives(&self) -> &[Alternative];
    fn has_colours(&self) -> bool;
}

impl EntryExt for Entry {
    fn has_colours(&self) -> bool {
        self.colours().is_some()
    }

    fn is_measured(&self) -> bool {
        self.evidence().is_some()
    }

    fn alternatives(&self) -> &[Alternative] {
        self.alternatives()
    }
}

/// What the page needs to offer a fix.
pub trait CheckExt {
    fn of_system(system: &System) -> Self;
    fn reference_maps(&self) -> Option<&[Map]>;
    fn fixed_maps(&self) -> Option<&[Map]>;
}

impl CheckExt for Check {
    fn of_system(system: &System) -> Self {
        Check::of_system(system)
    }

    fn reference_maps(&self) -> Option<&[Map]> {
        self.reference.as_ref().map(|(_, maps)| maps.as_slice())
    }

    fn fixed_maps(&self) -> Option<&[Map]> {
        self.fixed.as_deref()
    }
}

/// A fit taken apart, so that workers can make its attempts.
pub trait MaskExt {
    fn search(&self, options: &FitOptions) -> Search;
    fn refining(&self, maps: &[Map]) -> Search;
    fn best_of(&self, search: &Search) -> Option<Vec<Map>>;
    fn silhouette(&self) -> Silhouette;
    fn extent(&self) -> Rect;
    fn threshold(&self) -> f64;
}

impl MaskExt for Mask {
    fn search(&self, options: &FitOptions) -> Search {
        self.search(options)
    }

    fn refining(&self, maps: &[Map]) -> Search {
        self.refining(maps)
    }

    fn best_of(&self, search: &Search) -> Option<Vec<Map>> {
        self.best_of(search)
    }

    fn silhouette(&self) -> Silhouette {
        self.silhouette()
    }

    fn extent(&self) -> Rect {
        self.extent()
    }

    fn threshold(&self) -> f64 {
        self.threshold()
    }
}
