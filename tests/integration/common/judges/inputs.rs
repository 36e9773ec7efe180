//! Where the systems that are judged come from: the presets, and a corpus of real files.

use std::{
    env,
    io::{self, Write},
    path::PathBuf,
};

use fern::{Preset, System};

/// The folder of real files that `IFS_CORPUS` names. Without it, the caller's work is said to be skipped.
pub fn corpus() -> Option<PathBuf> {
    let Some(root) = env::var_os("IFS_CORPUS") else {
        // Written directly, since the test harness hides `eprintln!` in tests that pass.
        io::stderr()
            .write_all(b"skipped: IFS_CORPUS is not set\n")
            .unwrap();
        return None;
    };
    Some(PathBuf::from(root))
}

/// The system of a preset that must exist.
pub fn preset(name: &str) -> System {
    Preset::named(name).unwrap().system().unwrap()
}
