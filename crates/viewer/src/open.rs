//! Reading what the user opens.

use super::{
    labels::grouped,
    setting::{MAX_DOTS, MAX_ITERS},
};
use crate::{
    format::Collection,
    scene::{Scene, Style},
};

/// What a file held.
pub(super) enum Contents {
    Png(Box<Scene>),
    /// With the place of its first usable entry, or else of its first.
    Text(Collection, usize),
}

/// Reads a file of any kind that the command reads.
pub(super) fn read(bytes: &[u8]) -> Result<Contents, Box<dyn std::error::Error>> {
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

/// Cuts a scene down to what the page can draw. Returns a message if that changed it.
pub(super) fn cut_down(scene: &mut Scene) -> Option<String> {
    let asked = (scene.points, scene.iters);
    scene.iters = scene.iters.map(|iters| iters.min(MAX_ITERS));
    if scene.style == Style::Dots {
        scene.points = scene.points.map(|count| count.min(MAX_DOTS));
    }
    (asked != (scene.points, scene.iters)).then(|| {
        let limits = format!(
            "{} dots and {} steps",
            grouped(MAX_DOTS),
            grouped(MAX_ITERS.into())
        );
        format!("The page draws at most {limits}. The ifs command draws this scene in full.")
    })
}
