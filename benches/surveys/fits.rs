//! `ifs fit` at the default effort: on exact attractors, and on the real leaves of the corpus.

use std::{fs, path::Path, process::Command, time::Instant};

use anyhow::{Result, ensure};
use fern::{Collection, System};
use tempfile::TempDir;

use crate::judges::{
    fits::{picture_of, random_system, score},
    inputs::{corpus, preset},
};

/// The fit of an exact attractor is good from this score on.
const GOOD_SCORE: f64 = 0.97;

/// A picture whose true system is known.
struct ExactAttractor {
    name: &'static str,
    system: System,
    /// In radians.
    turn: f64,
    /// The longer side, in pixels.
    side: f64,
}

fn exact_attractors() -> Vec<ExactAttractor> {
    let turned_preset = |name, turn, side| ExactAttractor {
        name,
        system: preset(name),
        turn,
        side,
    };
    let mut attractors = vec![
        turned_preset("fern2", 0.0, 700.0),
        turned_preset("fern2", 2.2, 450.0),
        turned_preset("fern1", 0.6, 600.0),
        turned_preset("sierpinski", 0.3, 500.0),
        turned_preset("dragon", 1.0, 520.0),
        turned_preset("maple", -0.4, 640.0),
        turned_preset("koch", 4.0, 800.0),
    ];
    for maps in 2..=6 {
        attractors.push(ExactAttractor {
            name: "random",
            system: random_system(maps, maps as u64),
            turn: 0.0,
            side: 500.0,
        });
    }
    attractors
}

/// Prints a line for each picture, and a summary of each kind. `earlier_ifs` is another build to time on the same ones.
pub fn survey(earlier_ifs: Option<&Path>) -> Result<()> {
    fit_exact_attractors(earlier_ifs)?;
    match corpus() {
        Ok(root) => fit_leaves(&root.join("leaves"), earlier_ifs)?,
        Err(why) => println!("skipped real leaves: {why}"),
    }
    Ok(())
}

fn fit_exact_attractors(earlier_ifs: Option<&Path>) -> Result<()> {
    let folder = TempDir::new()?;
    let picture = folder.path().join("exact.png");
    let attractors = exact_attractors();
    let mut good = 0;
    let mut frugal = 0;
    for attractor in &attractors {
        picture_of(&attractor.system, attractor.turn, attractor.side).save(&picture)?;
        let true_maps = attractor.system.maps().len();
        let label = format!(
            "{}, {true_maps} maps, turned {}",
            attractor.name, attractor.turn
        );
        let fit = fit_and_print(&label, &picture, earlier_ifs)?;
        if fit.score >= GOOD_SCORE {
            good += 1;
        }
        if fit.maps <= true_maps {
            frugal += 1;
        }
    }
    println!(
        "exact attractors that reach {GOOD_SCORE}: {good} of {}; with no more maps than their own: {frugal}",
        attractors.len()
    );
    Ok(())
}

fn fit_leaves(folder: &Path, earlier_ifs: Option<&Path>) -> Result<()> {
    let mut leaves = Vec::new();
    for file in fs::read_dir(folder)? {
        leaves.push(file?.path());
    }
    leaves.sort();

    let mut total_score = 0.0;
    for leaf in &leaves {
        let label = leaf.strip_prefix(folder)?.to_string_lossy();
        total_score += fit_and_print(&label, leaf, earlier_ifs)?.score;
    }
    println!(
        "the mean score of {} real leaves: {:.3}",
        leaves.len(),
        total_score / leaves.len() as f64
    );
    Ok(())
}

/// What one run of `ifs fit` achieved.
struct ScoredFit {
    score: f64,
    maps: usize,
    seconds: f64,
}

fn fit_and_print(label: &str, picture: &Path, earlier_ifs: Option<&Path>) -> Result<ScoredFit> {
    let fit = run_fit(Path::new(env!("CARGO_BIN_EXE_ifs")), picture)?;
    print!(
        "  {label:<32} {:.3} with {:>2} maps in {:.1} s",
        fit.score, fit.maps, fit.seconds
    );
    if let Some(program) = earlier_ifs {
        let earlier = run_fit(program, picture)?;
        print!(
            "; {:.2}× the time of the earlier release, which scores {:.3}",
            fit.seconds / earlier.seconds,
            earlier.score
        );
    }
    println!();
    Ok(fit)
}

/// Times the whole process, and scores the system that it writes against the mask that it writes.
fn run_fit(program: &Path, picture: &Path) -> Result<ScoredFit> {
    let folder = TempDir::new()?;
    let system_file = folder.path().join("fit.csv");
    let mask_file = folder.path().join("mask.png");
    let mut command = Command::new(program);
    command.arg("fit").arg(picture);
    command.arg("-output").arg(&system_file);
    command.arg("-mask").arg(&mask_file);

    let start = Instant::now();
    let output = command.output()?;
    let seconds = start.elapsed().as_secs_f64();
    let stderr = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?}: {stderr}");

    let (_, system) = Collection::read(&fs::read(system_file)?)?.select(None)?;
    let mask = image::open(mask_file)?.into_luma8();
    Ok(ScoredFit {
        score: score(&mask, &system),
        maps: system.maps().len(),
        seconds,
    })
}
