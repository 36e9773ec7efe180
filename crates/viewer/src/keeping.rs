//! Routes what concerns the shelf: opening, changing and loading designs, and offering the latest.

use super::{
    notice::Notice,
    panel::{Panel, Tab},
    shelf::{ShelfEdit, read_file},
    state::Viewer,
};
use crate::scene::{SceneJson, link};

impl Viewer {
    /// Takes in all that the browser's store holds, by key.
    pub(crate) fn load_shelf(&mut self, records: Vec<(String, String)>) {
        self.shelf.load(records);
        self.shelf.recognise(&mut self.document);
        self.shelf.follow(&self.document);
    }

    /// The browser has stored the oldest changes under way, or has refused them.
    pub(crate) fn settle_save(&mut self, stored: bool) {
        self.shelf.journal.settle(stored);
        if !stored {
            self.notices.show(Some(Notice::Unsaved));
        }
    }

    /// Puts the one scene that the first release keeps on the shelf, unless it is there. With `tell`, a failure is said.
    pub(crate) fn move_in(&mut self, text: &str, tell: bool) {
        match link::decode(text) {
            Ok(scene) => self.shelf.adopt(SceneJson::of_scene(&scene)),
            Err(error) if tell => self.notices.show(Some(Notice::Lost(error.to_string()))),
            Err(_) => {}
        }
    }

    pub(crate) fn has_lost_work(&self) -> bool {
        matches!(self.notices.current(), Some(Notice::Lost(_)))
    }

    /// Offers the latest work, unless its key is the one that was `declined`.
    pub(crate) fn offer_latest(&mut self, declined: Option<&str>) {
        let latest = self
            .shelf
            .latest()
            .map(|index| &self.shelf.designs()[index])
            .filter(|design| Some(design.key.as_str()) != declined);
        if let Some(design) =
            latest.filter(|_| self.notices.current().is_none() && !self.is_design())
        {
            self.notices.show(Some(Notice::Offer(design.name().into())));
        }
    }

    pub(crate) fn rename_design(&mut self, name: &str) {
        self.shelf.rename(name, &mut self.document);
        self.follow_document();
    }

    pub(super) fn open_design(&mut self, index: Option<usize>) {
        let Some((id, content)) = index.and_then(|index| self.shelf.choose(index)) else {
            return;
        };
        match content
            .map_err(|unread| unread.why)
            .and_then(|scene| scene.scene().map_err(|error| error.to_string()))
        {
            Ok(scene) => self.show_scene(scene, Some(id)),
            Err(why) => self.notices.error(format!(
                "This design cannot be opened: {why}. It is kept as it is."
            )),
        }
    }

    pub(super) fn edit_shelf(&mut self, edit: ShelfEdit) {
        self.shelf.edit(edit, &mut self.document);
    }

    /// Returns whether the file was a shelf.
    pub(super) fn import_shelf(&mut self, label: &str, bytes: &[u8]) -> bool {
        match read_file(bytes) {
            Some(Ok(contents)) => {
                let (count, added) = (contents.len(), self.shelf.import(contents));
                self.set_panel(Panel::at(Tab::Mine));
                self.notices.info(format!(
                    "{label}: {added} added to Mine, and {} there already.",
                    count - added
                ));
            }
            Some(Err(problem)) => self.notices.error(format!("{label}: {problem}")),
            None => return false,
        }
        true
    }
}
