//! The systems that a new design can start from.

use fern::{Corners, Map, Scene, System};

use crate::surprise::Surprises;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// A few maps to build on.
    Simple,
    /// Halfway to a corner of a triangle.
    Corners,
    /// A random system in colours of its own.
    Surprise,
}

impl Start {
    /// Each start with its name in `fern.html`.
    pub(super) const ALL: [(Self, &str); 3] = [
        (Self::Simple, "simple"),
        (Self::Corners, "corners"),
        (Self::Surprise, "surprise"),
    ];

    /// Its system, under the name that the design is to have.
    pub(crate) fn scene(self, surprises: &mut Surprises) -> Option<Scene> {
        let (name, maps) = match self {
            Self::Simple => ("My system", three_squares()),
            Self::Corners => ("My corners", Corners::regular(3).ok()?.maps()),
            Self::Surprise => return Some(surprises.invent()),
        };
        let mut scene = Scene::new(System::new(maps).ok()?);
        scene.name = name.into();
        Some(scene)
    }
}

/// Three quarters of the unit square. The last is turned, which shows at once that a map can do more than shrink.
fn three_squares() -> Vec<Map> {
    vec![
        Map::new([0.5, 0.0, 0.0, 0.5, 0.0, 0.0], None),
        Map::new([0.5, 0.0, 0.0, 0.5, 0.5, 0.0], None),
        Map::new([0.0, -0.5, 0.5, 0.0, 0.5, 0.5], None),
    ]
}
