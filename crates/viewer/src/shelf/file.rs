//! A whole shelf as a file: Fern's own, which docs/scene.md describes, or Fractint's.

use fern::{Format, FormatError};
use serde_json::{Value, json};

use super::record::{Content, Design, VERSION, read_content};

/// A shelf file has this key, with its version, within its first few bytes.
const FILE_KEY: &str = "fern_shelf";
const HEAD_BYTES: usize = 64;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Every design's scene, in order, one a line. An unread record goes as its text.
pub(super) fn write_file(designs: &[Design]) -> String {
    let mut lines = Vec::new();
    for design in designs {
        lines.push(match &design.content {
            Ok(scene) => scene.value().to_string(),
            Err(unread) => json!(unread.text).to_string(),
        });
    }
    let lines = lines.join(",\n");
    format!("{{\"{FILE_KEY}\":{VERSION},\"designs\":[\n{lines}\n]}}\n")
}

/// `None` if the bytes are not meant as a shelf.
pub(crate) fn read_file(bytes: &[u8]) -> Option<Result<Vec<Content>, &'static str>> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    if !String::from_utf8_lossy(head).contains(FILE_KEY) {
        return None;
    }
    let json = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
    let file: Value = serde_json::from_slice(json).unwrap_or_default();
    let contents = match (file[FILE_KEY].as_u64(), file["designs"].as_array()) {
        (Some(VERSION), Some(items)) => Ok(items.iter().map(read_item).collect()),
        (Some(version), _) if version > VERSION => Err("these designs are from a newer Fern"),
        _ => Err("this file of designs is damaged, or larger than 16 MiB"),
    };
    Some(contents)
}

/// An item is a scene, or the text of a record that its writer could not read.
fn read_item(item: &Value) -> Content {
    let text = match item.as_str() {
        Some(text) => text.to_owned(),
        None => json!({ "design": VERSION, "scene": item }).to_string(),
    };
    let record = serde_json::from_str(&text).unwrap_or_default();
    read_content(&record, text)
}

/// The maps of every design that can be read. The format cannot hold a rule, so a comment says where one is lost.
pub(super) fn write_fractint(designs: &[Design]) -> Result<String, FormatError> {
    let mut systems = Vec::new();
    let mut comments = String::new();
    for design in designs {
        if let Ok(scene) = &design.content {
            let name = scene.name().replace(['(', ')'], "");
            let rule = scene.rule();
            if !rule.is_empty() {
                let name = name.replace(
                    |letter: char| letter.is_control() || "{}".contains(letter),
                    "",
                );
                comments +=
                    &format!("; {name} has lost its rule, which this format cannot hold: {rule}\n");
            }
            systems.push((name, scene.maps()));
        }
    }
    let borrowed: Vec<_> = systems
        .iter()
        .map(|(name, maps)| (name.as_str(), &maps[..]))
        .collect();
    Ok(comments + &Format::Fractint.write(&borrowed)?)
}
