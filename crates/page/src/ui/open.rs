//! The Open tab: the entries of a file that has been opened.

use fern::{
    Scene,
    internal::{EntryExt, SceneJson},
};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, carrying, labels, open::Library};

use super::{
    paste_box,
    widgets::{GridItems, ThumbnailGrid, count_label},
};

pub(super) fn show(root: &Root, viewer: &Viewer, grid: &mut ThumbnailGrid) -> Fallible {
    root.find("library")?.show(viewer.library.is_some())?;
    paste_box::show(root, &viewer.paste_box)?;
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
    let found = grid.show(root, &Entries::new(library, viewer.scene()))?;
    let label = count_label(found, library.entries().len(), "system");
    root.find("entry-count")?.set_text(&label);
    let can_keep = library.chosen().is_some() && !viewer.is_design();
    root.find("keep")?.enable(can_keep)
}

/// A file's entries, as they would open in place of the `present` scene.
pub(super) struct Entries<'a> {
    library: &'a Library,
    present: &'a Scene,
    /// The fingerprint of the present colours.
    colours: u64,
}

impl<'a> Entries<'a> {
    pub(super) fn new(library: &'a Library, present: &'a Scene) -> Self {
        Self {
            library,
            present,
            colours: carrying::fingerprint(present),
        }
    }
}

impl GridItems for Entries<'_> {
    fn listed(&self) -> Vec<usize> {
        self.library.found().into()
    }

    fn chosen(&self) -> Option<usize> {
        self.library.chosen()
    }

    fn title(&self, index: usize) -> String {
        let name = labels::name(self.library.entries()[index].name());
        format!("{}. {name}", index + 1)
    }

    fn version(&self, index: usize) -> String {
        let serial = self.library.serial();
        if self.library.entries()[index].has_colours() {
            format!("{serial} {index} {}", self.present.ground)
        } else {
            format!("{serial} {index} {}", self.colours)
        }
    }

    fn picture(&self, index: usize) -> Result<SceneJson, String> {
        let picture = self.library.picture(index, self.present);
        picture.map_err(|error| error.to_string())
    }
}
