//! A dot that is worked out on its own, as in Grow and the lesson.

use std::rc::Rc;

use kurbo::Point;

/// A point of the plane, and the index of the map that put it there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dot {
    pub point: Point,
    pub map: usize,
}

impl Dot {
    /// The `map` of a dot that no map has made.
    pub const NO_MAP: usize = usize::MAX;
}

/// All the dots of one picture, which the player and the canvas share.
pub(crate) type Dots = Rc<[Dot]>;
