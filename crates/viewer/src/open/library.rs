//! The list of a collection's entries.

use fern::{
    Collection, Entry, FormatError, Scene, Style,
    internal::{EntryExt, SceneExt, SceneJson},
};

use crate::{carrying::carry_over, search::matches};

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
        Self {
            label: label.into(),
            serial: previous.map_or(0, |previous| previous.serial.wrapping_add(1)),
            query: String::new(),
            found: (0..file.entries().len()).collect(),
            file,
            chosen: Some(chosen),
        }
    }

    /// The file's name.
    pub fn label(&self) -> &str {
        &self.label
    }

    pub fn serial(&self) -> u32 {
        self.serial
    }

    pub fn query(&self) -> &str {
        &self.query
    }

    /// The index of the entry that is marked in the list.
    pub fn chosen(&self) -> Option<usize> {
        self.chosen
    }

    pub fn entries(&self) -> &[Entry] {
        self.file.entries()
    }

    /// What an entry shows when it opens in place of the `present` scene.
    pub fn picture(&self, index: usize, present: &Scene) -> Result<SceneJson, FormatError> {
        let entry = &self.entries()[index];
        // Making a scene takes milliseconds, so it is left to a worker unless its colours or its error are needed.
        if entry.has_colours() || entry.maps().is_empty() {
            let mut scene = carry_over(present, entry.scene()?);
            scene.set_style(Style::Smooth);
            return Ok(SceneJson::of_scene(&scene));
        }
        Ok(SceneJson::of_scene(present)
            .smooth_with_maps(entry.maps())
            .with_rule(entry.rule()))
    }

    pub(crate) fn search(&mut self, query: &str) {
        self.found = matches(self.entries().iter().map(Entry::name), query);
        self.query = query.into();
    }

    /// The indices of the entries that the search finds.
    pub fn found(&self) -> &[usize] {
        &self.found
    }

    pub(crate) fn choose(&mut self, index: usize) {
        self.chosen = Some(index);
    }

    /// Marks the entry that a scene shows, or none.
    pub(crate) fn point_at(&mut self, scene: &Scene) {
        self.chosen = self.entries().iter().position(|entry| {
            entry.name() == scene.name && scene.has_maps(entry.maps(), entry.rule())
        });
    }
}
