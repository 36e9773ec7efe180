//! The ways to take a scene away.

use crate::{
    format::Format,
    scene::Scene,
    viewer::Viewer,
    web::{Fallible, dom, memory},
};

/// What the texts were last written from.
pub(super) type Saved = Option<(Scene, Format)>;

pub(super) fn show(viewer: &Viewer, saving: bool, saved: &mut Saved) -> Fallible {
    // A size that is out of range stays in its field, marked, until it is mended.
    let print = viewer.print();
    for (id, side) in [("width", print.width), ("height", print.height)] {
        let field = dom::id(id)?;
        if viewer.print_sides == [None; 2] || field.within(":invalid").is_none() || field.value().is_empty() {
            field.offer_value(&side.to_string());
        }
    }
    dom::id("screen-size")?.show(viewer.print_sides != [None; 2])?;
    dom::id("save-png")?.enable(!saving)?;

    let source = Some((print, viewer.text_format));
    if *saved == source {
        return Ok(());
    }
    *saved = source;
    let link = memory::address_with(Some(&viewer.fragment()))?;
    dom::id("link")?.set_value(&link);
    dom::id("link-note")?.show(link.starts_with("file:"))?;
    dom::id("format")?.choose(match viewer.text_format {
        Format::Course => "course",
        Format::Table => "csv",
        _ => "fractint",
    })?;
    dom::id("text")?.set_value(&viewer.text().0);

    let command = viewer.command_line();
    dom::id("command-note")?.show(command.is_none())?;
    let from_file = || format!("ifs --input {} --output copy.png", viewer.file_name("png"));
    dom::id("command")?.set_value(&command.unwrap_or_else(from_file));
    Ok(())
}
