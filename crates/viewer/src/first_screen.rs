//! What the page opens with, and what a click and `c` do.
//!
//! Each only changes the scene, which is plain data, and the canvas then catches up with it. Other maps need the chaos
//! game to be played again. Another green is only a new value of the colour uniform, so the points stay where they are.

use fern::{
    Ink, Scene,
    internal::{DEFAULT_DOTS, GREENS, SceneExt, clip_space_points},
};

use crate::{
    document::Document,
    gallery::{self, Gallery},
};

/// The ferns' places in the gallery.
const FERN_1: usize = 0;
const FERN_2: usize = 1;

/// What a bare address shows: fern 1. The seed decides its points.
pub(crate) fn scene(gallery: &Gallery, seed: u64) -> Option<Scene> {
    let mut scene = gallery.scene(FERN_1)?;
    scene.seed = seed;
    Some(scene)
}

/// A click swaps fern 1 and fern 2. From any other system, this leads back to fern 1. Returns whether it swapped.
pub(crate) fn swap_ferns(document: &mut Document, gallery: &Gallery) -> bool {
    let shown = document.scene();
    let other = if gallery::index_of(shown) == Some(FERN_1) {
        FERN_2
    } else {
        FERN_1
    };
    // A plain fern stays plain, and the user's own colours stay, whatever the gallery is set to.
    let fern = if gallery.best_looks && gallery::is_at_its_best(shown) {
        Gallery::best_scene(other)
    } else {
        gallery.scene(other)
    };
    let Some(fern) = fern else {
        return false;
    };
    document.set_system(fern);
    true
}

/// `c` goes round the greens. From any other ink, it comes back to the first.
pub(crate) fn next_green(document: &mut Document) {
    let shade = match document.scene().ink {
        Ink::Green(shade) => (usize::from(shade) + 1) % GREENS.len(),
        _ => 0,
    };
    document.change(None, |scene| scene.ink = Ink::Green(shade as u8));
}

/// Builds fern 2 ahead of the click, and plays its game once, so that the browser has optimised that code by then.
pub(crate) fn prepare_swap(gallery: &Gallery) {
    if let Some(fern) = gallery.scene(FERN_2) {
        let points = clip_space_points(fern.system(), fern.frame(1, 1), DEFAULT_DOTS as usize, 0);
        std::hint::black_box(points);
    }
}
