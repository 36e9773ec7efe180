//! The Mine tab: the shelf of the user's own designs.

use fern::internal::SceneJson;
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, labels, shelf::Shelf};

use super::widgets::{GridItems, ThumbnailGrid, count_label};

pub(super) fn show(root: &Root, viewer: &Viewer, grid: &mut ThumbnailGrid) -> Fallible {
    let shelf = &viewer.shelf;
    let count = shelf.designs().len();
    root.find("no-designs")?.show(count == 0)?;
    root.find("shelf")?.show(count > 0)?;
    root.find("export-shelf")?.enable(count > 0)?;
    root.find("export-fractint")?.enable(count > 0)?;
    root.find("keep-this")?.show(!viewer.is_design())?;
    let undo_label = shelf.undo_label();
    root.find("shelf-undo")?.show(undo_label.is_some())?;
    root.find("shelf-undo-text")?
        .set_text(&undo_label.unwrap_or_default());
    show_safety(root, shelf)?;

    root.find("design-search")?.set_value(shelf.query());
    let found = grid.show(root, shelf)?;
    let label = count_label(found, count, "design");
    root.find("design-count")?.set_text(&label);
    show_chosen(root, shelf)
}

/// Where the designs are not safe, the button that exports them stands out.
fn show_safety(root: &Root, shelf: &Shelf) -> Fallible {
    let has_designs = !shelf.designs().is_empty();
    let words = shelf.safety.words(has_designs);
    let note = root.find("safety")?;
    note.show(words.is_some())?;
    note.set_text(words.unwrap_or_default());

    let is_urged = has_designs && shelf.safety.calls_for_export();
    root.find("export-shelf")?
        .set("class", if is_urged { "primary" } else { "" })
}

fn show_chosen(root: &Root, shelf: &Shelf) -> Fallible {
    root.find("chosen-design")?.show(shelf.chosen().is_some())?;
    let Some(index) = shelf.chosen() else {
        return Ok(());
    };
    let design = &shelf.designs()[index];
    let name = root.find("design-name")?;
    name.set_value(design.name());
    name.toggle("readonly", design.content.is_err())?;
    root.find("design-earlier")?.enable(index > 0)?;
    root.find("design-later")?
        .enable(index + 1 < shelf.designs().len())
}

impl GridItems for Shelf {
    fn listed(&self) -> Vec<usize> {
        Shelf::listed(self)
    }

    fn chosen(&self) -> Option<usize> {
        Shelf::chosen(self)
    }

    fn title(&self, index: usize) -> String {
        labels::name(self.designs()[index].name())
    }

    fn version(&self, index: usize) -> String {
        self.designs()[index].key.clone()
    }

    fn picture(&self, index: usize) -> Result<SceneJson, String> {
        let content = self.designs()[index].content.clone();
        content.map_err(|unread| unread.why)
    }
}
