//! The long surveys of `make bench`, which put many cases before the judges that the tests use on a few.
//!
//! ```text
//! cargo bench --bench surveys -- zoom [ENTRIES] [SEED]
//! cargo bench --bench surveys -- rules [SYSTEMS] [SEED]
//! cargo bench --bench surveys -- morphs
//! cargo bench --bench surveys -- fits [EARLIER_IFS]
//! cargo bench --bench surveys -- recovery [ENTRIES] [SEED]
//! ```
//!
//! With no name, they all run. The real systems and leaves are from the folder that `IFS_CORPUS` names.

mod fits;
#[path = "../../tests/integration/common/judges/mod.rs"]
mod judges;
mod morphs;
mod recovery;
mod zoom;

use std::{env, path::Path};

use anyhow::{Result, bail};

const DEFAULT_ENTRIES: usize = 300;
const DEFAULT_RULED_SYSTEMS: usize = 100;
const DEFAULT_SEED: u64 = 1;

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let mut words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    // `cargo bench` adds this word.
    words.retain(|&word| word != "--bench");

    match words[..] {
        ["zoom"] => zoom::survey(DEFAULT_ENTRIES, DEFAULT_SEED),
        ["zoom", entries] => zoom::survey(entries.parse()?, DEFAULT_SEED),
        ["zoom", entries, seed] => zoom::survey(entries.parse()?, seed.parse()?),
        ["rules"] => zoom::survey_rules(DEFAULT_RULED_SYSTEMS, DEFAULT_SEED),
        ["rules", systems] => zoom::survey_rules(systems.parse()?, DEFAULT_SEED),
        ["rules", systems, seed] => zoom::survey_rules(systems.parse()?, seed.parse()?),
        ["morphs"] => morphs::survey(),
        ["fits"] => fits::survey(None),
        ["fits", earlier_ifs] => fits::survey(Some(Path::new(earlier_ifs))),
        ["recovery"] => recovery::survey(DEFAULT_ENTRIES, DEFAULT_SEED),
        ["recovery", entries] => recovery::survey(entries.parse()?, DEFAULT_SEED),
        ["recovery", entries, seed] => recovery::survey(entries.parse()?, seed.parse()?),
        [] => {
            zoom::survey(DEFAULT_ENTRIES, DEFAULT_SEED)?;
            zoom::survey_rules(DEFAULT_RULED_SYSTEMS, DEFAULT_SEED)?;
            morphs::survey()?;
            fits::survey(None)?;
            recovery::survey(DEFAULT_ENTRIES, DEFAULT_SEED)
        }
        _ => bail!(
            "expected zoom [ENTRIES] [SEED], rules [SYSTEMS] [SEED], morphs, fits [EARLIER_IFS], or recovery [ENTRIES] [SEED]"
        ),
    }
}
