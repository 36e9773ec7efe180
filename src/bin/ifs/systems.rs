//! Finds the systems that a command line names: in a file of any kind, or among the presets.

use std::{path::Path, ptr};

use anyhow::{Context, Result, bail, ensure};
use fern::{Collection, Entry, FormatError, Preset, Scene};

use crate::{
    args::ReadFlags,
    files::{input, names::label},
    messages::note,
};

/// What a file of systems turned out to hold.
pub enum SystemFile {
    /// One or more entries, in any notation.
    Collection(Collection),
    /// The scene in a PNG that Fern saved.
    Scene(Box<Scene>),
}

/// An entry with its position in its file.
pub struct NumberedEntry<'a> {
    /// Counted from 1.
    pub number: usize,
    pub entry: &'a Entry,
}

/// Reads a file. Its content shows what kind it is, whatever its name.
/// `entry` is the one that will be wanted of it, which only a collection can have.
pub fn read(path: &Path, flags: &ReadFlags, entry: Option<&str>) -> Result<SystemFile> {
    let bytes = input::read(path)?;
    if let Some(scene) = Scene::from_png(&bytes).with_context(|| label(path))? {
        ensure!(
            entry.is_none(),
            "{}: a PNG holds one scene, so --entry does not apply",
            label(path)
        );
        for warning in scene.warnings() {
            note(format!("{}: {warning}", label(path)));
        }
        return Ok(SystemFile::Scene(Box::new(scene)));
    }
    let collection =
        Collection::read_with(&bytes, &flags.options()).with_context(|| label(path))?;
    Ok(SystemFile::Collection(collection))
}

/// All of a collection's entries, usable or not, or only the one that is `wanted`.
pub fn numbered_entries<'a>(
    collection: &'a Collection,
    wanted: Option<&str>,
) -> Result<Vec<NumberedEntry<'a>>, FormatError> {
    let mut entries = Vec::new();
    for (number, entry) in (1..).zip(collection.entries()) {
        entries.push(NumberedEntry { number, entry });
    }
    if let Some(name) = wanted {
        // Two entries may be alike, so the one that was found is known by its address.
        let found = collection.find(name)?;
        entries.retain(|numbered| ptr::eq(numbered.entry, found));
    }
    Ok(entries)
}

/// The scene of the entry that is `wanted`, or else of the first usable one. The user is told of its warnings.
pub fn entry_scene(path: &Path, collection: &Collection, wanted: Option<&str>) -> Result<Scene> {
    let (entry, _) = collection.select(wanted).with_context(|| label(path))?;
    note_warnings(path, entry);
    Ok(entry.scene()?)
}

/// Tells the user of any doubts about how an entry was read.
pub fn note_warnings(path: &Path, entry: &Entry) {
    if let Some(unsure) = entry.unsure() {
        note(format!("{}: unsure. {unsure}", label(path)));
    }
    for warning in entry.warnings() {
        note(format!("{}: {warning}", label(path)));
    }
}

/// The preset of this name. The error lists the names that there are.
pub fn preset(name: &str) -> Result<&'static Preset> {
    if let Some(preset) = Preset::named(name) {
        return Ok(preset);
    }
    let names: Vec<&str> = Preset::all().iter().map(Preset::name).collect();
    let names = names.join(", ");
    bail!("found no preset {name:?}, expected one of {names}")
}

/// The preset that a `FILE|PRESET` value means, if it means one. A file of the same name comes first.
pub fn preset_unless_file(value: &Path) -> Option<&'static Preset> {
    if value.is_file() {
        return None;
    }
    Preset::named(value.to_str()?)
}

/// A preset's scene: the plain one, or with `--best` the one that was chosen for it.
pub fn preset_scene(preset: &Preset, best: bool) -> Result<Scene> {
    if best {
        Ok(preset.best_scene()?)
    } else {
        Ok(preset.scene()?)
    }
}
