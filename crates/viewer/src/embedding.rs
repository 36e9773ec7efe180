//! The attributes of `<fern-view>`, which docs/embedding.md describes: from them to a scene, and back.

use std::{fmt::Display, str::FromStr};

use super::{
    labels,
    open::{self, Contents},
    screening::morph_into,
    state::Viewer,
};
use crate::{
    sample::View,
    scene::{Framing, Ink, Scene, Script, Shape, Style, link},
    system::Preset,
};

/// The value of an attribute, by its name.
pub(crate) type Attributes<'a> = &'a dyn Fn(&str) -> Option<String>;

/// The scene that the attributes ask for, or a sentence that names the one at fault. `file` is what `src` led to.
pub(crate) fn declared_scene(attribute: Attributes, file: Option<&[u8]>) -> Result<Scene, String> {
    let look = attribute("look");
    let mut scene = source(attribute, file, look.as_deref() == Some("best"))?;
    let style = read(attribute, "look", |text| {
        if text == "best" {
            Ok(Style::Smooth)
        } else {
            text.parse()
        }
    })?;
    // Counts mean different things in different styles, so they do not carry over.
    if let Some(style) = style.filter(|&style| style != scene.style) {
        (scene.style, scene.points, scene.iters) = (style, None, None);
    }
    if let Some(palette) = read(attribute, "palette", str::parse)? {
        (scene.palette, scene.ink) = (
            palette,
            if scene.ink.uses_palette() {
                scene.ink
            } else {
                Ink::Structure
            },
        );
    }
    scene.ink = read(attribute, "color", str::parse)?.unwrap_or(scene.ink);
    scene.ground = read(attribute, "background", str::parse)?.unwrap_or(scene.ground);
    scene.points = read(attribute, "points", count)?.or(scene.points);
    scene.iters = read(attribute, "iters", count)?.or(scene.iters);
    scene.framing = read(attribute, "view", framing)?.unwrap_or(scene.framing);
    let coloured = scene.ink == Ink::Structure;
    scene.script = read(attribute, "film", |text| script(text, coloured))?.unwrap_or(scene.script);
    open::cut_down(&mut scene);
    Ok(scene)
}

/// The markup that shows this scene on another page.
pub(crate) fn embedding_tags(scene: &Scene) -> String {
    let escaped = |letter: char| {
        if "&<>\"'".contains(letter) {
            format!("&#{};", u32::from(letter))
        } else {
            letter.into()
        }
    };
    let (alt, link) = (
        labels::name(&scene.name)
            .chars()
            .map(escaped)
            .collect::<String>(),
        link::encode(scene),
    );
    format!(
        "<script src=\"fern-element.js\"></script>\n<fern-view controls alt=\"{alt}\" scene=\"#{link}\"></fern-view>"
    )
}

impl Viewer {
    /// Shows a declared scene. Where the user has moved the view, it stays, unless the scene's own maps or view are
    /// other than in the one declared `before`.
    pub(crate) fn declare(&mut self, mut scene: Scene, before: Option<&Scene>) {
        if before.is_some_and(|before| {
            (before.rows(), before.framing, &before.script)
                == (scene.rows(), scene.framing, &scene.script)
        }) {
            (scene.framing, scene.script) = (self.scene().framing, self.scene().script.clone());
        }
        self.unplayable = None;
        self.show_scene(scene, None);
        self.document.clear_history();
    }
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
        ["scene"] => read(attribute, "scene", |text| {
            link::decode(link::fragment_of(text).unwrap_or(text))
        })?,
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
