//! Flags and defaults become a scene.

use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use fern::{Collection, Format, Framing, Ground, Ink, Rgb, Scene, Style, System};

use crate::{
    args::{Draw, Frame},
    input::{self, Input, label},
    note, output, values,
};

/// The course's defaults.
const SIZE: u32 = 100;
const POINTS: u64 = 10_000;
const ITERS: u32 = 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Picture,
    Film,
}

pub fn scene(flags: &Draw, purpose: Purpose) -> Result<Scene> {
    let mut scene = starting_scene(flags, purpose)?;
    colour(flags, &mut scene)?;
    apply(flags, &mut scene);
    Ok(scene)
}

/// The entry of that name, or the first usable, after saying its notes.
pub fn entry_scene(path: &Path, file: &Collection, name: Option<&str>) -> Result<Scene> {
    let (entry, _) = file.select(name).with_context(|| label(path))?;
    entry
        .warnings()
        .iter()
        .for_each(|warning| note(format_args!("{}: {warning}", label(path))));
    Ok(entry.scene()?)
}

fn colour(flags: &Draw, scene: &mut Scene) -> Result<()> {
    scene
        .set_map_colours(&flags.map_colors)
        .context("--map-colors")?;
    scene.set_places(&flags.places).context("--places")?;
    scene.palette = flags.palette.clone().unwrap_or(scene.palette.clone());
    let has_palette = |ink: Ink| matches!(ink, Ink::Structure | Ink::Density | Ink::Age);
    scene.ink = match flags.color {
        Some(ink) => ink,
        None if !flags.map_colors.is_empty() => Ink::ByMap,
        None if !flags.places.is_empty()
            || (flags.palette.is_some() && !has_palette(scene.ink)) =>
        {
            Ink::Structure
        }
        None => scene.ink,
    };
    let idle = [
        (
            "palette",
            flags.palette.is_some() && !has_palette(scene.ink),
        ),
        (
            "places",
            !flags.places.is_empty() && scene.ink != Ink::Structure,
        ),
        (
            "map-colors",
            !flags.map_colors.is_empty() && scene.ink != Ink::ByMap,
        ),
    ];
    for (flag, _) in idle.iter().filter(|(_, idle)| *idle) {
        note(format_args!(
            "--{flag} has no effect with --color {}",
            scene.ink
        ));
    }
    Ok(())
}

/// The scene stored in a PNG, or else the system with the defaults that suit where it came from.
fn starting_scene(flags: &Draw, purpose: Purpose) -> Result<Scene> {
    let (mut scene, course) = match (flags.input.as_ref().or(flags.file.as_ref()), &flags.preset) {
        (Some(path), _) => match input::read(path, &flags.reading)? {
            Input::Scene(scene) => {
                ensure!(
                    flags.entry.is_none(),
                    "a PNG holds one scene, so --entry does not apply"
                );
                return Ok(*scene);
            }
            Input::Text(file) => (
                entry_scene(path, &file, flags.entry.as_deref())?,
                file.format() == Format::Course,
            ),
        },
        (None, Some(name)) if flags.best => (input::preset(name)?.best_scene()?, false),
        (None, Some(name)) => (input::preset(name)?.scene()?, false),
        (None, None) => (
            Scene::new(System::new(values::maps(
                flags.maps.as_deref().unwrap_or_default(),
            )?)?),
            false,
        ),
    };

    // A film's seed is not random, so that parts drawn apart belong together.
    if purpose == Purpose::Film {
        (scene.style, scene.width, scene.height) = (Style::Smooth, 640, 480);
        return Ok(scene);
    }
    scene.seed = flags
        .seed
        .map_or_else(getrandom::u64, Ok)
        .map_err(|error| anyhow!("no random seed ({error}); give --seed"))?;
    if flags.file.is_some() || flags.best {
        // An SVG needs shapes.
        let is_svg = flags
            .output
            .as_deref()
            .is_some_and(|path| output::extension(path) == "svg");
        scene.style = if is_svg { Style::Dots } else { Style::Smooth };
        return Ok(scene);
    }

    // Course files round their numbers, so an attractor meant for the unit square may overhang it a little.
    let in_square = scene
        .system()
        .bounds()
        .iter()
        .all(|edge| (-0.02..=1.02).contains(edge));
    let ground = flags.background.unwrap_or(Ground::LIGHT);
    let dark = ground != Ground::Transparent && !ground.is_light();
    (
        scene.width,
        scene.height,
        scene.style,
        scene.points,
        scene.ground,
    ) = (SIZE, SIZE, Style::Dots, Some(POINTS), ground);
    scene.framing = if course && in_square {
        Framing::Course
    } else {
        Framing::Fit
    };
    scene.iters = (course && flags.view.is_none()).then_some(ITERS);
    if !dark && scene.ink == Ink::Green(0) {
        scene.ink = Ink::Solid(Rgb([0; 3]));
    }
    Ok(scene)
}

fn apply(flags: &Draw, scene: &mut Scene) {
    if let Some(style) = flags.style {
        scene.set_style(style);
    }
    (scene.width, scene.height) = flags.size.unwrap_or((scene.width, scene.height));
    scene.framing = match (flags.view, flags.frame) {
        (Some(view), _) => Framing::View(view),
        (None, Some(Frame::Course)) => Framing::Course,
        (None, Some(Frame::Fit)) => Framing::Fit,
        (None, None) => scene.framing,
    };
    scene.points = flags.points.or(scene.points);
    scene.iters = flags.iters.or(scene.iters);
    scene.dot_size = flags.dot_size.unwrap_or(scene.dot_size);
    scene.translucent = flags
        .translucent
        .or(scene.translucent.filter(|_| flags.dot_size.is_none()));

    scene.ground = flags.background.unwrap_or(scene.ground);
    scene.exposure = flags.exposure.unwrap_or(scene.exposure);
    scene.gamma = flags.gamma.unwrap_or(scene.gamma);
    scene.seed = flags.seed.unwrap_or(scene.seed);

    let idle = [
        (
            "iters",
            flags.iters.is_some() && scene.style == Style::Smooth,
        ),
        (
            "points",
            flags.points.is_some() && scene.style == Style::Steps,
        ),
        (
            "exposure",
            flags.exposure.is_some() && scene.style != Style::Smooth,
        ),
        (
            "gamma",
            flags.gamma.is_some() && scene.style != Style::Smooth,
        ),
        (
            "translucent",
            flags.translucent.is_some() && scene.style != Style::Dots,
        ),
        (
            "dot-size",
            flags.dot_size.is_some() && scene.style != Style::Dots,
        ),
    ];
    for (flag, _) in idle.iter().filter(|(_, idle)| *idle) {
        note(format_args!(
            "--{flag} has no effect in the {} style",
            scene.style
        ));
    }
    let is_solid =
        scene.style == Style::Steps || (scene.style == Style::Dots && scene.translucent.is_none());
    if is_solid && matches!(flags.color, Some(Ink::Density | Ink::Age)) {
        note("solid dots and steps have no range of density to colour; --style smooth has");
    }
    if flags.view.is_some() && scene.style == Style::Dots && scene.iters.is_some() {
        note(
            "with --iters, dots are sampled plainly and thin out as the view narrows; leave it out to zoom deeply",
        );
    }
}
