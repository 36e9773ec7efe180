//! Moves of the camera.

use fern::{Framing, View, internal::SceneExt};
use kurbo::Point;

use crate::{
    document::Group,
    navigation::{self, Minimap, Motion, ViewMessage},
    stage::Stage,
};

/// An arrow key pans by this share of the screen's shorter side.
const PAN_STEP: f64 = 0.1;

/// A lesson frames itself, and takes no notice of this or of [`steer`]. So no slip of the hand can spoil it.
pub(crate) fn change_view(stage: &mut Stage, message: ViewMessage) {
    if stage.mode.is_lesson() {
        return;
    }
    let camera = stage.camera();
    let system = stage.document.scene().system();
    match message {
        ViewMessage::Fit => stage
            .document
            .change(None, |scene| scene.framing = Framing::Fit),
        ViewMessage::Zoom(zoom) => {
            let motion = stage.guide.steer_to_middle(system, camera, zoom);
            move_view(stage, motion);
        }
        ViewMessage::ZoomAbout(about, zoom) => steer(
            stage,
            Motion {
                from: about,
                to: about,
                zoom,
            },
        ),
        ViewMessage::Pan(direction) => {
            let to = camera.middle();
            let from = to + direction * (camera.size.min_side() * PAN_STEP);
            move_view(
                stage,
                Motion {
                    from,
                    to,
                    zoom: 1.0,
                },
            );
        }
        ViewMessage::ToNearest => {
            if let Some(point) = navigation::nearest_to_middle(system, camera) {
                jump_to(stage, point);
            }
        }
        ViewMessage::ClickMinimap(at) => {
            let point = Minimap::new(system).destination(at, camera.view.height());
            jump_to(stage, point);
        }
    }
}

/// Follows a drag, a pinch or the wheel, while holding on to the fractal.
pub(crate) fn steer(stage: &mut Stage, motion: Motion) {
    if stage.mode.is_lesson() {
        return;
    }
    let camera = stage.camera();
    let motion = stage
        .guide
        .steer(stage.document.scene().system(), camera, motion);
    move_view(stage, motion);
}

fn move_view(stage: &mut Stage, motion: Motion) {
    let Some(view) = navigation::moved(stage.scene(), stage.camera(), motion) else {
        return;
    };
    // Taking the camera from a film that moves it ends the film.
    let is_playing = stage.mode.player().is_some();
    let ends_film = is_playing
        && stage
            .scene()
            .script()
            .is_some_and(|script| !script.takes_any_view());
    stage.document.change(Some(Group::View), |scene| {
        scene.framing = Framing::View(view);
        if ends_film {
            scene.set_script(None);
        }
    });
}

/// A jump is a step of its own to undo.
fn jump_to(stage: &mut Stage, centre: Point) {
    if let Some(view) = View::new(centre.x, centre.y, stage.camera().view.height()) {
        stage
            .document
            .change(None, |scene| scene.framing = Framing::View(view));
    }
}
