//! Opening files, text and links. What cannot be opened changes nothing, and a notice says why.

use fern::{Entry, Palette, Scene, Style, internal::fragment_of};

use super::{shelf, steps};
use crate::{
    carrying::carry_over,
    first_screen, look,
    notice::Notice,
    open::{Contents, Library, OpenMessage},
    panel::{Panel, Tab},
    search,
    viewer::Viewer,
};

pub(super) fn update(viewer: &mut Viewer, message: OpenMessage) {
    match message {
        OpenMessage::File { name, bytes } => open_file(viewer, &name, &bytes),
        OpenMessage::Text(text) => match fragment_of(&text) {
            Some(fragment) => follow_link(viewer, fragment),
            None => open_file(viewer, "Pasted text", text.as_bytes()),
        },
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

/// An empty fragment stands for the first screen.
pub(super) fn follow_link(viewer: &mut Viewer, fragment: &str) {
    viewer.closed = false;
    let scene = match first_screen::scene(&viewer.gallery, viewer.scene().seed) {
        Some(first_screen) if fragment.is_empty() => Ok(first_screen),
        _ => Scene::from_link(fragment),
    };
    match scene {
        Ok(scene) => steps::show_scene(viewer, scene, None),
        Err(error) => viewer
            .stage
            .notices
            .error(format!("This link cannot be opened: {error}")),
    }
}

/// `label` names the file in messages.
fn open_file(viewer: &mut Viewer, label: &str, bytes: &[u8]) {
    viewer.closed = false;
    let outcome = if let Some(designs) = crate::shelf::read_file(bytes) {
        designs
            .map(|designs| shelf::import(viewer, label, designs))
            .map_err(String::from)
    } else if label.to_ascii_lowercase().ends_with(".map") {
        open_palette(viewer, bytes)
    } else {
        open_systems(viewer, label, bytes)
    };
    if let Err(problem) = outcome {
        viewer.stage.notices.error(format!("{label}: {problem}"));
    }
}

fn open_palette(viewer: &mut Viewer, bytes: &[u8]) -> Result<(), String> {
    let palette = Palette::from_map_file(bytes).map_err(|error| error.to_string())?;
    viewer
        .stage
        .document
        .change(None, |scene| look::show_palette(scene, palette));
    Ok(())
}

fn open_systems(viewer: &mut Viewer, label: &str, bytes: &[u8]) -> Result<(), String> {
    match crate::open::read(bytes).map_err(|error| error.to_string())? {
        Contents::Png(scene) => {
            viewer.export.take_size(&scene);
            steps::show_scene(viewer, *scene, None);
        }
        Contents::Text { file, first } => {
            let entry = &file.entries()[first];
            let is_collection = file.entries().len() > 1;
            let is_drawn = show_entry(viewer, label, entry, is_collection);
            if is_drawn && is_collection {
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
    show_entry(viewer, &label, &entry, has_thumbnail);
    // It is the chosen one even if it cannot be drawn, so that the arrow keys go on from there.
    if let Some(library) = &mut viewer.library {
        library.choose(index);
    }
}

/// Returns whether it can be drawn. `label` names the file, and the entry too if that has no name.
fn show_entry(viewer: &mut Viewer, label: &str, entry: &Entry, has_thumbnail: bool) -> bool {
    let name = if entry.name().is_empty() {
        label
    } else {
        entry.name()
    };
    let scene = entry.scene();
    let is_drawn = scene.is_ok();
    match scene {
        Ok(mut scene) => {
            scene.name = name.into();
            let mut scene = carry_over(viewer.scene(), scene);
            if has_thumbnail {
                // A thumbnail is smooth. Many a pattern lies in the density alone, and dots would show only noise.
                scene.set_style(Style::Smooth);
            }
            steps::show_system_as_it_is(viewer, scene);
            viewer.stage.notices.show(notes_on(label, entry));
        }
        Err(error) => viewer.stage.notices.error(format!("{label}: {error}")),
    }
    viewer.advice.offer(name, entry, is_drawn);
    is_drawn
}

fn notes_on(label: &str, entry: &Entry) -> Option<Notice> {
    if entry.warnings().is_empty() {
        return None;
    }
    let notes = entry.warnings().join("; ");
    Some(Notice::Info(match entry.name() {
        "" => format!("{label}: {notes}"),
        name => format!("{label}, {name}: {notes}"),
    }))
}
