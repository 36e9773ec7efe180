//! The Save tab: the picture's size, and the scene as a link, as tags, as text and as a command.

use fern::{Format, Scene};
use fern_browser::dom::{Fallible, Root, Widget};
use fern_viewer::{
    Viewer, labels,
    save::{command_line, embedding_tags},
};

use crate::address;

/// What the texts are written from. They are written again only when this changes.
#[derive(PartialEq)]
pub(super) struct TextSource {
    scene: Scene,
    format: Format,
}

pub(super) fn show(
    root: &Root,
    viewer: &Viewer,
    is_saving: bool,
    written: &mut Option<TextSource>,
) -> Fallible {
    let scene = viewer.export_scene();
    let follows_screen = viewer.export.follows_screen();
    show_side(&root.find("width")?, scene.width, follows_screen);
    show_side(&root.find("height")?, scene.height, follows_screen);
    root.find("screen-size")?.show(!follows_screen)?;
    for button in ["save-png", "save-jpeg", "copy-picture"] {
        root.find(button)?.enable(!is_saving)?;
    }

    offer_smooth(root, viewer)?;

    let format = viewer.export.format();
    let source = TextSource { scene, format };
    if written.as_ref() != Some(&source) {
        show_texts(root, viewer)?;
        show_command(root, &source.scene)?;
        *written = Some(source);
    }
    Ok(())
}

/// A poster of dots has no more of them than the screen has, so each is a large square.
fn offer_smooth(root: &Root, viewer: &Viewer) -> Fallible {
    let side = viewer.coarse_dot_side();
    if let Some(side) = side {
        root.find("coarse-text")?.set_text(&format!(
            "At this size each dot is a square {side} pixels wide. Smooth has detail in every pixel."
        ));
    }
    root.find("coarse")?.show(side.is_some())
}

/// A size that is out of range stays in its field, marked, until it is mended.
fn show_side(field: &Widget, pixels: u32, follows_screen: bool) {
    let is_out_of_range = field.within(":invalid").is_some() && !field.value().is_empty();
    if follows_screen || !is_out_of_range {
        field.set_value_unless_focused(&pixels.to_string());
    }
}

fn show_texts(root: &Root, viewer: &Viewer) -> Fallible {
    let scene = viewer.scene();
    let link = address::with_fragment(Some(&scene.to_link()))?;
    root.find("link")?.set_value(&link);
    root.find("link-note")?.show(link.starts_with("file:"))?;
    root.find("tags")?.set_value(&embedding_tags(scene));

    let format = match viewer.export.format() {
        Format::Course => "course",
        Format::Table => "csv",
        _ => "fractint",
    };
    root.find("format")?.choose(format)?;
    let (text, _file_name) = viewer.export.text(scene);
    root.find("text")?.set_value(&text);
    root.find("text-note")?
        .show(!scene.system().rule().is_empty())?;
    Ok(())
}

/// Maps that are too many for one line are read from the saved PNG.
fn show_command(root: &Root, scene: &Scene) -> Fallible {
    let command = command_line(scene);
    root.find("command-note")?.show(command.is_none())?;
    let command = command.unwrap_or_else(|| {
        let png = labels::file_name(scene, "png");
        format!("ifs --input {png} --output copy.png")
    });
    root.find("command")?.set_value(&command);
    Ok(())
}
