//! Tells clicks from drags and pinches.

use kurbo::Point;

use super::camera::Motion;

#[derive(Debug, Default)]
pub(crate) struct Gesture {
    /// Up to two pointers that are down: each one's number and place.
    pointers: Vec<(i32, Point)>,
    /// How far the first may wobble and still click.
    wobble: f64,
    /// Whether this gesture, or the last if none is under way, is more than a click.
    dragged: bool,
}

impl Gesture {
    pub(super) fn pointers(&self) -> usize {
        self.pointers.len()
    }

    pub(crate) fn is_pressed(&self) -> bool {
        !self.pointers.is_empty()
    }

    pub(crate) fn is_dragging(&self) -> bool {
        self.is_pressed() && self.dragged
    }

    /// Whether one pointer is down, and could still click.
    pub(crate) fn is_resting(&self) -> bool {
        self.is_pressed() && !self.dragged
    }

    pub(super) fn suppress_click(&mut self) {
        self.dragged = true;
    }

    /// Whether the browser's click is one: it also reports a click at the end of a drag.
    pub(super) fn take_click(&mut self) -> bool {
        !std::mem::take(&mut self.dragged)
    }

    pub(super) fn press(&mut self, id: i32, at: Point, wobble: f64) {
        self.release(id);
        if self.pointers.len() < 2 {
            self.pointers.push((id, at));
            (self.wobble, self.dragged) = (wobble, self.pointers.len() > 1);
        }
    }

    /// `None` for a pointer that is not down, or is only wobbling.
    pub(super) fn drag(&mut self, id: i32, to: Point) -> Option<Motion> {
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

    pub(super) fn release(&mut self, id: i32) {
        self.pointers.retain(|pointer| pointer.0 != id);
    }

    pub(super) fn release_all(&mut self) {
        self.pointers.clear();
    }
}
