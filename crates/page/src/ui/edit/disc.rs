//! A map's number in a ring of its colour, in the table and over the picture.

use fern::internal::SceneExt;
use fern_browser::dom::{Fallible, Widget};
use fern_viewer::Viewer;

/// `action` tells a screen reader what the disc does, and is followed by the map's number.
pub(super) fn show(disc: &Widget, viewer: &Viewer, map: usize, action: &str) -> Fallible {
    let number = map + 1;
    let is_muted = viewer.scene().rows()[map].muted;
    let remark = if is_muted { ", muted" } else { "" };
    disc.set_text(&number.to_string());
    disc.set("value", &map.to_string())?;
    disc.toggle("data-muted", is_muted)?;
    disc.set("aria-label", &format!("{action} {number}{remark}"))?;
    disc.set_aria("aria-pressed", map == viewer.editor.selected())?;
    disc.set_style("--map", &viewer.scene().outline_of(map).to_string())
}
