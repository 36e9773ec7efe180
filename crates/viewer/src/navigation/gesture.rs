//! Tells clicks from drags and pinches.

use kurbo::Point;

use super::camera::Motion;

/// How many CSS pixels a pointer may move and still click. A finger is unsteady, and a handle wants fine moves.
const FINGER_WOBBLE: f64 = 12.0;
const MOUSE_WOBBLE: f64 = 6.0;
const HANDLE_WOBBLE: f64 = 2.0;
/// Two fingers count as at least this many CSS pixels apart, so that a pinch never divides by almost nothing.
const LEAST_SPREAD: f64 = 8.0;

/// A pointer that is down.
#[derive(Debug)]
struct Pointer {
    id: i32,
    place: Point,
}

/// The pointers that are down on the picture, and what they have done so far.
#[derive(Debug, Default)]
pub struct Gesture {
    /// At most two.
    pointers: Vec<Pointer>,
    /// How far the first may wobble and still click.
    wobble: f64,
    /// Whether this gesture, or the last if none is under way, is more than a click.
    dragged: bool,
}

impl Gesture {
    /// How far such a pointer may move and still click.
    pub(crate) fn wobble(finger: bool, on_handle: bool) -> f64 {
        if finger {
            FINGER_WOBBLE
        } else if on_handle {
            HANDLE_WOBBLE
        } else {
            MOUSE_WOBBLE
        }
    }

    pub(crate) fn pointers(&self) -> usize {
        self.pointers.len()
    }

    /// Whether any pointer is down.
    pub fn is_pressed(&self) -> bool {
        !self.pointers.is_empty()
    }

    /// Whether a pointer is down, and can no longer click.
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
        let is_click = !self.dragged;
        self.dragged = false;
        is_click
    }

    pub(crate) fn press(&mut self, id: i32, at: Point, wobble: f64) {
        self.release(id);
        if self.pointers.len() < 2 {
            self.pointers.push(Pointer { id, place: at });
            self.wobble = wobble;
            self.dragged = self.pointers.len() > 1;
        }
    }

    /// `None` for a pointer that is not down, or is only wobbling.
    pub(crate) fn drag(&mut self, id: i32, to: Point) -> Option<Motion> {
        let pointer = self.pointers.iter_mut().find(|pointer| pointer.id == id)?;
        let from = pointer.place;
        if !self.dragged && from.distance(to) <= self.wobble {
            return None;
        }
        self.dragged = true;
        pointer.place = to;
        match self.pointers.iter().find(|other| other.id != id) {
            Some(other) => Some(pinch(from, to, other.place)),
            None => Some(Motion {
                from,
                to,
                zoom: 1.0,
            }),
        }
    }

    pub(crate) fn release(&mut self, id: i32) {
        self.pointers.retain(|pointer| pointer.id != id);
    }

    pub(crate) fn release_all(&mut self) {
        self.pointers.clear();
    }
}

/// One finger moves while the `other` rests. The picture follows their midpoint, and grows with their spread.
fn pinch(from: Point, to: Point, other: Point) -> Motion {
    let spread_before = from.distance(other).max(LEAST_SPREAD);
    let spread_after = to.distance(other).max(LEAST_SPREAD);
    Motion {
        from: from.midpoint(other),
        to: to.midpoint(other),
        zoom: spread_after / spread_before,
    }
}
