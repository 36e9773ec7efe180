//! One system of a file, as it was read.

use super::{FormatError, error::printable, notes};
use crate::system::{MAX_MAPS, Map, System, SystemError};

/// Bounds the memory that a file of nothing but empty entries can take.
const MAX_ENTRIES: usize = 1 << 20;

/// One system of a file: its maps, or the reason why they could not be read.
#[derive(Clone, Debug)]
pub struct Entry {
    name: String,
    line: usize,
    maps: Result<Vec<Map>, FormatError>,
    warnings: Vec<String>,
}

impl Entry {
    /// Its name, without control characters. Empty where the file gives none.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line where it starts, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its maps, with p as the file gave it. Empty if they could not be read.
    pub fn maps(&self) -> &[Map] {
        self.maps.as_deref().unwrap_or_default()
    }

    /// What a person may want to know about how it was read, or about its weights.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Builds its system, which can take a few milliseconds.
    ///
    /// # Errors
    /// If the entry could not be read, or its maps make no system.
    pub fn system(&self) -> Result<System, FormatError> {
        System::new(self.maps.clone()?).map_err(|error| FormatError::new(error).at(self.line))
    }

    pub(super) fn new(name: &str, line: usize, maps: Result<Vec<Map>, FormatError>) -> Self {
        let maps = maps.and_then(|maps| match maps.len() {
            count if count > MAX_MAPS => Err(FormatError::new(SystemError::TooManyMaps(count)).at(line)),
            _ => Ok(maps),
        });
        let warnings = maps.as_deref().map(notes::on_maps).unwrap_or_default();
        Self { name: printable(name).collect::<String>().trim().into(), line, maps, warnings }
    }

    pub(super) fn note(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    /// Adds a reader's notes, which matter only if the maps could be read.
    pub(super) fn with_notes(mut self, notes: impl IntoIterator<Item = String>) -> Self {
        if self.maps.is_ok() {
            self.warnings.extend(notes);
        }
        self
    }

    pub(super) fn add_to(self, entries: &mut Vec<Self>) -> Result<(), FormatError> {
        if entries.len() == MAX_ENTRIES {
            return Err(FormatError::found("yet another entry", format!("at most {MAX_ENTRIES}")).at(self.line));
        }
        entries.push(self);
        Ok(())
    }
}
