//! What moving a handle, by pointer or by key, does to its map.

use fern::{Map, internal::MapExt};
use kurbo::{Affine, Rect, Vec2};

use super::{
    figure::{self, Handle},
    snap::Targets,
};
use crate::navigation::Camera;

/// One handle of one map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MapHandle {
    pub map: usize,
    pub handle: Handle,
}

/// How far arrow keys move a handle on the screen. Each unit of `steps` is 2 pixels, 1% or 1°. Up and right scale up,
/// and right turns clockwise.
pub(super) fn key_pull(map: Map, frame: Rect, camera: Camera, handle: Handle, steps: Vec2) -> Vec2 {
    let (arm, amount) = (
        figure::lever(map.affine(), frame, camera, handle),
        steps.x - steps.y,
    );
    match handle {
        Handle::Scale => arm * (0.01 * amount),
        Handle::Rotate => (Affine::rotate(amount.to_radians()) * arm.to_point()).to_vec2() - arm,
        Handle::Move | Handle::Side | Handle::Top => steps * 2.0,
    }
}

/// The map after its handle has moved by `pull` on the screen, if that brings it near one of the `targets`.
pub(super) fn snapped(
    map: Map,
    targets: &Targets,
    camera: Camera,
    handle: Handle,
    pull: Vec2,
) -> Option<Map> {
    let arm = (figure::lever(map.affine(), targets.frame, camera, handle) + pull).length()
        / camera.scale();
    let affine = targets.snap(
        figure::pulled(map.affine(), targets.frame, camera, handle, pull),
        handle,
        arm,
    )?;
    // Scaling and rotating about the origin leave the shift to the last digit.
    let is_still = (affine.translation() - map.affine().translation()).length()
        < 1e-13 * targets.frame.size().max_side();
    let affine = if is_still && handle != Handle::Move {
        affine.with_translation(map.affine().translation())
    } else {
        affine
    };
    Some(Map::from_affine(
        Affine::new(affine.as_coeffs().map(|value| value + 0.0)),
        map.p(),
    ))
}

/// The map after its handle has moved by `pull` on the screen, with numbers as short as the screen allows.
pub(super) fn pulled(map: Map, frame: Rect, camera: Camera, handle: Handle, pull: Vec2) -> Map {
    let exact = figure::pulled(map.affine(), frame, camera, handle, pull);
    let short = figure::tidy_map(exact, None, frame, 0.3 / camera.scale()).coefficients();

    // Numbers that the pull leaves alone keep all their digits.
    let (before, after) = (
        map.coefficients(),
        Map::from_affine(exact, None).coefficients(),
    );
    let noise = [1e-15, 1e-15 * frame.size().max_side()];
    let number = |at: usize| {
        if (after[at] - before[at]).abs() <= noise[at / 4] {
            before[at]
        } else {
            short[at]
        }
    };
    Map::new(std::array::from_fn(number), map.p())
}
