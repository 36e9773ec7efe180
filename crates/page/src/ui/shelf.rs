//! Mine: the user's own designs.

use fern::internal::SceneJson;
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, labels, shelf::Shelf};

use super::cells::{self, Cells, Items};

pub(super) fn show(root: &Root, viewer: &Viewer, cells: &mut Cells) -> Fallible {
    let (shelf, count) = (&viewer.shelf, viewer.shelf.designs().len());
    root.find("no-designs")?.show(count == 0)?;
    root.find("shelf")?.show(count > 0)?;
    root.find("export-shelf")?.enable(count > 0)?;
    root.find("export-fractint")?.enable(count > 0)?;
    root.find("keep-this")?.show(!viewer.is_design())?;
    root.find("shelf-undo")?.show(shelf.can_undo())?;
    root.find("design-search")?.set_value(shelf.query());
    let found = cells.show(root, viewer, shelf)?;
    root.find("design-count")?
        .text(&cells::count(found, count, "design"));

    root.find("chosen-design")?.show(shelf.chosen().is_some())?;
    let Some(index) = shelf.chosen() else {
        return Ok(());
    };
    let design = &shelf.designs()[index];
    root.find("design-name")?
        .set_value(design.name())
        .toggle("readonly", design.content.is_err())?;
    root.find("design-earlier")?.enable(index > 0)?;
    root.find("design-later")?
        .enable(index + 1 < count)
        .map(drop)
}

impl Items for Shelf {
    fn listed(&self) -> Vec<usize> {
        self.listed()
    }

    fn chosen(&self) -> Option<usize> {
        self.chosen()
    }

    fn title(&self, index: usize) -> String {
        labels::name(self.designs()[index].name())
    }

    fn version(&self, index: usize) -> String {
        self.designs()[index].key.clone()
    }

    fn picture(&self, index: usize) -> Result<SceneJson, String> {
        self.designs()[index]
            .content
            .clone()
            .map_err(|unread| unread.why)
    }
}
