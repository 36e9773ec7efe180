//! A scene's JSON, whose maps have not been surveyed. That takes milliseconds, which adds up on a shelf of thousands.

use serde_json::{Value, json};

use super::{
    Scene, SceneError,
    json::{row_json, rows},
};
use crate::system::Map;

/// It keeps any field that it does not know.
#[derive(Clone, Debug, PartialEq)]
pub struct SceneJson(Value);

impl SceneJson {
    /// Refuses a newer version, and maps that cannot be read.
    pub fn new(value: Value) -> Result<Self, SceneError> {
        rows(&value).map(|_| Self(value))
    }

    pub fn of_scene(scene: &Scene) -> Self {
        Self(serde_json::from_str(&scene.to_json()).unwrap_or_default())
    }

    pub fn of_maps(maps: &[Map]) -> Self {
        Self(json!({ "fern": 1, "maps": maps.iter().map(row_json).collect::<Value>() }))
    }

    pub fn value(&self) -> &Value {
        &self.0
    }

    pub fn name(&self) -> &str {
        self.0["name"].as_str().unwrap_or_default()
    }

    pub fn named(mut self, name: &str) -> Self {
        self.0["name"] = name.into();
        self
    }

    /// A muted map has p = 0.
    pub fn maps(&self) -> Vec<Map> {
        let rows = rows(&self.0).unwrap_or_default();
        rows.iter()
            .map(|row| {
                if row.muted {
                    Map::new(row.map.coefficients(), Some(0.0))
                } else {
                    row.map
                }
            })
            .collect()
    }

    pub fn scene(&self) -> Result<Scene, SceneError> {
        Scene::from_json(self.0.to_string().as_bytes())
    }

    /// The JSON of a small square picture of the whole, bright enough to read at that size.
    pub fn thumbnail(&self, side: u32) -> String {
        let (maps, muted, points) = (&self.0["maps"], &self.0["muted"], 16 * side * side);
        format!(
            r#"{{"fern":1,"maps":{maps},"muted":{muted},"size":[{side},{side}],"style":"smooth","points":{points},"exposure":0.7}}"#
        )
    }
}
