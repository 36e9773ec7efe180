//! Builds the scene that the flags describe.
//!
//! It starts from a system and the defaults that suit where the system came from, or from the whole scene that a PNG
//! holds. Each flag that was given then overrides its part, and the user is told of any flag that has no effect.

use std::ops::RangeInclusive;

use anyhow::{Context, Result, anyhow};
use fern::{Format, Framing, Ground, Ink, Palette, Rgb, Scene, Style, System};

use crate::{
    args::{DrawFlags, NamedFrame, values},
    files::names::extension,
    messages::note,
    systems::{self, SystemFile},
};

// The defaults of the course's own program.
const COURSE_SIDE: u32 = 100;
const COURSE_POINTS: u64 = 10_000;
const COURSE_ITERS: u32 = 10;

const FILM_WIDTH: u32 = 640;
const FILM_HEIGHT: u32 = 480;

/// The unit square's range in x and in y, with some slack. Course files round their numbers, so an attractor that is
/// meant for the square may overhang it a little.
const UNIT_RANGE: RangeInclusive<f64> = -0.02..=1.02;

/// The ink of a scene for which nothing has chosen another.
const DEFAULT_INK: Ink = Ink::Green(0);
const BLACK_INK: Ink = Ink::Solid(Rgb([0, 0, 0]));

/// Where a scene came from, as far as that affects its defaults.
#[derive(Clone, Copy, PartialEq)]
enum SceneOrigin {
    /// A PNG stores every setting, so it needs no defaults.
    Png,
    CourseFile,
    Other,
}

/// The scene of a still picture.
pub fn for_picture(flags: &DrawFlags) -> Result<Scene> {
    let (mut scene, origin) = load(flags)?;
    if origin != SceneOrigin::Png {
        if flags.seed.is_none() {
            scene.seed = random_seed()?;
        }
        // `ifs FILE`, `--best` and `--corners` ask for a good picture. All else is drawn as the course's program would.
        if flags.file.is_some() || flags.best || flags.game.are_given() {
            scene.set_style(best_style(flags));
        } else {
            set_course_defaults(&mut scene, origin, flags);
        }
    }
    apply_flags(&mut scene, origin, flags)?;
    Ok(scene)
}

/// The scene that a film starts from. Its seed is not random, so that parts of a film that are drawn apart match.
pub fn for_film(flags: &DrawFlags) -> Result<Scene> {
    let (mut scene, origin) = load(flags)?;
    if origin != SceneOrigin::Png {
        scene.set_style(Style::Smooth);
        scene.width = FILM_WIDTH;
        scene.height = FILM_HEIGHT;
    }
    apply_flags(&mut scene, origin, flags)?;
    Ok(scene)
}

/// The system alone, with the seed that its points should have.
pub fn for_points(flags: &DrawFlags) -> Result<Scene> {
    let (mut scene, origin) = load(flags)?;
    if let Some(seed) = flags.seed {
        scene.seed = seed;
    } else if origin != SceneOrigin::Png {
        scene.seed = random_seed()?;
    }
    Ok(scene)
}

/// The scene that the flags name, under any rule that they give.
fn load(flags: &DrawFlags) -> Result<(Scene, SceneOrigin)> {
    let (mut scene, origin) = load_source(flags)?;
    if let Some(rule) = &flags.rule {
        let rule = match flags.game.game()? {
            Some(game) => game.rule_on_corners(rule.clone()),
            None => rule.clone(),
        };
        scene.set_rule(rule).context("--rule")?;
    }
    Ok((scene, origin))
}

/// The scene of the file, the preset, the corners or the maps. The parser has made sure that exactly one of them was given.
fn load_source(flags: &DrawFlags) -> Result<(Scene, SceneOrigin)> {
    if let Some(path) = flags.input.as_ref().or(flags.file.as_ref()) {
        return match systems::read(path, &flags.reading, flags.entry.as_deref())? {
            SystemFile::Scene(scene) => Ok((*scene, SceneOrigin::Png)),
            SystemFile::Collection(collection) => {
                let scene = systems::entry_scene(path, &collection, flags.entry.as_deref())?;
                let origin = match collection.format() {
                    Format::Course => SceneOrigin::CourseFile,
                    _ => SceneOrigin::Other,
                };
                Ok((scene, origin))
            }
        };
    }

    let scene = if let Some(name) = &flags.preset {
        systems::preset_scene(systems::preset(name)?, flags.best)?
    } else if let Some(game) = flags.game.game()? {
        let mut scene = Scene::new(game.system()?);
        scene.name = format!("{} corners", game.corners().len());
        scene
    } else {
        let maps = values::maps(flags.maps.as_deref().unwrap_or_default())?;
        // Some maps converge only under their rule.
        let rule = flags.rule.clone().unwrap_or_default();
        let scene = Scene::new(System::with_rule(maps, rule)?);
        for warning in scene.warnings() {
            note(format!("--maps: {warning}"));
        }
        scene
    };
    Ok((scene, SceneOrigin::Other))
}

pub fn random_seed() -> Result<u64> {
    getrandom::u64().map_err(|error| anyhow!("no random seed ({error}); give --seed"))
}

/// Smooth, unless the output is an SVG, which is made of shapes and not of pixels.
fn best_style(flags: &DrawFlags) -> Style {
    match &flags.output {
        Some(path) if extension(path) == "svg" => Style::Dots,
        _ => Style::Smooth,
    }
}

/// A small picture of black dots on white.
fn set_course_defaults(scene: &mut Scene, origin: SceneOrigin, flags: &DrawFlags) {
    scene.width = COURSE_SIDE;
    scene.height = COURSE_SIDE;
    scene.set_style(Style::Dots);
    scene.points = Some(COURSE_POINTS);

    let is_course_file = origin == SceneOrigin::CourseFile;
    scene.framing = if is_course_file && lies_in_unit_square(scene.system()) {
        Framing::Course
    } else {
        Framing::Fit
    };
    // Without a number of steps, the dots lie on the attractor itself, which a zoomed view needs.
    scene.iters = if is_course_file && flags.view.is_none() {
        Some(COURSE_ITERS)
    } else {
        None
    };

    // Black would not show on a dark background, so there the ink stays green. A flame keeps its own colours.
    scene.ground = flags.background.unwrap_or(Ground::LIGHT);
    let black_shows = scene.ground == Ground::Transparent || scene.ground.is_light();
    if black_shows && scene.ink == DEFAULT_INK {
        scene.ink = BLACK_INK;
    }
}

fn lies_in_unit_square(system: &System) -> bool {
    system.bounds().iter().all(|edge| UNIT_RANGE.contains(edge))
}

fn apply_flags(scene: &mut Scene, origin: SceneOrigin, flags: &DrawFlags) -> Result<()> {
    apply_colours(scene, flags)?;
    let is_palette_chosen = origin == SceneOrigin::Png
        || flags.palette.is_some()
        || scene.palette != Palette::default();
    if !is_palette_chosen {
        scene.palette = scene.default_palette();
    }
    apply_framing(scene, flags);
    apply_style(scene, flags);
    note_unused_colour_flags(scene, flags);
    note_unused_style_flags(scene, flags);
    note_poor_combinations(scene, flags);
    Ok(())
}

fn apply_colours(scene: &mut Scene, flags: &DrawFlags) -> Result<()> {
    // The flag may be given more than once.
    let mut map_colours = Vec::new();
    for list in &flags.map_colors {
        map_colours.extend(&list.0);
    }
    scene
        .set_map_colours(&map_colours)
        .context("--map-colors")?;
    scene.set_places(&flags.places).context("--places")?;
    if let Some(palette) = &flags.palette {
        scene.palette = palette.clone();
    }
    if let Some(background) = flags.background {
        scene.ground = background;
    }

    // Without `--color`, the other flags imply an ink that shows their effect.
    let palette_is_hidden = flags.palette.is_some() && !uses_palette(scene.ink);
    if let Some(ink) = flags.color {
        scene.ink = ink;
    } else if !flags.map_colors.is_empty() {
        scene.ink = Ink::ByMap;
    } else if !flags.places.is_empty() || palette_is_hidden {
        scene.ink = Ink::Structure;
    }
    Ok(())
}

fn uses_palette(ink: Ink) -> bool {
    matches!(ink, Ink::Structure | Ink::Density | Ink::Age)
}

fn apply_framing(scene: &mut Scene, flags: &DrawFlags) {
    if let Some(size) = flags.size {
        scene.width = size.width;
        scene.height = size.height;
    }
    if let Some(view) = flags.view {
        scene.framing = Framing::View(view);
    } else if let Some(frame) = flags.frame {
        scene.framing = match frame {
            NamedFrame::Course => Framing::Course,
            NamedFrame::Fit => Framing::Fit,
        };
    }
}

fn apply_style(scene: &mut Scene, flags: &DrawFlags) {
    // The style comes first, because a change of style resets the points and the iterations.
    if let Some(style) = flags.style {
        scene.set_style(style);
    }
    scene.points = flags.points.or(scene.points);
    scene.iters = flags.iters.or(scene.iters);
    scene.exposure = flags.exposure.unwrap_or(scene.exposure);
    scene.gamma = flags.gamma.unwrap_or(scene.gamma);
    scene.seed = flags.seed.unwrap_or(scene.seed);

    // Translucent dots have a size of their own, so `--dot-size` asks for solid ones.
    if let Some(dot_size) = flags.dot_size {
        scene.dot_size = dot_size;
        scene.translucent = None;
    }
    scene.translucent = flags.translucent.or(scene.translucent);
}

fn note_unused_colour_flags(scene: &Scene, flags: &DrawFlags) {
    let ink = scene.ink;
    let note_unused = |flag: &str| note(format!("{flag} has no effect with --color {ink}"));
    if flags.palette.is_some() && !uses_palette(ink) {
        note_unused("--palette");
    }
    if !flags.places.is_empty() && ink != Ink::Structure {
        note_unused("--places");
    }
    if !flags.map_colors.is_empty() && ink != Ink::ByMap {
        note_unused("--map-colors");
    }
}

fn note_unused_style_flags(scene: &Scene, flags: &DrawFlags) {
    let style = scene.style;
    let note_unused = |flag: &str| note(format!("{flag} has no effect in the {style} style"));
    if flags.iters.is_some() && style == Style::Smooth {
        note_unused("--iters");
    }
    if flags.points.is_some() && style == Style::Steps {
        note_unused("--points");
    }
    if flags.exposure.is_some() && style != Style::Smooth {
        note_unused("--exposure");
    }
    if flags.gamma.is_some() && style != Style::Smooth {
        note_unused("--gamma");
    }
    if flags.translucent.is_some() && style != Style::Dots {
        note_unused("--translucent");
    }
    if flags.dot_size.is_some() && style != Style::Dots {
        note_unused("--dot-size");
    }
}

/// Tells of flags that are obeyed, but that together will not give what the user is likely to want.
fn note_poor_combinations(scene: &Scene, flags: &DrawFlags) {
    let has_dots = scene.style == Style::Dots;
    let is_solid = scene.style == Style::Steps || (has_dots && scene.translucent.is_none());
    if is_solid && matches!(flags.color, Some(Ink::Density | Ink::Age)) {
        note("solid dots and steps have no range of density to colour; --style smooth has");
    }
    if flags.view.is_some() && has_dots && scene.iters.is_some() {
        note(
            "with --iters, dots are sampled plainly and thin out as the view narrows; leave it out to zoom deeply",
        );
    }
}
