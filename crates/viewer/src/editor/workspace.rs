//! The frame that the maps are shown by, and the view that holds it. Both stay put while the attractor changes.

use fern::{
    Scene, View,
    internal::{MapExt, SceneExt, SystemExt, ViewExt, corners},
};
use kurbo::{Rect, Size};

use super::game::{game_of, targets};
use crate::navigation::Camera;

/// The frame is fitted again once the attractor has shrunk to this share of it.
const SHRUNK: f64 = 0.4;
/// A numbered corner needs this share of the frame on every side of it.
const CORNER_MARGIN: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
pub(super) struct Workspace {
    /// Each map is shown as its image of this frame.
    reference: Rect,
    is_unit: bool,
    /// What a fitted view holds while editing: the attractor, the frame and its images, as they last were.
    room: Rect,
}

impl Workspace {
    pub(super) fn around(scene: &Scene, is_unit: bool) -> Self {
        let reference = if is_unit {
            Rect::new(0.0, 0.0, 1.0, 1.0)
        } else {
            reference_of(scene)
        };
        Self {
            reference,
            is_unit,
            room: room_of(scene, reference),
        }
    }

    pub(super) fn reference(self) -> Rect {
        self.reference
    }

    pub(super) fn room(self) -> Rect {
        self.room
    }

    /// Whether nothing has left the view, and the attractor has not grown small in it.
    pub(super) fn suits(self, scene: &Scene, size: Size) -> bool {
        let view = View::around(self.room, size.aspect_ratio_width());
        let visible = Rect::from_center_size(view.centre(), size / Camera { view, size }.scale());
        let shrunk = !self.is_unit
            && reference_of(scene).size().max_side() < SHRUNK * self.reference.size().max_side();
        !shrunk && visible.contains_rect(room_of(scene, self.reference))
    }
}

/// The attractor's bounding box, widened if it is so thin that its images would be hard to hold.
fn reference_of(scene: &Scene) -> Rect {
    let bounds = scene.system().bounding_box();
    let least = View::around(bounds, 1.0).height() / 4.0;
    Rect::from_center_size(bounds.center(), bounds.size().max(Size::new(least, least)))
}

/// A box round the attractor, the frame, the frame's images, and any corners of a game.
fn room_of(scene: &Scene, reference: Rect) -> Rect {
    // A muted or rare map may lead far away, and is not worth shrinking the picture for.
    let margin = reference.size().max_side();
    let near = reference.inflate(margin, margin);

    let mut room = reference.union(scene.system().bounding_box());
    for row in scene.rows() {
        for corner in corners(reference) {
            let image = row.map.affine() * corner;
            if near.contains(image) {
                room = room.union_pt(image);
            }
        }
    }
    if let Some(game) = game_of(scene) {
        let side = 2.0 * CORNER_MARGIN * margin;
        for target in targets(&game) {
            if near.contains(target) {
                room = room.union(Rect::from_center_size(target, (side, side)));
            }
        }
    }
    room
}
