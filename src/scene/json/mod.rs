//! The scene format, which docs/scene.md describes. Links, browser storage and PNG files all carry this text.
//!
//! What any release has stored must open whole in every later one, so each field is read and written by name here,
//! and none follows from the layout of a struct.

mod read;
mod value;
mod write;

pub(super) use read::{check_version, read_rows, read_rule};
pub(super) use write::map_to_json;
