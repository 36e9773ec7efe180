//! The list of a collection's entries.

use fern::{Collection, Entry, Scene, internal::SceneExt};

use crate::search::matches;

/// The collection that was opened last, and a search of its entries.
#[derive(Debug)]
pub struct Library {
    label: String,
    /// Tells one opened file from the next.
    serial: u32,
    file: Collection,
    query: String,
    /// The indices of the entries that the search finds.
    found: Vec<usize>,

    chosen: Option<usize>,
}

impl Library {
    pub(crate) fn new(
        label: &str,
        file: Collection,
        chosen: usize,
        previous: Option<&Self>,
    ) -> Self {
        let serial = previous.map_or(0, |previous| previous.serial.wrapping_add(1));
        let (query, found) = (String::new(), (0..file.entries().len()).collect());
        Self {
            label: label.into(),
            serial,
            file,
            query,
            found,
            chosen: Some(chosen),
        }
    }

    pub fn label(&self) -> &str {
        &self.label
    }

    pub fn serial(&self) -> u32 {
        self.serial
    }

    pub fn query(&self) -> &str {
        &self.query
    }

    pub fn chosen(&self) -> Option<usize> {
        self.chosen
    }

    pub fn entries(&self) -> &[Entry] {
        self.file.entries()
    }

    pub fn search(&mut self, query: &str) {
        (self.found, self.query) = (
            matches(self.entries().iter().map(Entry::name), query),
            query.into(),
        );
    }

    pub fn found(&self) -> &[usize] {
        &self.found
    }

    pub(crate) fn choose(&mut self, index: usize) {
        self.chosen = Some(index);
    }

    /// Marks the entry that a scene shows, or none.
    pub(crate) fn point_at(&mut self, scene: &Scene) {
        self.chosen = self
            .entries()
            .iter()
            .position(|entry| entry.name() == scene.name && scene.has_maps(entry.maps()));
    }
}
