//! A scene that is kept as JSON until it is needed.
//!
//! Making a [`Scene`] finds its attractor. That takes milliseconds, which adds up on a shelf of thousands of designs.

use serde_json::{Value, json};

use super::{
    colour::{Ground, Ink, Rgb},
    error::SceneError,
    json::{map_to_json, read_rows, read_rule},
    row::Row,
    settings::Scene,
};
use crate::system::{Map, Rule};

/// A thumbnail's samples for each pixel. With fewer, a solid figure's grain looks like a pattern that is not there.
const THUMBNAIL_SAMPLES: u32 = 64;
/// The least exposure of a thumbnail, in stops, so that it can be made out at its size.
const THUMBNAIL_EXPOSURE: f64 = 0.7;
/// The fields that say what is shown, and those that colour it.
const SUBJECT_KEYS: [&str; 6] = ["fern", "maps", "muted", "rule", "tints", "view"];
const LOOK_KEYS: [&str; 5] = ["color", "palette", "background", "exposure", "gamma"];

/// A scene's JSON, whose maps can be read but may not make a system. It keeps any field that it does not know.
#[derive(Clone, Debug, PartialEq)]
pub struct SceneJson(Value);

impl SceneJson {
    /// Refuses a newer version, and maps or a rule that cannot be read.
    pub fn new(value: Value) -> Result<Self, SceneError> {
        read_rows(&value)?;
        read_rule(&value)?;
        Ok(Self(value))
    }

    /// The whole of a scene.
    pub fn of_scene(scene: &Scene) -> Self {
        Self(serde_json::from_str(&scene.to_json()).unwrap_or_default())
    }

    /// A scene of these maps, with every setting at its default.
    pub fn of_maps(maps: &[Map]) -> Self {
        let maps: Value = maps.iter().map(map_to_json).collect();
        Self(json!({ "fern": 1, "maps": maps }))
    }

    /// The same scene under a rule, if that is not empty.
    pub fn with_rule(mut self, rule: &Rule) -> Self {
        if !rule.is_empty() {
            self.0["fern"] = 3.into();
            self.0["rule"] = rule.to_string().into();
        }
        self
    }

    /// The scene's rule, which is empty if it has none.
    pub fn rule(&self) -> Rule {
        read_rule(&self.0).unwrap_or_default()
    }

    /// The JSON itself.
    pub fn value(&self) -> &Value {
        &self.0
    }

    /// The scene's name, which is empty if it has none.
    pub fn name(&self) -> &str {
        self.0["name"].as_str().unwrap_or_default()
    }

    /// The same scene under another name.
    pub fn named(mut self, name: &str) -> Self {
        self.0["name"] = name.into();
        self
    }

    /// The scene's maps. A muted one has p = 0.
    pub fn maps(&self) -> Vec<Map> {
        let rows = read_rows(&self.0).unwrap_or_default();
        rows.iter().map(Row::effective_map).collect()
    }

    /// Makes the scene, or fails as [`Scene::from_json`] does.
    pub fn scene(&self) -> Result<Scene, SceneError> {
        Scene::from_json(self.0.to_string())
    }

    /// The scene's look on other maps, which are shown whole and smooth.
    pub fn smooth_with_maps(&self, maps: &[Map]) -> Self {
        let mut other = Self::of_maps(maps);
        for key in LOOK_KEYS {
            other.0[key] = self.0[key].clone();
        }
        other
    }

    /// The scene's ground, or the default one if that cannot be read.
    pub fn ground(&self) -> Ground {
        let text = self.0["background"].as_str().unwrap_or_default();
        text.parse().unwrap_or(Ground::DARK)
    }

    /// The one colour that the scene is drawn in, or `None` if it has many.
    pub fn flat_colour(&self) -> Option<Rgb> {
        let text = self.0["color"].as_str().unwrap_or_default();
        let ink = text.parse().unwrap_or(Ink::Green(0));
        ink.on(self.ground())
    }

    /// The JSON of a small square picture of the scene. Dots are drawn smooth, which is how they look from afar.
    pub fn thumbnail(&self, side: u32) -> String {
        let mut small = json!({ "size": [side, side] });
        for key in SUBJECT_KEYS.into_iter().chain(LOOK_KEYS) {
            small[key] = self.0[key].clone();
        }
        if self.0["style"] == "steps" {
            small["style"] = "steps".into();
            small["iters"] = self.0["iters"].clone();
        } else {
            let exposure = self.0["exposure"].as_f64().unwrap_or(0.0);
            small["style"] = "smooth".into();
            small["points"] = (THUMBNAIL_SAMPLES * side * side).into();
            small["exposure"] = exposure.max(THUMBNAIL_EXPOSURE).into();
        }
        small.to_string()
    }
}
