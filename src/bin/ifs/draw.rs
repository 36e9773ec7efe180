//! `ifs -input … -output …`: a scene becomes a picture file.

use std::{
    io::{self, IsTerminal, Write},
    path::Path,
};

use anyhow::{Result, ensure};
use fern::{Framing, Ground, Image, Ink, Scene};

use crate::{
    args::Draw,
    input::label,
    note, output,
    picture::{Kind, Progress},
    staging::{self, Purpose},
};

pub fn run(flags: &Draw) -> Result<()> {
    let stem = flags
        .file
        .as_deref()
        .and_then(Path::file_stem)
        .filter(|stem| *stem != "-")
        .unwrap_or("fractal".as_ref());
    let path = flags
        .output
        .clone()
        .unwrap_or_else(|| output::unused_name(stem, "png"));
    let kind = Kind::of(&path)?;
    let scene = staging::scene(flags, Purpose::Picture)?;
    kind.check(&scene)?;
    ensure!(
        !(output::is_stdout(&path) && io::stdout().is_terminal()),
        "a PNG is not for a terminal: send it to a file or a pipe"
    );
    output::check(&path)?;
    save(&scene, kind, flags.threads.count(), |fill| {
        match flags.output {
            Some(_) => output::write(&path, fill),
            None => output::create(&path, fill),
        }
    })?;
    if flags.output.is_none() {
        writeln!(
            io::stdout(),
            "wrote {}, {}×{}",
            label(&path),
            scene.width,
            scene.height
        )?;
    }
    Ok(())
}

/// Draws a scene, and gives `put` the function that writes its file.
pub fn save(
    scene: &Scene,
    kind: Kind,
    threads: usize,
    put: impl FnOnce(&dyn Fn(&mut dyn Write) -> io::Result<()>) -> Result<()>,
) -> Result<()> {
    if kind == Kind::Svg {
        let svg = scene.to_svg()?;
        return put(&|out| out.write_all(svg.as_bytes()));
    }
    let progress = Progress::new()?;
    let image = scene.render_with(threads, &|done| progress.show("drawing", done))?;
    drop(progress);
    explain(scene, &image);
    put(&|out| {
        kind.write(
            scene,
            &image,
            out,
            &Progress::new().map_err(io::Error::other)?,
        )
    })
}

/// Notes on a picture that may surprise.
fn explain(scene: &Scene, image: &Image) {
    if matches!((scene.ink, scene.ground), (Ink::Solid(ink), Ground::Solid(ground)) if ink == ground)
    {
        note("the picture is blank, as --color and --background are the same");
    } else if image.is_incomplete() {
        note(
            "the search for what lies in this view ran out of budget, so something may be missing",
        );
    } else if image.is_blank() && scene.points != Some(0) {
        let advice = match scene.framing {
            Framing::Fit => "more --iters would bring the points to the attractor",
            _ => "--frame fit shows the whole attractor",
        };
        note(format_args!("the picture is blank; {advice}"));
    }
}
