//! Reading what the user opens.

use fern::{Collection, Entry, Scene};

use super::refusal::Refusal;

/// What a file held.
pub(crate) enum Contents {
    Png(Box<Scene>),
    /// `first` is the index of the entry to show first.
    Text {
        file: Collection,
        first: usize,
    },
}

/// Reads a file of any kind that the command reads.
pub(crate) fn read(bytes: &[u8]) -> Result<Contents, Refusal> {
    if let Some(scene) = Scene::from_png(bytes).map_err(Refusal::because)? {
        return Ok(Contents::Png(Box::new(scene)));
    }
    let file = Collection::read(bytes)?;
    let first = first_usable(file.entries());
    Ok(Contents::Text { file, first })
}

/// The first entry that can be drawn, or else the first of all.
fn first_usable(entries: &[Entry]) -> usize {
    // Building a system takes time, and with one entry there is no choice.
    if entries.len() == 1 {
        return 0;
    }
    let usable = entries.iter().position(|entry| entry.system().is_ok());
    usable.unwrap_or(0)
}
