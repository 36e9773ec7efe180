//! The ways to take a scene away.

use fern::{Format, Scene};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{
    Viewer, labels,
    save::{command_line, embedding_tags},
};

use crate::address;

/// What the texts were last written from.
pub(super) type Saved = Option<(Scene, Format)>;

pub(super) fn show(root: &Root, viewer: &Viewer, saving: bool, saved: &mut Saved) -> Fallible {
    // A size that is out of range stays in its field, marked, until it is mended.
    let scene = viewer.export_scene();
    for (id, side) in [("width", scene.width), ("height", scene.height)] {
        let field = root.find(id)?;
        if viewer.export.follows_screen()
            || field.within(":invalid").is_none()
            || field.value().is_empty()
        {
            field.set_value_unless_focused(&side.to_string());
        }
    }
    root.find("screen-size")?
        .show(!viewer.export.follows_screen())?;
    for button in ["save-png", "save-jpeg", "copy-picture"] {
        root.find(button)?.enable(!saving)?;
    }

    let source = Some((scene.clone(), viewer.export.format()));
    if *saved == source {
        return Ok(());
    }
    *saved = source;
    let link = address::with_fragment(Some(&viewer.scene().to_link()))?;
    root.find("link")?.set_value(&link);
    root.find("link-note")?.show(link.starts_with("file:"))?;
    root.find("tags")?
        .set_value(&embedding_tags(viewer.scene()));
    root.find("format")?.choose(match viewer.export.format() {
        Format::Course => "course",
        Format::Table => "csv",
        _ => "fractint",
    })?;
    root.find("text")?
        .set_value(&viewer.export.text(viewer.scene()).0);

    let command = command_line(&scene);
    root.find("command-note")?.show(command.is_none())?;
    let from_file = || {
        format!(
            "ifs --input {} --output copy.png",
            labels::file_name(&scene, "png")
        )
    };
    root.find("command")?
        .set_value(&command.unwrap_or_else(from_file));
    Ok(())
}
