//! The most that a browser is asked to draw.

use fern::{Scene, Style, internal::SceneExt};

use crate::labels;

/// The stops of the slider for dots.
pub const DOT_COUNTS: [u64; 12] = [
    1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000, 1_000_000, 2_000_000,
    5_000_000,
];
const MAX_DOTS: u64 = DOT_COUNTS[DOT_COUNTS.len() - 1];
/// This many smooth samples take seconds, and are hundreds for each pixel of a screen.
const MAX_SAMPLES: u64 = 1_000_000_000;
/// The most steps of a dot, and rounds of the steps style.
pub(crate) const MAX_ITERS: u32 = 1000;

/// Cuts a scene down to what the page can draw. Returns a message if that changed it.
pub(crate) fn cut_down(scene: &mut Scene) -> Option<String> {
    let asked = scene.counts();
    scene.iters = scene.iters.map(|iters| iters.min(MAX_ITERS));
    if scene.style == Style::Dots && scene.dots() > MAX_DOTS {
        scene.points = Some(MAX_DOTS);
    }
    if scene.style == Style::Smooth {
        scene.points = scene.points.map(|samples| samples.min(MAX_SAMPLES));
    }
    if scene.counts() == asked {
        return None;
    }
    Some(format!(
        "The page draws at most {} dots, {} points in smooth and {} steps. The ifs command draws this scene in full.",
        labels::grouped(MAX_DOTS),
        labels::grouped(MAX_SAMPLES),
        labels::grouped(MAX_ITERS.into())
    ))
}
