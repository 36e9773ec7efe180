//! The seeds of surprises, and the settings of Vary.

use fern::{Framing, Scene, internal::SceneExt};

use super::{
    message::Distance,
    relatives::{Origin, Relatives},
};

#[derive(Debug)]
pub struct Surprises {
    /// Each counts up from the page's own random seed.
    surprise_seed: u64,
    relatives_seed: u64,
    pub is_varying: bool,
    pub distance: Distance,
    relatives: Option<Relatives>,
    /// Tells one set of relatives from the next.
    serial: u32,
}

impl Surprises {
    pub(crate) fn new(seed: u64) -> Self {
        Self {
            surprise_seed: seed,
            relatives_seed: seed,
            is_varying: false,
            distance: Distance::Middling,
            relatives: None,
            serial: 0,
        }
    }

    /// A random system in its own colours, and another each time.
    pub(crate) fn invent(&mut self) -> Scene {
        self.surprise_seed = self.surprise_seed.wrapping_add(1);
        Scene::surprise(self.surprise_seed)
    }

    pub(crate) fn ask_for_others(&mut self) {
        self.relatives_seed = self.relatives_seed.wrapping_add(1);
    }

    /// Keeps the relatives those of `scene`, for as long as they are asked for and their tab `is_in_sight`.
    pub(crate) fn follow(&mut self, scene: &Scene, is_in_sight: bool) {
        if !(self.is_varying && is_in_sight) {
            self.relatives = None;
            return;
        }
        let mut parent = scene.clone();
        parent.framing = Framing::Fit;
        parent.set_script(None);
        let origin = Origin {
            parent,
            distance: self.distance,
            seed: self.relatives_seed,
        };
        if self.relatives().map(|relatives| &relatives.origin) != Some(&origin) {
            self.relatives = Some(Relatives::new(origin));
            self.serial = self.serial.wrapping_add(1);
        }
    }

    /// Those that are on offer, if any can be seen.
    pub fn relatives(&self) -> Option<&Relatives> {
        self.relatives.as_ref()
    }

    /// Tells one set of relatives from the next.
    pub fn serial(&self) -> u32 {
        self.serial
    }
}
