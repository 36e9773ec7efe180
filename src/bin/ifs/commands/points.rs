//! `ifs … -output points.csv`: writes the points of one orbit, in place of a picture.

use std::{fs, path::Path};

use anyhow::{Result, ensure};

use crate::{
    args::DrawFlags,
    files::{names::label, output},
    messages::note,
    scene_setup,
};

/// As many as a picture has dots.
const DEFAULT_COUNT: u64 = 10_000;

pub fn run(flags: &DrawFlags, path: &Path) -> Result<()> {
    // Maps are kept in .csv files too, and their points could not bring back every digit and name.
    if let Some(input) = flags.input.as_ref().or(flags.file.as_ref()) {
        ensure!(
            !is_same_file(input, path),
            "the points would replace {}, which they are made from: choose another name",
            label(input)
        );
    }
    let scene = scene_setup::for_points(flags)?;
    if describes_a_picture(flags) {
        note(
            "a .csv output is one orbit of the whole system, so only --points and --seed have an effect",
        );
    }
    let count = flags.points.unwrap_or(DEFAULT_COUNT);
    output::write(path, |out| {
        scene.system().write_points(count, scene.seed, out)
    })
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    match (fs::canonicalize(one), fs::canonicalize(other)) {
        (Ok(one), Ok(other)) => one == other,
        _ => false,
    }
}

/// Whether there is a flag that someone might expect to move the points, or to choose among them.
fn describes_a_picture(flags: &DrawFlags) -> bool {
    flags.iters.is_some()
        || flags.view.is_some()
        || flags.frame.is_some()
        || flags.size.is_some()
        || flags.style.is_some()
}
