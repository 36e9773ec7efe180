//! Real systems, printed as points and read back: how many are recovered, and how long that takes.

use std::time::Instant;

use anyhow::{Result, ensure};
use fern::{Collection, Preset};

use crate::judges::{
    inputs::corpus,
    places::Usable,
    recovery::{POINTS, choose_systems, fault, printed},
};

/// The significant digits that the points are printed with: all of them, and one fewer than C++ prints.
const DIGITS: [usize; 2] = [17, 5];
const LONG_OUTPUTS: [u64; 2] = [100_000, 1_000_000];

/// Tries so many entries of the corpus.
pub fn survey(entries: usize, seed: u64) -> Result<()> {
    let root = match corpus() {
        Ok(root) => root,
        Err(why) => {
            println!("skipped the recovery of maps from points: {why}");
            return Ok(());
        }
    };
    let systems = choose_systems(&root, entries, seed);
    ensure!(
        !systems.is_empty(),
        "{} has no usable entry",
        root.display()
    );
    for digits in DIGITS {
        print_recoveries(&systems, digits);
    }
    for count in LONG_OUTPUTS {
        print_long_output(count)?;
    }
    Ok(())
}

/// Prints each system that is not recovered, and then the count and the times.
fn print_recoveries(systems: &[Usable], digits: usize) {
    let mut recovered = 0;
    let mut seconds = Vec::new();
    for Usable { name, system } in systems {
        let text = printed(system, digits);
        let start = Instant::now();
        let outcome = Collection::read(text.as_bytes());
        seconds.push(start.elapsed().as_secs_f64());

        let problem = match outcome {
            Ok(file) => fault(system, file.entries()[0].maps()),
            Err(error) => Some(error.to_string()),
        };
        match problem {
            Some(problem) => println!("  {name}: {problem}"),
            None => recovered += 1,
        }
    }
    seconds.sort_by(f64::total_cmp);
    println!(
        "from {POINTS} points with {digits} digits, {recovered} of {} are recovered, in a median of {:.3} s and at most {:.3} s",
        systems.len(),
        seconds[seconds.len() / 2],
        seconds[seconds.len() - 1]
    );
}

fn print_long_output(count: u64) -> Result<()> {
    let mut text = Vec::new();
    let fern = Preset::named("fern2").expect("it is built in").system()?;
    fern.write_points(count, 1, &mut text)?;
    let start = Instant::now();
    Collection::read(&text)?;
    let seconds = start.elapsed().as_secs_f64();
    println!("{count} points of a fern are read in {seconds:.2} s");
    Ok(())
}
