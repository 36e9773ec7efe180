//! Keeps a zoom on the fractal. The pointer is never exactly on it, and each turn of the wheel would multiply the miss.

use fern::{System, internal::nearest};
use kurbo::Point;

use super::camera::{Camera, Motion};

/// In CSS pixels: a pointer within the first distance holds on fully, and one beyond the second is aiming elsewhere.
const GRIP: f64 = 48.0;
const REACH: f64 = 72.0;
/// The point is chosen afresh once the pointer has moved this many pixels, or the picture has grown this much.
const WOBBLE: f64 = 6.0;
const GROWTH: f64 = 1.3;

/// A point of the attractor, and the pointer's place and the view's height when it was chosen.
#[derive(Clone, Copy, Debug)]
struct Hold {
    point: Point,
    pointer: Point,
    height: f64,
}

#[derive(Debug, Default)]
pub(crate) struct Guide {
    hold: Option<Hold>,
}

impl Guide {
    /// The same zoom, but the fractal's point nearest to the wheel or the pinch comes closer instead of flying off.
    pub(crate) fn steer(&mut self, system: &System, camera: Camera, motion: Motion) -> Motion {
        let Some(held) = self.hold(system, camera, motion, REACH) else {
            return motion;
        };
        let grip = ((REACH - held.distance(motion.from)) / (REACH - GRIP)).min(1.0);
        drawn_in(held, motion, grip)
    }

    /// A zoom by key, which has no pointer. It holds the point nearest to the middle.
    pub(crate) fn steer_to_middle(&mut self, system: &System, camera: Camera, zoom: f64) -> Motion {
        let plain = Motion {
            from: camera.middle(),
            to: camera.middle(),
            zoom,
        };
        let reach = camera.size.min_side() / 2.0;
        if zoom > 1.0
            && let Some(held) = self.hold(system, camera, plain, reach)
        {
            return drawn_in(held, plain, 1.0);
        }
        plain
    }

    pub(crate) fn let_go(&mut self) {
        self.hold = None;
    }

    /// Where on the screen the held point is. Zooming out keeps the last one, and so retraces the way in.
    fn hold(
        &mut self,
        system: &System,
        camera: Camera,
        motion: Motion,
        reach: f64,
    ) -> Option<Point> {
        let pointer = motion.from;
        let height = camera.view.height();
        if let Some(hold) = self.hold
            && camera.on_screen(hold.point).distance(pointer) > reach
        {
            self.let_go();
        }
        let is_fresh = self.hold.is_some_and(|hold| {
            hold.pointer.distance(pointer) < WOBBLE && hold.height < GROWTH * height
        });
        if motion.zoom > 1.0
            && !is_fresh
            && let Some(point) = nearest(system, camera.at(pointer), reach / camera.scale())
        {
            self.hold = Some(Hold {
                point,
                pointer,
                height,
            });
        }
        Some(camera.on_screen(self.hold?.point))
    }
}

/// Left alone, a point's distance from the pointer grows with the zoom. At full `grip` it shrinks by the zoom's root.
fn drawn_in(held: Point, motion: Motion, grip: f64) -> Motion {
    // The zoom's exponent runs from 1 at no grip to −½ at full grip.
    let exponent = 1.0 - 1.5 * grip;
    let miss = (held - motion.from) * libm::pow(motion.zoom, exponent);
    Motion {
        from: held,
        to: motion.to + miss,
        zoom: motion.zoom,
    }
}
