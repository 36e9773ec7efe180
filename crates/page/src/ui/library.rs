//! An opened file's entries.

use fern::internal::SceneJson;
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, labels, open::Library};

use super::cells::{self, Cells, Items};

pub(super) fn show(root: &Root, viewer: &Viewer, cells: &mut Cells) -> Fallible {
    root.find("library")?.show(viewer.library.is_some())?;
    let Some(library) = &viewer.library else {
        return Ok(());
    };
    if root
        .find("library-name")?
        .text(library.label())
        .needs_update(&library.serial().to_string())?
    {
        root.find("entries")?.focus()?;
    }
    root.find("search")?.set_value(library.query());
    let found = cells.show(root, viewer, library)?;
    root.find("entry-count")?
        .text(&cells::count(found, library.entries().len(), "system"));
    root.find("keep")?
        .enable(library.chosen().is_some() && !viewer.is_design())
        .map(drop)
}

impl Items for Library {
    fn listed(&self) -> Vec<usize> {
        self.found().into()
    }

    fn chosen(&self) -> Option<usize> {
        self.chosen()
    }

    fn title(&self, index: usize) -> String {
        format!(
            "{}. {}",
            index + 1,
            labels::name(self.entries()[index].name())
        )
    }

    fn version(&self, index: usize) -> String {
        format!("{} {index}", self.serial())
    }

    fn picture(&self, index: usize) -> Result<SceneJson, String> {
        let entry = &self.entries()[index];
        let unread = entry
            .maps()
            .is_empty()
            .then(|| entry.system().err())
            .flatten();
        unread.map_or_else(
            || Ok(SceneJson::of_maps(entry.maps())),
            |error| Err(error.to_string()),
        )
    }
}
