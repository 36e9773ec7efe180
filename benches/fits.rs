//! `ifs fit` at the default effort: on exact attractors, and on the leaves in the folder that `IFS_CORPUS` names.

#[path = "../tests/integration/common/mod.rs"]
mod common;

use common::fits;

use std::{error::Error, fs, time::Instant};

use common::command::Folder;
use common::{corpus, preset};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Each with its turn in radians and its size in pixels.
const PRESETS: [(&str, f64, f64); 7] = [
    ("fern2", 0.0, 700.0),
    ("fern2", 2.2, 450.0),
    ("fern1", 0.6, 600.0),
    ("sierpinski", 0.3, 500.0),
    ("dragon", 1.0, 520.0),
    ("maple", -0.4, 640.0),
    ("koch", 4.0, 800.0),
];

/// Prints a line, and returns the score and the number of maps.
fn fit(folder: &Folder, name: &str, file: &str) -> Outcome<(f64, usize)> {
    let start = Instant::now();
    folder.run(&format!("fit {file} -output fit.csv -mask mask.png"));
    let seconds = start.elapsed().as_secs_f64();
    let system = fern::Collection::read(&folder.read("fit.csv"))?
        .select(None)?
        .1;
    let score = fits::score(&image::open(folder.path("mask.png"))?.into_luma8(), &system);
    println!(
        "  {name:<32} {score:.3} with {:>2} maps in {seconds:.1} s",
        system.maps().len()
    );
    Ok((score, system.maps().len()))
}

fn main() -> Outcome<()> {
    let folder = Folder::new();
    let presets = PRESETS.map(|(name, turn, side)| (name.to_owned(), preset(name), turn, side));
    let random = (2..=6).map(|count| {
        (
            "random".to_owned(),
            fits::random_system(count, count as u64),
            0.0,
            500.0,
        )
    });
    let (mut count, mut good, mut exact) = (0, 0, 0);
    for (name, system, turn, side) in presets.into_iter().chain(random) {
        fits::picture_of(&system, turn, side).save(folder.path("exact.png"))?;
        let (score, maps) = fit(
            &folder,
            &format!("{name}, {} maps, turned {turn}", system.maps().len()),
            "exact.png",
        )?;
        (count, good, exact) = (
            count + 1,
            good + u32::from(score >= 0.97),
            exact + u32::from(maps <= system.maps().len()),
        );
    }
    println!(
        "exact attractors that reach 0.97: {good} of {count}; with no more maps than their own: {exact}"
    );

    let Some(corpus) = corpus() else {
        return Ok(());
    };
    let mut leaves = fs::read_dir(corpus.join("leaves"))?
        .map(|file| Ok(file?.path()))
        .collect::<Outcome<Vec<_>>>()?;
    leaves.sort();
    let mut total = 0.0;
    for leaf in &leaves {
        folder.write("leaf", fs::read(leaf)?);
        total += fit(
            &folder,
            &leaf.file_name().unwrap_or_default().to_string_lossy(),
            "leaf",
        )?
        .0;
    }
    println!(
        "the mean score of {} real leaves: {:.3}",
        leaves.len(),
        total / leaves.len() as f64
    );
    Ok(())
}
