//! What the page opens with, and what a click and `c` do.
//!
//! Each only changes the scene, which is plain data, and the canvas then catches up with it. Other maps need the chaos
//! game to be played again. Another green is only a new value of the colour uniform, so the points stay where they are.

use fern::{
    Ink, Scene,
    internal::{DEFAULT_DOTS, GREENS, SceneExt, clip_space_points},
};

use crate::gallery::{self, Gallery};

/// The ferns' places in the gallery.
const FERN_1: usize = 0;
const FERN_2: usize = 1;

/// What a bare address shows: fern 1. The seed decides its points.
pub(crate) fn scene(gallery: &Gallery, seed: u64) -> Option<Scene> {
    let mut scene = gallery.scene(FERN_1)?;
    scene.seed = seed;
    Some(scene)
}

/// A click swaps fern 1 and fern 2. From any other system, this leads back to fern 1.
pub(crate) fn other_fern(shown: &Scene) -> usize {
    if gallery::index_of(shown) == Some(FERN_1) {
        FERN_2
    } else {
        FERN_1
    }
}

/// `c` goes round the greens. From any other ink, it comes back to the first.
pub(crate) fn next_green(ink: Ink) -> Ink {
    match ink {
        Ink::Green(shade) => Ink::Green(((usize::from(shade) + 1) % GREENS.len()) as u8),
        _ => Ink::Green(0),
    }
}

/// Builds fern 2 ahead of the click, and plays its game once, so that the browser has optimised that code by then.
pub(crate) fn prepare_swap(gallery: &Gallery) {
    if let Some(fern) = gallery.scene(FERN_2) {
        let points = clip_space_points(fern.system(), fern.frame(1, 1), DEFAULT_DOTS as usize, 0);
        std::hint::black_box(points);
    }
}
