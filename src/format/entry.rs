//! One system of a file, as it was read.

use super::{FormatError, error::printable, flame_colours::FlameColours, notes};
use crate::system::{MAX_MAPS, Map, System, SystemError};

/// Bounds the memory that a file of nothing but empty entries can take.
const MAX_ENTRIES: usize = 1 << 20;

/// Starts the one note that goes before all others, and into an error, since it may explain them.
pub(super) const ORDER_IN_DOUBT: &str = "the order of the columns is in doubt";

/// One system of a file: its maps, or the reason why they could not be read.
#[derive(Clone, Debug)]
pub struct Entry {
    name: String,
    line: usize,
    maps: Result<Vec<Map>, FormatError>,
    warnings: Vec<String>,
    /// Those of the warnings that are about a program's own faults.
    bugs: Vec<String>,
    alternatives: Vec<Alternative>,
    colours: Option<Box<FlameColours>>,
    /// Whether it may be no system at all, but numbers that happen to stand together.
    incidental: bool,
}

/// Another way to read an entry, which its text does not rule out.
#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub title: String,
    pub maps: Vec<Map>,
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
        let doubt = self
            .warnings
            .first()
            .filter(|note| note.starts_with(ORDER_IN_DOUBT));
        let doubt = doubt.map(|note| format!("; {note}")).unwrap_or_default();
        System::new(self.maps.clone()?)
            .map_err(|error| FormatError::new(format!("{error}{doubt}")).at(self.line))
    }

    pub(crate) fn alternatives(&self) -> &[Alternative] {
        &self.alternatives
    }

    pub(crate) fn bugs(&self) -> &[String] {
        &self.bugs
    }

    pub(super) fn with_bugs(self, bugs: Vec<String>) -> Self {
        Self {
            bugs: bugs.clone(),
            ..self
        }
        .with_notes(bugs)
    }

    pub(crate) fn colours(&self) -> Option<&FlameColours> {
        self.colours.as_deref()
    }

    pub(super) fn with_colours(self, colours: FlameColours) -> Self {
        Self {
            colours: Some(colours.into()),
            ..self
        }
    }

    pub(super) fn is_incidental(&self) -> bool {
        self.incidental
    }

    pub(super) fn incidental_if(self, incidental: bool) -> Self {
        Self { incidental, ..self }
    }

    /// Says that there are other readings, and keeps them for a person to choose from.
    pub(super) fn with_doubt(mut self, note: String, others: Vec<Alternative>) -> Self {
        self.warnings.insert(
            if note.starts_with(ORDER_IN_DOUBT) {
                0
            } else {
                self.warnings.len()
            },
            note,
        );
        self.alternatives.extend(others);
        self
    }

    pub(super) fn new(name: &str, line: usize, maps: Result<Vec<Map>, FormatError>) -> Self {
        let maps = maps.and_then(|maps| match maps.len() {
            count if count > MAX_MAPS => {
                Err(FormatError::new(SystemError::TooManyMaps(count)).at(line))
            }
            _ => Ok(maps),
        });
        let warnings = maps.as_deref().map(notes::on_maps).unwrap_or_default();
        Self {
            name: printable(name).collect::<String>().trim().into(),
            line,
            maps,
            warnings,
            bugs: Vec::new(),
            alternatives: Vec::new(),
            colours: None,
            incidental: false,
        }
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
            return Err(
                FormatError::found("yet another entry", format!("at most {MAX_ENTRIES}"))
                    .at(self.line),
            );
        }
        entries.push(self);
        Ok(())
    }
}
