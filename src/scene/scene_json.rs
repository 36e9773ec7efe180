//! A scene that is kept as JSON until it is needed.
//!
//! Making a [`Scene`] finds its attractor. That takes milliseconds, which adds up on a shelf of thousands of designs.

use serde_json::{Value, json};

use super::{
    error::SceneError,
    json::{map_to_json, read_rows},
    row::Row,
    settings::Scene,
};
use crate::system::Map;

/// A thumbnail's samples for each pixel. More would be less grainy, and slower to draw.
const THUMBNAIL_SAMPLES: u32 = 16;
/// The stops by which a thumbnail is brightened, so that it can be made out at its size.
const THUMBNAIL_EXPOSURE: f64 = 0.7;

/// A scene's JSON, whose maps can be read but may not make a system. It keeps any field that it does not know.
#[derive(Clone, Debug, PartialEq)]
pub struct SceneJson(Value);

impl SceneJson {
    /// Refuses a newer version, and maps that cannot be read.
    pub fn new(value: Value) -> Result<Self, SceneError> {
        read_rows(&value)?;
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

    /// The JSON of a small square picture of the whole attractor.
    pub fn thumbnail(&self, side: u32) -> String {
        let maps = &self.0["maps"];
        let muted = &self.0["muted"];
        let points = THUMBNAIL_SAMPLES * side * side;
        let system = format!(r#""maps":{maps},"muted":{muted}"#);
        let look = format!(r#""style":"smooth","points":{points},"exposure":{THUMBNAIL_EXPOSURE}"#);
        format!(r#"{{"fern":1,{system},"size":[{side},{side}],{look}}}"#)
    }
}
