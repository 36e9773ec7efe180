//! What to draw, as plain data that can be sent to another thread or worker.

use crate::{
    sample::{ColourRule, Cover, CoverQuery, Frame, Shading, View},
    scene::{Framing, Ink, Scene, SceneError, SceneErrorKind},
    system::Outline,
};

/// The most steps that a dot takes. One batch of the kernel cannot be paused, and this keeps it to milliseconds.
const MAX_STEPS: u32 = 1_000_000;

/// Equal jobs give equal pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    /// What to draw.
    pub scene: Scene,
    /// Whether to be quick rather than exact.
    pub draft: bool,
    /// The side of a pixel, in those of the exact picture. It is above 1 in a draft that has fewer pixels.
    pub pixel_size: f64,
}

impl Job {
    /// The exact picture of a scene.
    pub fn new(scene: Scene) -> Self {
        Self {
            scene,
            draft: false,
            pixel_size: 1.0,
        }
    }

    /// Refuses what cannot be drawn.
    pub fn check(&self) -> Result<(), SceneError> {
        let scene = &self.scene;
        scene.check()?;
        if let Some(steps) = scene.steps_per_dot()
            && steps > MAX_STEPS
        {
            let problem = format!("found {steps} steps a dot, expected at most {MAX_STEPS}");
            return Err(SceneError::new(SceneErrorKind::OutOfRange, problem));
        }
        let least = View::least_height(scene.system());
        if let Framing::View(view) = scene.framing
            && view.height() < least
        {
            let problem = format!(
                "found the view height {:e}, expected at least {least:.1e}, the limit of precision: the computer's numbers have too few digits to zoom further",
                view.height()
            );
            return Err(SceneError::new(SceneErrorKind::OutOfRange, problem));
        }
        Ok(())
    }

    pub(super) fn frame(&self) -> Frame {
        self.scene.frame(self.scene.width, self.scene.height)
    }

    /// Begins the search for the copies of the attractor that are in view.
    pub(super) fn cover_of_attractor(&self) -> Cover {
        self.cover(Outline::of_each_state(self.scene.system()), u32::MAX)
    }

    /// Begins the search for the copies of `outlines`, one for each state, that are in view, at most `max_depth` maps deep.
    pub(super) fn cover(&self, outlines: Vec<Outline>, max_depth: u32) -> Cover {
        let query = CoverQuery {
            outlines,
            frame: self.frame(),
            max_depth,
            seed: self.scene.seed,
            shading: self.shading(),
        };
        Cover::new(self.scene.system(), query, self.draft)
    }

    /// `None` unless the colour is structural.
    fn shading(&self) -> Option<Shading> {
        let scene = &self.scene;
        if scene.ink != Ink::Structure {
            return None;
        }
        let mut rules = Vec::new();
        for map in 0..scene.rows().len() {
            let [index, speed] = scene.place_and_speed(map);
            rules.push(ColourRule { index, speed });
        }
        Some(Shading::new(scene.system(), rules, self.frame()))
    }
}
