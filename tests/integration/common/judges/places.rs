//! Chooses the places that the survey looks at, from a folder of real files.

use std::{
    fs,
    ops::Range,
    path::{Path, PathBuf},
};

use fern::{Collection, Entry, System};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::SliceRandom};

use super::{chaos_game::chaos_game, survey::Place};

/// A place's centre is the point that the chaos game reaches at one of these steps. They end before the survey's
/// reference points start.
pub const CENTRE_STEPS: Range<usize> = 5000..20_000;

/// An entry, and a name that says where it is from.
struct CorpusEntry {
    name: String,
    entry: Entry,
}

/// One place in each of `count` usable entries of the files under `folder`. The seed decides which, and where.
pub fn choose_places(folder: &Path, count: usize, seed: u64) -> Vec<Place> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut entries = entries_under(folder);
    entries.shuffle(&mut random);

    let mut places = Vec::new();
    for CorpusEntry { name, entry } in entries {
        if places.len() == count {
            break;
        }
        let Ok(system) = entry.system() else {
            continue;
        };
        let step = random.random_range(CENTRE_STEPS);
        let centre = chaos_game(&system).nth(step).unwrap();
        places.push(Place {
            name,
            system,
            centre,
        });
    }
    places
}

/// An entry's system, and a name that says where it is from.
pub struct Usable {
    pub name: String,
    pub system: System,
}

/// The usable entries of the files under `folder`, in an order that the seed decides.
pub fn usable_entries(folder: &Path, seed: u64) -> impl Iterator<Item = Usable> {
    let mut entries = entries_under(folder);
    entries.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
    entries
        .into_iter()
        .filter_map(|CorpusEntry { name, entry }| {
            let system = entry.system().ok()?;
            Some(Usable { name, system })
        })
}

/// The entries of every file that can be read.
fn entries_under(folder: &Path) -> Vec<CorpusEntry> {
    let mut entries = Vec::new();
    for path in files_under(folder) {
        let Ok(collection) = Collection::read(&fs::read(&path).unwrap()) else {
            continue;
        };
        let file = path.strip_prefix(folder).unwrap().display();
        for (index, entry) in collection.entries().iter().enumerate() {
            entries.push(CorpusEntry {
                name: format!("{file} #{}", index + 1),
                entry: entry.clone(),
            });
        }
    }
    entries
}

/// The files at any depth, sorted so that a seed means the same on every machine.
fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for child in fs::read_dir(folder).unwrap() {
        let path = child.unwrap().path();
        if path.is_dir() {
            files.extend(files_under(&path));
        } else {
            files.push(path);
        }
    }
    files.sort();
    files
}
