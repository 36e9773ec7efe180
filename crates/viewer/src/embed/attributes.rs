//! The attributes of `<fern-view>`, which docs/embedding.md describes, as a scene.

use std::{fmt::Display, str::FromStr};

use fern::{
    Framing, Ink, Preset, Scene, Style, View,
    internal::{SceneExt, Script, Shape},
};

use crate::{
    film::morph_into,
    look,
    open::{self, Contents},
};

/// The value of an attribute, by its name.
pub type Attributes<'a> = &'a dyn Fn(&str) -> Option<String>;

/// The scene that the attributes ask for, or a sentence that names the one at fault. `file` is what `src` led to.
pub(super) fn declared_scene(attribute: Attributes, file: Option<&[u8]>) -> Result<Scene, String> {
    let look = attribute("look");
    let mut scene = source(attribute, file, look.as_deref() == Some("best"))?;
    let style = read(attribute, "look", |text| {
        if text == "best" {
            Ok(Style::Smooth)
        } else {
            text.parse()
        }
    })?;
    if let Some(style) = style {
        scene.set_style(style);
    }
    if let Some(palette) = read(attribute, "palette", str::parse)? {
        look::show_palette(&mut scene, palette);
    }
    scene.ink = read(attribute, "color", str::parse)?.unwrap_or(scene.ink);
    scene.ground = read(attribute, "background", str::parse)?.unwrap_or(scene.ground);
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

fn source(attribute: Attributes, file: Option<&[u8]>, best: bool) -> Result<Scene, String> {
    let entry = attribute("entry");
    let open = |bytes: &[u8]| -> Result<Scene, Box<dyn std::error::Error>> {
        Ok(match open::read(bytes)? {
            Contents::Png(scene) => *scene,
            Contents::Text(file, _) => file.select(entry.as_deref())?.0.scene()?,
        })
    };
    let given = Vec::from_iter(
        ["preset", "scene", "src", "system"]
            .into_iter()
            .filter(|name| attribute(name).is_some()),
    );
    let scene = match given[..] {
        [] | ["preset"] => read(attribute, "preset", |name| preset(name, best))?,
        ["scene"] => read(attribute, "scene", Scene::from_link)?,
        ["src"] => read(attribute, "src", |_| open(file.unwrap_or_default()))?,
        ["system"] => read(attribute, "system", |text| open(text.as_bytes()))?,
        _ => {
            return Err(format!(
                "found {}, expected only one of them",
                given.join(" and ")
            ));
        }
    };
    scene.map_or_else(|| preset("fern1", best), Ok)
}

fn read<T, E: Display>(
    attribute: Attributes,
    name: &str,
    parse: impl FnOnce(&str) -> Result<T, E>,
) -> Result<Option<T>, String> {
    attribute(name)
        .map(|text| parse(text.trim()).map_err(|error| format!("{name}: {error}")))
        .transpose()
}

fn preset(name: &str, best: bool) -> Result<Scene, String> {
    let names = || Vec::from_iter(Preset::all().iter().map(Preset::name)).join(", ");
    let preset = Preset::named(name)
        .ok_or_else(|| format!("found no preset {name:?}, expected one of {}", names()))?;
    if best {
        preset.best_scene()
    } else {
        preset.scene()
    }
    .map_err(|error| error.to_string())
}

fn count<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let whole = f64::from_str(text)
        .ok()
        .filter(|count| (0.0..=1e15).contains(count) && count.fract() == 0.0);
    whole
        .and_then(|count| T::try_from(count as u64).ok())
        .ok_or_else(|| format!("found {text:?}, expected a whole number"))
}

fn framing(text: &str) -> Result<Framing, String> {
    let numbers: Option<Vec<f64>> = text
        .split(',')
        .map(|word| word.trim().parse().ok())
        .collect();
    let framing = match (text, numbers.as_deref()) {
        ("fit", _) => Some(Framing::Fit),
        ("course", _) => Some(Framing::Course),
        (_, Some(&[x, y, height])) => View::new(x, y, height).map(Framing::View),
        _ => None,
    };
    framing.ok_or_else(|| {
        format!("found {text:?}, expected fit, course, or x,y,height with a height above 0")
    })
}

fn script(text: &str, coloured: bool) -> Result<Option<Script>, String> {
    Ok(match text.split_whitespace().collect::<Vec<_>>()[..] {
        ["none"] => None,
        ["morph", name] => Some(morph_into(preset(name, coloured)?, true)),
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
