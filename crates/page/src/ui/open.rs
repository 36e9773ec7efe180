//! The Open tab: the entries of a file that has been opened.

use fern::internal::SceneJson;
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, labels, open::Library};

use super::widgets::{GridItems, ThumbnailGrid, count_label};

pub(super) fn show(root: &Root, viewer: &Viewer, grid: &mut ThumbnailGrid) -> Fallible {
    root.find("library")?.show(viewer.library.is_some())?;
    let Some(library) = &viewer.library else {
        return Ok(());
    };
    let heading = root.find("library-name")?;
    heading.set_text(library.label());
    // A new file's entries take the focus, so that the arrows step through them at once.
    if heading.needs_update(&library.serial().to_string())? {
        root.find("entries")?.focus()?;
    }

    root.find("search")?.set_value(library.query());
    let found = grid.show(root, viewer, library)?;
    let label = count_label(found, library.entries().len(), "system");
    root.find("entry-count")?.set_text(&label);
    let can_keep = library.chosen().is_some() && !viewer.is_design();
    root.find("keep")?.enable(can_keep)
}

impl GridItems for Library {
    fn listed(&self) -> Vec<usize> {
        self.found().into()
    }

    fn chosen(&self) -> Option<usize> {
        Library::chosen(self)
    }

    fn title(&self, index: usize) -> String {
        let name = labels::name(self.entries()[index].name());
        format!("{}. {name}", index + 1)
    }

    fn version(&self, index: usize) -> String {
        format!("{} {index}", self.serial())
    }

    fn picture(&self, index: usize) -> Result<SceneJson, String> {
        let entry = &self.entries()[index];
        if entry.maps().is_empty()
            && let Err(error) = entry.system()
        {
            return Err(error.to_string());
        }
        Ok(SceneJson::of_maps(entry.maps()))
    }
}
