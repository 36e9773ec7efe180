//! The gallery's systems as scenes.

use std::cell::OnceCell;

use fern::{Ink, Preset, Scene, Style, internal::SceneExt};

use crate::carrying::carry_over;

/// A thumbnail in dots has one for this many pixels, so that they stay apart, as they do on the screen.
const PIXELS_PER_DOT: u32 = 3;

#[derive(Debug)]
pub struct Gallery {
    /// Each preset's scene, built once: finding a hull can take many times as long as making the points.
    scenes: Vec<OnceCell<Option<Scene>>>,
    /// Whether each preset comes in its own look.
    pub best_looks: bool,
}

impl Gallery {
    pub(crate) fn new() -> Self {
        Self {
            scenes: vec![OnceCell::new(); Preset::all().len()],
            best_looks: true,
        }
    }

    /// A preset with no look of its own.
    pub(crate) fn scene(&self, index: usize) -> Option<Scene> {
        let scene = self
            .scenes
            .get(index)?
            .get_or_init(|| Preset::all()[index].scene().ok());
        scene.clone()
    }

    /// A preset as the gallery is set to show it: at its best, or with no look of its own.
    pub(crate) fn offered_scene(&self, index: usize) -> Option<Scene> {
        if self.best_looks {
            Self::best_scene(index)
        } else {
            self.scene(index)
        }
    }

    /// A small square picture of what choosing a preset would show in place of the `present` scene.
    pub fn thumbnail(&self, index: usize, present: &Scene, side: u32) -> Option<Scene> {
        let scene = carry_over(present, self.offered_scene(index)?);
        Some(miniature(scene, side))
    }

    /// A preset in the look that shows it at its best.
    pub(crate) fn best_scene(index: usize) -> Option<Scene> {
        Preset::all().get(index)?.best_scene().ok()
    }
}

/// The scene as a small square picture.
pub fn miniature(mut scene: Scene, side: u32) -> Scene {
    scene.width = side;
    scene.height = side;
    scene.dot_size = 1;
    scene.translucent = None;
    scene.points = None;
    if scene.style == Style::Dots {
        scene.points = Some((side * side / PIXELS_PER_DOT).into());
    }
    scene
}

/// The place in the gallery of the system that a scene shows, if it is there unedited. The ferns are 0 and 1.
pub(crate) fn index_of(scene: &Scene) -> Option<usize> {
    Preset::all()
        .iter()
        .position(|preset| scene.has_maps(&preset.maps(), &preset.rule()))
}

pub(crate) fn is_fern(scene: &Scene) -> bool {
    Preset::all()[..2]
        .iter()
        .any(|preset| scene.has_maps(&preset.maps(), &preset.rule()))
}

/// Whether a scene is a preset in the colours that were chosen for it, and not in the user's.
pub(crate) fn is_at_its_best(scene: &Scene) -> bool {
    if scene.ink != Ink::Structure {
        return false;
    }
    let best = index_of(scene).and_then(Gallery::best_scene);
    best.is_some_and(|best| best.palette == scene.palette && best.rows() == scene.rows())
}
