//! `ifs check`: says what is wrong with a system, or with each of a folder of them.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use fern::{Check, Entry, Finding, Map, Rule, Unsure};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::{
    args::{CheckFlags, ReadFlags},
    files::names::label,
    messages::{note, unsure_json},
    systems::{self, NumberedEntry, SystemFile},
};

/// The names of a map's numbers, in the order in which a finding counts them.
const COLUMN_NAMES: [&str; 7] = ["a", "b", "c", "d", "e", "f", "p"];

/// The system that `--against` says the others should be.
struct ExpectedSystem {
    name: String,
    maps: Vec<Map>,
    rule: Rule,
}

/// The result for one entry, or for a file that could not be read at all.
struct EntryVerdict {
    /// Which entry it is, if the file has several.
    entry: Option<EntryId>,
    /// The check, or why there was nothing to check.
    outcome: Result<Check, String>,
    /// Doubts about how the entry was read.
    warnings: Vec<String>,
    /// Where a program could not be followed.
    unsure: Option<Unsure>,
}

struct EntryId {
    /// Counted from 1.
    number: usize,
    name: String,
}

impl EntryVerdict {
    fn of_whole_file(outcome: Result<Check, String>) -> Self {
        Self {
            entry: None,
            outcome,
            warnings: Vec::new(),
            unsure: None,
        }
    }

    fn passed(&self) -> bool {
        match &self.outcome {
            Ok(check) => check.findings().is_empty(),
            Err(_) => false,
        }
    }
}

/// Reports on every entry of every file. Returns whether all of them could be read and had no fault.
pub fn run(flags: &CheckFlags) -> Result<bool> {
    let expected = flags.against.as_deref().map(expected_system).transpose()?;
    let against = expected
        .as_ref()
        .map(|system| (system.name.as_str(), system.maps.as_slice(), &system.rule));
    let paths = files_to_check(&flags.files)?;

    let mut out = io::stdout().lock();
    let mut json_objects = Vec::new();
    let mut all_passed = true;
    for path in &paths {
        // A file that cannot be read does not stop the rest. Its verdict names it, so only the cause is kept.
        let verdicts = match check_file(path, flags, against) {
            Ok(verdicts) => verdicts,
            Err(error) => {
                let cause = error.root_cause().to_string();
                vec![EntryVerdict::of_whole_file(Err(cause))]
            }
        };
        for verdict in &verdicts {
            all_passed &= verdict.passed();
            if flags.json {
                json_objects.push(verdict_json(path, verdict).to_string());
            } else {
                write_verdict(&mut out, path, verdict)?;
            }
        }
    }
    if flags.json {
        writeln!(out, "[\n{}\n]", json_objects.join(",\n"))?;
    }
    Ok(all_passed)
}

/// The preset that `--against` names, or the first usable system in the file that it names.
fn expected_system(against: &Path) -> Result<ExpectedSystem> {
    if let Some(preset) = systems::preset_unless_file(against) {
        return Ok(ExpectedSystem {
            name: Check::name_of(preset).into(),
            maps: preset.maps(),
            rule: preset.rule(),
        });
    }
    let file = systems::read(against, &ReadFlags::default(), None)
        .context("--against takes a file, or a name from `ifs presets`")?;
    let (maps, rule) = match file {
        SystemFile::Scene(scene) => (
            scene.system().maps().to_vec(),
            scene.system().rule().clone(),
        ),
        SystemFile::Collection(collection) => {
            let (entry, _) = collection.select(None).with_context(|| label(against))?;
            (entry.maps().to_vec(), entry.rule().clone())
        }
    };
    Ok(ExpectedSystem {
        name: label(against),
        maps,
        rule,
    })
}

/// The paths that were given, with each folder replaced by the files in it.
fn files_to_check(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() {
            let found = files_in(path).with_context(|| format!("cannot read {}", label(path)))?;
            ensure!(!found.is_empty(), "found no files in {}", label(path));
            files.extend(found);
        } else {
            files.push(path.clone());
        }
    }
    Ok(files)
}

/// A folder's files in the order of their names, without hidden files and subfolders.
fn files_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for child in fs::read_dir(folder)? {
        let child = child?;
        let is_hidden = child.file_name().to_string_lossy().starts_with('.');
        if !is_hidden && child.path().is_file() {
            files.push(child.path());
        }
    }
    files.sort();
    Ok(files)
}

/// Checks a file's entries, on all cores. `against` is the name, maps and rule of what they should be.
fn check_file(
    path: &Path,
    flags: &CheckFlags,
    against: Option<(&str, &[Map], &Rule)>,
) -> Result<Vec<EntryVerdict>> {
    let collection = match systems::read(path, &flags.reading, flags.entry.as_deref())? {
        SystemFile::Collection(collection) => collection,
        SystemFile::Scene(scene) => {
            let check = Check::with_rule(scene.system().maps(), scene.system().rule(), against);
            return Ok(vec![EntryVerdict::of_whole_file(Ok(check))]);
        }
    };
    let has_several = collection.entries().len() > 1;
    let verdict = |&NumberedEntry { number, entry }: &NumberedEntry<'_>| EntryVerdict {
        entry: has_several.then(|| EntryId {
            number,
            name: entry.name().into(),
        }),
        outcome: check_entry(entry, against),
        warnings: entry.warnings().to_vec(),
        unsure: entry.unsure().cloned(),
    };
    let entries = systems::numbered_entries(&collection, flags.entry.as_deref())?;
    Ok(entries.par_iter().map(verdict).collect())
}

fn check_entry(entry: &Entry, against: Option<(&str, &[Map], &Rule)>) -> Result<Check, String> {
    // Maps that make no usable system are just what a check is for. Only an entry with no maps cannot be checked.
    if entry.maps().is_empty()
        && let Err(error) = entry.system()
    {
        return Err(error.to_string());
    }
    Ok(Check::of_entry_with_rule(entry, against))
}

/// Writes a line for each finding, or one line if there are none.
fn write_verdict(out: &mut impl Write, path: &Path, verdict: &EntryVerdict) -> io::Result<()> {
    let mut place = label(path);
    if let Some(EntryId { number, name }) = &verdict.entry {
        place.push_str(format!(" #{number} {name}").trim_end());
    }
    let check = match &verdict.outcome {
        Ok(check) => check,
        Err(error) => return writeln!(out, "{place}: cannot be read: {error}"),
    };
    let findings = check.findings();

    // How an entry was read may be the very cause of a fault. But in a collection, the warnings of the sound entries
    // would drown the findings, so they are left out.
    if verdict.entry.is_none() || !findings.is_empty() {
        for warning in &verdict.warnings {
            let is_also_a_finding = findings
                .iter()
                .any(|finding| finding.message.ends_with(warning));
            if !is_also_a_finding {
                note(format!("{place}: {warning}"));
            }
        }
    }

    if let Some(unsure) = &verdict.unsure {
        writeln!(out, "{place}: {}. {unsure}", check.summary())?;
    } else if findings.is_empty() {
        writeln!(out, "{place}: ok, {}", check.summary())?;
    }
    for finding in findings {
        writeln!(out, "{place}: {}", finding.message)?;
    }
    Ok(())
}

fn verdict_json(path: &Path, verdict: &EntryVerdict) -> Value {
    let entry = verdict.entry.as_ref();
    let check = verdict.outcome.as_ref().ok();
    let findings = check.map(Check::findings).unwrap_or_default();
    let findings: Vec<Value> = findings.iter().map(finding_json).collect();
    json!({
        "file": label(path),
        "entry": entry.map_or(1, |entry| entry.number),
        "name": entry.map(|entry| &entry.name),
        "ok": verdict.passed(),
        "sure": verdict.unsure.is_none(),
        "unsure": verdict.unsure.as_ref().map(unsure_json),
        "summary": check.map(Check::summary),
        "findings": findings,
        "warnings": verdict.warnings,
        "error": verdict.outcome.as_ref().err(),
    })
}

fn finding_json(finding: &Finding) -> Value {
    let mut cells = Vec::new();
    for &(map, column) in &finding.cells {
        cells.push(json!({ "map": map + 1, "column": COLUMN_NAMES[column] }));
    }
    json!({
        "kind": finding.kind,
        "message": finding.message,
        "cells": cells,
        "expected": finding.expected,
    })
}
