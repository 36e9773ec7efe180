//! The gallery's systems as scenes.

use std::cell::OnceCell;

use crate::{sample::clip_space_points, scene::Scene, system::Preset};

/// Each preset's scene, built once: finding a hull can take many times as long as making the points.
#[derive(Debug)]
pub(crate) struct Presets(Vec<OnceCell<Option<Scene>>>);

impl Presets {
    pub(super) fn new() -> Self {
        Self(vec![OnceCell::new(); Preset::all().len()])
    }

    pub(super) fn scene(&self, index: usize) -> Option<Scene> {
        self.0
            .get(index)?
            .get_or_init(|| Preset::all()[index].scene().ok())
            .clone()
    }

    /// What a bare address shows: fern 1.
    pub(super) fn first_screen(&self, seed: u64) -> Option<Scene> {
        let mut scene = self.scene(0)?;
        scene.seed = seed;
        Some(scene)
    }

    /// Builds fern 2 ahead of the click, and makes its points once, so that the browser optimises that code.
    pub(crate) fn prepare_swap(&self) {
        let points = |scene: Scene| {
            clip_space_points(
                scene.system(),
                scene.frame(1, 1),
                Scene::DEFAULT_DOTS as usize,
                0,
            )
        };
        std::hint::black_box(self.scene(1).map(points));
    }
}

/// The place in the gallery of the system that a scene shows, if it is there unedited. The ferns are 0 and 1.
pub(super) fn index_of(scene: &Scene) -> Option<usize> {
    Preset::all()
        .iter()
        .position(|preset| scene.has_maps(&preset.maps()))
}

pub(super) fn is_fern(scene: &Scene) -> bool {
    Preset::all()[..2]
        .iter()
        .any(|preset| scene.has_maps(&preset.maps()))
}
