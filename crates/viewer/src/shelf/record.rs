//! A design, and the record that the browser stores it as. docs/scene.md describes the record.

use fern::internal::SceneJson;
use serde_json::{Value, json};

/// The version of the record, and of the shelf's file.
pub(super) const VERSION: u64 = 1;
/// A record that does not say its place goes after all others.
const LAST_PLACE: f64 = 1e15;

/// A record that is damaged or from a newer Fern. It is kept just as it is.
#[derive(Clone, Debug, PartialEq)]
pub struct Unread {
    pub(super) text: String,
    pub why: String,
}

/// A design's scene, or its record where that cannot be read.
pub type Content = Result<SceneJson, Unread>;

/// One scene on the shelf.
#[derive(Clone, Debug)]
pub struct Design {
    /// Tells it from the others for as long as the page is open.
    pub(crate) id: u64,
    /// The key of its record, which is new at every change.
    pub key: String,
    /// The shelf is in rising order of this.
    pub(crate) place: f64,
    /// The latest work has the highest.
    pub(crate) saved: u64,
    pub content: Content,
}

impl Design {
    pub(super) fn read(id: u64, key: String, text: String) -> Self {
        let record: Value = serde_json::from_str(&text).unwrap_or_default();
        Self {
            id,
            key,
            place: record["place"].as_f64().unwrap_or(LAST_PLACE),
            saved: record["saved"].as_u64().unwrap_or(0),
            content: read_content(&record, text),
        }
    }

    /// A design with no key yet. The journal gives it one.
    pub(super) fn new(id: u64, place: f64, saved: u64, content: Content) -> Self {
        Self {
            id,
            key: String::new(),
            place,
            saved,
            content,
        }
    }

    pub(super) fn holds(&self, scene: &SceneJson) -> bool {
        self.content.as_ref() == Ok(scene)
    }

    /// A copy under another name. An unread record stays as it is.
    pub(super) fn named(&self, name: &str) -> Self {
        let mut design = self.clone();
        design.content = design.content.map(|scene| scene.named(name));
        design
    }

    /// The text of its record.
    pub(super) fn text(&self) -> String {
        let scene = match &self.content {
            Ok(scene) => scene,
            Err(unread) => return unread.text.clone(),
        };
        let record = json!({
            "design": VERSION,
            "place": self.place,
            "saved": self.saved,
            "scene": scene.value(),
        });
        record.to_string()
    }

    pub fn name(&self) -> &str {
        self.content.as_ref().map_or("Unreadable", SceneJson::name)
    }
}

/// What a `record` holds. `text` is what it was parsed from, and is kept if it cannot be read.
pub(super) fn read_content(record: &Value, text: String) -> Content {
    let scene = match record["design"].as_u64() {
        Some(VERSION) => SceneJson::new(record["scene"].clone()).map_err(|error| error.to_string()),
        Some(version) if version > VERSION => Err("it is from a newer Fern".into()),
        _ => Err("it is damaged".into()),
    };
    scene.map_err(|why| Unread { text, why })
}
