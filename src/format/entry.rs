//! One system of a file, as it was read.

use super::{
    error::{FormatError, FormatErrorKind},
    flame_colours::FlameColours,
    limits::MAX_ENTRIES,
    map_lines::{MapLines, line_to_blame},
    message::printable,
    notes,
    points::Evidence,
    unsure::Unsure,
};
use crate::system::{MAX_MAPS, Map, Rule, System, SystemError};

/// The start of the note that says so. A wrong order may explain every other fault, so this note goes before all
/// others, and into the entry's error too.
pub(super) const ORDER_IN_DOUBT: &str = "the order of the columns is in doubt";

/// One system of a file: its maps, or the reason why they could not be read.
#[derive(Clone, Debug)]
pub struct Entry {
    name: String,
    line: usize,
    maps: Result<Vec<Map>, FormatError>,
    rule: Rule,
    /// For each map, or empty if the reader does not know them.
    map_lines: Vec<MapLines>,
    warnings: Vec<String>,
    /// Those of the warnings that are about a program's own faults.
    bugs: Vec<String>,
    /// The maps that a program was meant to have, if one of its bugs changes them.
    intended_maps: Option<Vec<Map>>,
    unsure: Option<Unsure>,
    alternatives: Vec<Alternative>,
    colours: Option<Box<FlameColours>>,
    /// How exactly the maps are known, if they were recovered from printed points.
    evidence: Option<Box<Evidence>>,
    /// Whether it may be no system at all, but numbers that happen to stand together.
    incidental: bool,
}

/// Another way to read an entry, which its text does not rule out.
#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    /// A few words that tell this reading from the others.
    pub title: String,
    /// The maps that it gives.
    pub maps: Vec<Map>,
}

/// A guess that a reader had to make.
pub(super) struct Doubt {
    /// Says what was guessed, and how to choose otherwise.
    pub note: String,
    pub alternatives: Vec<Alternative>,
}

impl Doubt {
    /// A doubt between the reading that was taken and just one other.
    pub fn with_alternative(note: String, title: &str, maps: Vec<Map>) -> Self {
        let alternative = Alternative {
            title: title.into(),
            maps,
        };
        Self {
            note,
            alternatives: vec![alternative],
        }
    }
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

    /// Its rule on which map may follow which. It [is empty](Rule::is_empty) if the file gives none.
    pub fn rule(&self) -> &Rule {
        &self.rule
    }

    /// What a person may want to know about how it was read, or about its weights.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Where Fern could not follow the program that it came from. `None` if the reading is sure: the program's step was
    /// followed on every path, or the maps are plain data.
    pub fn unsure(&self) -> Option<&Unsure> {
        self.unsure.as_ref()
    }

    /// Builds its system, which can take a few milliseconds.
    ///
    /// # Errors
    /// If the entry could not be read, or its maps make no system.
    pub fn system(&self) -> Result<System, FormatError> {
        let maps = self.maps.clone()?;
        System::with_rule(maps, self.rule.clone()).map_err(|error| {
            let message = match self.warnings.first() {
                Some(note) if note.starts_with(ORDER_IN_DOUBT) => format!("{error}; {note}"),
                _ => error.to_string(),
            };
            let line = line_to_blame(&error, self.maps(), &self.map_lines).unwrap_or(self.line);
            FormatError::new(FormatErrorKind::InvalidSystem, message).at(line)
        })
    }

    pub(crate) fn alternatives(&self) -> &[Alternative] {
        &self.alternatives
    }

    pub(crate) fn bugs(&self) -> &[String] {
        &self.bugs
    }

    pub(crate) fn evidence(&self) -> Option<&Evidence> {
        self.evidence.as_deref()
    }

    /// The maps as they are written, even if the program applies them wrongly.
    pub(crate) fn intended_maps(&self) -> &[Map] {
        self.intended_maps.as_deref().unwrap_or(self.maps())
    }

    pub(crate) fn colours(&self) -> Option<&FlameColours> {
        self.colours.as_deref()
    }

    pub(super) fn is_incidental(&self) -> bool {
        self.incidental
    }
}

/// How the readers put an entry together.
impl Entry {
    /// An entry that starts with the notes which its maps deserve in any notation.
    pub(super) fn new(name: &str, line: usize, mut maps: Result<Vec<Map>, FormatError>) -> Self {
        let count = maps.as_ref().map_or(0, Vec::len);
        if count > MAX_MAPS {
            let error =
                FormatError::new(FormatErrorKind::TooLarge, SystemError::TooManyMaps(count));
            maps = Err(error.at(line));
        }
        Self {
            name: tidy_name(name),
            line,
            warnings: notes::on_maps(maps.as_deref().unwrap_or_default()),
            maps,
            rule: Rule::default(),
            map_lines: Vec::new(),
            bugs: Vec::new(),
            intended_maps: None,
            unsure: None,
            alternatives: Vec::new(),
            colours: None,
            evidence: None,
            incidental: false,
        }
    }

    /// Says where each map's numbers stand, unless that is known already.
    pub(super) fn locate_maps(&mut self, lines: Vec<MapLines>) {
        if self.map_lines.is_empty() {
            self.map_lines = lines;
        }
    }

    /// Adds a note, even if the maps could not be read.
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

    /// Adds notes on the faults of the program that the maps came from.
    pub(super) fn with_bugs(mut self, bugs: Vec<String>) -> Self {
        self.bugs = bugs.clone();
        self.with_notes(bugs)
    }

    /// Keeps the maps that a program would have without its bug, and offers them as another reading.
    pub(super) fn with_intended_maps(mut self, maps: Vec<Map>) -> Self {
        self.alternatives.push(Alternative {
            title: "As it was meant".into(),
            maps: maps.clone(),
        });
        self.intended_maps = Some(maps);
        self
    }

    pub(super) fn with_unsure(mut self, unsure: Unsure) -> Self {
        self.unsure = Some(unsure);
        self
    }

    pub(super) fn with_name(mut self, name: &str) -> Self {
        self.name = tidy_name(name);
        self
    }

    /// Says that there are other readings, and keeps them for a person to choose from.
    pub(super) fn with_doubt(mut self, doubt: Doubt) -> Self {
        if doubt.note.starts_with(ORDER_IN_DOUBT) {
            self.warnings.insert(0, doubt.note);
        } else {
            self.warnings.push(doubt.note);
        }
        self.alternatives.extend(doubt.alternatives);
        self
    }

    pub(super) fn with_evidence(mut self, evidence: Evidence) -> Self {
        self.evidence = Some(Box::new(evidence));
        self
    }

    /// For a rule that is known as a table of probabilities, see [`Rule::from_probabilities`].
    pub(super) fn with_rule(mut self, rule: Rule) -> Self {
        self.rule = rule;
        self
    }

    pub(super) fn with_colours(mut self, colours: FlameColours) -> Self {
        self.colours = Some(Box::new(colours));
        self
    }

    pub(super) fn incidental_if(mut self, incidental: bool) -> Self {
        self.incidental = incidental;
        self
    }

    /// Appends it to a file's entries, unless there are too many already.
    pub(super) fn add_to(self, entries: &mut Vec<Self>) -> Result<(), FormatError> {
        if entries.len() == MAX_ENTRIES {
            let expected = format!("at most {MAX_ENTRIES}");
            return Err(FormatError::too_large("yet another entry", expected).at(self.line));
        }
        entries.push(self);
        Ok(())
    }
}

fn tidy_name(name: &str) -> String {
    let name: String = printable(name).collect();
    name.trim().into()
}
