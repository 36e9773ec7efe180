//! `ifs convert`: writes the same numbers in another format.

use std::path::Path;

use anyhow::{Context, Result};
use fern::{Collection, Entry, Format, FormatError, Map, Rule};

use crate::{
    args::{self, ConvertFlags},
    files::{
        names::{self, label},
        output,
    },
    messages::note,
    systems::{self, SystemFile},
};

pub fn run(flags: &ConvertFlags) -> Result<()> {
    let format = args::text_format(flags.to, &flags.output).context(
        "cannot tell what format to write: end OUT in .txt, .ifs or .csv, or give --to course, fractint or csv",
    )?;
    let file = systems::read(&flags.input, &flags.reading, flags.entry.as_deref())?;

    let mut named_systems: Vec<(&str, &[Map])> = Vec::new();
    match &file {
        SystemFile::Scene(scene) => {
            note_lost_rule(&scene.name, scene.system().rule());
            named_systems.push((&scene.name, scene.system().maps()));
        }
        SystemFile::Collection(collection) => {
            let entries = entries_to_write(collection, flags.entry.as_deref(), format)
                .with_context(|| label(&flags.input))?;
            note_doubts(&flags.input, &entries);
            for entry in entries {
                note_lost_rule(entry.name(), entry.rule());
                named_systems.push((entry.name(), entry.maps()));
            }
        }
    }

    // Fractint needs a name for every system. A lone system that has none takes its file's.
    let file_name = names::stem(&flags.input).unwrap_or_default();
    let file_name = file_name.to_string_lossy();
    if let [(name, _)] = &mut named_systems[..]
        && name.is_empty()
    {
        *name = &file_name;
    }

    let text = format.write(&named_systems)?;
    output::write(&flags.output, |out| out.write_all(text.as_bytes()))
}

/// The entry that is `wanted`, or else as many as can be read and the format can hold. The user is told of the rest.
fn entries_to_write<'a>(
    collection: &'a Collection,
    wanted: Option<&str>,
    format: Format,
) -> Result<Vec<&'a Entry>, FormatError> {
    if wanted.is_some() {
        let (entry, _) = collection.select(wanted)?;
        return Ok(vec![entry]);
    }

    // Where nothing can be read, selecting the first usable entry fails, and its error says why.
    let entries = collection.entries();
    let none_is_readable = !entries.iter().any(is_readable);
    if none_is_readable || (format == Format::Course && entries.len() > 1) {
        let (entry, _) = collection.select(None)?;
        note(format!(
            "a course file holds one system, so only {:?} is written; --entry chooses",
            entry.name()
        ));
        return Ok(vec![entry]);
    }

    let mut readable = Vec::new();
    for (number, entry) in (1..).zip(entries) {
        if is_readable(entry) {
            readable.push(entry);
        } else if let Err(error) = entry.system() {
            note(format!("left out #{number} {}: {error}", entry.name()));
        }
    }
    Ok(readable)
}

/// Whether an entry has maps. They can be converted even if they could not be drawn.
fn is_readable(entry: &Entry) -> bool {
    !entry.maps().is_empty()
}

/// No format that can be written holds a rule.
fn note_lost_rule(name: &str, rule: &Rule) {
    if !rule.is_empty() {
        note(format!(
            "the rule of {name:?} is lost, as this format cannot hold one; to draw the same picture, give --rule {rule}"
        ));
    }
}

/// The written file will show no doubt about how the input was read, so any doubt must be told now.
fn note_doubts(input: &Path, entries: &[&Entry]) {
    if let [entry] = entries {
        systems::note_warnings(input, entry);
        return;
    }
    let doubtful = entries
        .iter()
        .filter(|entry| !entry.warnings().is_empty() || entry.unsure().is_some());
    let count = doubtful.count();
    if count > 0 {
        note(format!(
            "{count} of the entries have notes, which `ifs info` shows"
        ));
    }
}
