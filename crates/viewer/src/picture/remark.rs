//! What there is to say about a view that has been moved.

use fern::{Scene, internal::SceneExt};

use super::display::Picture;
use crate::navigation::{self, Camera};

/// From about this magnification on, plain sampling leaves visibly fewer dots in view.
const THINNING_MAGNIFICATION: f64 = 1.2;

/// What someone who has zoomed or panned should know about the view, in which the picture `shown` was last drawn.
pub(crate) fn remark(
    scene: &Scene,
    camera: Camera,
    shown: Option<&Picture>,
) -> Option<&'static str> {
    let magnification = navigation::magnification(scene, camera)?;
    let is_blank = shown.is_some_and(Picture::is_blank);
    let is_at_limit = navigation::at_limit(scene, camera);
    if shown.is_some_and(Picture::is_incomplete) {
        Some("This view is too much work to draw in full, so parts may be missing.")
    } else if is_at_limit && is_blank {
        Some("Nothing lies in this view, and the zoom stops here: the numbers run out of digits.")
    } else if is_at_limit {
        Some("The zoom stops here: the numbers run out of digits.")
    } else if is_blank {
        Some("Nothing lies in this view.")
    } else if magnification > THINNING_MAGNIFICATION && scene.steps_per_dot().is_some() {
        Some(
            "With a set number of steps, zooming brings no new dots. Clear that number in Look to get more.",
        )
    } else {
        None
    }
}
