//! The relatives that Vary has on offer.

use std::{
    cell::OnceCell,
    hash::{DefaultHasher, Hash, Hasher},
};

use fern::Scene;

use super::message::Distance;
use crate::labels;

const VARIED: &str = " (varied)";

/// All that decides which relatives are offered, and how they look.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Origin {
    /// It is whole and still.
    pub parent: Scene,
    pub distance: Distance,
    pub seed: u64,
}

#[derive(Debug)]
pub struct Relatives {
    pub(super) origin: Origin,
    /// Each is found when it is first asked for, so that the work is spread over several frames.
    scenes: [OnceCell<Option<Scene>>; Self::COUNT],
}

impl Relatives {
    pub const COUNT: usize = 6;

    pub(super) fn new(origin: Origin) -> Self {
        Self {
            origin,
            scenes: Default::default(),
        }
    }

    /// `None` if there is no such place, or no relative that converges was found for it.
    pub fn scene(&self, place: usize) -> Option<&Scene> {
        let scene = self.scenes.get(place)?.get_or_init(|| self.find(place));
        scene.as_ref()
    }

    fn find(&self, place: usize) -> Option<Scene> {
        let Origin {
            parent,
            distance,
            seed,
        } = &self.origin;

        // The maps go into the seed. So Undo brings back the same relatives, and each generation changes in new ways.
        let mut hasher = DefaultHasher::new();
        (seed, place).hash(&mut hasher);
        for map in parent.system().maps() {
            map.coefficients().map(f64::to_bits).hash(&mut hasher);
        }
        let mut relative = parent.vary(distance.amount(), hasher.finish())?;

        let (family, _) = parent.name.split_once(VARIED).unwrap_or((&parent.name, ""));
        relative.name = labels::name(family) + VARIED;
        Some(relative)
    }
}

/// Whether a scene came from Vary. Its name tells, since that goes with it into a link or a file.
pub(crate) fn is_relative(scene: &Scene) -> bool {
    scene.name.contains(VARIED)
}
