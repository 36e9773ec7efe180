//! Reading what the user opens.

use fern::{Collection, Scene};

/// What a file held.
pub(crate) enum Contents {
    Png(Box<Scene>),
    /// With the place of its first usable entry, or else of its first.
    Text(Collection, usize),
}

/// Reads a file of any kind that the command reads.
pub(crate) fn read(bytes: &[u8]) -> Result<Contents, Box<dyn std::error::Error>> {
    if let Some(scene) = Scene::from_png(bytes)? {
        return Ok(Contents::Png(scene.into()));
    }
    let file = Collection::read(bytes)?;
    let usable = || {
        file.entries()
            .iter()
            .position(|entry| entry.system().is_ok())
    };
    let place = if file.entries().len() > 1 {
        usable().unwrap_or(0)
    } else {
        0
    };
    Ok(Contents::Text(file, place))
}
