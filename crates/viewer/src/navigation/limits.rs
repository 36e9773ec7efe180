//! What is in view, and how far it can be moved.

use fern::{
    Framing, Scene, View,
    internal::{SceneExt, SystemExt, ViewExt},
};

use super::{
    camera::{Camera, Motion},
    screen::Screen,
};

/// Zooming out stops when the attractor is this many times smaller than fitted.
const FARTHEST: f64 = 64.0;

/// The scene's own view, on a screen.
pub(crate) fn view(scene: &Scene, screen: Screen) -> View {
    let (width, height) = screen.pixels_for(scene.style);
    match scene.framing {
        // An edit can move the limit of precision.
        Framing::View(view) => view.at_least(View::least_height(scene.system())),
        _ => scene.frame(width, height).view,
    }
}

/// How much larger than fitted the picture is, once it has been moved.
pub(crate) fn magnification(scene: &Scene, camera: Camera) -> Option<f64> {
    if scene.framing == Framing::Fit {
        return None;
    }
    Some(fitted_height(scene, camera) / camera.view.height())
}

pub(crate) fn at_limit(scene: &Scene, camera: Camera) -> bool {
    camera.view.height() <= View::least_height(scene.system())
}

/// The view after `motion`, within the limits of the zoom.
pub(crate) fn moved(scene: &Scene, camera: Camera, motion: Motion) -> Option<View> {
    let farthest = (fitted_height(scene, camera) * FARTHEST).max(camera.view.height());
    camera.after(motion, View::least_height(scene.system())..=farthest)
}

fn fitted_height(scene: &Scene, camera: Camera) -> f64 {
    let aspect = camera.size.aspect_ratio_width();
    View::around(scene.system().bounding_box(), aspect).height()
}
