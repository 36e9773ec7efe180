//! `ifs convert`: the same numbers in another format.

use std::path::Path;

use anyhow::{Context, Result};
use fern::{Collection, Entry, Format, FormatError, Map};

use crate::{
    args::{Convert, Target},
    input::{self, Input, label},
    note, output,
};

pub fn run(flags: &Convert) -> Result<()> {
    let format = text_format(flags.to, &flags.output).context(
        "cannot tell what format to write: end OUT in .txt, .ifs or .csv, or give --to course, fractint or csv",
    )?;
    let input = input::read(&flags.input, &flags.reading)?;
    let mut systems: Vec<(&str, &[Map])> = match &input {
        Input::Scene(scene) => vec![(&scene.name, scene.system().maps())],
        Input::Text(file) => {
            let entries = chosen(file, flags.entry.as_deref(), format)
                .with_context(|| label(&flags.input))?;
            // What is written looks sure, so a doubt about the reading must be said now.
            if let [entry] = entries[..] {
                entry
                    .warnings()
                    .iter()
                    .for_each(|warning| note(format_args!("{}: {warning}", label(&flags.input))));
            } else if let count @ 1.. = entries
                .iter()
                .filter(|entry| !entry.warnings().is_empty())
                .count()
            {
                note(format_args!(
                    "{count} of the entries have notes, which `ifs info` shows"
                ));
            }
            entries
                .into_iter()
                .map(|entry| (entry.name(), entry.maps()))
                .collect()
        }
    };

    // Fractint needs a name, and the file's is the natural one.
    let stem = flags
        .input
        .file_stem()
        .filter(|stem| *stem != "-")
        .unwrap_or_default()
        .to_string_lossy();
    if let [(name @ "", _)] = &mut systems[..] {
        *name = &stem;
    }
    let text = format.write(&systems)?;
    output::write(&flags.output, |out| out.write_all(text.as_bytes()))
}

/// The one that was `asked` for, or else the one that the path's extension stands for.
pub fn text_format(asked: Option<Target>, path: &Path) -> Option<Format> {
    match (asked, output::extension(path).as_str()) {
        (Some(Target::Course), _) | (None, "txt") => Some(Format::Course),
        (Some(Target::Fractint), _) | (None, "ifs") => Some(Format::Fractint),
        (Some(Target::Csv), _) | (None, "csv") => Some(Format::Table),
        _ => None,
    }
}

/// The entries to write, with a note on any that are left out.
fn chosen<'a>(
    file: &'a Collection,
    wanted: Option<&str>,
    format: Format,
) -> Result<Vec<&'a Entry>, FormatError> {
    let (readable, unreadable): (Vec<_>, Vec<_>) = (1..)
        .zip(file.entries())
        .partition(|(_, entry)| !entry.maps().is_empty());
    if wanted.is_some()
        || readable.is_empty()
        || (format == Format::Course && file.entries().len() > 1)
    {
        let (entry, _) = file.select(wanted)?;
        if wanted.is_none() {
            note(format_args!(
                "a course file holds one system, so only {:?} is written; --entry chooses",
                entry.name()
            ));
        }
        return Ok(vec![entry]);
    }
    for (number, entry) in unreadable {
        if let Err(error) = entry.system() {
            note(format_args!("left out #{number} {}: {error}", entry.name()));
        }
    }
    Ok(readable.into_iter().map(|(_, entry)| entry).collect())
}
