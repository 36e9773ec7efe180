//! The scene format, which docs/scene.md describes. Links, browser storage and PNG files all carry this text.

use std::str::FromStr;

use serde_json::{Value, json};

use super::{Framing, Palette, Row, Scene, SceneError, SceneErrorKind, Script, Shape, Tint};
use crate::{sample::View, system::Map};

const VERSION: u64 = 2;

impl Scene {
    /// The oldest version that can hold it, so that as many releases as possible can read it.
    pub(super) fn version(&self) -> u64 {
        if self.later_fields().is_empty() { 1 } else { 2 }
    }

    /// Those of version 2 that it needs.
    fn later_fields(&self) -> Vec<(&'static str, Value)> {
        // By way of text, which keeps a single-precision number short.
        let short = |number: f32| number.to_string().parse::<f64>().ok();
        let has_palette = self.ink.uses_palette() || self.palette != Palette::default();
        let fields = [
            (
                "translucent",
                self.translucent
                    .map(|numbers| numbers.map(short).into_iter().collect()),
            ),
            (
                "palette",
                has_palette.then(|| self.palette.to_string().into()),
            ),
            ("tints", tints_json(&self.rows)),
            ("film", self.script.as_ref().map(script_json)),
        ];
        fields
            .into_iter()
            .filter_map(|(key, value)| Some((key, value?)))
            .collect()
    }

    /// The scene as one line of JSON, which every later Fern reads. `docs/scene.md` describes the format.
    ///
    /// ```
    /// let scene = fern::Preset::named("maple").unwrap().best_scene()?;
    /// assert_eq!(fern::Scene::from_json(scene.to_json())?, scene);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_json(&self) -> String {
        let view = match self.framing {
            Framing::Fit => json!("fit"),
            Framing::Course => json!("course"),
            Framing::View(view) => view.numbers().into_iter().collect(),
        };
        let fields: [(&str, Value); 15] = [
            ("fern", self.version().into()),
            ("name", self.name.as_str().into()),
            (
                "maps",
                self.rows.iter().map(|row| row_json(&row.map)).collect(),
            ),
            ("muted", muted_json(&self.rows)),
            ("size", [self.width, self.height].into_iter().collect()),
            ("view", view),
            ("style", self.style.to_string().into()),
            ("points", self.points.into()),
            ("iters", self.iters.into()),
            ("dot_size", self.dot_size.into()),
            ("color", self.ink.to_string().into()),
            ("background", self.ground.to_string().into()),
            ("exposure", self.exposure.into()),
            ("gamma", self.gamma.into()),
            // As text, because JavaScript and many JSON tools would round a 64-bit number.
            ("seed", self.seed.to_string().into()),
        ];
        let all = fields.into_iter().chain(self.later_fields());
        let members: Vec<String> = all
            .map(|(key, value)| format!("\"{key}\":{value}"))
            .collect();
        format!("{{{}}}", members.join(","))
    }

    /// Reads what [`Self::to_json`] wrote, in this release or any earlier one.
    ///
    /// # Errors
    /// If it is damaged or from a newer version, a number is out of range, or its maps do not make a system.
    pub fn from_json(text: impl AsRef<[u8]>) -> Result<Self, SceneError> {
        Self::from_json_like(text.as_ref(), None)
    }

    /// If the maps are those of `known`, its system is taken rather than surveyed again.
    pub(crate) fn from_json_like(text: &[u8], known: Option<&Self>) -> Result<Self, SceneError> {
        let root: Value =
            serde_json::from_slice(text).map_err(|error| damaged(&error.to_string()))?;
        let rows = rows(&root)?;
        let defaults = match known.filter(|known| known.rows == rows) {
            Some(known) => Self {
                rows,
                ..Self::new(known.system.clone())
            },
            None => Self::from_rows(rows).map_err(|error| {
                SceneError::new(SceneErrorKind::InvalidSystem, error.to_string())
            })?,
        };

        let size = field(&root, "size", |value| {
            <[u32; 2]>::try_from(list(value, small_whole)?).ok()
        })?;
        let [width, height] = size.unwrap_or([defaults.width, defaults.height]);
        let printable = |name: &str| name.chars().filter(|letter| !letter.is_control()).collect();
        let scene = Self {
            name: field(&root, "name", |value| value.as_str().map(printable))?.unwrap_or_default(),
            width,
            height,
            framing: field(&root, "view", framing)?.unwrap_or(defaults.framing),
            style: field(&root, "style", parsed)?.unwrap_or(defaults.style),
            points: field(&root, "points", Value::as_u64)?,
            iters: field(&root, "iters", small_whole)?,
            dot_size: field(&root, "dot_size", small_whole)?.unwrap_or(defaults.dot_size),
            translucent: field(&root, "translucent", |value| {
                list(value, |number| Some(number.as_f64()? as f32))?
                    .try_into()
                    .ok()
            })?,
            ink: field(&root, "color", parsed)?.unwrap_or(defaults.ink),
            palette: field(&root, "palette", parsed)?.unwrap_or_default(),
            script: field(&root, "film", script)?,
            ground: field(&root, "background", parsed)?.unwrap_or(defaults.ground),
            exposure: field(&root, "exposure", Value::as_f64)?.unwrap_or(defaults.exposure),
            gamma: field(&root, "gamma", Value::as_f64)?.unwrap_or(defaults.gamma),
            seed: field(&root, "seed", parsed)?.unwrap_or(defaults.seed),
            ..defaults
        };
        scene.check().map(|()| scene)
    }
}

pub(super) fn damaged(detail: &str) -> SceneError {
    SceneError::new(
        SceneErrorKind::Damaged,
        format!("the scene is damaged: {detail}"),
    )
}

pub(super) fn check_version(version: u64) -> Result<(), SceneError> {
    match version {
        0 => Err(damaged("there is no version 0")),
        1..=VERSION => Ok(()),
        _ => Err(SceneError::new(
            SceneErrorKind::NewerVersion,
            format!(
                "the scene is from a newer Fern: it has version {version}, and this reads {VERSION}"
            ),
        )),
    }
}

/// `None` where the field is missing or null; an error where `read` cannot make sense of it.
fn field<T>(
    root: &Value,
    key: &str,
    read: impl FnOnce(&Value) -> Option<T>,
) -> Result<Option<T>, SceneError> {
    let value = root.get(key).filter(|value| !value.is_null());
    value
        .map(|value| read(value).ok_or_else(|| damaged(&format!("its \"{key}\" is not valid"))))
        .transpose()
}

fn list<T>(value: &Value, read: fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    value.as_array()?.iter().map(read).collect()
}

fn parsed<T: FromStr>(value: &Value) -> Option<T> {
    value.as_str()?.parse().ok()
}

fn small_whole(value: &Value) -> Option<u32> {
    value.as_u64()?.try_into().ok()
}

fn map(value: &Value) -> Option<Map> {
    let [a, b, c, d, e, f, p] = value.as_array()?.as_slice() else {
        return None;
    };
    let p = optional(p, Value::as_f64)?;
    Some(Map::new(
        [
            a.as_f64()?,
            b.as_f64()?,
            c.as_f64()?,
            d.as_f64()?,
            e.as_f64()?,
            f.as_f64()?,
        ],
        p,
    ))
}

fn framing(value: &Value) -> Option<Framing> {
    match value.as_str() {
        Some("fit") => Some(Framing::Fit),
        Some("course") => Some(Framing::Course),
        _ => {
            let [x, y, height] = list(value, Value::as_f64)?.try_into().ok()?;
            View::new(x, y, height).map(Framing::View)
        }
    }
}

/// The maps of a scene whose version can be read.
pub(super) fn rows(root: &Value) -> Result<Vec<Row>, SceneError> {
    check_version(
        field(root, "fern", Value::as_u64)?.ok_or_else(|| damaged("it has no version"))?,
    )?;
    rows_in(root)
}

fn rows_in(root: &Value) -> Result<Vec<Row>, SceneError> {
    let tints = field(root, "tints", |value| list(value, tint))?.unwrap_or_default();

    let muted = field(root, "muted", |value| list(value, Value::as_u64))?.unwrap_or_default();
    let maps = field(root, "maps", |value| list(value, map))?.unwrap_or_default();
    let maps = maps.into_iter().take(crate::MAX_MAPS + 1);
    let tints = tints.into_iter().chain(std::iter::repeat(Tint::default()));
    Ok((1..)
        .zip(maps)
        .zip(tints)
        .map(|((number, map), tint)| Row {
            map,
            muted: muted.contains(&number),
            tint,
        })
        .collect())
}

/// `Some(None)` for null, and `None` where `read` cannot make sense of it.
fn optional<T>(value: &Value, read: impl FnOnce(&Value) -> Option<T>) -> Option<Option<T>> {
    if value.is_null() {
        Some(None)
    } else {
        read(value).map(Some)
    }
}

fn tint(value: &Value) -> Option<Tint> {
    let [colour, place, speed] = value.as_array()?.as_slice() else {
        return None;
    };
    let share = |value| {
        optional(value, |number| {
            number.as_f64().filter(|share| (0.0..=1.0).contains(share))
        })
    };
    Some(Tint {
        colour: optional(colour, parsed)?,
        place: share(place)?,
        speed: share(speed)?,
    })
}

fn script(value: &Value) -> Option<Script> {
    Some(match value["kind"].as_str()? {
        "morph" => Script::Morph {
            name: value["name"].as_str().unwrap_or_default().into(),
            rows: rows_in(value).ok()?,
            palette: optional(&value["palette"], parsed)?,
            and_back: value["and_back"] == true,
        },
        "dive" => Script::Dive,
        "loop" => Script::Loop(optional(&value["map"], |number| {
            (small_whole(number)? as usize).checked_sub(1)
        })?),
        "sway" => Script::Sway,
        "lesson" => Script::Lesson(
            optional(&value["shape"], |name| Shape::named(name.as_str()?))?
                .unwrap_or(Shape::Square),
        ),
        _ => return None,
    })
}

fn script_json(script: &Script) -> Value {
    let mut value = json!({ "kind": script.kind() });
    match script {
        Script::Morph {
            name,
            rows,
            palette,
            and_back,
        } => {
            value["palette"] = palette.as_ref().map(Palette::to_string).into();
            (value["name"], value["and_back"]) = (name.as_str().into(), (*and_back).into());
            value["maps"] = rows.iter().map(|row| row_json(&row.map)).collect();
            (value["muted"], value["tints"]) = (muted_json(rows), tints_json(rows).into());
        }
        Script::Loop(map) => value["map"] = map.map(|index| index + 1).into(),
        Script::Lesson(shape) => value["shape"] = shape.name().into(),
        Script::Dive | Script::Sway => {}
    }
    value
}

fn muted_json(rows: &[Row]) -> Value {
    (1u64..)
        .zip(rows)
        .filter(|(_, row)| row.muted)
        .map(|(number, _)| number)
        .collect()
}

/// `None` if nothing has been chosen for any map.
fn tints_json(rows: &[Row]) -> Option<Value> {
    let tint = |Row { tint, .. }: &Row| {
        Value::Array(vec![
            tint.colour.map(|colour| colour.to_string()).into(),
            tint.place.into(),
            tint.speed.into(),
        ])
    };
    rows.iter()
        .any(|row| row.tint != Tint::default())
        .then(|| rows.iter().map(tint).collect())
}

pub(super) fn row_json(map: &Map) -> Value {
    map.coefficients()
        .map(Some)
        .into_iter()
        .chain([map.p()])
        .collect()
}
