//! Moving about: the camera, the gestures that move it, its limits, and where it is.
//!
//! A pointer's moves go to `gesture.rs`, and keys and the wheel come as a `message.rs`. Either gives a `Motion`, which
//! `guide.rs` bends towards the fractal and `limits.rs` keeps in bounds. `camera.rs` has the geometry of a view on a
//! `screen.rs`, and `whereabouts.rs` tells the user where that view has got to.

mod camera;
mod gesture;
mod guide;
mod limits;
mod message;
mod screen;
mod whereabouts;

pub use camera::Camera;
pub(crate) use camera::Motion;
pub use gesture::Gesture;
pub(crate) use guide::Guide;
pub(crate) use limits::{at_limit, magnification, moved, view};
pub use message::ViewMessage;
pub use screen::Screen;
pub(crate) use whereabouts::nearest_to_middle;
pub use whereabouts::{Minimap, Whereabouts};
