//! How the look is carried over from one system to the next.

use std::hash::{DefaultHasher, Hash, Hasher};

use fern::{Framing, Scene, internal::SceneExt};

/// The `other` system, whole and still, in the look of the `present` scene unless it brings colours of its own.
pub(crate) fn carry_over(present: &Scene, other: Scene) -> Scene {
    let mut scene = present.clone();
    if other.is_coloured() {
        scene.ink = other.ink;
        scene.palette = other.palette.clone();
        scene.exposure = other.exposure;
        scene.gamma = other.gamma;
        scene.set_counts(other.counts());
    }
    scene.take_system(other);
    scene.framing = Framing::Fit;
    scene.set_script(None);
    // Dots that stop short of the attractor would hide what was asked for.
    scene.put_dots_on_attractor();
    scene
}

/// A number that changes whenever the colours do that would be carried over from this scene.
pub fn fingerprint(scene: &Scene) -> u64 {
    let mut hasher = DefaultHasher::new();
    scene.ink.to_string().hash(&mut hasher);
    scene.palette.to_string().hash(&mut hasher);
    scene.ground.to_string().hash(&mut hasher);
    scene.exposure.to_bits().hash(&mut hasher);
    scene.gamma.to_bits().hash(&mut hasher);
    hasher.finish()
}
