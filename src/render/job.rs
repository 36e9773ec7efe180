//! What to draw, as plain data that can be sent to another thread or worker.

use crate::{
    sample::{Cover, Frame, Shading, View},
    scene::{Framing, Ink, Scene, SceneError, SceneErrorKind},
    system::Outline,
};

/// The most steps that a dot takes. One row of the kernel cannot be paused, and this keeps it to milliseconds.
const MAX_STEPS: u32 = 1_000_000;

/// Equal jobs give equal pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub scene: Scene,
    /// Whether to be quick rather than exact.
    pub draft: bool,
}

impl Job {
    pub fn new(scene: Scene) -> Self {
        Self {
            scene,
            draft: false,
        }
    }

    pub(super) fn frame(&self) -> Frame {
        self.scene.frame(self.scene.width, self.scene.height)
    }

    /// Begins the search for copies of `outline` in view.
    pub(super) fn cover(&self, outline: Outline, max_depth: u32) -> Cover {
        let (scene, system) = (&self.scene, self.scene.system());
        let pulls =
            || Vec::from_iter((0..scene.rows().len()).map(|map| scene.place_and_speed(map)));
        let shading =
            (scene.ink == Ink::Structure).then(|| Shading::new(system, &pulls(), self.frame()));
        Cover::new(
            system,
            outline,
            self.frame(),
            max_depth,
            scene.seed,
            self.draft,
        )
        .shaded(shading)
    }

    /// Refuses what cannot be drawn.
    pub fn check(&self) -> Result<(), SceneError> {
        let scene = &self.scene;
        scene.check()?;
        let least = View::least_height(scene.system());
        let problem = match (scene.steps_per_dot(), scene.framing) {
            (Some(steps), _) if steps > MAX_STEPS => {
                format!("found {steps} steps a dot, expected at most {MAX_STEPS}")
            }
            (.., Framing::View(view)) if view.height() < least => format!(
                "found the view height {:e}, expected at least {least:.1e}, the limit of precision for this system",
                view.height()
            ),
            _ => return Ok(()),
        };
        Err(SceneError::new(SceneErrorKind::OutOfRange, problem))
    }
}
