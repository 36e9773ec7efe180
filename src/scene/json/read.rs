//! From JSON to a scene. A missing field keeps its default, and an unknown one is ignored.

use serde_json::Value;

use super::value::{
    InvalidValue, array, field, fraction, list, number, optional, parsed, text, whole,
};
use crate::{
    sample::View,
    scene::{
        error::{SceneError, SceneErrorKind},
        framing::Framing,
        row::{Row, Tint},
        script::{Script, Shape},
        settings::Scene,
    },
    system::{MAX_MAPS, Map, Rule},
};

/// The newest version of the format.
const VERSION: u64 = 3;

impl Scene {
    /// Reads what [`Self::to_json`] wrote, in this release or any earlier one.
    ///
    /// # Errors
    /// If it is damaged or from a newer version, a number is out of range, or its maps do not make a system.
    pub fn from_json(text: impl AsRef<[u8]>) -> Result<Self, SceneError> {
        Self::from_json_like(text.as_ref(), None)
    }

    /// The same, but if the maps are those of `known`, its system is used again. That saves finding the attractor.
    pub(crate) fn from_json_like(text: &[u8], known: Option<&Self>) -> Result<Self, SceneError> {
        let root: Value = serde_json::from_slice(text)
            .map_err(|error| SceneError::damaged(&error.to_string()))?;
        let rows = read_rows(&root)?;
        let rule = read_rule(&root)?;
        let mut scene = match known {
            Some(known) if known.rows == rows && *known.system.rule() == rule => Self {
                rows,
                ..Self::new(known.system.clone())
            },
            _ => Self::from_rows_and_rule(rows, rule).map_err(|error| {
                SceneError::new(SceneErrorKind::InvalidSystem, error.to_string())
            })?,
        };
        read_settings(&root, &mut scene)?;
        scene.check()?;
        Ok(scene)
    }
}

/// Refuses a version that this release cannot read.
pub(crate) fn check_version(version: u64) -> Result<(), SceneError> {
    match version {
        0 => Err(SceneError::damaged("there is no version 0")),
        1..=VERSION => Ok(()),
        _ => Err(SceneError::new(
            SceneErrorKind::NewerVersion,
            format!(
                "the scene is from a newer Fern: it has version {version}, and this reads {VERSION}"
            ),
        )),
    }
}

/// Checks a scene's version, and reads its rows.
pub(crate) fn read_rows(root: &Value) -> Result<Vec<Row>, SceneError> {
    let Some(version) = field(root, "fern", whole)? else {
        return Err(SceneError::damaged("it has no version"));
    };
    check_version(version)?;
    rows(root)
}

/// A scene's rule, which is empty if it has none.
pub(crate) fn read_rule(root: &Value) -> Result<Rule, SceneError> {
    Ok(field(root, "rule", parsed)?.unwrap_or_default())
}

/// Reads everything but the rows and the rule into a scene that has its defaults.
fn read_settings(root: &Value, scene: &mut Scene) -> Result<(), SceneError> {
    if let Some([width, height]) = field(root, "size", size)? {
        scene.width = width;
        scene.height = height;
    }
    scene.name = field(root, "name", printable_text)?.unwrap_or_default();
    scene.framing = field(root, "view", framing)?.unwrap_or(scene.framing);
    scene.style = field(root, "style", parsed)?.unwrap_or(scene.style);
    scene.points = field(root, "points", whole)?;
    scene.iters = field(root, "iters", whole)?;
    scene.dot_size = field(root, "dot_size", whole)?.unwrap_or(scene.dot_size);
    scene.translucent = field(root, "translucent", translucency)?;
    scene.ink = field(root, "color", parsed)?.unwrap_or(scene.ink);
    scene.palette = field(root, "palette", parsed)?.unwrap_or_default();
    scene.script = field(root, "film", script)?;
    scene.ground = field(root, "background", parsed)?.unwrap_or(scene.ground);
    scene.exposure = field(root, "exposure", number)?.unwrap_or(scene.exposure);
    scene.gamma = field(root, "gamma", number)?.unwrap_or(scene.gamma);
    scene.seed = field(root, "seed", parsed)?.unwrap_or(scene.seed);
    Ok(())
}

/// The rows of a scene, or of a morph's end. They are spread over three fields.
fn rows(object: &Value) -> Result<Vec<Row>, SceneError> {
    let tints = field(object, "tints", |value| list(value, tint))?.unwrap_or_default();
    let muted = field(object, "muted", |value| list(value, whole::<u64>))?.unwrap_or_default();
    let mut maps = field(object, "maps", |value| list(value, map))?.unwrap_or_default();
    // One map too many is enough for the system to be refused, and the rest would only cost time.
    maps.truncate(MAX_MAPS + 1);

    let mut rows = Vec::new();
    for (index, map) in maps.into_iter().enumerate() {
        let number = index as u64 + 1;
        rows.push(Row {
            map,
            muted: muted.contains(&number),
            tint: tints.get(index).copied().unwrap_or_default(),
        });
    }
    Ok(rows)
}

fn map(value: &Value) -> Result<Map, InvalidValue> {
    let [six @ .., p] = array::<7>(value)?;
    let mut coefficients = [0.0; 6];
    for (coefficient, value) in coefficients.iter_mut().zip(six) {
        *coefficient = number(value)?;
    }
    Ok(Map::new(coefficients, optional(p, number)?))
}

fn tint(value: &Value) -> Result<Tint, InvalidValue> {
    let [colour, place, speed] = array(value)?;
    Ok(Tint {
        colour: optional(colour, parsed)?,
        place: optional(place, fraction)?,
        speed: optional(speed, fraction)?,
    })
}

fn size(value: &Value) -> Result<[u32; 2], InvalidValue> {
    let [width, height] = array(value)?;
    Ok([whole(width)?, whole(height)?])
}

/// A name may be printed in a terminal, where control characters would act as commands.
fn printable_text(value: &Value) -> Result<String, InvalidValue> {
    Ok(text(value)?.replace(char::is_control, ""))
}

fn framing(value: &Value) -> Result<Framing, InvalidValue> {
    match value.as_str() {
        Some("fit") => Ok(Framing::Fit),
        Some("course") => Ok(Framing::Course),
        _ => {
            let [x, y, height] = array(value)?;
            let view = View::new(number(x)?, number(y)?, number(height)?);
            view.map(Framing::View).ok_or(InvalidValue)
        }
    }
}

fn translucency(value: &Value) -> Result<[f32; 2], InvalidValue> {
    let [side, opacity] = array(value)?;
    Ok([number(side)? as f32, number(opacity)? as f32])
}

fn script(film: &Value) -> Result<Script, InvalidValue> {
    match text(&film["kind"])? {
        "morph" => Ok(Script::Morph {
            name: film["name"].as_str().unwrap_or_default().into(),
            rows: rows(film).map_err(|_| InvalidValue)?,
            palette: optional(&film["palette"], parsed)?,
            and_back: film["and_back"].as_bool().unwrap_or(false),
        }),
        "dive" => Ok(Script::Dive),
        "loop" => Ok(Script::Loop(optional(&film["map"], map_index)?)),
        "sway" => Ok(Script::Sway),
        "lesson" => {
            let shape = optional(&film["shape"], shape)?;
            Ok(Script::Lesson(shape.unwrap_or(Shape::Square)))
        }
        _ => Err(InvalidValue),
    }
}

/// The format numbers maps from 1, and the code from 0.
fn map_index(value: &Value) -> Result<usize, InvalidValue> {
    match whole::<u32>(value)? {
        0 => Err(InvalidValue),
        number => Ok(number as usize - 1),
    }
}

fn shape(value: &Value) -> Result<Shape, InvalidValue> {
    Shape::named(text(value)?).ok_or(InvalidValue)
}
