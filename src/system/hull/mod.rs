//! Convex polygons round an attractor. A polygon is a list of its corners, anticlockwise.

mod convex;
mod enclosure;
mod growth;
mod polygon;
mod slow;

pub(super) use enclosure::{SIDES, enclose};
pub(super) use growth::{GrownHull, grow};
pub(crate) use polygon::area;
pub(super) use polygon::reaches_beyond;
pub use polygon::{bounding_box, corners, edges};
pub(super) use slow::of_contractions;
