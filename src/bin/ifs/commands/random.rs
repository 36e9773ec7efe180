//! `ifs random`: writes a collection of random systems.

use anyhow::{Result, ensure};
use fern::{Map, Scene};
use rayon::prelude::*;

use crate::{
    args::{self, RandomFlags},
    files::{
        names::{extension, is_dash, label},
        output,
    },
    media::flame,
    messages::note,
    scene_setup::random_seed,
};

pub fn run(flags: &RandomFlags) -> Result<()> {
    let plain_format = args::text_format(None, &flags.output);
    ensure!(
        plain_format.is_some() || is_dash(&flags.output) || extension(&flags.output) == "flame",
        "found the output {}, expected a name that ends in .flame, .ifs, .csv or .txt; `ifs sheet` draws such a file",
        label(&flags.output)
    );
    output::check_writable(&flags.output)?;
    let seed = match flags.seed {
        Some(seed) => seed,
        None => new_seed()?,
    };

    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(flags.threads.count())
        .build()?;
    let numbers = (1..=flags.count).into_par_iter();
    let scenes: Vec<Scene> = pool.install(|| numbers.map(|number| invent(seed, number)).collect());

    let text = match plain_format {
        Some(format) => {
            let mut systems: Vec<(&str, &[Map])> = Vec::new();
            for scene in &scenes {
                systems.push((&scene.name, scene.system().maps()));
            }
            format.write(&systems)?
        }
        None => flame::collection(&scenes),
    };
    output::write(&flags.output, |out| out.write_all(text.as_bytes()))
}

/// The user is told of it, so that a lucky run can be repeated.
fn new_seed() -> Result<u64> {
    let seed = random_seed()?;
    note(format!("the seed is {seed}"));
    Ok(seed)
}

/// An entry depends only on the seed and its number, and so not on the count or the threads.
fn invent(seed: u64, number: u32) -> Scene {
    // The seed goes to the upper half of the word, or entry 2 of one seed would be entry 1 of the next.
    Scene::surprise(seed.rotate_left(32) ^ u64::from(number))
}
