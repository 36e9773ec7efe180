//! Where systems come from: a file of any kind, or a preset.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::{Context, Result};
use fern::{Collection, MAX_FILE_BYTES, Preset, ReadOptions, Scene};

use crate::args::{Reading, Weights};

pub enum Input {
    Text(Collection),
    /// From a PNG file or a preset.
    Scene(Box<Scene>),
}

/// A path as messages show it.
pub fn label(path: &Path) -> String {
    if path == Path::new("-") {
        "stdin".into()
    } else {
        path.display().to_string().replace(char::is_control, "?")
    }
}

pub fn bytes(path: &Path) -> Result<Vec<u8>> {
    // One byte over the limit is enough to refuse text, and a PNG's scene comes well before it.
    first_bytes(path, MAX_FILE_BYTES as u64 + 1)
}

pub fn first_bytes(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let source: io::Result<Box<dyn Read>> = if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    source
        .and_then(|source| source.take(limit).read_to_end(&mut bytes))
        .with_context(|| format!("cannot read {}", label(path)))?;
    Ok(bytes)
}

pub fn read(path: &Path, reading: &Reading) -> Result<Input> {
    let (bytes, mut options) = (bytes(path)?, ReadOptions::default());
    (options.columns, options.fractint_weights) = (
        reading.columns.clone(),
        reading.weights == Some(Weights::Fractint),
    );
    match Scene::from_png(&bytes).with_context(|| label(path))? {
        Some(scene) => Ok(Input::Scene(Box::new(scene))),
        None => Ok(Input::Text(
            Collection::read_with(&bytes, &options).with_context(|| label(path))?,
        )),
    }
}

pub fn preset(name: &str) -> Result<&'static Preset> {
    let names = || {
        Preset::all()
            .iter()
            .map(Preset::name)
            .collect::<Vec<_>>()
            .join(", ")
    };
    Preset::named(name)
        .with_context(|| format!("found no preset {name:?}, expected one of {}", names()))
}
