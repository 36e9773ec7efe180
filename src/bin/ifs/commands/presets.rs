//! `ifs presets`: lists the built-in systems.

use std::io::{self, Write};

use fern::Preset;

pub fn run() -> io::Result<()> {
    let mut out = io::stdout().lock();
    for preset in Preset::all() {
        writeln!(out, "{:<12}{}", preset.name(), preset.title())?;
    }
    Ok(())
}
