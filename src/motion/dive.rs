//! From the whole to a view, at a steady rate.

use kurbo::Rect;

use super::{Movement, ease};
use crate::{
    sample::View,
    scene::{Framing, Scene},
    system::{Choice, Orbit},
};

/// The magnification of a dive that is given no view.
const DEPTH: f64 = 1e6;

#[derive(Debug)]
pub(super) struct Dive {
    whole: Rect,
    target: View,
}

impl Dive {
    pub fn new(scene: &Scene) -> Self {
        let (system, whole) = (scene.system(), scene.system().attractor().bounds);
        let into_a_leaf = || {
            // Choosing maps by the root of their area passes over stems, and does not linger on a frond's tip.
            let by_size = |choice: &Choice| Choice {
                probability: choice.affine.determinant().abs().sqrt() + 1e-9,
                ..*choice
            };
            let choices: Vec<Choice> = system.choices().iter().map(by_size).collect();
            let points =
                Orbit::new(&choices, system.attractor().start, scene.seed).map(|(point, _)| point);
            let point = points
                .skip(200)
                .take(200)
                .find(|&point| whole.abs().inflate(1e-9, 1e-9).contains(point));
            let (point, fitted) = (
                point.unwrap_or(system.attractor().start),
                View::around(whole, 1.0),
            );
            View::new(point.x, point.y, fitted.height() / DEPTH)
                .unwrap_or(fitted)
                .at_least(View::least_height(system))
        };
        Self {
            whole,
            target: if let Framing::View(view) = scene.framing {
                view
            } else {
                into_a_leaf()
            },
        }
    }

    pub fn octaves(&self) -> f64 {
        libm::log2(View::around(self.whole, 1.0).height() / self.target.height())
    }
}

impl Movement for Dive {
    fn maps(&self, _: f64) -> Option<Scene> {
        None
    }

    fn view(&self, time: f64, aspect: f64) -> Option<View> {
        let start = View::around(self.whole, aspect);
        let height =
            self.target.height() * libm::pow(start.height() / self.target.height(), 1.0 - time);
        // On the screen, the target drifts to the middle during the first few doublings, and stays there.
        let drift = ease(time * (self.octaves() / 6.0).max(1.0));
        let offset =
            (start.centre() - self.target.centre()) * (height / start.height() * (1.0 - drift));
        let centre = self.target.centre() + offset;
        View::new(centre.x, centre.y, height)
    }
}
