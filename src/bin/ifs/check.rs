//! `ifs check`: what is wrong with a system, or with each of a folder of them.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use anyhow::{Context, Result};
use fern::{Check, Entry, Finding, Map, Preset};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::{
    args,
    input::{self, Input, label},
    note,
};

/// One entry's verdict, or why there is none.
struct Verdict {
    /// Counted from 1, with its name, where the file has several.
    entry: Option<(usize, String)>,
    outcome: Result<Check, String>,
    notes: Vec<String>,
}

pub fn run(flags: &args::Check) -> Result<ExitCode> {
    let reference = flags.against.as_deref().map(reference).transpose()?;
    let against = reference
        .as_ref()
        .map(|(name, maps)| (name.as_str(), maps.as_slice()));
    let (mut out, mut objects, mut all_well) = (io::stdout().lock(), Vec::new(), true);
    for path in flags
        .files
        .iter()
        .map(|path| files(path))
        .collect::<Result<Vec<_>>>()?
        .concat()
    {
        let unread = |error: anyhow::Error| {
            vec![Verdict {
                entry: None,
                outcome: Err(error.root_cause().to_string()),
                notes: Vec::new(),
            }]
        };
        for verdict in verdicts(&path, flags, against).unwrap_or_else(unread) {
            all_well &= verdict
                .outcome
                .as_ref()
                .is_ok_and(|check| check.findings().is_empty());
            if flags.json {
                objects.push(as_json(&path, &verdict).to_string())
            } else {
                describe(&path, &verdict, &mut out)?
            }
        }
    }
    if flags.json {
        writeln!(out, "[\n{}\n]", objects.join(",\n"))?;
    }
    Ok(if all_well {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

/// A file if there is one of that name, and otherwise a preset.
fn reference(path: &Path) -> Result<(String, Vec<Map>)> {
    let preset = path
        .to_str()
        .and_then(Preset::named)
        .filter(|_| !path.is_file());
    if let Some(preset) = preset {
        return Ok((Check::name_of(preset).into(), preset.maps()));
    }
    let input = input::read(path, &args::Reading::default())
        .context("--against takes a file, or a name from `ifs presets`")?;
    let maps = match input {
        Input::Scene(scene) => scene.system().maps().into(),
        Input::Text(file) => file
            .select(None)
            .with_context(|| label(path))?
            .0
            .maps()
            .into(),
    };
    Ok((label(path), maps))
}

/// The path itself, or the files in it if it is a folder.
fn files(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let children = fs::read_dir(path)
        .and_then(Iterator::collect::<io::Result<Vec<_>>>)
        .with_context(|| format!("cannot read {}", label(path)))?;
    let shown = children
        .iter()
        .filter(|child| !child.file_name().to_string_lossy().starts_with('.'));
    let mut files: Vec<PathBuf> = shown
        .map(fs::DirEntry::path)
        .filter(|path| path.is_file())
        .collect();
    anyhow::ensure!(!files.is_empty(), "found no files in {}", label(path));
    files.sort();
    Ok(files)
}

fn verdicts(
    path: &Path,
    flags: &args::Check,
    against: Option<(&str, &[Map])>,
) -> Result<Vec<Verdict>> {
    let file = match input::read(path, &flags.reading)? {
        Input::Text(file) => file,
        Input::Scene(scene) => {
            return Ok(vec![Verdict {
                entry: None,
                outcome: Ok(Check::new(scene.system().maps(), against)),
                notes: Vec::new(),
            }]);
        }
    };
    let only = flags
        .entry
        .as_deref()
        .map(|name| file.find(name))
        .transpose()?;
    let verdict = |(index, entry): (usize, &Entry)| {
        let unread = entry
            .maps()
            .is_empty()
            .then(|| entry.system().err())
            .flatten();
        Verdict {
            entry: (file.entries().len() > 1).then(|| (index + 1, entry.name().into())),
            outcome: unread.map_or_else(
                || Ok(Check::of_entry(entry, against)),
                |error| Err(error.to_string()),
            ),
            notes: entry.warnings().into(),
        }
    };
    let entries = file.entries().par_iter().enumerate();
    Ok(entries
        .filter(|(_, entry)| only.is_none_or(|only| std::ptr::eq(only, *entry)))
        .map(verdict)
        .collect())
}

fn describe(path: &Path, verdict: &Verdict, out: &mut impl Write) -> io::Result<()> {
    let entry = verdict
        .entry
        .as_ref()
        .map(|(number, name)| format!(" #{number} {name}"))
        .unwrap_or_default();
    let place = format!("{}{}", label(path), entry.trim_end());
    let check = match &verdict.outcome {
        Ok(check) => check,
        Err(error) => return writeln!(out, "{place}: cannot be read: {error}"),
    };
    // How the file was read may be the very cause, but a collection's notes would drown its findings.
    if verdict.entry.is_none() || !check.findings().is_empty() {
        let is_new = |text: &&String| {
            check
                .findings()
                .iter()
                .all(|finding| finding.message != **text)
        };
        verdict
            .notes
            .iter()
            .filter(is_new)
            .for_each(|text| note(format_args!("{place}: {text}")));
    }
    match check.findings() {
        [] => writeln!(out, "{place}: ok, {}", check.summary()),
        findings => findings
            .iter()
            .try_for_each(|finding| writeln!(out, "{place}: {}", finding.message)),
    }
}

fn as_json(path: &Path, verdict: &Verdict) -> Value {
    let finding = |finding: &Finding| {
        let cell = |&(map, place): &(usize, usize)| json!({ "map": map + 1, "column": "abcdefp"[place..=place] });
        let cells: Value = finding.cells.iter().map(cell).collect();
        json!({ "kind": finding.kind, "message": finding.message, "cells": cells, "expected": finding.expected })
    };
    let check = verdict.outcome.as_ref().ok();
    json!({
        "file": label(path),
        "entry": verdict.entry.as_ref().map_or(1, |entry| entry.0),
        "name": verdict.entry.as_ref().map(|entry| &entry.1),
        "ok": check.is_some_and(|check| check.findings().is_empty()),
        "summary": check.map(Check::summary),
        "findings": check.into_iter().flat_map(Check::findings).map(finding).collect::<Value>(),
        "warnings": verdict.notes,
        "error": verdict.outcome.as_ref().err(),
    })
}
