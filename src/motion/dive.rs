//! A dive from the whole attractor to one view, which magnifies at a steady rate.

use kurbo::{Point, Rect};

use super::{ease::ease, movement::Movement};
use crate::{
    sample::View,
    scene::{Framing, Scene},
    system::{Choice, System},
};

/// The magnification of a dive that is given no view.
const DEFAULT_MAGNIFICATION: f64 = 1e6;
/// The destination drifts to the middle of the screen during this many doublings, and then stays there.
const DRIFT_DOUBLINGS: f64 = 6.0;

#[derive(Debug)]
pub(super) struct Dive {
    /// The attractor's bounds.
    whole: Rect,
    destination: View,
}

impl Dive {
    pub fn new(scene: &Scene) -> Self {
        let destination = match scene.framing {
            Framing::View(view) => view,
            _ => view_of_a_leaf(scene.system(), scene.seed),
        };
        Self {
            whole: scene.system().attractor().bounds,
            destination,
        }
    }

    /// How many times the magnification doubles. It is negative if the destination is larger than the whole.
    pub fn doublings(&self) -> f64 {
        libm::log2(View::around(self.whole, 1.0).height() / self.destination.height())
    }
}

impl Movement for Dive {
    fn maps(&self, _time: f64) -> Option<Scene> {
        None
    }

    fn view(&self, time: f64, aspect: f64) -> Option<View> {
        let start = View::around(self.whole, aspect);
        let end = self.destination;
        // The height shrinks by equal factors in equal times.
        let height = end.height() * libm::pow(start.height() / end.height(), 1.0 - time);

        // An offset that shrinks with the height would keep the destination at one place on the screen. The drift takes
        // that offset away. In a shallow dive it lasts the whole time.
        let drift = ease(time * (self.doublings() / DRIFT_DOUBLINGS).max(1.0));
        let offset = (start.centre() - end.centre()) * (height / start.height() * (1.0 - drift));
        let centre = end.centre() + offset;
        View::new(centre.x, centre.y, height)
    }
}

fn view_of_a_leaf(system: &System, seed: u64) -> View {
    let whole = View::around(system.attractor().bounds, 1.0);
    let point = point_in_a_leaf(system, seed);
    let view = View::new(point.x, point.y, whole.height() / DEFAULT_MAGNIFICATION);
    view.unwrap_or(whole).at_least(View::least_height(system))
}

/// A random point of the attractor that has detail all the way down.
fn point_in_a_leaf(system: &System, seed: u64) -> Point {
    /// The steps in which the orbit forgets its start, and those in which a point is then looked for.
    const WARM_UP: usize = 200;
    const TRIES: usize = 200;
    /// Keeps every probability, and the bounds' area, above zero.
    const TINY: f64 = 1e-9;

    // Choosing maps by the root of their area passes over stems, and does not linger on a frond's tip.
    let weight = |choice: &Choice| choice.affine.determinant().abs().sqrt() + TINY;

    // Maps that contract only on average can throw a point far beyond the bounds.
    let attractor = system.attractor();
    let bounds = attractor.bounds.abs().inflate(TINY, TINY);
    let orbit = system
        .graph()
        .orbit(attractor.start, seed)
        .reweighted(weight);
    for (point, _) in orbit.skip(WARM_UP).take(TRIES) {
        if bounds.contains(point) {
            return point;
        }
    }
    attractor.start
}
