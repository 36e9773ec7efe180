//! What moving a handle, by pointer or by key, does to its map.

use fern::{Map, internal::MapExt};
use kurbo::{Affine, Rect, Vec2};

use super::{
    columns::LINEAR_COLUMNS,
    figure::{Figure, Handle, pivot},
    snap::SnapTargets,
    tidy::tidy_map,
};
use crate::navigation::Camera;

/// One step of an arrow key moves by so many CSS pixels, or scales by this share. It turns by one degree.
pub(super) const KEY_PIXELS: f64 = 2.0;
const KEY_SCALING: f64 = 0.01;
/// One drag shrinks a map to no less than this share, so that it never collapses or turns over.
const LEAST_SCALING: f64 = 0.02;
/// Shortening a map's numbers may move its outline by this many CSS pixels.
const TIDYING_PIXELS: f64 = 0.3;
/// Changes below these shares are rounding errors: of a plain pull, and of the longer way through a snap.
const PULL_NOISE: f64 = 1e-15;
const SNAP_NOISE: f64 = 1e-13;

/// One handle of one map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MapHandle {
    /// The map's index.
    pub map: usize,
    /// Which of its handles.
    pub handle: Handle,
}

/// A map that is held by a handle. A *pull* is how far that handle has moved on the screen.
#[derive(Clone, Copy, Debug)]
pub(super) struct HeldMap {
    pub map: Map,
    pub handle: Handle,
    /// The reference frame, whose image the handles sit on.
    pub frame: Rect,
    pub camera: Camera,
}

impl HeldMap {
    /// The pull of some `steps` of the arrow keys. Up and right scale up, and right turns clockwise.
    pub fn key_pull(self, steps: Vec2) -> Vec2 {
        let arm = self.arm();
        let amount = steps.x - steps.y;
        match self.handle {
            Handle::Scale => arm * (KEY_SCALING * amount),
            Handle::Rotate => {
                let turned = Affine::rotate(amount.to_radians()) * arm.to_point();
                turned.to_vec2() - arm
            }
            Handle::Move | Handle::Side | Handle::Top => steps * KEY_PIXELS,
        }
    }

    /// The map after a pull, if that brings it near one of the `targets`.
    pub fn snapped(self, pull: Vec2, targets: &SnapTargets) -> Option<Map> {
        let arm_length = (self.arm() + pull).length() / self.camera.scale();
        let mut affine = targets.snap(self.pulled_exactly(pull), self.handle, arm_length)?;

        // Scaling and rotating about the origin leave the shift to the last digit.
        let old_shift = self.map.affine().translation();
        let moved = (affine.translation() - old_shift).length();
        if self.handle != Handle::Move && moved < SNAP_NOISE * self.frame.size().max_side() {
            affine = affine.with_translation(old_shift);
        }
        // Adding 0 turns −0 into 0.
        let coefficients = affine.as_coeffs().map(|value| value + 0.0);
        Some(Map::from_affine(Affine::new(coefficients), self.map.p()))
    }

    /// The map after a pull, with numbers as short as the screen allows.
    pub fn pulled(self, pull: Vec2) -> Map {
        let affine = self.pulled_exactly(pull);
        let error = TIDYING_PIXELS / self.camera.scale();
        let mut numbers = tidy_map(affine, None, self.frame, error).coefficients();

        // Numbers that the pull leaves alone keep all their digits.
        let before = self.map.coefficients();
        let after = Map::from_affine(affine, None).coefficients();
        for (column, number) in numbers.iter_mut().enumerate() {
            let unit = if column < LINEAR_COLUMNS {
                1.0
            } else {
                self.frame.size().max_side()
            };
            if (after[column] - before[column]).abs() <= PULL_NOISE * unit {
                *number = before[column];
            }
        }
        Map::new(numbers, self.map.p())
    }

    /// From the pivot to the handle, on the screen.
    fn arm(self) -> Vec2 {
        let affine = self.map.affine();
        let figure = Figure::new(affine, self.frame, self.camera);
        figure.handle(self.handle) - self.camera.on_screen(affine * pivot(self.frame))
    }

    fn pulled_exactly(self, pull: Vec2) -> Affine {
        let affine = self.map.affine();
        let frame = self.frame;
        let arm = self.camera.in_plane(self.arm());
        let pull = self.camera.in_plane(pull);
        // Kurbo lists a matrix by columns.
        let [a, c, b, d, e, f] = affine.as_coeffs();
        match self.handle {
            Handle::Move => affine.then_translate(pull),
            // Only the pull's projection on the arm counts.
            Handle::Scale => {
                let factor = 1.0 + pull.dot(arm) / arm.hypot2();
                affine.then_scale_about(factor.max(LEAST_SCALING), affine * pivot(frame))
            }
            // The cross and dot products are in proportion to the sine and cosine of the angle between the arms.
            Handle::Rotate => {
                let angle = libm::atan2(arm.cross(arm + pull), arm.dot(arm + pull));
                affine.then_rotate_about(angle, affine * pivot(frame))
            }
            // Each point follows the pull in proportion to its distance from the side that stays put. So the image
            // of (x, y) moves by rate · (x − x0), which adds to the first column and to the shift.
            Handle::Side => {
                let rate = pull / frame.width();
                Affine::new([a + rate.x, c + rate.y, b, d, e, f]).then_translate(-rate * frame.x0)
            }
            Handle::Top => {
                let rate = pull / frame.height();
                Affine::new([a, c, b + rate.x, d + rate.y, e, f]).then_translate(-rate * frame.y0)
            }
        }
    }
}
