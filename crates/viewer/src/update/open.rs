//! Opening files, text and links. What cannot be opened changes nothing, and a notice says why.

use fern::{Entry, Palette, Scene, Style, internal::fragment_of};

use super::{shelf, steps};
use crate::{
    carrying::carry_over,
    editor::Part,
    first_screen, look,
    notice::Notice,
    open::{Contents, Library, OpenMessage, Refusal},
    panel::{Panel, Tab},
    search,
    viewer::Viewer,
};

/// What pasted text is called, for want of a file's name.
const PASTED: &str = "Pasted text";
const BAD_LINK: &str = "This link cannot be opened";

pub(super) fn update(viewer: &mut Viewer, message: OpenMessage) {
    match message {
        OpenMessage::File { name, bytes } => {
            if let Err(refusal) = open_file(viewer, &name, &bytes) {
                report(viewer, &name, &refusal);
            }
        }
        OpenMessage::Text(text) => open_text(viewer, &text),
        OpenMessage::FirstLink(fragment) => {
            follow_link(viewer, &fragment);
            viewer.stage.document.clear_history();
        }
        OpenMessage::Entry(index) => open_entry(viewer, index),
        OpenMessage::EntryBeside(step) => {
            if let Some(library) = &viewer.library
                && let Some(index) = search::beside(library.found(), library.chosen(), step)
            {
                open_entry(viewer, index);
            }
        }
        OpenMessage::Search(query) => {
            if let Some(library) = &mut viewer.library {
                library.search(&query);
            }
        }
    }
}

/// Says why what `label` names was not opened.
fn report(viewer: &mut Viewer, label: &str, refusal: &Refusal) {
    viewer.stage.notices.error(format!("{label}: {refusal}"));
}

/// Text that is refused goes to the Open tab's box, where it can be corrected.
fn open_text(viewer: &mut Viewer, text: &str) {
    viewer.paste_box.forget();
    let (label, outcome) = match fragment_of(text) {
        Some(fragment) => (BAD_LINK, open_link(viewer, fragment)),
        None => (PASTED, open_file(viewer, PASTED, text.as_bytes())),
    };
    if let Err(refusal) = outcome {
        if viewer.paste_box.keep(text, &refusal) {
            steps::set_panel(viewer, Panel::at(Tab::Open));
        }
        report(viewer, label, &refusal);
    }
}

/// Opens the fragment of the page's own address.
pub(super) fn follow_link(viewer: &mut Viewer, fragment: &str) {
    if let Err(refusal) = open_link(viewer, fragment) {
        report(viewer, BAD_LINK, &refusal);
    }
}

/// An empty fragment stands for the first screen.
fn open_link(viewer: &mut Viewer, fragment: &str) -> Result<(), Refusal> {
    viewer.closed = false;
    let scene = match first_screen::scene(&viewer.gallery, viewer.scene().seed) {
        Some(first_screen) if fragment.is_empty() => first_screen,
        _ => Scene::from_link(fragment).map_err(Refusal::because)?,
    };
    steps::show_scene(viewer, scene, None);
    Ok(())
}

/// `label` names the file in messages.
fn open_file(viewer: &mut Viewer, label: &str, bytes: &[u8]) -> Result<(), Refusal> {
    viewer.closed = false;
    if let Some(designs) = crate::shelf::read_file(bytes) {
        shelf::import(viewer, label, designs.map_err(Refusal::because)?);
        Ok(())
    } else if label.to_ascii_lowercase().ends_with(".map") {
        open_palette(viewer, bytes)
    } else {
        open_systems(viewer, label, bytes)
    }
}

fn open_palette(viewer: &mut Viewer, bytes: &[u8]) -> Result<(), Refusal> {
    let palette = Palette::from_map_file(bytes).map_err(Refusal::because)?;
    viewer
        .stage
        .document
        .change(None, |scene| look::show_palette(scene, palette));
    viewer.stage.notices.clear_error();
    Ok(())
}

fn open_systems(viewer: &mut Viewer, label: &str, bytes: &[u8]) -> Result<(), Refusal> {
    match crate::open::read(bytes)? {
        Contents::Png(scene) => {
            viewer.export.take_size(&scene);
            steps::show_scene(viewer, *scene, None);
        }
        Contents::Text { file, first } => {
            let entry = &file.entries()[first];
            let is_collection = file.entries().len() > 1;
            show_entry(viewer, label, entry, is_collection)?;
            if is_collection {
                steps::set_panel(viewer, Panel::at(Tab::Open));
                // Moving the panel has cleared them.
                viewer.stage.notices.show(notes_on(label, entry));
                viewer.library = Some(Library::new(label, file, first, viewer.library.as_ref()));
            }
        }
    }
    Ok(())
}

fn open_entry(viewer: &mut Viewer, index: usize) {
    let Some(library) = &viewer.library else {
        return;
    };
    let Some(entry) = library.entries().get(index).cloned() else {
        return;
    };
    let label = library.label().to_owned();
    let has_thumbnail = true;
    if let Err(refusal) = show_entry(viewer, &label, &entry, has_thumbnail) {
        report(viewer, &label, &refusal);
    }
    // It is the chosen one even if it cannot be drawn, so that the arrow keys go on from there.
    if let Some(library) = &mut viewer.library {
        library.choose(index);
    }
}

/// `label` names the file, and the entry too if that has no name.
fn show_entry(
    viewer: &mut Viewer,
    label: &str,
    entry: &Entry,
    has_thumbnail: bool,
) -> Result<(), Refusal> {
    let name = if entry.name().is_empty() {
        label
    } else {
        entry.name()
    };
    let mut scene = match entry.scene() {
        Ok(scene) => carry_over(viewer.scene(), scene),
        Err(error) => {
            let is_drawn = false;
            viewer.advice.offer(name, entry, is_drawn);
            return Err(error.into());
        }
    };
    scene.name = name.into();
    if has_thumbnail {
        // A thumbnail is smooth. Many a pattern lies in the density alone, and dots would show only noise.
        scene.set_style(Style::Smooth);
    }
    viewer.advice.prepare_for(entry);
    steps::show_system_as_it_is(viewer, scene);
    // What was written as maps opens as maps, where any findings are marked.
    viewer.editor.show_part(Part::Maps);
    viewer.stage.notices.show(notes_on(label, entry));
    let is_drawn = true;
    viewer.advice.offer(name, entry, is_drawn);
    Ok(())
}

fn notes_on(label: &str, entry: &Entry) -> Option<Notice> {
    let mut notes = entry.warnings().to_vec();
    notes.extend(
        entry
            .unsure()
            .map(|unsure| format!("these maps are unsure. {unsure}")),
    );
    if notes.is_empty() {
        return None;
    }
    let notes = notes.join("; ");
    Some(Notice::Info(match entry.name() {
        "" => format!("{label}: {notes}"),
        name => format!("{label}, {name}: {notes}"),
    }))
}
