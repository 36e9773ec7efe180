//! Moving about: the camera, the gestures that move it, its limits, and where it is.

mod camera;
mod gesture;
mod guide;
mod limits;
mod message;
mod whereabouts;

pub(crate) use camera::Motion;
pub use camera::{Camera, Screen};
pub use gesture::Gesture;
pub(crate) use guide::Guide;
pub(crate) use limits::{at_limit, magnification, moved, view};
pub use message::ViewMessage;
pub(crate) use whereabouts::nearest_to_middle;
pub use whereabouts::{Minimap, Whereabouts};
