//! A design as the browser stores it, and a whole shelf as a file. docs/scene.md describes both.

use fern::{Format, FormatError, internal::SceneJson};
use serde_json::{Value, json};

const VERSION: u64 = 1;
const FILE_KEY: &str = "fern_shelf";

/// A record that is damaged or from a newer Fern. It is kept just as it is.
#[derive(Clone, Debug, PartialEq)]
pub struct Unread {
    text: String,
    pub why: String,
}

pub type Content = Result<SceneJson, Unread>;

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
    pub(crate) fn read(id: u64, key: String, text: String) -> Self {
        let record: Value = serde_json::from_str(&text).unwrap_or_default();
        let scene = match record["design"].as_u64() {
            Some(VERSION) => {
                SceneJson::new(record["scene"].clone()).map_err(|error| error.to_string())
            }
            Some(2..) => Err("it is from a newer Fern".into()),
            _ => Err("it is damaged".into()),
        };
        let (place, saved) = (
            record["place"].as_f64().unwrap_or(1e15),
            record["saved"].as_u64().unwrap_or(0),
        );
        Self {
            id,
            key,
            place,
            saved,
            content: scene.map_err(|why| Unread { text, why }),
        }
    }

    pub(crate) fn text(&self) -> String {
        match &self.content {
            Ok(scene) => json!({ "design": VERSION, "place": self.place, "saved": self.saved, "scene": scene.value() })
                .to_string(),
            Err(unread) => unread.text.clone(),
        }
    }

    pub fn name(&self) -> &str {
        self.content.as_ref().map_or("Unreadable", SceneJson::name)
    }
}

/// Every design's scene, in order. An unread record goes as its text.
pub(crate) fn write_file(designs: &[Design]) -> String {
    let line = |design: &Design| {
        design
            .content
            .as_ref()
            .map_or_else(|unread| json!(unread.text), |scene| scene.value().clone())
            .to_string()
    };
    format!(
        "{{\"{FILE_KEY}\":{VERSION},\"designs\":[\n{}\n]}}\n",
        designs.iter().map(line).collect::<Vec<_>>().join(",\n")
    )
}

/// `None` if the bytes are not meant as a shelf.
pub fn read_file(bytes: &[u8]) -> Option<Result<Vec<Content>, &'static str>> {
    bytes[..bytes.len().min(64)]
        .windows(FILE_KEY.len())
        .find(|window| *window == FILE_KEY.as_bytes())?;
    let file: Value =
        serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes))
            .unwrap_or_default();
    let content = |item: &Value| {
        let text = item.as_str().map_or_else(
            || json!({ "design": VERSION, "scene": item }).to_string(),
            String::from,
        );
        Design::read(0, String::new(), text).content
    };
    Some(
        match (file[FILE_KEY].as_u64(), file["designs"].as_array()) {
            (Some(VERSION), Some(items)) => Ok(items.iter().map(content).collect()),
            (Some(2..), _) => Err("these designs are from a newer Fern"),
            _ => Err("this file of designs is damaged, or larger than 16 MiB"),
        },
    )
}

pub(crate) fn write_fractint(designs: &[Design]) -> Result<String, FormatError> {
    let scenes = designs
        .iter()
        .filter_map(|design| design.content.as_ref().ok());
    let systems: Vec<_> = scenes
        .map(|scene| (scene.name().replace(['(', ')'], ""), scene.maps()))
        .collect();
    Format::Fractint.write(
        &systems
            .iter()
            .map(|(name, maps)| (name.as_str(), &maps[..]))
            .collect::<Vec<_>>(),
    )
}
