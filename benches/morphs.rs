//! Morphs between all pairs of presets, judged for blank, diverging and jumping frames.

#[path = "../tests/integration/common/mod.rs"]
mod common;

use common::morphs;

fn main() -> Result<(), fern::SystemError> {
    use rayon::prelude::*;

    let scenes = fern::Preset::all()
        .iter()
        .map(fern::Preset::scene)
        .collect::<Result<Vec<_>, _>>()?;
    let pairs: Vec<_> = (0..scenes.len())
        .flat_map(|to| (0..to).map(move |from| (from, to)))
        .collect();
    let judge = |&(from, to): &(usize, usize)| {
        morphs::fault(&scenes[from], &scenes[to])
            .map(|fault| format!("  {} to {}: {fault}", scenes[from].name, scenes[to].name))
    };
    let faults: Vec<String> = pairs.par_iter().filter_map(judge).collect();
    println!(
        "morphs between presets with a blank, diverging or jumping frame: {} of {}",
        faults.len(),
        pairs.len()
    );
    faults.iter().for_each(|fault| println!("{fault}"));
    Ok(())
}
