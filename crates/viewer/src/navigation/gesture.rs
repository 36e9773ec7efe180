//! Tells clicks from drags and pinches.

use kurbo::Point;

use super::camera::Motion;

#[derive(Debug, Default)]
pub struct Gesture {
    /// Up to two pointers that are down: each one's number and place.
    pointers: Vec<(i32, Point)>,
    /// How far the first may wobble and still click.
    wobble: f64,
    /// Whether this gesture, or the last if none is under way, is more than a click.
    dragged: bool,
}

impl Gesture {
    /// How many CSS pixels a pointer may move and still click. A finger is unsteady, and a handle wants fine moves.
    pub(crate) fn wobble(finger: bool, on_handle: bool) -> f64 {
        if finger {
            12.0
        } else if on_handle {
            2.0
        } else {
            6.0
        }
    }

    pub(crate) fn pointers(&self) -> usize {
        self.pointers.len()
    }

    pub fn is_pressed(&self) -> bool {
        !self.pointers.is_empty()
    }

    pub fn is_dragging(&self) -> bool {
        self.is_pressed() && self.dragged
    }

    /// Whether one pointer is down, and could still click.
    pub fn is_resting(&self) -> bool {
        self.is_pressed() && !self.dragged
    }

    pub(crate) fn suppress_click(&mut self) {
        self.dragged = true;
    }

    /// Whether the browser's click is one: it also reports a click at the end of a drag.
    pub(crate) fn take_click(&mut self) -> bool {
        !std::mem::take(&mut self.dragged)
    }

    pub(crate) fn press(&mut self, id: i32, at: Point, wobble: f64) {
        self.release(id);
        if self.pointers.len() < 2 {
            self.pointers.push((id, at));
            (self.wobble, self.dragged) = (wobble, self.pointers.len() > 1);
        }
    }

    /// `None` for a pointer that is not down, or is only wobbling.
    pub(crate) fn drag(&mut self, id: i32, to: Point) -> Option<Motion> {
        let index = self.pointers.iter().position(|pointer| pointer.0 == id)?;
        let from = self.pointers[index].1;
        self.dragged |= from.distance(to) > self.wobble;
        if !self.dragged {
            return None;
        }
        self.pointers[index].1 = to;
        Some(match self.pointers.get(1 - index) {
            None => Motion {
                from,
                to,
                zoom: 1.0,
            },
            Some(&(_, other)) => {
                let zoom = to.distance(other).max(8.0) / from.distance(other).max(8.0);
                Motion {
                    from: from.midpoint(other),
                    to: to.midpoint(other),
                    zoom,
                }
            }
        })
    }

    pub(crate) fn release(&mut self, id: i32) {
        self.pointers.retain(|pointer| pointer.0 != id);
    }

    pub(crate) fn release_all(&mut self) {
        self.pointers.clear();
    }
}
