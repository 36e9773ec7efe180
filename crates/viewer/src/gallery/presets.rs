//! The gallery's systems as scenes.

use std::cell::OnceCell;

use fern::{Preset, Scene, internal::SceneExt};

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
            best_looks: false,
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

    /// A preset in the look that shows it at its best.
    pub(crate) fn best_scene(index: usize) -> Option<Scene> {
        Preset::all().get(index)?.best_scene().ok()
    }
}

/// The place in the gallery of the system that a scene shows, if it is there unedited. The ferns are 0 and 1.
pub(crate) fn index_of(scene: &Scene) -> Option<usize> {
    Preset::all()
        .iter()
        .position(|preset| scene.has_maps(&preset.maps()))
}

pub(crate) fn is_fern(scene: &Scene) -> bool {
    Preset::all()[..2]
        .iter()
        .any(|preset| scene.has_maps(&preset.maps()))
}
