//! Where the systems that are judged come from: the presets, and a corpus of real files.

use std::{env, path::PathBuf};

use fern::{Preset, System};

/// The folder of real files that `IFS_CORPUS` names.
pub fn corpus() -> Result<PathBuf, &'static str> {
    let root = env::var_os("IFS_CORPUS").ok_or("IFS_CORPUS is not set")?;
    Ok(PathBuf::from(root))
}

/// The system of a preset that must exist.
pub fn preset(name: &str) -> System {
    Preset::named(name).unwrap().system().unwrap()
}
