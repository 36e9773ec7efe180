//! `ifs FILE` and `ifs -input … -output …`: draws one picture.

use std::{
    ffi::OsStr,
    fs,
    io::{self, Write},
    path::PathBuf,
};

use anyhow::{Result, ensure};

use super::points;
use crate::{
    args::DrawFlags,
    files::{
        destination,
        names::{self, label},
        output,
    },
    media::picture::{DrawnPicture, PictureFormat},
    scene_setup,
};

pub fn run(flags: &DrawFlags) -> Result<()> {
    let path = match &flags.output {
        Some(path) => path.clone(),
        None => unused_name(flags),
    };
    if names::extension(&path) == "csv" {
        return points::run(flags, &path);
    }
    let format = PictureFormat::of(&path)?;
    let scene = scene_setup::for_picture(flags)?;

    // Drawing may take long, so whatever would make it useless is found out first.
    format.check_background(scene.ground)?;
    ensure!(
        !destination::is_terminal(&path),
        "a PNG is not for a terminal: send it to a file or a pipe"
    );
    output::check_writable(&path)?;

    let picture = DrawnPicture::draw(&scene, format, flags.threads.count())?;

    if flags.output.is_some() {
        output::write(&path, |out| picture.write(out))?;
    } else {
        // The user did not choose this name, so a file that has taken it in the meantime must not be replaced.
        output::write_new(&path, |out| picture.write(out))?;
        let size = format!("{}×{}", scene.width, scene.height);
        writeln!(io::stdout(), "wrote {}, {size}", label(&path))?;
    }
    Ok(())
}

/// For the input `fern.txt`, the first of `fern.png`, `fern-2.png` and so on that is not in the current folder.
fn unused_name(flags: &DrawFlags) -> PathBuf {
    let input_stem = flags.file.as_deref().and_then(names::stem);
    let stem = input_stem.unwrap_or(OsStr::new("fractal"));

    let mut name = stem.to_owned();
    name.push(".png");
    let mut number: u64 = 1;
    // Unlike `Path::exists`, this also sees a link that leads nowhere.
    while fs::symlink_metadata(&name).is_ok() {
        number += 1;
        name = stem.to_owned();
        name.push(format!("-{number}.png"));
    }
    PathBuf::from(name)
}
