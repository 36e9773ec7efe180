//! The attributes of `<fern-view>`, which docs/embedding.md describes, as a scene.

use std::{error::Error, fmt::Display, str::FromStr};

use fern::{
    Corners, Framing, Ink, Preset, Rule, Scene, Style, View,
    internal::{SceneExt, Script, Shape},
};

use crate::{
    film::morph_into,
    look,
    open::{self, Contents},
};

/// The attributes that say which system to show. At most one may be given.
const SOURCES: [&str; 5] = ["preset", "scene", "src", "system", "corners"];
/// The attributes that go with `corners`.
const CORNER_SETTINGS: [&str; 4] = ["jump", "turn", "middles", "centre"];
/// The attributes that are there or not. Any other counts as missing while it is empty.
const SWITCHES: [&str; 2] = ["middles", "centre"];
/// Up to this, an `f64` holds every whole number exactly.
const LARGEST_COUNT: f64 = 1e15;

/// The value of an attribute, by its name.
pub type Attributes<'a> = &'a dyn Fn(&str) -> Option<String>;

/// The scene that the attributes ask for, or a sentence that names the one at fault. `file` is what `src` led to.
pub(super) fn declared_scene(attribute: Attributes, file: Option<&[u8]>) -> Result<Scene, String> {
    let attribute = &|name: &str| {
        attribute(name).filter(|value| SWITCHES.contains(&name) || !value.trim().is_empty())
    };
    let best = attribute("look").as_deref() == Some("best");
    let mut scene = source(attribute, file, best)?;
    apply_rule(attribute, &mut scene)?;
    if let Some(style) = read(attribute, "look", style)? {
        scene.set_style(style);
    }
    apply_colours(attribute, &mut scene)?;
    scene.points = read(attribute, "points", count)?.or(scene.points);
    scene.iters = read(attribute, "iters", count)?.or(scene.iters);
    scene.framing = read(attribute, "view", framing)?.unwrap_or(scene.framing);
    let coloured = scene.ink == Ink::Structure;
    if let Some(script) = read(attribute, "film", |text| script(text, coloured))? {
        scene.set_script(script);
    }
    look::cut_down(&mut scene);
    Ok(scene)
}

fn apply_rule(attribute: Attributes, scene: &mut Scene) -> Result<(), String> {
    let Some(mut rule) = read(attribute, "rule", Rule::from_str)? else {
        return Ok(());
    };
    if let Some(game) = game(attribute)? {
        rule = game.rule_on_corners(rule);
    }
    scene
        .set_rule(rule)
        .map_err(|error| format!("rule: {error}"))
}

fn apply_colours(attribute: Attributes, scene: &mut Scene) -> Result<(), String> {
    let palette = read(attribute, "palette", str::parse)?;
    let ink = read(attribute, "color", str::parse)?;
    if let Some(ground) = read(attribute, "background", str::parse)? {
        look::set_ground(scene, ground);
    }
    if let Some(palette) = palette {
        // A palette that is asked for stays as it is, whatever the ink.
        look::show_palette(scene, palette);
        scene.ink = ink.unwrap_or(scene.ink);
    } else if let Some(ink) = ink {
        look::set_ink(scene, ink);
    }
    Ok(())
}

/// The scene before its look is changed. A preset may be at its `best`.
fn source(attribute: Attributes, file: Option<&[u8]>, best: bool) -> Result<Scene, String> {
    let mut given = SOURCES.to_vec();
    given.retain(|name| attribute(name).is_some());
    if !given.contains(&"corners")
        && let Some(name) = CORNER_SETTINGS
            .iter()
            .find(|name| attribute(name).is_some())
    {
        return Err(format!("found {name}, expected corners with it"));
    }
    let entry = attribute("entry");
    let entry = entry.as_deref();
    let scene = match given[..] {
        [] | ["preset"] => read(attribute, "preset", |name| preset(name, best))?,
        ["scene"] => read(attribute, "scene", Scene::from_link)?,
        ["src"] => read(attribute, "src", |_| {
            scene_in(file.unwrap_or_default(), entry)
        })?,
        ["system"] => read(attribute, "system", |text| scene_in(text.as_bytes(), entry))?,
        ["corners"] => game_of_corners(attribute)?,
        _ => {
            let names = given.join(" and ");
            return Err(format!("found {names}, expected only one of them"));
        }
    };
    match scene {
        Some(scene) => Ok(scene),
        None => preset("fern1", best),
    }
}

fn game_of_corners(attribute: Attributes) -> Result<Option<Scene>, String> {
    let Some(game) = game(attribute)? else {
        return Ok(None);
    };
    let mut scene = Scene::new(game.system().map_err(|error| format!("jump: {error}"))?);
    scene.name = format!("{} corners", game.corners().len());
    Ok(Some(scene))
}

fn game(attribute: Attributes) -> Result<Option<Corners>, String> {
    let Some(polygon) = read(attribute, "corners", polygon)? else {
        return Ok(None);
    };
    let game = polygon
        .with_middles(attribute("middles").is_some())
        .with_centre(attribute("centre").is_some());
    let game = read(attribute, "turn", |text| with_turn(&game, text))?.unwrap_or(game);
    let game = read(attribute, "jump", |text| with_jump(&game, text))?.unwrap_or(game);
    Ok(Some(game))
}

fn polygon(text: &str) -> Result<Corners, Box<dyn Error>> {
    Ok(Corners::regular(count(text)?)?)
}

fn with_turn(game: &Corners, text: &str) -> Result<Corners, Box<dyn Error>> {
    let degrees = text
        .parse()
        .map_err(|_| format!("found {text:?}, expected a number of degrees"))?;
    Ok(game.clone().with_turn(degrees)?)
}

fn with_jump(game: &Corners, text: &str) -> Result<Corners, Box<dyn Error>> {
    let jump = if text == "touch" {
        game.touching_jump()
            .ok_or("touch is only for a game without a turn; give a number")?
    } else {
        text.parse()
            .map_err(|_| format!("found {text:?}, expected a number or touch"))?
    };
    Ok(game.clone().with_jump(jump)?)
}

fn scene_in(bytes: &[u8], entry: Option<&str>) -> Result<Scene, Box<dyn Error>> {
    match open::read(bytes)? {
        Contents::Png(scene) => Ok(*scene),
        Contents::Text { file, .. } => {
            let (entry, _) = file.select(entry)?;
            Ok(entry.scene()?)
        }
    }
}

/// Parses an attribute, if it is there. An error begins with its name.
fn read<T, E: Display>(
    attribute: Attributes,
    name: &str,
    parse: impl FnOnce(&str) -> Result<T, E>,
) -> Result<Option<T>, String> {
    let Some(text) = attribute(name) else {
        return Ok(None);
    };
    match parse(text.trim()) {
        Ok(value) => Ok(Some(value)),
        Err(error) => Err(format!("{name}: {error}")),
    }
}

fn style(text: &str) -> Result<Style, <Style as FromStr>::Err> {
    if text == "best" {
        Ok(Style::Smooth)
    } else {
        text.parse()
    }
}

fn preset(name: &str, best: bool) -> Result<Scene, String> {
    let Some(preset) = Preset::named(name) else {
        let names: Vec<&str> = Preset::all().iter().map(Preset::name).collect();
        let names = names.join(", ");
        return Err(format!("found no preset {name:?}, expected one of {names}"));
    };
    let scene = if best {
        preset.best_scene()
    } else {
        preset.scene()
    };
    scene.map_err(|error| error.to_string())
}

/// A whole number, which may be written as `1e6`.
fn count<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    if let Ok(number) = f64::from_str(text)
        && (0.0..=LARGEST_COUNT).contains(&number)
        && number.fract() == 0.0
        && let Ok(count) = T::try_from(number as u64)
    {
        return Ok(count);
    }
    Err(format!("found {text:?}, expected a whole number"))
}

fn framing(text: &str) -> Result<Framing, String> {
    match text {
        "fit" => Ok(Framing::Fit),
        "course" => Ok(Framing::Course),
        _ => view(text).map(Framing::View).ok_or_else(|| {
            format!("found {text:?}, expected fit, course, or x,y,height with a height above 0")
        }),
    }
}

fn view(text: &str) -> Option<View> {
    let mut numbers = Vec::new();
    for word in text.split(',') {
        numbers.push(word.trim().parse().ok()?);
    }
    match numbers[..] {
        [x, y, height] => View::new(x, y, height),
        _ => None,
    }
}

fn script(text: &str, coloured: bool) -> Result<Option<Script>, String> {
    let words: Vec<&str> = text.split_whitespace().collect();
    Ok(match words[..] {
        ["none"] => None,
        ["morph", name] => Some(morph_into(preset(name, coloured)?, true)?),
        ["dive"] => Some(Script::Dive),
        ["loop"] => Some(Script::Loop(None)),
        ["sway"] => Some(Script::Sway),
        ["lesson"] => Some(Script::Lesson(Shape::Face)),
        _ => {
            return Err(format!(
                "found {text:?}, expected none, dive, loop, sway, lesson, or morph and a preset"
            ));
        }
    })
}
